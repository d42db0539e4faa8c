#pragma once

#include <vector>

#include "problems/common/rules.hpp"

namespace takt::leveling {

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
  /// Null if it has no dates.
  std::shared_ptr<const Timeline> timeline;
};

/// With `priced`, crews that nothing else gives a cost are one resource.
Instance read_instance(Input& input, bool priced = false);

}  // namespace takt::leveling
