#pragma once

#include <vector>

#include "framework/plugin/problem.hpp"
#include "problems/caldp/instance.hpp"

namespace takt::caldp {

/// One station of a plan, in the user's units.
struct StationReading {
  /// -1 if it is unknown.
  int equipment = -1;
  std::vector<int> tasks;
  /// For one piece, with any walk across a U.
  double time = 0;
  double strain = 0;
  double ergonomics = 1;
  int position = 0;
  int copies = 1;
  std::vector<int> way_out;
  std::vector<double> variant_times;
  /// The kinds that its tasks need.
  std::vector<int> machines;

  /// The time between two pieces that it can keep up.
  double cycle() const { return time / copies; }
};

/// Notes each broken rule in the verdict.
std::vector<StationReading> read_plan(const Instance& instance, const Plan& plan, Verdict& verdict);
/// The same for a caller who does not need to know what is broken.
inline std::vector<StationReading> read_plan(const Instance& instance, const Plan& plan) {
  Verdict ignored;
  return read_plan(instance, plan, ignored);
}

/// It gives every objective a value, whether the instance has anything for it to measure or not.
Verdict check(const Instance& instance, const Plan& plan);

/// Today's stations as a plan, which may break rules and lacks the tasks that have no station. Each has the fastest
/// equipment for its tasks, and copies only where a long task needs them.
Plan plan_of_today(const Instance& instance);
/// With their copies.
int stations_today(const Instance& instance);
/// The copies that a task of this time needs.
int copies_needed(const Instance& instance, Fixed time);

}  // namespace takt::caldp
