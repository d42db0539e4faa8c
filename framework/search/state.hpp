#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <utility>

#include "framework/core/random.hpp"
#include "framework/search/budget.hpp"
#include "framework/search/goal.hpp"

namespace takt {

/// A copy of a state that can be kept and shared between threads. Each representation derives its own.
struct Solution {
  virtual ~Solution() = default;
  Values values{};
};
using SolutionPtr = std::shared_ptr<const Solution>;

/// The orders for one episode: a stretch of search from one starting point.
struct Episode {
  Aim aim;
  /// The solution to start from, which need not be valid; null to construct a new one.
  const Solution* from = nullptr;
  /// The best that is known, if there is any.
  const Solution* best = nullptr;
  /// Which of the parallel starts this is, and how many episodes it has had.
  int start = 0;
  int number = 0;
};

/// The working solution of one start. An operator changes it, and the engine then accepts or rejects the change.
class State {
 public:
  State() = default;
  State(const State&) = delete;
  State& operator=(const State&) = delete;
  virtual ~State() = default;

  virtual void begin(const Episode& episode, Random& random) = 0;
  /// Called when the aim tightens, after the current solution has been recorded. The energy may change.
  virtual void aim_at(const Aim& /*aim*/, Random& /*random*/) {}

  /// What the search descends on: the aim's objective, with broken rules and limits at a price.
  virtual double energy() const = 0;
  /// The size of a typical step in energy, which temperatures are multiples of; 0 has the engine sample it.
  virtual double energy_scale() const { return 0; }
  /// The number of tasks, which the lengths of episodes are multiples of.
  virtual int size() const = 0;

  virtual void accept() = 0;
  /// Returns to the last accepted solution, from wherever an operator has stopped.
  virtual void reject() = 0;
  /// Called every few dozen moves, for prices that tune themselves. The energy may change.
  virtual void adapt() {}
  /// Ends the episode early.
  virtual bool finished() const { return false; }

  /// Ends the start: the state can do no more, though nothing is proved.
  virtual bool exhausted() const { return false; }

  /// The objectives, or nothing if the solution breaks a rule.
  virtual std::optional<Values> values() = 0;
  virtual std::shared_ptr<Solution> snapshot() const = 0;
  /// How badly the solution breaks the rules. If no plan is found, the closest attempt is shown to the user.
  virtual double violation() const { return kInfinity; }

  /// Counts work in units of roughly 25 ns. The engine learns from this and never from the clock, so runs repeat.
  void spend(std::int64_t effort) { effort_ += effort; }
  /// For an operator that has nothing to do under the present aim: `return state.pass();`. It is charged as if it had
  /// worked, or the engine would call it all the time.
  bool pass() {
    passed_ += 4L * size();
    return false;
  }
  /// What `pass` has charged since the last call.
  std::int64_t take_passes() { return std::exchange(passed_, 0); }
  std::int64_t effort() const { return effort_; }
  bool out_of_time() const { return budget_ != nullptr && budget_->exhausted(); }
  void set_budget(const Budget& budget) { budget_ = &budget; }

  /// For exact methods: no plan lies within this aim.
  void prove_empty(const Aim& aim) { proof_ = aim; }
  std::optional<Aim> take_proof() { return std::exchange(proof_, std::nullopt); }

 private:
  std::int64_t effort_ = 0;
  std::int64_t passed_ = 0;
  const Budget* budget_ = nullptr;
  std::optional<Aim> proof_;
};

}  // namespace takt
