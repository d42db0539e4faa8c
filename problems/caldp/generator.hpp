#pragma once

#include "framework/core/random.hpp"
#include "framework/io/tables/table.hpp"

namespace takt::caldp {

/// Tasks with a few predecessors each, and four equipments of which the dearer are mostly faster and lighter.
Tables generate_design(int tasks, Random& random);

}  // namespace takt::caldp
