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
  double time = 0;
  double strain = 0;
  double ergonomics = 1;
};

/// Notes each broken rule in the verdict.
std::vector<StationReading> read_plan(const Instance& instance, const Plan& plan, Verdict& verdict);
/// The same for a caller who does not need to know what is broken.
inline std::vector<StationReading> read_plan(const Instance& instance, const Plan& plan) {
  Verdict ignored;
  return read_plan(instance, plan, ignored);
}

Verdict check(const Instance& instance, const Plan& plan);

}  // namespace takt::caldp
