#pragma once

#include <vector>

#include "framework/core/interval.hpp"
#include "framework/plugin/problem.hpp"
#include "problems/common/rules/rules.hpp"

/// The plain checks that the problems' checkers share. They work in the user's unit and use nothing of the search.
namespace takt {

bool overlap(Interval a, Interval b);

/// The tasks that have times, in order of start.
std::vector<int> by_start(const std::vector<Interval>& times);

struct Demand {
  Interval when;
  double amount = 0;
  /// Negative for units of a resource that are out.
  int task = 0;
};

std::vector<LoadStep> load_steps(const std::vector<Demand>& demands);
LoadStep peak_of(const std::vector<Demand>& demands);

/// Reports each stretch of time in which the demands exceed the capacity, with the tasks involved.
void check_capacity(const std::vector<Demand>& demands, double capacity, const std::string& what, const Names& ids,
                    Verdict& verdict);

/// Reports each two tasks that a person does at once.
void check_one_at_a_time(std::vector<Demand> route, const std::string& who, const Names& ids, Verdict& verdict);

/// A length of time for a broken rule. Beside dates it has its unit.
std::string length_text(const ScheduleRules& rules, double length);

/// Whether a plan's entry is that of a task that is done.
bool is_done(const json::value& entry);

/// The entry of each task, or null for one that is missing. Reports missing, repeated and unknown tasks. The tasks that
/// are `done` are facts, and whatever the plan says of them is passed over.
std::vector<const json::value*> entries_by_task(const json::array& entries, const Names& ids, Verdict& verdict,
                                                const Names* done = nullptr);

/// Checks releases, due times, pins, links, non-parallel pairs, areas with their absences, and blocks.
void check_rules(const ScheduleRules& rules, const std::vector<Interval>& times, const std::vector<int>& crews,
                 Verdict& verdict);

}  // namespace takt
