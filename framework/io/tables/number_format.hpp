#pragma once

#include <string_view>

#include "framework/io/tables/table.hpp"

namespace takt {

/// What a workbook's number format says about the meaning of a cell's number (ECMA-376, part 1, 18.8.30 and 18.8.31).
class NumberFormat {
 public:
  NumberFormat() = default;
  /// `code` is empty for a built-in format.
  NumberFormat(int id, std::string_view code);

  /// The cell as its author sees it: a number, "h:mm:ss", or a date in ISO 8601.
  Entry apply(std::string_view stored, bool days_from_1904) const;
  /// True for a clock format such as "h:mm". A spreadsheet gives it to a cell in which someone types 0:45.
  bool hides_seconds() const { return hides_seconds_; }

 private:
  enum class Kind { kPlain, kClock, kElapsed, kDate, kDateAndClock };

  void read_code(std::string_view code);

  Kind kind_ = Kind::kPlain;
  /// A format such as "000" shows the id 7 as 007.
  int digits_ = 0;
  /// The unit of a format such as `0 "min"`.
  Unit unit_ = Unit::kNone;
  bool hides_seconds_ = false;
};

/// A cell of type "d", which holds a date, a clock time or a duration in ISO 8601.
Entry iso_cell(std::string_view stored);

}  // namespace takt
