#pragma once

#include "framework/tables/input.hpp"

/// What the user says of durations that vary, and of the time to keep free for them.
namespace takt {

inline constexpr double kUsualVariation = 0.1;

/// The setting or a cell `variation`: a share from 0 to 1.
double read_variation(const Field& cell, double fallback = kUsualVariation);

/// The setting `margin`: a time, or a percentage of the deadline. Returns it, and takes it off the deadline, which the
/// setting `name` gave.
Fixed take_margin(Input& input, const std::string& name, Fixed& deadline);

}  // namespace takt
