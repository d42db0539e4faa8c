#pragma once

#include <string>
#include <vector>

#include "runners/job.hpp"

/// A search has either one solution, which the moves anneal, or a population, whose children they may or may not
/// educate. So some keys of a config have no effect. A key here may also be the beginning of keys, as in `population.`.
namespace takt {

/// The keys of the acceptance, of the restarts, and of the moves, destroys and repairs.
std::vector<std::string> annealing_keys(const std::vector<OperatorSpec>& operators);
/// The section `[population]`, and those of the recombinations.
std::vector<std::string> population_keys(const std::vector<OperatorSpec>& operators);
/// One of those two lists, or neither if the config has a population with education.
std::vector<std::string> keys_without_effect(const Job& job, const State& state);

/// Settings that tune the annealing, and do not mention a population, are meant for one solution. This switches off the
/// population that the default preset may have, and returns whether it did.
bool keep_to_annealing(const std::vector<Setting>& settings, Job& job);

}  // namespace takt
