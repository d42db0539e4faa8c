#pragma once

#include "framework/core/random.hpp"
#include "framework/io/tables/table.hpp"

namespace takt::assignment {

/// Tasks in groups for two skills, with a tool, two shifts and a sliding exposure limit.
Tables generate_shop(int tasks, Random& random);

}  // namespace takt::assignment
