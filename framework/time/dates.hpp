#pragma once

#include <bitset>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

/// Dates and clock times as people type them. They are the plant's wall clock, so there are no time zones.
namespace takt {

/// Seconds since 1970-01-01 00:00.
using Moment = std::int64_t;
inline constexpr Moment kSecondsInDay = 86'400;

enum class DateOrder { kUnknown, kDayFirst, kMonthFirst };

struct TypedDate {
  enum class Status { kNotDate, kDate, kAmbiguous, kImpossible };
  Status status = Status::kNotDate;
  Moment moment = 0;
  bool has_clock = false;
  /// The order of day and month that this date proves for the whole table. For example, 25/03/2027 must have the day
  /// first.
  DateOrder proves = DateOrder::kUnknown;
};

/// Reads ISO 8601, 15.01.2027, 15/01/27, 15-Jan-2027 or Jan 15, 2027, with or without a weekday and a clock time.
/// 03/04/2027 is read by `order`, and is ambiguous if that is unknown.
TypedDate read_date(std::string_view text, DateOrder order = DateOrder::kUnknown);

/// The seconds of "8:00", "26:30", "8:00:30.5", "2:30 PM" or "2 pm".
std::optional<long double> read_clock(std::string_view text);

/// Reads "Mon-Fri", "Sat|Sun", "Mo, We, Fr", "M-F" or "MTWTF". Bit 0 is Monday.
std::optional<std::bitset<7>> read_weekdays(std::string_view text);

Moment midnight_before(Moment moment);
/// 0 for Monday.
int weekday_of(Moment moment);
/// "Mon" for 0.
std::string weekday_name(int weekday);

/// "06:00" for a time of day, with seconds if there are any.
std::string clock_text(Moment seconds);
/// "2027-01-19T08:00", with seconds if there are any; or the date alone.
std::string iso_text(Moment moment, bool with_clock = true);
/// "Tue 2027-01-19 08:00"
std::string readable(Moment moment);
/// "Tuesday 19 January at 08:00"
std::string in_words(Moment moment);

}  // namespace takt
