#pragma once

#include "framework/io/sheets/input.hpp"

/// From a time study, or a bulletin, to each task's standard time.
namespace takt {

/// Whether the table of tasks has stopwatch readings, or observed times with a rating.
bool is_time_study(const Input& input);

/// Leaves the standard time under `time`, or under each variant's name, and removes the columns that it came from:
///
///   the mean of the readings * rating * (1 + allowance) * frequency
///
/// A standard time on the sheet is not rated again. Several readings also give the task's `variation`. One time with a
/// mark for each variant becomes the time of the marked variants.
void work_out_times(Input& input, Sheet& tasks, const Names& variants);

}  // namespace takt
