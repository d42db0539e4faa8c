#pragma once

#include "problems/leveling/instance.hpp"

namespace takt::leveling {

/// For Problem::recourse. It proposes overtime, and one more of each resource that has a capacity. A plan whose crew is
/// chosen for its cycle time is on time as it is, and gets no proposals.
Recourse recourse_of(const Instance& instance, const Goal& goal, bool has_plan, bool has_earlier_plan);

}  // namespace takt::leveling
