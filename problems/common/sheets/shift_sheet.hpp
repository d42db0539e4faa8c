#pragma once

#include "framework/io/sheets/input.hpp"

/// From a sheet of shifts as people keep it to the table `calendars`. The steps are in three files: this one for the
/// layout and the days, shift_clocks for the times of day, and shift_breaks for the pauses.
namespace takt {

/// Opens `calendars`, and leaves each of its rows with a `start`, an `end`, and its `days` and `breaks` in clean form.
Sheet& open_shifts(Input& input);

/// Where the operators' shifts are typed as hours and there is no sheet of shifts, adds one with a row for each.
void derive_shifts_from_staff(Input& input);

/// If there is one shift by the clock and the operators name none, gives it to all of them.
void share_only_shift(Input& input, Sheet& staff);

}  // namespace takt
