#include "runners/idle_operators.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "framework/core/lists.hpp"
#include "framework/core/text.hpp"
#include "framework/search/evolution.hpp"
#include "framework/search/operator_set.hpp"

namespace takt {
namespace {

bool is_listed(const OperatorSpec& spec, const Config& config) {
  return contains(split(config.text("search.operators"), "|,"), spec.name, fold);
}

std::string_view why_role_is_idle(Role role, const Config& config, bool evolves) {
  if (role == Role::kRecombination && !evolves) return "the search has no population; see search.population";
  return changes_in_steps(role) && evolves && config.real("population.education") == 0 ? "population.education is 0"
                                                                                       : "";
}

}  // namespace

std::string_view role_name(Role role) {
  switch (role) {
    case Role::kDestroy:
      return "destroy";
    case Role::kRepair:
      return "repair";
    case Role::kConstruction:
      return "construction";
    case Role::kAdjustment:
      return "adjustment";
    case Role::kPerturbation:
      return "perturbation";
    case Role::kMethod:
      return "method";
    case Role::kRecombination:
      return "recombination";
    case Role::kMove:
      break;
  }
  return "move";
}

void apply_layer(const std::vector<Setting>& layer, Job& job) {
  job.config.apply(layer);
  const auto sets = [&](const std::string& key) { return contains(layer, key, &Setting::key); };
  if (!sets("search.operators")) return;
  for (const OperatorSpec& spec : job.operators) {
    const std::string weight = "operator." + spec.name + ".weight";
    if (!is_listed(spec, job.config) || job.config.real(weight) > 0 || sets(weight)) continue;
    job.config.apply({{weight, exact(spec.weight > 0 ? spec.weight : 1), "search.operators"}});
  }
}

std::set<std::string> operators_asked_for(const std::vector<Setting>& settings, const Job& job) {
  std::set<std::string> asked;
  for (const OperatorSpec& spec : job.operators) {
    const std::string section = "operator." + spec.name + ".";
    const auto is_own = [&](const Setting& setting) { return setting.key.starts_with(section); };
    const bool switched_off =
        job.config.real(section + "weight") == 0 && contains(settings, section + "weight", &Setting::key);
    if (is_listed(spec, job.config) || (!switched_off && std::ranges::any_of(settings, is_own))) {
      asked.insert(spec.name);
    }
  }
  return asked;
}

std::map<std::string, std::string> idle_operators(const Job& job) {
  const std::unique_ptr<State> state = job.problem->make_state(job.config);
  const OperatorSet operators(job.operators, job.config, *state);
  const bool evolves = Evolution::applies(*state, operators, job.config, job.problem->goal());
  std::map<std::string, std::string> idle;
  for (int index = 0; index < operators.size(); ++index) {
    std::string_view why = operators.why_idle(index);
    if (why.empty()) why = why_role_is_idle(operators.spec(index).role, job.config, evolves);
    if (!why.empty()) idle[operators.spec(index).name] = why;
  }
  return idle;
}

std::vector<std::string> idle_operator_warnings(const Job& job) {
  if (job.asked_operators.empty()) return {};
  std::map<std::string, std::vector<std::string>> by_reason;
  for (const auto& [name, why] : idle_operators(job)) {
    if (job.asked_operators.contains(name)) by_reason[why].push_back(name);
  }
  return mapped(by_reason, [](const auto& entry) {
    const auto& [why, names] = entry;
    return fmt::format("the config asks for {}, {} will never run: {}", join(names, ", "),
                       names.size() == 1 ? "which" : "each of which", why);
  });
}

}  // namespace takt
