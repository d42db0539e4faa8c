#pragma once

#include <cstdint>
#include <functional>
#include <string>

#include "framework/search/budget.hpp"

namespace takt {

struct SearchResult;

/// A reason to end a search before its budget is spent. The engine asks between rounds, on the caller's thread, so a
/// counted run that stops by a rule still repeats.
struct StoppingRule {
  using Test = std::function<bool(const SearchResult& found, const Budget& budget)>;

  /// How the result names the rule, such as "target 42".
  std::string name;
  Test is_met;
  /// The command-line arguments that ask for the rule, if some do.
  std::string arguments = {};
};

/// Stops once the goal's first objective is this good or better. The value is the user's, with the user's sign.
StoppingRule stop_at_target(double value);
/// Stops once all starts together have made this many moves without a better solution.
StoppingRule stop_without_improvement(std::int64_t iterations);

}  // namespace takt
