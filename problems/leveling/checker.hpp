#pragma once

#include <vector>

#include "problems/common/rules/rule_checker.hpp"
#include "problems/leveling/instance.hpp"

namespace takt::leveling {

/// A plan with its names resolved against the instance, and the demands that it puts on each resource.
struct Reading {
  std::vector<Interval> times;
  /// Null for a task that is missing or has no such mode.
  std::vector<const Instance::Mode*> modes;
  /// By resource, then by station. A consumable resource has all under its first station.
  std::vector<std::vector<std::vector<Demand>>> demands;
  Names operators{"operator"};
  std::vector<std::vector<Demand>> routes;

  /// A resource's demands in all stations.
  std::vector<Demand> demands_on(int resource) const;
};

/// The station in which a task with this start is done, counted from 0.
int station_of(const Instance& instance, double start);

/// Resolves a plan's tasks and modes, and notes in the verdict each entry that names an unknown one. If `people` is
/// false, the routes are left empty.
Reading read_plan(const Instance& instance, const Plan& plan, Verdict& verdict, bool people = true);
/// The same for a caller who does not need to know what is broken.
inline Reading read_plan(const Instance& instance, const Plan& plan, bool people = true) {
  Verdict ignored;
  return read_plan(instance, plan, ignored, people);
}

/// The peak of a renewable resource in a station, or the total of a consumable one.
double level_of(const Instance::Resource& resource, const std::vector<Demand>& demands);
/// The same with the units of the resource that are out, which count in its level.
double level_of(const Instance& instance, int resource, std::vector<Demand> demands);

Verdict check(const Instance& instance, const Plan& plan);

}  // namespace takt::leveling
