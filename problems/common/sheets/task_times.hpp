#pragma once

#include "framework/io/sheets/input.hpp"

/// Durations that a sheet gives in another way: as man-hours, or by a start and a finish.
namespace takt {

/// A time that was worked out in the instance's unit, to be put into a sheet.
Entry time_entry(const Input& input, double time);
/// To the millionth that a time can hold. It goes downwards, so that three thirds still fit into one.
double rounded_down(double time);

/// The columns from which the tasks' durations follow. Empty if the table has durations, or nothing in their place.
std::vector<std::string> stand_ins_for_duration(const Input& input);

/// Adds the column `duration` from those columns, and removes them. Man-hours are divided by the crew. A start and a
/// finish give the working time between them, and the start still pins the task. Call it once the crews' sizes, the
/// shifts and the start date are known.
/// With `is_one_plant`, the working time between two dates is that of all calendars together.
void complete_durations(Input& input, Sheet& tasks, bool is_one_plant = false);

/// For working time: makes the duration of a step with a crew of 0, such as a cure, run through nights and days off.
void let_unmanned_steps_elapse(Input& input, Sheet& tasks);

}  // namespace takt
