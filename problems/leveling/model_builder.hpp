#pragma once

#include <string>
#include <vector>

#include "framework/schedule/model.hpp"
#include "problems/leveling/instance.hpp"

namespace takt::leveling {

/// What one step of each resource costs, as whole multiples of one `unit`, so that bounds are compared exactly.
struct ExactCosts {
  double value(Wide cost) const { return static_cast<double>(static_cast<long double>(cost) * unit); }

  std::vector<Wide> renewables;
  std::vector<Wide> consumables;
  long double unit = 1;
};

/// An instance in the form that the search works on, with what is needed to turn a solution back into the user's terms.
struct Compiled {
  ScheduleModel model;
  ExactCosts costs;
  /// The user's name for each renewable row and each consumable, and the size of its step.
  std::vector<std::string> row_labels;
  std::vector<Grid> row_grids;
  /// The capacities as the user gave them. Those in the model are rounded down to whole steps.
  std::vector<double> row_capacities;
  std::vector<double> consumable_capacities;
  std::vector<std::string> consumable_labels;
  std::vector<Grid> consumable_grids;
  /// Why there is no plan. If there is a reason, the model is not usable.
  std::vector<std::string> obstacles;
  std::string time_unit;
};

/// Scales the instance to whole ticks and steps, and drops the modes that no plan can use.
Compiled compile(const Instance& instance);
/// The same with a grid and a horizon that hold these times, which are those of a plan to stay near to.
Compiled compile(const Instance& instance, const std::vector<Fixed>& kept_times);

}  // namespace takt::leveling
