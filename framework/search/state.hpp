#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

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
  /// A construction operator runs next, so the state need not fill in what `from` leaves open.
  bool construction_follows = false;
};

/// The working solution of one start. An operator changes it, and the engine then accepts or rejects the change.
class State {
 public:
  State() = default;
  State(const State&) = delete;
  State& operator=(const State&) = delete;
  virtual ~State() = default;

  /// Takes up the aim and `episode.from`. Without that, and unless a construction follows, it makes some solution.
  virtual void begin(const Episode& episode, Random& random) = 0;
  /// Called when the aim tightens, after the current solution has been recorded. The energy may change.
  virtual void aim_at(const Aim& /*aim*/, Random& /*random*/) {}

  /// What the search descends on: the aim's objective, plus penalties for broken rules and limits.
  virtual double energy() const = 0;
  /// The size of a typical step in energy, which temperatures are multiples of; 0 has the engine sample it.
  virtual double energy_scale() const { return 0; }
  /// The number of tasks, which the lengths of episodes are multiples of.
  virtual int size() const = 0;
  /// What stands for that number where a move costs far less than one for each task.
  virtual int episode_size() const { return size(); }
  /// How many episodes it takes to visit the whole solution once. None gets more than that share of the budget.
  virtual int episodes_in_sweep() const { return 1; }

  /// Whether an operator has taken a part out of the solution, as a destroy does, and nothing has put it back.
  virtual bool awaits_repair() const { return false; }

  virtual void accept() = 0;
  /// Returns to the last accepted solution, from wherever an operator has stopped.
  virtual void reject() = 0;
  /// Called every few dozen moves, for penalty weights that tune themselves. The energy may change.
  virtual void adapt() {}
  /// Ends the episode early.
  virtual bool finished() const { return false; }

  /// Ends the start: the state can do no more, though nothing is proved.
  virtual bool exhausted() const { return false; }

  /// Called on an accepted solution before `values`. It may tidy the solution in ways that make no objective worse.
  virtual void consolidate() {}
  /// The objectives, or nothing if the solution breaks a rule. Changes nothing.
  virtual std::optional<Values> values() = 0;
  virtual std::shared_ptr<Solution> snapshot() const = 0;
  /// How badly the solution breaks the rules. If no plan is found, the closest attempt is shown to the user.
  virtual double violation() const { return kInfinity; }

  /// Between moves: evaluates the solution from scratch, and says where the running totals differ, if they do.
  /// Builds without NDEBUG ask after every move.
  virtual std::string inconsistency() const { return {}; }

  /// Counts work in units of roughly 25 ns. The engine learns from this and never from the clock, so runs repeat.
  void spend(std::int64_t effort) { ledger_->effort += effort; }
  /// For an operator that has nothing to do under the present aim: `return state.pass();`. It is charged as if it had
  /// worked, or the engine would call it all the time.
  bool pass() { return pass(4L * size()); }
  /// The same for an operator whose calls cost about this much.
  bool pass(std::int64_t effort) {
    ledger_->passed += effort;
    return false;
  }
  /// What `pass` has charged since the last call.
  std::int64_t take_passes() { return std::exchange(ledger_->passed, 0); }
  std::int64_t effort() const { return ledger_->effort; }
  bool out_of_time() const { return ledger_->budget != nullptr && ledger_->budget->exhausted(); }
  void set_budget(const Budget& budget) { ledger_->budget = &budget; }
  /// From now on, runs out of time when another state's present budget does. The effort stays its own.
  void share_clock(const State& other) { ledger_->budget = other.ledger_->budget; }
  /// From now on, spends the effort and the time of another state, which must outlive this one.
  void work_for(State& whole) { ledger_ = whole.ledger_; }

  /// For exact methods: no plan lies within this aim.
  void prove_empty(const Aim& aim) { proofs_.push_back(aim); }
  /// One at a time.
  virtual std::optional<Aim> take_proof() {
    if (proofs_.empty()) return {};
    const Aim last = proofs_.back();
    proofs_.pop_back();
    return last;
  }

 private:
  struct Ledger {
    std::int64_t effort = 0;
    std::int64_t passed = 0;
    const Budget* budget = nullptr;
  };

  Ledger own_ledger_;
  Ledger* ledger_ = &own_ledger_;
  std::vector<Aim> proofs_;
};

}  // namespace takt
