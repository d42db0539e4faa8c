#pragma once

#include "framework/core/random.hpp"
#include "framework/io/tables/table.hpp"

namespace takt::leveling {

/// An aircraft station with four profiles, five areas, crews of several sizes, and a cycle time that can be met.
Tables generate_station(int tasks, Random& random);

}  // namespace takt::leveling
