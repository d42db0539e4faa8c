#pragma once

#include <vector>

#include "problems/assignment/instance.hpp"
#include "problems/common/rules/rule_checker.hpp"

namespace takt::assignment {

/// A plan with its names resolved against the instance, and the totals that the checker and the report need.
struct Reading {
  std::vector<Interval> times;
  std::vector<std::vector<int>> crews;
  /// By task: the parts in which its whole crew is at work.
  std::vector<std::vector<Interval>> worked;
  /// By operator, in order of time, without tasks of no length.
  std::vector<std::vector<int>> routes;
  std::vector<double> loads;
  std::vector<int> switches;
  /// By task: whether the plan names anyone for it, known or not.
  std::vector<char> has_crew;
  /// By task, from 0.
  std::vector<int> modes;
  /// By operator: the time that they work.
  std::vector<Fixed> worked_time;
  /// By operator and place in the route: the time that they need before that task, after the one before it.
  std::vector<std::vector<double>> transitions;
};

struct Exposure {
  double amount = 0;
  Interval window;
};

/// Notes in the verdict each task whose crew or duration is wrong.
Reading read_plan(const Instance& instance, const Plan& plan, Verdict& verdict);
/// The same for a caller who does not need to know what is broken.
inline Reading read_plan(const Instance& instance, const Plan& plan) {
  Verdict ignored;
  return read_plan(instance, plan, ignored);
}

/// The times within a stretch at which an operator is at work.
std::vector<Interval> working_times(const Instance& instance, int person, Interval within);

/// The times within a stretch at which every member of a crew is at work.
std::vector<Interval> worked_parts(const Instance& instance, const std::vector<int>& crew, Interval span);

/// An operator's worst window under a limit.
Exposure worst_exposure(const Instance& instance, const Reading& reading, int person, const Instance::Limit& limit);

/// `sum_max` and `mdi` from the loads of each skill's operators and the sum of the tasks' difficulties.
std::pair<double, double> equity_of(const std::vector<std::vector<double>>& loads, double difficulty);

Verdict check(const Instance& instance, const Plan& plan);

}  // namespace takt::assignment
