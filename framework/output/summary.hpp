#pragma once

#include <string>

#include "framework/plugin/problem.hpp"

namespace takt {

/// What a run prints when it ends, from the document of its result.
std::string summarize(const json::value& document, const Problem& problem);

/// "cost 14, makespan 8275"
std::string list_values(const json::value& named);

}  // namespace takt
