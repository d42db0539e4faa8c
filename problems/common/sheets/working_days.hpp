#pragma once

#include "framework/io/sheets/input.hpp"

/// Times that are typed in days, where the shifts say how long a day is.
namespace takt {

/// Whether the instance counts in a finer unit, has no `day_length`, and has a time in days or weeks: in the setting
/// `deadline`, or in a table that has been opened.
bool needs_day_length(Input& input, const std::string& deadline);

/// Sets `day_length` to the working time of the shifts' usual day, provided that all calendars in use agree on it.
void assume_day_length(Input& input);

/// For elapsed time: makes a `horizon` of "2 days" the end of the second day that has a shift.
void count_horizon_in_shifts(Input& input);

}  // namespace takt
