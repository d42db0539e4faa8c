#include "problems/common/rules/reason.hpp"

#include <fmt/format.h>

#include "framework/core/lists.hpp"
#include "framework/core/text.hpp"
#include "problems/common/rules/absences.hpp"

namespace takt {
namespace {

using SharedRules = std::vector<LiftableRule<ScheduleRules>>;

void list_own_times(const ScheduleRules& rules, int task, SharedRules& all) {
  const auto add = [&](Fixed ScheduleRules::Task::*field, const char* words, Timeline::Side side) {
    const Fixed none = ScheduleRules::Task().*field;
    if (rules.tasks[task].*field == none) return;
    all.push_back({fmt::format("{} {} {}", quote(rules.ids[task]), words,
                               rules.when_text(to_double(rules.tasks[task].*field), side)),
                   [=](ScheduleRules& trial) { trial.tasks[task].*field = none; }});
  };
  add(&ScheduleRules::Task::release,
      rules.tasks[task].release == rules.status_date ? "cannot start before the status date," : "is released at",
      Timeline::Side::kStart);
  add(&ScheduleRules::Task::due, "is due at", Timeline::Side::kEnd);
  add(&ScheduleRules::Task::pinned, "is pinned to start at", Timeline::Side::kStart);
  add(&ScheduleRules::Task::earliest_end, "is linked to work that has begun, and cannot end before",
      Timeline::Side::kEnd);
}

std::string link_words(const ScheduleRules& rules, const ScheduleRules::Link& link) {
  const std::string least =
      link.clock_lag ? clock_length_text(*link.clock_lag) : rules.time_text(to_double(link.min_lag));
  const std::string lag = link.max_lag < kUnlimited
                              ? fmt::format("{} to {} ", least, rules.time_text(to_double(link.max_lag)))
                          : link.min_lag != 0 || link.clock_lag ? fmt::format("at least {} ", least)
                                                                : "";
  return fmt::format("{} {} {}after {} {}", quote(rules.ids[link.to]), link.to_finish ? "ends" : "starts", lag,
                     quote(rules.ids[link.from]), link.from_finish ? "ends" : "starts");
}

void list_area(const ScheduleRules& rules, int area, SharedRules& all) {
  const auto workers = numbers_where(rules.size(), [&](int task) { return contains(rules.tasks[task].areas, area); });
  if (workers.empty()) return;
  const std::string place =
      fmt::format("area {}, the place of {},", quote(rules.areas[area]), quoted_list(rules.ids.of(workers), 8));
  const int capacity = rules.area_capacity[area];
  all.push_back(
      {capacity < 0 ? place + " takes one task at a time" : place + " has room for " + counted(capacity, "operator"),
       [area](ScheduleRules& trial) { trial.area_capacity[area] = INT32_MAX; }});
  for (int task = 0; task < rules.size(); ++task) {
    if (!contains(rules.tasks[task].blocks, area)) continue;
    all.push_back({fmt::format("{} is blocked by {}", place, quote(rules.ids[task])),
                   [=](ScheduleRules& trial) { std::erase(trial.tasks[task].blocks, area); }});
  }
}

}  // namespace

std::string task_words(const ScheduleRules& rules, int task) {
  const std::string& name = rules.tasks[task].name;
  return "task " + quote(rules.ids[task]) + (name.empty() ? "" : " (" + quote(name) + ")");
}

SharedRules liftable_rules(const ScheduleRules& rules) {
  SharedRules all;
  for (int task = 0; task < rules.size(); ++task) list_own_times(rules, task, all);
  for (int index = 0; index < count_of(rules.links); ++index) {
    all.push_back({link_words(rules, rules.links[index]),
                   [index](ScheduleRules& trial) { trial.links.erase(trial.links.begin() + index); }});
  }
  for (int index = 0; index < count_of(rules.non_parallel); ++index) {
    const auto [a, b] = rules.non_parallel[index];
    all.push_back({fmt::format("{} and {} are non-parallel", quote(rules.ids[a]), quote(rules.ids[b])),
                   [index](ScheduleRules& trial) { trial.non_parallel.erase(trial.non_parallel.begin() + index); }});
  }
  for (int index = 0; index < count_of(rules.absences); ++index) {
    all.push_back({absence_text(rules, rules.absences[index]),
                   [index](ScheduleRules& trial) { trial.absences.erase(trial.absences.begin() + index); }});
  }
  std::vector<char> is_used(rules.areas.size());
  for (const ScheduleRules::Task& task : rules.tasks) {
    for (const int area : task.areas) is_used[area] = 1;
  }
  for (int area = 0; area < rules.areas.size(); ++area) {
    if (is_used[area] != 0) list_area(rules, area, all);
  }
  return all;
}

ScheduleRules with_tasks(const ScheduleRules& rules, const std::vector<char>& kept) {
  ScheduleRules few{.areas = rules.areas,
                    .area_capacity = rules.area_capacity,
                    .timeline = rules.timeline,
                    .status_date = rules.status_date,
                    .absences = rules.absences};
  std::vector<int> number(rules.size(), -1);
  for (int task = 0; task < rules.size(); ++task) {
    if (kept[task] == 0) continue;
    number[task] = few.ids.intern(rules.ids[task]);
    few.tasks.push_back(rules.tasks[task]);
  }
  for (ScheduleRules::Link link : rules.links) {
    link.from = number[link.from];
    link.to = number[link.to];
    if (link.from >= 0 && link.to >= 0) few.links.push_back(link);
  }
  for (const auto& [a, b] : rules.non_parallel) {
    if (number[a] >= 0 && number[b] >= 0) few.non_parallel.emplace_back(number[a], number[b]);
  }
  return few;
}

lcg::Answer TrialBudget::search(lcg::Encoding& encoding, bool has_all_rules) {
  constexpr std::int64_t kEffortBetweenClocks = 100'000;
  lcg::Solver& solver = encoding.solver();
  encoding.guide(nullptr);
  const std::int64_t allowed = left_ / 16;
  auto outcome = lcg::Solver::Outcome::kOpen;
  do {
    outcome = solver.solve(lcg::kTrue, {.effort = kEffortBetweenClocks});
  } while (outcome == lcg::Solver::Outcome::kOpen && solver.effort() < allowed && !solver.is_stuck() && !is_spent());
  left_ -= solver.effort();
  if (outcome == lcg::Solver::Outcome::kRefuted) return lcg::Answer::kNoPlan;
  const bool is_plan =
      outcome == lcg::Solver::Outcome::kSolved && has_all_rules && solver.trail().holds(encoding.is_strict());
  return is_plan ? lcg::Answer::kPlan : lcg::Answer::kUnknown;
}

std::vector<std::string> reason_lines(std::vector<std::string> requirements, bool is_minimal) {
  constexpr std::size_t kMostLines = 60;
  if (requirements.size() > kMostLines) return {};
  requirements.insert(requirements.begin(),
                      is_minimal ? "these alone cannot hold together, and without any one of them the others can:"
                                 : "these alone cannot hold together, though some of them may play no part:");
  return requirements;
}

}  // namespace takt
