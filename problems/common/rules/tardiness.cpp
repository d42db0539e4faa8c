#include "problems/common/rules/tardiness.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "framework/core/lists.hpp"
#include "framework/core/text.hpp"
#include "framework/plugin/caption.hpp"

namespace takt {
namespace {

double beyond_target(const ScheduleRules::Task& task, Interval times) {
  return times.known() ? std::max(0.0, times.end - to_double(task.target)) : 0;
}

}  // namespace

Objective tardiness_objective() {
  return {"tardiness", "the weighted sum of the times by which tasks miss their targets"};
}

double tardiness_of(const ScheduleRules& rules, const std::vector<Interval>& times) {
  double total = 0;
  for (int task = 0; task < rules.size(); ++task) {
    total += rules.tasks[task].weight * beyond_target(rules.tasks[task], times[task]);
  }
  return total;
}

void add_missed_targets(const ScheduleRules& rules, const std::vector<Interval>& times, Tables& digest) {
  const auto late = [&](int task) { return beyond_target(rules.tasks[task], times[task]); };
  std::vector<int> missed = numbers_where(rules.size(), [&](int task) { return late(task) > 0; });
  if (missed.empty()) return;
  std::ranges::stable_sort(missed, {}, [&](int task) { return -rules.tasks[task].weight * late(task); });
  Table& table = digest.emplace_back(Table("Missed targets", {"task", "target", "end", "late by", "weight"}));
  table.time_columns = {"target", "end", "late by"};
  for (const int task : missed) {
    const ScheduleRules::Task& own = rules.tasks[task];
    table.add({rules.title(task), to_double(own.target), times[task].end, late(task), own.weight});
  }
}

std::vector<std::string> concern_of_targets(const ScheduleRules& rules, const std::vector<Interval>& times,
                                            const std::string& time_unit) {
  const auto late = [&](int task) { return beyond_target(rules.tasks[task], times[task]); };
  const std::vector<int> missed = numbers_where(rules.size(), [&](int task) { return late(task) > 0; });
  if (missed.empty()) return {};
  const int worst = std::ranges::max(missed, {}, late);
  return {fmt::format("{} misses its target by {}{}.", quote(rules.title(worst)), time_phrase(late(worst), time_unit),
                      missed.size() > 1 ? fmt::format(", the most of {} late tasks", missed.size()) : "")};
}

void tell_of_targets(CleanTables& tables, const ScheduleRules& rules, const Goal& goal, int tardiness) {
  if (!rules.has_targets()) return warn_of_constant(tables, goal, tardiness, "no task has a target");
  if (goal.pursues(tardiness) || fold(tables.setting("deadlines").text()) == "soft") return;
  tables.note(Note::Kind::kIgnored,
              fmt::format("{}: the column target is reported on, but not pursued; add tardiness to the objective",
                          tables.source()));
}

}  // namespace takt
