#include "problems/common/rules/task_dates.hpp"

#include "framework/core/text.hpp"

namespace takt {
namespace {

struct EarliestDate {
  void see(const Field& cell, bool opens) {
    const std::optional<TypedDate> date = cell.holds_date() ? cell.date() : std::nullopt;
    if (!date) return;
    std::optional<Moment>& own = opens ? opening : other;
    own = std::min(own.value_or(date->moment), date->moment);
  }

  std::optional<Moment> opening;
  std::optional<Moment> other;
};

std::optional<Moment> read_earliest_date(Input& input, const Field& deadline, const std::vector<DateColumns>& tables) {
  const Field start_date = input.setting("start_date");
  if (!start_date.empty()) {
    if (!start_date.holds_date())
      start_date.error(quote(start_date.text()) + " is not a date; write it as in 2027-01-19 08:00");
    const std::optional<TypedDate> date = start_date.date();
    return date ? std::optional(date->moment) : std::nullopt;
  }
  EarliestDate earliest;
  earliest.see(deadline, false);
  for (const DateColumns& table : tables) {
    for (const Row& row : *table.sheet) {
      for (const std::string& column : table.openings) earliest.see(row[column], true);
      for (const std::string& column : table.others) earliest.see(row[column], false);
    }
  }
  if (!earliest.opening) {
    if (earliest.other) start_date.error("is needed, as no date in the instance says when work may begin");
    return {};
  }
  const Moment zero = std::min(*earliest.opening, earliest.other.value_or(*earliest.opening));
  input.note(Note::Kind::kAssumed,
             fmt::format("time 0 is the earliest date, {}; --set instance.start_date=... changes it", readable(zero)));
  return zero;
}

}  // namespace

std::optional<Moment> read_time_zero(Input& input, const Sheet& tasks, const Field& deadline,
                                     const std::vector<DateColumns>& more) {
  std::vector<DateColumns> tables = more;
  tables.push_back({&tasks, {"release", "start"}, {"due", "target"}});
  const std::optional<Moment> zero = read_earliest_date(input, deadline, tables);
  if (!zero || input.unit_seconds() > 0) return zero;
  input.setting("time_unit").error("dates need it");
  return {};
}

void add_dates(Plan& plan, const ScheduleRules& rules, const Timeline* timeline) {
  if (timeline == nullptr) return;
  for (json::value& entry : plan.at("tasks").as_array()) {
    const ScheduleRules::Task& task = rules.tasks[rules.ids.find(text_at(entry, "task"))];
    const double start = number_at(entry, "start");
    const double end = number_at(entry, "end");
    // A milestone between two shifts marks the end of the first, unless it had to wait for the second.
    const bool waits = start <= to_double(std::max(task.release, task.pinned)) + slack_at(start);
    const Timeline::Side side = task.marks.value_or(waits ? Timeline::Side::kStart : Timeline::Side::kEnd);
    const auto first = timeline->moment_at(start, end > start ? Timeline::Side::kStart : side);
    const auto last = end > start ? timeline->moment_at(end, Timeline::Side::kEnd) : first;
    json::object& own = entry.as_object();
    own.erase("start_at");
    own.erase("end_at");
    if (!first || !last) continue;
    own["start_at"] = iso_text(*first);
    own["end_at"] = iso_text(std::max(*first, *last));
  }
}

}  // namespace takt
