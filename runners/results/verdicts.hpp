#pragma once

#include <string>
#include <vector>

#include "framework/plugin/problem.hpp"

namespace takt {

/// Checks each of the plans that were read from `source`. A plan that states other objectives than it has is wrong too.
/// Throws an InputError if one is malformed.
std::vector<Verdict> check_plans(const Problem& problem, const std::vector<Plan>& plans, const std::string& source);

}  // namespace takt
