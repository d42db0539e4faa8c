#pragma once

#include <cmath>
#include <vector>

#include "framework/network/network.hpp"
#include "framework/search/state.hpp"

namespace takt {

/// Where the line representation keeps its objectives among a problem's values.
enum LineObjective { kLineCost, kErgonomics, kStations, kCycleTime };

/// What a set of tasks asks of a station with one equipment.
struct Load {
  Time time = 0;
  /// The sum of time times load times the fatigue rate.
  double strain = 0;

  Load operator+(const Load& other) const { return {time + other.time, strain + other.strain}; }
  Load operator-(const Load& other) const { return {time - other.time, strain - other.strain}; }
};

struct StationPlan {
  int equipment = 0;
  std::vector<int> tasks;
};

struct LineLayout : Solution {
  std::vector<StationPlan> stations;
};

/// Tasks on ordered stations with one equipment each, in whole ticks and steps of cost.
struct LineModel {
  int size() const { return network.size(); }
  int equipments() const { return count_of(prices); }
  /// A task that the equipment cannot do takes longer than any station may.
  const Load& load(int equipment, int task) const { return loads[static_cast<std::size_t>(equipment) * size() + task]; }
  /// 1 less the ergonomics level of a station.
  double fatigue(Load load) const {
    return -std::expm1(-load.strain) * std::exp(-recovery * static_cast<double>(takt_time - load.time));
  }

  /// Plain arcs only. Tasks are numbered so that arcs lead to higher numbers.
  Network network;
  std::vector<Load> loads;
  /// What opening a station with each equipment adds to `base_price`.
  std::vector<Amount> prices;
  Amount base_price = 0;
  Grid grid;
  Grid price_grid;
  /// The longest that a station may take.
  Time takt_time = 0;
  /// For each tick.
  double recovery = 0;
  int most_stations = 0;
  /// If all stations are equipped, their number; otherwise 0.
  int fixed_stations = 0;
  double mean_time = 1;
  /// Whether fatigue is worth computing.
  bool tiring = false;
  /// A bound, in the user's unit.
  double least_cycle_time = 0;
};

/// An aim in the model's terms.
class LineLimits {
 public:
  LineLimits() = default;
  LineLimits(const LineModel& model, const Aim& aim);

  bool minds_fatigue() const { return fatigue_ < kInfinity; }
  bool holds(Load load) const { return load.time <= time && (load.time <= safe_time_ || tiredness(load) < 0); }

  /// By how many ticks a station is too long, for the time limit or for its fatigue.
  double overload(Load load) const;
  /// No station that holds has more time with this equipment.
  Time capacity(int equipment) const;

  Time time = 0;
  Amount price = 0;
  int stations = 0;
  bool operator==(const LineLimits&) const = default;

 private:
  /// The logarithm of a station's fatigue over the limit. Its sign is exact, and its size nearly so.
  double tiredness(Load load) const;

  const LineModel* model_ = nullptr;
  double fatigue_ = kInfinity;
  double log_fatigue_ = kInfinity;
  /// Up to this time no load is too tiring.
  Time safe_time_ = kUnlimited;
};

}  // namespace takt
