#pragma once

#include "framework/crew/crew_model.hpp"

namespace takt::assignment {

/// Adds sets of operators to `skill_pools` and to the pooled model, whose modes must have their tools and places.
///
/// By Hall's theorem (1935), the seats that run at one moment can be filled if, for each set of skills, no more of them
/// need one of those skills than there are operators with one. Each such set of operators is a resource. Those of one
/// skill and the separate ones are all there; of the others only the busiest few, so the whole is a relaxation.
void add_skill_pools(CrewModel& model);

}  // namespace takt::assignment
