#pragma once

#include <functional>
#include <utility>

#include "framework/search/engine.hpp"

namespace takt {

/// A goal and a way to make states, for a search that serves another: a first phase, say, or a tie-break.
class Subproblem final : public Searchable {
 public:
  using MakeState = std::function<std::unique_ptr<State>(const Config&)>;

  Subproblem(Goal goal, MakeState make) : goal_(std::move(goal)), make_(std::move(make)) {}
  /// Another goal for the states of a problem, which must outlive this.
  Subproblem(Goal goal, const Searchable& whole)
      : goal_(std::move(goal)),
        make_([&whole](const Config& config) { return whole.make_state(config); }),
        whole_(&whole) {}

  const Goal& goal() const override { return goal_; }
  std::unique_ptr<State> make_state(const Config& config) const override { return make_(config); }
  SolutionPtr combine(const Solution& a, const Solution& b) const override {
    return whole_ != nullptr ? whole_->combine(a, b) : nullptr;
  }

 private:
  Goal goal_;
  MakeState make_;
  const Searchable* whole_ = nullptr;
};

/// The options of such a search. The stopping rules and the other ranks concern only the run's own goal.
inline SearchOptions within_run(SearchOptions options) {
  options.stopping_rules.clear();
  options.exchange = {};
  return options;
}

/// The config of such a search, where its operators are not the problem's: `inner` with the user's value of every key
/// that it has too. Only `search.operators` and `search.population` are not taken over, as they are about the operators
/// of the outer search.
inline Config following(const Config& outer, Config inner) {
  const std::string place = "a search within the run";
  const std::string population = inner.text("search.population");
  inner.inherit(outer);
  inner.apply({{"search.operators", "all", place}, {"search.population", population, place}});
  return inner;
}

}  // namespace takt
