#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "framework/io/tables/table.hpp"

/// Reading the text of a cell that is neither a plain number nor a date: errors, marks, units and lengths of time.
namespace takt {

/// The text of a formula that has no stored value.
inline constexpr std::string_view kUncalculated = "#UNCALCULATED!";

/// "#REF!", "#NV", "Err:502" and their like, in any language.
bool is_spreadsheet_error(std::string_view text);

/// An x or another mark for "yes" in a matrix.
bool is_tick(std::string_view text);
/// A "no" in a matrix.
bool is_blank_mark(std::string_view text);
/// "-", "n/a", "none" and their like, which people type in place of an empty cell.
bool is_placeholder(std::string_view text);
/// A number or a length of time, in any form.
bool is_quantity(std::string_view text);
/// A text's number, or its time in seconds: good enough to recognize a sum by.
std::optional<double> rough_value(std::string_view text);

/// The unit of time that a word spells, from a TMU to a week: "min", "mins" and "Minutes" are all kMinute.
Unit time_unit_spelt(std::string_view word);
/// takt's own name, such as "min", for any usual spelling of a unit up to a day; otherwise nothing.
std::string unit_named(std::string_view word);
std::string name_of(Unit unit);
/// The seconds in a unit by the clock, so that a day has 24 hours and a week 7 days.
double seconds_in(Unit unit);
inline bool is_time_unit(Unit unit) { return unit >= Unit::kTmu && unit <= Unit::kWeek; }

/// A length of time that says its unit.
struct TypedTime {
  struct Part {
    /// The number as it was typed. It is not parsed here, because its decimal mark depends on the table.
    std::string number;
    Unit unit = Unit::kNone;
  };

  /// The numbers and units of a text such as "90 min" or "1h 30".
  std::vector<Part> parts;
  /// The seconds of a text such as "1:30", "01:30.5" or "PT1H30M". Such a text has no parts.
  long double seconds = 0;
};

/// Nothing for a bare number or other text. With `stopwatch`, "1:30" is minutes and seconds, not hours and minutes.
std::optional<TypedTime> read_time_text(std::string_view text, bool stopwatch = false);

}  // namespace takt
