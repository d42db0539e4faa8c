#include "framework/search/operator_set.hpp"

#include <algorithm>

#include "framework/core/error.hpp"
#include "framework/core/lists.hpp"
#include "framework/core/text.hpp"
#include "framework/search/parts.hpp"

namespace takt {
namespace {

Section section_of(const OperatorSpec& spec, const Config& config) { return {config, "operator." + spec.name}; }

/// Also says whether the operator was made for a part. Only constructions are offered the whole of a parted state.
std::pair<std::unique_ptr<Operator>, bool> make_for_whole_or_part(const OperatorSpec& spec, State& state,
                                                                  const Config& config) {
  const auto* whole = dynamic_cast<const PartedState*>(&state);
  if (whole == nullptr || spec.role == Role::kConstruction) {
    if (auto made = spec.make(state, section_of(spec, config)); made || whole == nullptr) {
      return {std::move(made), false};
    }
  }
  auto made = spec.make(whole->part(), section_of(spec, config));
  if (!made && whole->other_kind() != nullptr) made = spec.make(*whole->other_kind(), section_of(spec, config));
  return {std::move(made), true};
}

std::vector<std::string> listed_operators(const std::vector<OperatorSpec>& specs, const Config& config) {
  std::vector<std::string> known = {"all", "none"};
  for (const OperatorSpec& spec : specs) known.push_back(spec.name);
  std::vector<std::string> listed = split(config.text("search.operators"), "|,");
  for (std::string& name : listed) {
    name = fold(name);
    if (!contains(known, name)) refuse("search.operators: unknown operator {}{}", quote(name), suggest(name, known));
  }
  return listed;
}

}  // namespace

std::unique_ptr<Operator> make_operator(const OperatorSpec& spec, State& state, const Config& config) {
  return make_for_whole_or_part(spec, state, config).first;
}

void refuse_unrepaired(const OperatorSpec& last) {
  if (last.role == Role::kRepair) {
    refuse("the repair {} returned true, but did not put back all that was freed; it must return false then",
           quote(last.name));
  }
  refuse(
      "the operator {} frees a part of the solution and leaves it so. If it is a destroy, register it with "
      "Role::kDestroy, as the last argument of describe, so that a repair follows it",
      quote(last.name));
}

Parameters OperatorSet::parameters() {
  return {Parameter::text("operators", "all",
                          "the only operators to use, with | between them; or all; or none, to construct and stop. "
                          "Constructions, adjustments and perturbations stay unless one of their role is listed")};
}

OperatorSet::OperatorSet(const std::vector<OperatorSpec>& specs, const Config& config, State& state)
    : specs_(specs), config_(config), entries_(specs.size()) {
  const std::vector<std::string> listed = listed_operators(specs, config);
  const auto is_listed = [&](const std::string& name) { return contains(listed, name); };
  for (int index = 0; index < size(); ++index) {
    const OperatorSpec& spec = specs[index];
    const auto rival = [&](const OperatorSpec& other) { return other.role == spec.role && is_listed(other.name); };
    const double weight = section_of(spec, config).real("weight");
    const bool wanted =
        is_listed("all") || is_listed(spec.name) || (sets_up(spec.role) && std::ranges::none_of(specs, rival));
    Entry& entry = entries_[index];
    entry.absence = !wanted ? "search.operators leaves it out" : weight == 0 ? "its weight is 0" : "";
    if (entry.absence.empty() && spec.role == Role::kRecombination && config.text("search.population") == "off") {
      entry.absence = "search.population is off";
    }
    if (!entry.absence.empty()) continue;
    auto [made, serves_part] = make_for_whole_or_part(spec, state, config);
    const double factor = made ? made->weight_factor() : 0;
    if (made) entry = {std::move(made), weight * factor, serves_part};
    if (factor == 0) entry.absence = "it does not suit this instance";
  }
}

double OperatorSet::total_weight(Role role) const {
  double total = 0;
  for (int index = 0; index < size(); ++index) total += specs_[index].role == role ? weight(index) : 0;
  return total;
}

std::string_view OperatorSet::why_idle(int index) const {
  if (weight(index) == 0) return entries_[index].absence;
  const Role role = specs_[index].role;
  if (role == Role::kDestroy && total_weight(Role::kRepair) == 0) return "every repair that could follow it is off";
  if (role == Role::kRepair && total_weight(Role::kDestroy) == 0) return "every destroy that could precede it is off";
  return {};
}

void OperatorSet::release_part() {
  for (Entry& entry : entries_) {
    if (entry.serves_part) entry.made.reset();
  }
}

void OperatorSet::bind_part(State& part) {
  for (int index = 0; index < size(); ++index) {
    if (serves_part(index)) entries_[index].made = specs_[index].make(part, section_of(specs_[index], config_));
  }
}

void OperatorSet::begin_episode() {
  for (const Entry& entry : entries_) {
    if (entry.made) entry.made->begin_episode();
  }
}

}  // namespace takt
