#pragma once

#include "framework/io/sheets/input.hpp"
#include "problems/common/sheets/typed_clocks.hpp"

namespace takt {

/// Rewrites the shifts' `start` and `end` as clock times of 24 hours, where they are meant as times of day.
///
/// Plain numbers are settled for the whole table: 0600 and 1400 are hours and minutes, and so are 6.00 and 14.30, while
/// 6 and 14.5 are decimal hours. In a table of takt's own without weekdays they stay times from time 0. In a planner's
/// own sheet, a shift from 7:00 to 3:30 ends in the afternoon, unless the table shows that it uses a clock of 24 hours.
void clean_clocks(Input& input, Sheet& shifts);

/// A shift's start and end, if both are clock times.
std::optional<TypedHours> hours_in(const Row& row);

}  // namespace takt
