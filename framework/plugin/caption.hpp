#pragma once

#include <string>

namespace takt {

/// How a number is labelled and worded for a planner.
struct Caption {
  enum class Kind { kNumber, kTime, kShare };

  /// "10 operators", "27 h 55 min" or "95.4%".
  std::string phrase(double value, const std::string& time_unit) const;

  std::string label;
  Kind kind = Kind::kNumber;
  /// The noun for what the number counts, in the singular, such as "operator". It may be empty.
  std::string noun;
  /// True if a value of 0 is no news, and is left out of the summary.
  bool hides_zero = false;
};

/// A number about a plan that is not one of its objectives, such as the efficiency of a line.
struct Figure {
  Caption caption;
  double value = 0;
};

/// "45 min", "3 days" or "2.5 h". A long time, or an odd share of its unit, comes in parts: "27 h 55 min".
std::string time_phrase(double time, const std::string& time_unit);

/// The same for the reasons why there is no plan, in which a time without a unit keeps all its digits.
std::string exact_time_phrase(double time, const std::string& time_unit);

}  // namespace takt
