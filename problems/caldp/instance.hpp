#pragma once

#include <map>
#include <vector>

#include "framework/io/sheets/input.hpp"

namespace takt::caldp {

/// A line design instance as the user gave it.
struct Instance {
  struct Option {
    Fixed time = 0;
    double load = 0;
  };

  /// Null if the equipment cannot do the task.
  const Option* option(int task, int equipment) const {
    const auto found = options[task].find(equipment);
    return found == options[task].end() ? nullptr : &found->second;
  }

  bool has_loads() const;

  Names task_ids{"task"};
  std::vector<std::pair<int, int>> links;
  Names equipment_ids{"equipment"};
  std::vector<Fixed> costs;
  /// By equipment: on how many stations it may be.
  std::vector<int> available;
  /// By task, then by equipment.
  std::vector<std::map<int, Option>> options;
  Fixed takt_time = kUnlimited;
  /// The most stations that may be opened, or 0 for any number.
  int stations = 0;
  Fixed station_cost = 0;
  bool equip_all_stations = false;
  double fatigue_rate = 0;
  double recovery_rate = 0;
  /// The share by which a task's time may turn out longer or shorter.
  double variation = 0;
  /// For messages; empty if the instance names none.
  std::string time_unit;
};

/// Makes both steps of reading. The instance may be used only if the input has no errors afterwards.
Instance read_instance(Input& input);

}  // namespace takt::caldp
