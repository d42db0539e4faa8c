#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "framework/io/tables/table.hpp"

/// What the text of a cell spells, besides numbers and dates.
namespace takt {

/// The text of a formula that has no stored value.
inline constexpr std::string_view kUncalculated = "#UNCALCULATED!";

/// "#REF!", "#NV", "Err:502" and their like, in any language.
bool is_spreadsheet_error(std::string_view text);

/// An x or another mark for "yes" in a matrix.
bool is_tick(std::string_view text);

/// A unit of time from a second to a week for any usual spelling of it.
Unit time_unit_spelt(std::string_view word);
/// "s", "min", "h" or "day" for any usual spelling of one of them; otherwise nothing.
std::string unit_named(std::string_view word);
std::string name_of(Unit unit);
/// By the clock: a day has 24 hours, and a week 7 days.
double seconds_in(Unit unit);
inline bool is_time_unit(Unit unit) { return unit >= Unit::kSecond && unit <= Unit::kWeek; }

/// A length of time that says its unit.
struct TypedTime {
  struct Part {
    /// As typed, since its decimal mark depends on the table.
    std::string number;
    Unit unit = Unit::kNone;
  };

  /// Of "90 min" or "1h 30".
  std::vector<Part> parts;
  /// Of "1:30", "01:30.5" or "PT1H30M", which have no parts.
  long double seconds = 0;
};

/// Nothing for a bare number or other text. With `stopwatch`, "1:30" is minutes and seconds, not hours and minutes.
std::optional<TypedTime> read_time_text(std::string_view text, bool stopwatch = false);

}  // namespace takt
