#include "problems/common/rules/task_dates.hpp"

#include "framework/core/text.hpp"

namespace takt {
namespace {

/// `side` is for an entry of no length.
void put_dates(json::value& entry, const Timeline& timeline, Timeline::Side side) {
  const double start = number_at(entry, "start");
  const double end = number_at(entry, "end");
  const auto first = timeline.moment_at(start, end > start ? Timeline::Side::kStart : side);
  const auto last = end > start ? timeline.moment_at(end, Timeline::Side::kEnd) : first;
  json::object& own = entry.as_object();
  own.erase("start_at");
  own.erase("end_at");
  if (!first || !last) return;
  own["start_at"] = iso_text(*first);
  own["end_at"] = iso_text(std::max(*first, *last));
}

}  // namespace

std::optional<Moment> read_start_date(CleanTables& tables) {
  const Field cell = tables.setting("start_date");
  if (cell.empty()) return {};
  if (!cell.holds_date()) cell.error(quote(cell.text()) + " is not a date; write it as in 2027-01-19 08:00");
  const std::optional<TypedDate> date = cell.date();
  if (date && tables.unit_seconds() == 0) tables.setting("time_unit").error("dates need it");
  return date && tables.unit_seconds() > 0 ? std::optional(date->moment) : std::nullopt;
}

void add_dates(Plan& plan, const ScheduleRules& rules, const Timeline* timeline) {
  if (timeline == nullptr) return;
  for (json::value& entry : plan.at("tasks").as_array()) {
    const int number = rules.ids.find(text_at(entry, "task"));
    if (number < 0) continue;
    const ScheduleRules::Task& task = rules.tasks[number];
    const double start = number_at(entry, "start");
    // A milestone between two shifts marks the end of the first, unless it had to wait for the second.
    const bool waits = start <= to_double(std::max(task.release, task.pinned)) + slack_at(start);
    const Timeline::Side side = task.marks.value_or(waits ? Timeline::Side::kStart : Timeline::Side::kEnd);
    put_dates(entry, *timeline, side);
    if (!has(entry, "parts")) continue;
    for (json::value& part : entry.at("parts").as_array()) put_dates(part, *timeline, side);
  }
}

std::optional<Moment> last_date_in(const Plan& plan) {
  std::string last;
  for (const json::value& entry : array_at(plan, "tasks")) {
    if (!has(entry, "end_at")) return {};
    last = std::max(last, text_at(entry, "end_at"));
  }
  return last.empty() ? std::nullopt : std::optional(read_date(last).moment);
}

}  // namespace takt
