#pragma once

#include "problems/caldp/model_builder.hpp"

namespace takt::caldp {

/// Adds the bounds to the analysis of a compiled instance, or the obstacle that its stations are too few.
void bound(const Instance& instance, const Goal& goal, Compiled& compiled);

}  // namespace takt::caldp
