#include "framework/search/stopping_rule.hpp"

#include <fmt/format.h>

#include "framework/search/engine.hpp"

namespace takt {

StoppingRule stop_at_target(double value) {
  return {fmt::format("target {}", value),
          [value](const SearchResult& found, const Budget& /*budget*/) {
            const Goal& goal = found.archive.goal();
            const int first = goal.order[0];
            // The archive is in order of that objective.
            return !found.archive.empty() && !is_below(goal.oriented(first, value), found.archive[0].values[first]);
          },
          fmt::format("--target={}", value)};
}

StoppingRule stop_without_improvement(std::int64_t iterations) {
  return {fmt::format("no improvement in {} moves", iterations),
          [iterations](const SearchResult& found, const Budget& /*budget*/) {
            return found.iterations - (found.trace.empty() ? 0 : found.trace.back().iterations) >= iterations;
          },
          fmt::format("--no-improvement {}", iterations)};
}

}  // namespace takt
