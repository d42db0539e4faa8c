#pragma once

#include "framework/crew/crew_model.hpp"
#include "framework/search/breedable.hpp"

namespace takt {

/// Two crew schedules are as far apart as the sum of the differences of their starts. Each seat with another operator,
/// and each other mode, adds a mean duration.
Traits crew_traits(const CrewModel& model, const CrewSolution& schedule);

/// See Breedable::pack.
std::vector<std::int64_t> pack_crews(const CrewSolution& schedule);
std::shared_ptr<CrewSolution> unpack_crews(const CrewModel& model, std::span<const std::int64_t> numbers);

}  // namespace takt
