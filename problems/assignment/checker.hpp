#pragma once

#include <vector>

#include "problems/assignment/instance.hpp"
#include "problems/common/rules/rule_checker.hpp"

namespace takt::assignment {

/// A plan with its names resolved against the instance, and the totals that the checker and the report need.
struct Reading {
  struct Part {
    Interval times;
    std::vector<int> crew;
  };

  /// A task that is not handed over is its own only part.
  std::vector<Part> parts_of(int task) const {
    return parts.contains(task) ? parts.at(task) : std::vector<Part>{{times[task], crews[task]}};
  }
  /// The times at which an operator works on the task at this place of their route.
  std::vector<Interval> worked_at(int person, std::size_t place) const;

  std::vector<Interval> times;
  /// Of a task in parts: the first part's crew.
  std::vector<std::vector<int>> crews;
  /// By task: the times at which its whole crew is at work.
  std::vector<std::vector<Interval>> worked;
  /// By operator, in order of time, without tasks of no length. A task is there once for each part.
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
  /// In the same way: the times of the task, or of its part.
  std::vector<std::vector<Interval>> held;
  /// By each task that is handed over.
  std::map<int, std::vector<Part>> parts;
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

/// Where a task ends if the plan does not say: after its duration of worked time.
double implied_end(const Instance& instance, const std::vector<int>& crew, double start, double duration);

/// An operator's worst window under a limit.
Exposure worst_exposure(const Instance& instance, const Reading& reading, int person, const Instance::Limit& limit);

/// `sum_max` and `mdi` from the loads of each skill's operators and the sum of the tasks' difficulties.
std::pair<double, double> equity_of(const std::vector<std::vector<double>>& loads, double difficulty);

Verdict check(const Instance& instance, const Plan& plan);

}  // namespace takt::assignment
