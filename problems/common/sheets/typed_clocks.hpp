#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "framework/time/dates.hpp"

/// Times of day in all the forms that people type in a sheet of shifts.
namespace takt {

inline constexpr Moment kSecondsInHour = 3600;
inline constexpr Moment kHalfDay = 12 * kSecondsInHour;

struct TypedClock {
  /// With a colon, and no more certain than it was typed: "3:30" can still turn out to be in the afternoon.
  std::string text() const;

  /// Since midnight.
  Moment seconds = 0;
  /// True if it can only be on a clock of 24 hours, as 03:30, 15:30 and 3:30 pm are. False for 3:30.
  bool is_certain = false;
  bool has_pm = false;
};

/// Reads "6:00", "0600", "600", "6.30", "6h30", "6h", "6", "6 am", "6.30pm" or "noon".
std::optional<TypedClock> read_typed_clock(std::string_view text);

struct TypedHours {
  /// An end that is not after the start is on the next day.
  Moment length() const;

  TypedClock start;
  TypedClock end;
};

/// Reads "06:00-14:00", "6 to 2" or a list such as "8-12, 13-17". Empty if any item is something else.
std::vector<TypedHours> read_typed_hours(std::string_view text);

/// Whether the text holds working hours, and not just any range: "Early (6:00-14:00)" does, and "2-3" does not.
bool is_surely_hours(std::string_view text);

/// Splits "Mon-Fri 6:00-14:00" or "Shift 1 (6:00-14:00)" into the words and the hours.
std::pair<std::string_view, std::string_view> words_and_hours(std::string_view text);

}  // namespace takt
