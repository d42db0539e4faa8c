#include "framework/search/policies.hpp"

#include "framework/core/error.hpp"
#include "framework/core/lists.hpp"
#include "framework/core/text.hpp"

namespace takt {
namespace {

template <class Spec>
void declare_policies(Parameters& all, const std::string& key, const std::vector<Spec>& specs) {
  for (const Spec& spec : specs) {
    std::vector<std::string>& choices = all.at(index_of(all, "search." + key, &Parameter::key)).choices;
    if (contains(choices, spec.name)) refuse("search.{} has a choice called {} already", key, quote(spec.name));
    choices.push_back(spec.name);
    declare(all, key + "." + spec.name, spec.parameters);
  }
}

/// Null if the config chooses one of the engine's own.
template <class Spec>
const Spec* chosen_policy(const std::vector<Spec>& specs, const std::string& key, const Section& search) {
  const auto found = std::ranges::find(specs, search.text(key), &Spec::name);
  return found == specs.end() ? nullptr : &*found;
}

}  // namespace

void Policies::declare_in(Parameters& all) const {
  declare_policies(all, "acceptance", acceptances);
  declare_policies(all, "selection", selections);
  declare_policies(all, "stop", stopping_rules);
}

std::unique_ptr<Acceptance> Policies::acceptance(const Section& search) const {
  const AcceptanceSpec* own = chosen_policy(acceptances, "acceptance", search);
  return own != nullptr ? own->make({search.config(), "acceptance." + own->name}) : make_acceptance(search);
}

std::unique_ptr<SelectionPolicy> Policies::selection(const std::vector<double>& weights, const Section& search) const {
  const SelectionSpec* own = chosen_policy(selections, "selection", search);
  if (own == nullptr || weights.empty()) return std::make_unique<Selection>(weights, search);
  return own->make(weights, {search.config(), "selection." + own->name});
}

std::vector<StoppingRule> Policies::stopping(const Section& search) const {
  const StoppingSpec* own = chosen_policy(stopping_rules, "stop", search);
  if (own == nullptr) return {};
  return {{own->name, own->make({search.config(), "stop." + own->name})}};
}

}  // namespace takt
