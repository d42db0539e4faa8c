#pragma once

#include <vector>

#include "framework/line/line_criteria.hpp"
#include "framework/line/line_rules.hpp"
#include "framework/search/state.hpp"
#include "framework/time/network.hpp"

namespace takt {

/// Where the line representation keeps its objectives among a problem's values. The problem's LineCriteria fill the
/// second place. Unless the model says `rules.has_objectives`, they may also fill those after kCycleTime.
enum LineObjective {
  kLineCost,
  kErgonomics,
  kStations,
  kCycleTime,
  kVariantTime,
  kMovedTasks,
  kMachineCount,
  kAddedStations,
  kUnevenness
};

struct LineLayout : Solution {
  std::vector<StationPlan> stations;
};

/// Tasks on ordered stations with one equipment each, in whole ticks and steps of cost.
struct LineModel {
  int size() const { return network.size(); }
  int equipments() const { return count_of(prices); }
  /// A task's load with an equipment. If the equipment cannot do the task, the time is longer than any station may
  /// take.
  const Load& load(int equipment, int task) const { return loads[option(equipment, task)]; }
  std::size_t option(int equipment, int task) const { return static_cast<std::size_t>(equipment) * size() + task; }
  bool can_do(int equipment, int task) const { return load(equipment, task).time <= rules.most_copies * takt_time; }
  /// The copies of a station that this much time needs, but no more than there may be.
  int copies_for(Time time) const {
    return static_cast<int>(std::clamp<Time>(ceil_div(time, std::max<Time>(1, takt_time)), 1, rules.most_copies));
  }
  /// The load of a single station with the same strain and as much rest. Its time may be negative.
  Load as_single(Load load, int copies) const { return {load.time - (copies - 1) * takt_time, load.strain}; }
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
  LineRules rules;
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
  /// An upper bound on the time, for each copy, of any station with this equipment that is within the limits.
  Time capacity(int equipment) const;

  // The same for a station with copies, whose time is that of one piece.
  Time time_for(int copies) const { return copies == 1 ? time : time_of_copies(copies); }
  bool holds(Load load, int copies) const { return load.time <= time_for(copies) && is_rested(load, copies); }
  bool is_rested(Load load, int copies) const {
    const Load single = model_->as_single(load, copies);
    return single.time <= strain_.safe_time || excess(single) < 0;
  }
  double overload(Load load, int copies) const;
  /// The most time for any one variant.
  Time variant_time_for(int copies) const { return copies == 1 ? variant_time_ : variant_time_of_copies(copies); }

  /// Whether every station has the same overload under both.
  bool is_same_for_stations(const LineLimits& other) const {
    return time == other.time && strain_ == other.strain_ && cycle_below_ == other.cycle_below_ &&
           variant_below_ == other.variant_below_;
  }

  static constexpr int kAnyCount = INT32_MAX;

  Time time = 0;
  Amount price = 0;
  int stations = 0;
  int moved = kAnyCount;
  int machines = kAnyCount;
  /// In ticks.
  double unevenness = kInfinity;
  bool operator==(const LineLimits&) const = default;

 private:
  double excess(Load load) const { return model_->criteria->excess(*model_, strain_, load); }
  double with_strain(double over, Load load) const;
  Time time_of_copies(int copies) const;
  Time variant_time_of_copies(int copies) const { return ticks_below(model_->grid, copies * variant_below_); }

  const LineModel* model_ = nullptr;
  StrainLimit strain_;
  /// In the user's unit, as a time over several copies may fall between two ticks.
  double cycle_below_ = kInfinity;
  double variant_below_ = kInfinity;
  Time variant_time_ = kUnlimited;
};

}  // namespace takt
