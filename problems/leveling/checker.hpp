#pragma once

#include <vector>

#include "problems/common/rules/rule_checker.hpp"
#include "problems/leveling/instance.hpp"

namespace takt::leveling {

/// A plan read against its instance.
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

/// From 0.
int station_of(const Instance& instance, double start);

/// Notes in the verdict what cannot be read as a task in one of its modes. Without `people`, it has no routes.
Reading read_plan(const Instance& instance, const Plan& plan, Verdict& verdict, bool people = true);

/// The peak of a renewable resource in a station, or the total of a consumable one.
double level_of(const Instance::Resource& resource, const std::vector<Demand>& demands);

Verdict check(const Instance& instance, const Plan& plan);

}  // namespace takt::leveling
