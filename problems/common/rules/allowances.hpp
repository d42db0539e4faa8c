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

}  // namespace takt
