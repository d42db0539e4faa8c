#pragma once

#include <vector>

#include "framework/line/line_criteria.hpp"
#include "framework/search/state.hpp"
#include "framework/time/network.hpp"

namespace takt {

/// Where the line representation keeps its objectives among a problem's values. The second place, and those after the
/// last, are filled by the problem's LineCriteria.
enum LineObjective { kLineCost, kErgonomics, kStations, kCycleTime };

struct LineLayout : Solution {
  std::vector<StationPlan> stations;
};

/// Tasks on ordered stations with one equipment each, in whole ticks and steps of cost.
struct LineModel {
  int size() const { return network.size(); }
  int equipments() const { return count_of(prices); }
  /// A task's load with an equipment. If the equipment cannot do the task, the time is longer than any station may
  /// take.
  const Load& load(int equipment, int task) const { return loads[static_cast<std::size_t>(equipment) * size() + task]; }
  Load load_of(int equipment, const std::vector<int>& tasks) const {
    Load sum;
    for (const int task : tasks) sum = sum + load(equipment, task);
    return sum;
  }
  int stock(int equipment) const { return available.empty() ? INT32_MAX : available[equipment]; }
  /// The equipment of the stations that have no tasks but must be equipped, because of `fixed_stations`. It is the
  /// cheapest that is left, given how many other stations have each equipment.
  std::vector<int> spare_equipment(std::span<const int> used) const;
  double fatigue(Load load) const { return criteria->fatigue(*this, load); }

  /// The precedences, which have no lags. Tasks are numbered so that arcs lead to higher numbers.
  Network network;
  std::vector<Load> loads;
  /// What opening a station with each equipment adds to `base_price`.
  std::vector<Amount> prices;
  Amount base_price = 0;
  Grid grid;
  Grid price_grid;
  /// The longest that a station may take.
  Time takt_time = 0;
  /// For the criteria: the rate of recovery in each tick.
  double recovery = 0;
  int most_stations = 0;
  /// If all stations are equipped, their number; otherwise 0.
  int fixed_stations = 0;
  double mean_time = 1;
  /// For the criteria: whether their objectives are worth computing.
  bool tiring = false;
  /// A lower bound on the cycle time, in the user's unit.
  double least_cycle_time = 0;
  const LineCriteria* criteria = default_line_criteria;
  /// By equipment: on how many stations it may be. Empty if there is enough of each.
  std::vector<int> available;
  /// With both `fixed_stations` and `available`: the whole price of each. Stations without tasks then
  /// take the cheapest that is left, and `base_price` with `prices` is only a lower bound on the cost.
  std::vector<Amount> whole_prices;
};

/// An aim in the model's terms: the most time for a station, the most for the price of all equipment, and the most
/// stations.
class LineLimits {
 public:
  LineLimits() = default;
  LineLimits(const LineModel& model, const Aim& aim);

  bool minds_fatigue() const { return strain_.level < kInfinity; }
  /// Whether a station with this load is within the limits on time and strain.
  bool holds(Load load) const { return load.time <= time && (load.time <= strain_.safe_time || excess(load) < 0); }

  /// By how many ticks a station is too long, for the time limit or for its strain.
  double overload(Load load) const;
  /// An upper bound on the time of any station with this equipment that is within the limits.
  Time capacity(int equipment) const;

  Time time = 0;
  Amount price = 0;
  int stations = 0;
  bool operator==(const LineLimits&) const = default;

 private:
  double excess(Load load) const { return model_->criteria->excess(*model_, strain_, load); }

  const LineModel* model_ = nullptr;
  StrainLimit strain_;
};

}  // namespace takt
