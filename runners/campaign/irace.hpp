#pragma once

#include "framework/search/engine.hpp"
#include "runners/campaign/instance_sets.hpp"
#include "runners/campaign/parameter_space.hpp"

namespace takt {

/// Races the parameters with irace, `jobs` runs at a time, in a folder that holds base.ini. Leaves winner.txt there.
void race(const Path& folder, const ParameterSpace& space, const std::vector<ListedInstance>& instances,
          const SearchOptions& options, std::int64_t runs, int jobs);

}  // namespace takt
