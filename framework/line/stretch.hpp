#pragma once

#include <optional>
#include <vector>

#include "framework/core/random.hpp"
#include "framework/line/line_model.hpp"
#include "framework/line/packing_bounds.hpp"
#include "framework/line/stretch_rules.hpp"

namespace takt {

/// The tasks of some neighbouring stations as a problem of their own, seen from one end, with what bounds and guides
/// a search on it. Tasks have numbers of their own here, and arcs lead to higher ones.
struct Stretch {
  static constexpr int kMeasures = 4;

  /// With `thorough`, it also computes the bounds and the dominance rule that pay only in a long search. `left` becomes
  /// `stock`; if it is empty, all of the model's equipment is available. A U is always seen from its open end.
  Stretch(const LineModel& model, std::vector<int> chosen, bool backwards, const LineLimits& aim_limits, bool thorough,
          std::vector<int> left = {}, const Surroundings& around = {});

  /// All tasks of the line.
  static Stretch whole(const LineModel& model, bool backwards, const LineLimits& limits, bool thorough);

  /// Draws the weights and the order that guide one search.
  void draw_guidance(Random& random);

  int size() const { return count_of(tasks); }
  /// The number here of one of the model's tasks, or -1.
  int number_of(int task) const;
  /// Whether the task is within the limits at a station of its own, with as many copies as there may be.
  bool can_hold(int equipment, int task) const { return limits.holds(load(equipment, task), most_copies); }
  const Load& load(int equipment, int task) const { return loads[static_cast<std::size_t>(equipment) * size() + task]; }

  std::vector<int> tasks;
  bool reversed;
  LineLimits limits;
  std::vector<Amount> prices;
  Buckets<int> successors;
  Buckets<int> predecessors;
  std::vector<Load> loads;
  std::vector<Time> capacities;
  /// False if some task is over the limits by itself, with every equipment.
  bool possible = true;

  /// The bin-packing bounds, computed from each task's shortest time.
  std::vector<Measure> measures;
  /// Each task's least share of a station's price.
  std::vector<double> least_prices;
  /// The stations that a task and those after it need.
  std::vector<int> tails;
  /// For Jackson's dominance rule, which holds only with one equipment, no limit on strain and no rules.
  std::optional<Closure> closure;

  /// What a search gains by placing each task, in the units of `prices`, and what each station costs besides.
  std::vector<double> weights;
  double station_weight = 0;
  /// The order in which the tasks are tried for a station.
  std::vector<int> order;

  /// By equipment: on how many stations it may be. Empty if there is enough of each.
  std::vector<int> stock;
  /// With a stock, for the guidance: the chance that a task gets the fastest equipment that is left.
  double chance_of_fastest = 1;

  /// Present if the model has rules that bind here.
  std::optional<StretchRules> rules;
  int most_copies = 1;
};

}  // namespace takt
