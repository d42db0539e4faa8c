#pragma once

#include <map>
#include <vector>

#include "framework/io/sheets/input.hpp"
#include "framework/line/line_rules.hpp"
#include "problems/caldp/station_labels.hpp"

namespace takt::caldp {

/// A line design instance as the user gave it.
struct Instance {
  struct Option {
    /// With variants: their mean, weighted by the shares and rounded down.
    Fixed time = 0;
    double load = 0;
    std::vector<Fixed> variant_times;
    /// What the rounding has left of the mean, in `share_parts` of one step of Fixed.
    int remainder = 0;
  };

  struct Task {
    std::string name;
    /// The position of its station today, or 0.
    int station = 0;
    bool is_fixed = false;
    /// A place in `machine_ids`, or -1 for hand work.
    int machine = -1;
    /// The time for which a piece occupies a fixture while the operator is free.
    Fixed machine_time = 0;
    /// Its own `variation`, or a negative number.
    double variation = -1;
  };

  struct Zoning {
    int a = 0;
    int b = 0;
    bool is_together = false;
  };

  /// What the takt time was worked out from. The available time is 0 if it is not given.
  struct Demand {
    Fixed available_time = 0;
    double uptime = 1;
  };

  /// Null if the equipment cannot do the task.
  const Option* option(int task, int equipment) const {
    const auto found = options[task].find(equipment);
    return found == options[task].end() ? nullptr : &found->second;
  }

  const Task& task(int number) const;
  double time_of(const Option& option) const {
    return to_double(option.time) + static_cast<double>(option.remainder) / share_parts / kFixedOne;
  }
  double variation_of(int number) const { return task(number).variation < 0 ? variation : task(number).variation; }
  /// For messages: "task '4'", or "Leak test (task '4')".
  std::string title(int number) const;
  bool has_loads() const;
  bool has_stations_today() const;
  /// Whether there is anything that the textbook's line lacks, from variants to today's stations.
  bool has_rules() const { return is_u || has_rules_besides_u(); }
  bool has_rules_besides_u() const;
  /// Whether it is a plant's own line, as opposed to a benchmark or a study of equipment.
  bool is_plant_line() const { return is_list || has_rules(); }
  /// The time between two pieces. Only the share `loading` of it may be filled, and that is `takt_time`.
  double pace() const { return to_double(takt_time) / loading; }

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

  /// True if the times stand in the table of tasks, and there is no choice of equipment.
  bool is_list = false;
  /// It may be empty, which `task` allows for.
  std::vector<Task> tasks;
  StationLabels station_labels;
  Names variant_ids{"variant"};
  /// They add up to 1.
  std::vector<double> shares;
  /// The shares' common denominator, which keeps the means exact. It is 1 if they have none that is small enough.
  int share_parts = 1;
  /// The share of the takt time by which a variant may be over it.
  double overload = kInfinity;
  std::vector<Zoning> zoning;
  Names machine_ids{"machine"};
  int machine_kinds = 1;
  Parallel parallel = Parallel::kNo;
  /// For Parallel::kAny.
  int most_copies = 1;
  bool is_u = false;
  Fixed walk_time = 0;
  double loading = 1;
  Demand demand;
  /// What a bulletin has worked out itself, or 0.
  double sheet_people = 0;
  double sheet_machines = 0;
};

/// Makes both steps of reading. The instance may be used only if the input has no errors afterwards.
Instance read_instance(Input& input);

}  // namespace takt::caldp
