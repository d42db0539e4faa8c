#include "problems/common/rules/sense.hpp"

#include <fmt/format.h>

#include "framework/core/text.hpp"
#include "framework/plugin/caption.hpp"

namespace takt {
namespace {

bool is_from_project_file(const CleanTables& tables) { return tables.sheet("project_tasks").exists(); }

void warn_if_weeks_late(const Field& cell, double seconds, std::string_view what) {
  constexpr int kLongestUsualWait = 14;
  const double days = std::floor(seconds / kSecondsInDay);
  if (days < kLongestUsualWait) return;
  cell.warn(fmt::format("{} puts {} {} days after the plan's start; check this cell and the start_date",
                        quote(cell.text()), what, plain_number(days)));
}

}  // namespace

void check_shift_length(CleanTables& tables, const Row& row, const Shift& shift, Fixed day) {
  const double seconds = to_double(shift.end - shift.start) * tables.unit_seconds();
  const bool is_whole_day = shift.end - shift.start == day && row["start"].clock().value_or(0) == 0;
  if (std::round(seconds) <= kLongestUsualShift || is_whole_day || row["end"].holds_date() ||
      is_from_project_file(tables)) {
    return;
  }
  row["end"].note(Note::Kind::kWarning,
                  fmt::format("the shift from {} to {} is {} hours long; check both times", quote(row["start"].text()),
                              quote(row["end"].text()), plain_number(seconds / 3600)),
                  "long shift");
}

void check_first_shift(CleanTables& tables, const Field& cell, Fixed start) {
  if (!is_from_project_file(tables))
    warn_if_weeks_late(cell, to_double(start) * tables.unit_seconds(), "the first shift");
}

void check_first_task(CleanTables& tables, const Sheet& tasks, const ScheduleRules& rules) {
  const Timeline* timeline = tables.times().timeline.get();
  if (timeline == nullptr || tables.has_errors() || is_from_project_file(tables)) return;
  std::vector<char> waits(rules.size());
  for (const ScheduleRules::Link& link : rules.links) waits[link.to] = 1;
  const auto earliest = [&](int task) { return std::max(rules.tasks[task].release, rules.tasks[task].pinned); };
  int first = -1;
  for (int task = 0; task < rules.size(); ++task) {
    if (waits[task] == 0 && (first < 0 || earliest(task) < earliest(first))) first = task;
  }
  if (first < 0 || earliest(first) == 0) return;
  const Field cell = tasks.begin()[first][rules.tasks[first].pinned == earliest(first) ? "start" : "release"];
  const std::optional<Moment> moment = timeline->moment_at(to_double(earliest(first)), Timeline::Side::kStart);
  if (moment && !cell.empty())
    warn_if_weeks_late(cell, static_cast<double>(*moment - timeline->origin()), "the first task");
}

void check_task_length(const Field& cell, Fixed length, Fixed limit, std::string_view what) {
  if (length <= limit || cell.empty() || cell.input().has_errors()) return;
  const std::string& unit = cell.input().time_unit();
  cell.note(Note::Kind::kWarning,
            fmt::format("{} is longer than {} of {}; check the units of both", time_phrase(to_double(length), unit),
                        what, time_phrase(to_double(limit), unit)),
            "too long");
}

}  // namespace takt
