#pragma once

#include <string>

#include "framework/core/random.hpp"
#include "framework/core/text.hpp"

namespace takt::test {

/// Draws the cells and links of instances that are small enough for brute force.
class Maybe {
 public:
  explicit Maybe(Random& random) : random_(random) {}

  /// A whole number, or else an empty cell.
  std::string operator()(double chance, int low, int high) const {
    return random_.chance(chance) ? std::to_string(random_.between(low, high)) : "";
  }

  /// Mostly a row of `links` from an earlier task to this one, of any type and with any lags; otherwise nothing.
  std::string link_to(int task) const {
    if (task == 0 || !random_.chance(0.6)) return "";
    const Maybe& maybe = *this;
    const std::vector<std::string> types = {"FS", "FS", "SS", "FF", "SF"};
    return join({maybe(1, 0, task - 1), std::to_string(task), random_.pick(types), maybe(0.4, -1, 1), maybe(0.3, 1, 2)},
                ",") +
           "\n";
  }

 private:
  Random& random_;
};

}  // namespace takt::test
