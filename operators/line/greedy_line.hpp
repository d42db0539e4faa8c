#pragma once

#include "framework/line/line_state.hpp"
#include "operators/line/station_search.hpp"

namespace takt {

/// Hoffmann's (1963) heuristic: each station in turn takes its most promising maximal load, which is a StationSearch
/// of width 1. It opens as many stations as that takes. For the shortest cycle time it bisects on that time. It costs
/// O(stations * tasks) a pass, and is a guess.
class GreedyLine {
 public:
  explicit GreedyLine(LineState& state) : state_(state) {}

  /// A line for the state's aim, or for the instance alone if some task cannot meet the aim.
  std::vector<StationPlan> build(Random& random);

 private:
  std::vector<StationPlan> fill(LineLimits limits, Random& random);

  LineState& state_;
  StationSearch search_;
};

}  // namespace takt
