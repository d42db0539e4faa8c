#pragma once

#include <vector>

#include "problems/common/rules/rules.hpp"

namespace takt::leveling {

struct ProjectRules;

/// A leveling instance as the user gave it.
struct Instance {
  struct Resource {
    bool consumable = false;
    Fixed cost = kFixedOne;
    Fixed capacity = kUnlimited;
  };

  struct Demand {
    int resource = 0;
    Fixed amount = 0;
  };

  struct Mode {
    Fixed duration = 0;
    /// The resource that the operators come from, or -1.
    int profile = -1;
    int operators = 0;
    /// The profile's operators included.
    std::vector<Demand> demands;
    /// It was given by the clock, as curing is.
    bool elapsed = false;
    /// Present if `duration` is the most working time that an elapsed duration can hold: the least that it can.
    std::optional<Fixed> least_duration;
  };

  /// The largest crews of all tasks together.
  std::int64_t seats() const;

  ScheduleRules rules;
  Names resource_ids{"resource"};
  std::vector<Resource> resources;
  /// By task, in file order.
  std::vector<std::vector<Mode>> modes;
  Fixed cycle_time = kUnlimited;
  int stations = 1;
  /// What the user keeps free after `cycle_time`.
  Fixed margin = 0;
  /// 0 if it is not given.
  Fixed day_length = 0;
  /// Null if it has no dates.
  std::shared_ptr<const Timeline> timeline;
  /// The seconds by the clock in its unit of time; 0 if that is unknown.
  double clock_unit = 0;
  /// Null unless it has progress, constraints or elapsed lengths. They are already part of the rules above.
  std::shared_ptr<const ProjectRules> project;
};

/// The instance with each narrowed lag and duration at its least. Its bounds hold for the user's rules.
Instance loosened(Instance instance);

/// With `priced`, crews that nothing else gives a cost are one resource.
Instance read_instance(Input& input, bool priced = false);

}  // namespace takt::leveling
