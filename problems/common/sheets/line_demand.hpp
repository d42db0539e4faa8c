#pragma once

#include "framework/io/sheets/input.hpp"

/// From a line's demand and working time to its takt time.
namespace takt {

/// Whether the tables give both a demand and the time in which to meet it.
bool gives_demand(const Input& input);

/// Leaves the settings `demand` and `available_time` for a day, and `takt_time` as `available_time` * `uptime` /
/// `demand`. A takt time that is given stays, unless only the demand or the time comes from the command line.
/// `variants` may be a sheet without rows.
void settle_takt_time(Input& input, const Sheet& variants);

}  // namespace takt
