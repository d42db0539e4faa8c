#pragma once

#include <string>
#include <string_view>

namespace takt {

enum class DecimalMark { kUnknown, kPoint, kComma };

/// The decimal mark that a cell proves to be in use. "2,5" proves the comma, but "1,250" proves nothing, as its comma
/// may group thousands.
DecimalMark proven_mark(std::string_view text);

struct Decimal {
  enum class Status { kNumber, kNotNumber, kAmbiguous } status = Status::kNotNumber;
  long double value = 0;
  /// The same number as JSON would spell it.
  std::string plain;
};

/// Reads a number as people type it: either decimal mark, grouped thousands, an exponent. "1,250" and "1.250" are
/// read by `mark`, and are ambiguous if that is unknown.
Decimal read_decimal(std::string_view text, DecimalMark mark);

}  // namespace takt
