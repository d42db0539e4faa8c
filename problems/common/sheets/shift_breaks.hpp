#pragma once

#include "framework/io/sheets/input.hpp"

namespace takt {

/// "Lunch", "Break 2" or "Pause (min)".
bool is_break_header(const std::string& header);

/// Joins all columns of pauses into the list `breaks`, in order of time. A pause is a range such as "11:00-11:30", a
/// start with its end or length in the next column, or a length alone, which is put into the middle of the shift.
///
/// With `lenient`, a pause outside a row's hours is left out: the row is a short day of a shift that has longer ones.
void gather_breaks(Input& input, Sheet& shifts, bool lenient);

}  // namespace takt
