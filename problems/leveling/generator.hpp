#pragma once

#include "framework/plugin/plugin.hpp"

namespace takt::leveling {

/// An aircraft station with four profiles, five areas, crews of several sizes, and a cycle time that can be met.
Tables generate_station(int tasks, Random& random);

/// `paper`: a station as Borreguero et al. (2021) describe theirs, in section 2 and table 5. Up to ten groups of tasks
/// run mostly in series, with a few maximum lags and non-parallel pairs. It is drawn around a plan, and so has one.
std::vector<Shape> paper_shapes();

}  // namespace takt::leveling
