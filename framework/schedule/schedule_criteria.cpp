#include "framework/schedule/schedule_criteria.hpp"

#include "framework/schedule/schedule_state.hpp"

namespace takt {
namespace {

constexpr double kStepsForInvalid = 1e7;

}  // namespace

const ScheduleCriterion* ScheduleCriteria::find(int objective) const {
  const auto term = std::ranges::find(terms_, objective, &Term::objective);
  return term != terms_.end() ? term->criterion : nullptr;
}

bool ScheduleCriteria::need_starts() const {
  return std::ranges::any_of(terms_, [](const Term& term) {
    return (term.pursued || term.limit < kInfinity) && term.criterion->needs_starts();
  });
}

void ScheduleCriteria::aim_at(const Aim& aim) {
  for (Term& term : terms_) {
    term = {term.objective, term.criterion, aim.objective == term.objective, aim.below[term.objective]};
  }
}

void ScheduleCriteria::note_accepted(const ScheduleState& state) {
  for (Term& term : terms_) {
    if (!term.pursued) continue;
    if (term.criterion->counts_only_when_valid() && !state.is_valid()) {
      term.kept = kInfinity;
      continue;
    }
    term.kept = term.criterion->value(state);
    if (term.origin == kInfinity) term.origin = term.kept;
  }
}

double ScheduleCriteria::energy(const ScheduleState& state) const {
  // Well above any temperature, so that a limit that is met stays met.
  constexpr double kOvershootWeight = 20;
  double total = 0;
  for (const Term& term : terms_) {
    if (term.pursued && term.criterion->counts_only_when_valid() && !state.is_valid()) {
      total += kStepsForInvalid * state.energy_scale();
      continue;
    }
    if (term.pursued ? term.origin == kInfinity : term.limit == kInfinity) continue;
    const double value = term.criterion->value(state);
    const double units = term.pursued                  ? value - term.origin
                         : is_below(value, term.limit) ? 0
                                                       : kOvershootWeight * (1 + value - term.limit);
    total += term.criterion->weight() * state.energy_scale() * units;
  }
  return total;
}

double ScheduleCriteria::least_energy(const ScheduleState& state) const {
  for (const Term& term : terms_) {
    if (term.pursued && term.kept == kInfinity) return kStepsForInvalid * state.energy_scale();
    if (!term.pursued || term.origin == kInfinity) continue;
    return term.criterion->weight() * state.energy_scale() * (term.kept - term.criterion->most_gain() - term.origin);
  }
  return 0;
}

void ScheduleCriteria::add_values(const ScheduleState& state, Values& values) const {
  for (const Term& term : terms_) values[term.objective] = term.criterion->value(state);
}

}  // namespace takt
