#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "runners/job.hpp"

namespace takt {

/// The word for a role in messages, such as "destroy".
std::string_view role_name(Role role);

/// Applies one layer of settings, such as a preset or a config file, to the job's config. An operator that the layer
/// names in `search.operators` gets a weight if an earlier layer has left it at 0.
void apply_layer(const std::vector<Setting>& layer, Job& job);

/// The operators that `search.operators` lists, and those that these settings give a value without switching them off.
std::set<std::string> operators_asked_for(const std::vector<Setting>& settings, const Job& job);

/// The operators that will never run on a job's instance, each with the reason. It makes a state, and so needs an
/// analysis without obstacles.
std::map<std::string, std::string> idle_operators(const Job& job);

/// A warning for each reason why operators that the config asks for are idle.
std::vector<std::string> idle_operator_warnings(const Job& job);

}  // namespace takt
