#pragma once

#include <string>
#include <vector>

namespace takt {

/// A key whose value chooses one of several operators, and the value that chooses this one. Setting the key is short
/// for setting the weights of all of those operators.
struct Shorthand {
  std::string key;
  std::string value;
};

/// A value that INI files can set. `takt list`, the checks of a config and `takt tune` all work from these.
struct Parameter {
  enum class Type { kReal, kWhole, kChoice, kText };

  static Parameter real(std::string key, double fallback, double least, double most, std::string meaning);
  static Parameter whole(std::string key, long fallback, long least, long most, std::string meaning);
  /// The first choice is the default.
  static Parameter choice(std::string key, std::vector<std::string> choices, std::string meaning);
  static Parameter text(std::string key, std::string fallback, std::string meaning);

  /// Lets `takt tune` try other values: for a number, those between `low` and `high`; for a choice, all of them.
  Parameter tuned(double low = 0, double high = 0) &&;

  /// The allowed values in words, such as "a number from 0 to 1".
  std::string range() const;

  std::string key;
  Type type = Type::kText;
  std::string fallback;
  std::string meaning;
  double least = 0;
  double most = 0;
  std::vector<std::string> choices;
  bool tunable = false;
  double tune_low = 0;
  double tune_high = 0;
  /// Only for an operator's weight. Whenever the shorthand's key changes, the weight becomes 1 if the key has the
  /// shorthand's value, and 0 otherwise.
  Shorthand shorthand;
};

using Parameters = std::vector<Parameter>;

/// Appends parameters under "section.".
void declare(Parameters& all, const std::string& section, Parameters own);

}  // namespace takt
