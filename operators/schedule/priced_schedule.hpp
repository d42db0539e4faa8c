#pragma once

#include <vector>

#include "framework/core/random.hpp"
#include "operators/schedule/priced_placer.hpp"

namespace takt {

/// A schedule that always ends on time, but may overload its resources and break its links. Each tick of each resource
/// and each link has a price: a multiplier that rises while it is broken and decays otherwise. So the prices come to
/// say where room and time are scarce, and a task that is put back at its cheapest place moves off the peaks and takes
/// the mode that is best for the whole.
///
/// It is negotiated congestion (McMurchie and Ebeling 1995) on the Lagrangian relaxation of the time-indexed model
/// (Möhring, Schulz, Stork and Uetz 2003), with Gibbs sampling in place of an exact minimum. A sweep costs O(modes *
/// ticks in reach + resources * deadline). It is a heuristic: the prices bound nothing.
class PricedSchedule {
 public:
  using Settings = PricingSettings;

  /// It takes one station, no blocked areas, tasks of a few ticks, and amounts that a float holds exactly.
  static bool can_hold(const ScheduleModel& model);
  PricedSchedule(const ScheduleModel& model, const Settings& settings);

  /// Takes up a schedule, with each task pulled within the deadline. Returns false if the deadline is too far off to
  /// price every tick, or too near for some task. Prices are kept where they can be.
  bool load(const ScheduleSolution& solution, Time deadline, bool with_costs);
  /// Makes the next `load` begin with even prices.
  void forget_prices() { relaxed_.stride = 0; }

  /// Puts every task back in a mode and at a start that are drawn by their price, and then moves the prices and
  /// levels. `temperature` is in typical steps of cost. Returns the effort.
  std::int64_t sweep(double temperature, Random& random);
  /// How many ticks, links and consumable resources the last sweep left broken.
  int faults() const { return faults_; }
  /// With each level at its peak.
  double cost() const { return cost_; }
  /// The same without the overloads.
  double planned_cost() const { return planned_cost_; }
  /// With the levels that give `cost`, or else those that give `planned_cost`.
  void copy_to(ScheduleSolution& solution, bool at_peaks) const;

 private:
  void set_costs();
  void reset_prices();
  void set_level(int row, Amount level);
  void reprice(float temperature, Random& random);
  void reprice_row(int row, float temperature, Random& random);

  const ScheduleModel& model_;
  Settings settings_;
  PricingModel pricing_;
  RelaxedSchedule relaxed_;
  RulePrices prices_;
  PricedPlacer placer_;
  bool with_costs_ = false;

  // As the last sweep left them.
  std::vector<Amount> peaks_;
  int faults_ = 0;
  double cost_ = 0;
  double planned_cost_ = 0;
};

}  // namespace takt
