#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "framework/search/acceptance.hpp"
#include "framework/search/selection.hpp"
#include "framework/search/stopping_rule.hpp"

namespace takt {

/// A policy of the engine that a program has written itself. A config chooses it by its name.
template <class Make>
struct PolicySpec {
  std::string name;
  /// Its INI keys. `make` is given their section, such as `[acceptance.NAME]`.
  Parameters parameters;
  std::function<Make> make;
};

/// For `search.acceptance`. Each start makes its own.
using AcceptanceSpec = PolicySpec<std::unique_ptr<Acceptance>(const Section&)>;
/// For `search.selection`. Each start makes its own, for alternatives that have these weights.
using SelectionSpec = PolicySpec<std::unique_ptr<SelectionPolicy>(const std::vector<double>& weights, const Section&)>;
/// For `search.stop`. Each run makes its own.
using StoppingSpec = PolicySpec<StoppingRule::Test(const Section&)>;

/// The policies that a config can choose besides the engine's own.
struct Policies {
  /// Adds their names to the choices of the `[search]` keys, and declares their sections. Throws an InputError if a
  /// name is taken.
  void declare_in(Parameters& all) const;

  std::unique_ptr<Acceptance> acceptance(const Section& search) const;
  std::unique_ptr<SelectionPolicy> selection(const std::vector<double>& weights, const Section& search) const;
  /// The rule that `search.stop` names, if it names one.
  std::vector<StoppingRule> stopping(const Section& search) const;

  std::vector<AcceptanceSpec> acceptances;
  std::vector<SelectionSpec> selections;
  std::vector<StoppingSpec> stopping_rules;
};

}  // namespace takt
