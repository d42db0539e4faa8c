#pragma once

#include "framework/io/sheets/input.hpp"

/// What the user says of durations that vary, and of the time to keep free for them.
namespace takt {

/// Whether the text is a percentage, or a number from 0 to 1.
bool looks_like_share(const std::string& text);

/// The setting `variation`, or else 10%.
double read_variation(CleanTables& tables);
/// A share from 0 to 1.
double read_variation(const Field& cell, double fallback);

/// The setting `margin`: a time, or a percentage of the deadline. Returns it, and takes it off the deadline, which
/// `name` describes.
Fixed take_margin(CleanTables& tables, const std::string& name, Fixed& deadline);

/// A setting such as `uptime`: 0.85, 85% or 85. It is 1 if the cell is empty.
double read_share_of_time(const Field& cell);

/// For a setting that came after the first release, and whose value takt cannot use. That is an error on the command
/// line. In a file it is ignored with a note, as an older instance may have such a row for something else.
void reject_setting(const Field& cell, const std::string& cause);
/// Whether such a setting holds a time or a date. If it holds something else, it is rejected.
bool is_time_setting(const Field& cell);
/// The value of such a setting that is a length of time, or 0.
inline Fixed read_later_length(const Field& cell) { return is_time_setting(cell) ? cell.time() : 0; }

}  // namespace takt
