#pragma once

#include <vector>

#include "framework/schedule/model.hpp"

/// What PricedSchedule, which moves the prices, and PricedPlacer, which moves the tasks, both work on.
namespace takt {

struct PricingSettings {
  /// What a sweep adds to the price of an overloaded tick and of a broken link, in typical steps of cost.
  double peak_rise = 0;
  double link_rise = 0;
  /// The share by which a sweep raises these prices besides, and lowers all others.
  double growth = 0;
  double decay = 0;
  /// The share by which all prices fall after a sweep that leaves nothing broken.
  double relief = 0;
  /// The share of a tick's price that is charged even where there is room.
  double base_share = 0;
  /// A level moves when the prices of its peaks, times this, cross its cost.
  double level_bias = 1;
  /// How far a task looks beyond the tasks that it is linked to, in mean durations.
  double overlap = 0;
};

/// A schedule model in the form that the sweeps read.
struct PricingModel {
  /// The place of a task's start or end among the moments of a RelaxedSchedule.
  static int moment_of(int task, bool finish) { return 2 * task + (finish ? 1 : 0); }

  /// A link as seen from one of its two moments. That moment must be at least, or at most, `offset` after the other.
  struct Tie {
    int other;
    int offset;
    int link;
    bool at_least;
  };
  struct Claim {
    int row;
    float amount;
  };

  std::vector<Arc> links;
  /// A released name.
  using Link = Arc;
  /// By moment.
  Buckets<Tie> ties;
  /// By mode.
  Buckets<Claim> claims;
  /// By row: what an overload adds to a tick's price, in typical steps of cost.
  std::vector<float> row_rises;
  /// The consumable resources that can run out.
  std::vector<int> capped;
  /// The settings' overlap, in ticks.
  int overlap = 0;
};

/// Modes, times and levels that keep the time windows, and no other rule.
struct RelaxedSchedule {
  struct Window {
    int first, last;
  };

  int deadline = -1;
  /// The length of a row of ticks, with room for octets that reach past the deadline.
  int stride = 0;
  std::vector<Window> windows;
  std::vector<int> modes;
  std::vector<int> moments;
  std::vector<Amount> levels;
  std::vector<Amount> consumed;
  /// By row, then by tick: the load less the level.
  std::vector<float> excess;
};

/// The multipliers of the relaxed rules, in the units of cost.
struct RulePrices {
  /// A typical step of cost.
  float scale = 1;
  /// What each mode's consumption costs.
  std::vector<float> modes;
  /// By row, then by tick: for each unit of excess.
  std::vector<float> ticks;
  std::vector<float> links;
  std::vector<float> consumables;
};

}  // namespace takt
