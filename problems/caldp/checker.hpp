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

double longest_cycle(const std::vector<StationReading>& line);
/// The time between two pieces: the instance's, or without a takt time the longest cycle.
double pace_of(const Instance& instance, const std::vector<StationReading>& line);

/// Notes each broken rule in the verdict.
std::vector<StationReading> read_plan(const Instance& instance, const Plan& plan, Verdict& verdict);
/// The same for a caller who does not need to know what is broken.
inline std::vector<StationReading> read_plan(const Instance& instance, const Plan& plan) {
  Verdict ignored;
  return read_plan(instance, plan, ignored);
}

/// It gives every objective a value, whether the instance has anything for it to measure or not.
Verdict check(const Instance& instance, const Plan& plan);

}  // namespace takt::caldp
