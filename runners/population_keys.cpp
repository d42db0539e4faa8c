#include "runners/population_keys.hpp"

#include <algorithm>

#include "framework/search/acceptance.hpp"
#include "framework/search/evolution.hpp"
#include "framework/search/restart_policy.hpp"
#include "framework/search/selection.hpp"

namespace takt {
namespace {

std::vector<std::string> sections_of(const std::vector<OperatorSpec>& operators, bool (*has_role)(Role)) {
  std::vector<std::string> sections;
  for (const OperatorSpec& spec : operators) {
    if (has_role(spec.role)) sections.push_back("operator." + spec.name + ".");
  }
  return sections;
}

}  // namespace

std::vector<std::string> annealing_keys(const std::vector<OperatorSpec>& operators) {
  std::vector<std::string> keys = sections_of(operators, changes_in_steps);
  for (const Parameters& group : {acceptance_parameters(), RestartPolicy::parameters(), Reach::parameters()}) {
    for (const Parameter& parameter : group) keys.push_back("search." + parameter.key);
  }
  return keys;
}

std::vector<std::string> population_keys(const std::vector<OperatorSpec>& operators) {
  std::vector<std::string> keys = sections_of(operators, [](Role role) { return role == Role::kRecombination; });
  keys.emplace_back("population.");
  return keys;
}

std::vector<std::string> keys_without_effect(const Job& job, const State& state) {
  if (!Evolution::is_wanted(job.config, job.problem->goal(), state.size())) return population_keys(job.operators);
  return job.config.real("population.education") > 0 ? std::vector<std::string>() : annealing_keys(job.operators);
}

bool keep_to_annealing(const std::vector<Setting>& settings, Job& job) {
  const auto sets_any = [&](const std::vector<std::string>& keys) {
    return std::ranges::any_of(settings, [&](const Setting& setting) {
      return std::ranges::any_of(keys, [&](const std::string& key) { return setting.key.starts_with(key); });
    });
  };
  if (job.config.text("search.population") == "off" || !sets_any(annealing_keys(job.operators)) ||
      sets_any({"search.population"}) || sets_any(population_keys(job.operators))) {
    return false;
  }
  job.config.apply({{"search.population", "off", "the keys of annealing"}});
  return true;
}

}  // namespace takt
