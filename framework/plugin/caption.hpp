#pragma once

#include <string>

namespace takt {

/// How a figure is put to a planner.
struct Caption {
  enum class Kind { kNumber, kTime, kShare };

  /// "10 operators", "1,675 min" or "95.4%".
  std::string phrase(double value, const std::string& time_unit) const;

  std::string label;
  Kind kind = Kind::kNumber;
  /// What it counts, in the singular; or nothing.
  std::string noun;
};

/// A figure of a plan that is no objective.
struct Figure {
  Caption caption;
  double value = 0;
};

/// "1,675 min" or "3 days".
std::string time_phrase(double time, const std::string& time_unit);

}  // namespace takt
