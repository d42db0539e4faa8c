#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include <boost/core/noncopyable.hpp>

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

/// What a state is told when an episode begins. An episode is the search from one starting solution until the next
/// restart.
struct Episode {
  Aim aim;
  /// The solution to start from, which need not be valid; null to construct a new one.
  const Solution* from = nullptr;
  /// The best known solution, or null.
  const Solution* best = nullptr;
  /// Which of the parallel starts this is, and how many episodes it has had.
  int start = 0;
  int number = 0;
  /// True if a construction operator runs next. The state then need not complete a solution itself.
  bool construction_follows = false;
  /// True if the construction is of a further member for a population, which should differ widely from the others.
  bool founds_population = false;
};

/// The working solution of one start. An operator changes it, and the engine then accepts or rejects the change.
class State : boost::noncopyable {
 public:
  virtual ~State() = default;

  /// Begins an episode with its aim and the solution `episode.from`. If that is null and no construction follows, the
  /// state must make some solution itself.
  virtual void begin(const Episode& episode, Random& random) = 0;
  /// Called when the aim tightens, after the current solution has been recorded. The energy may change.
  virtual void aim_at(const Aim& /*aim*/, Random& /*random*/) {}

  /// What the search minimizes: the aim's objective, plus penalties for broken rules and limits.
  virtual double energy() const = 0;
  /// The size of a typical change in energy. Temperatures are multiples of it. With 0, the engine estimates it from the
  /// moves.
  virtual double energy_scale() const { return 0; }
  /// The number of tasks. The length of an episode grows with it.
  virtual int size() const = 0;
  /// The size that the length of an episode is computed from. Override it where moves are so cheap that episodes should
  /// be longer than the number of tasks suggests.
  virtual int episode_size() const { return size(); }
  /// If each episode works on only a part of the solution: how many episodes it takes to visit every part once. No
  /// episode gets more than that share of the budget.
  virtual int episodes_in_sweep() const { return 1; }

  /// Whether an operator has taken a part out of the solution, as a destroy does, and nothing has put it back.
  virtual bool awaits_repair() const { return false; }

  /// Makes the solution at hand the accepted one.
  virtual void accept() = 0;
  /// Returns to the last accepted solution, from wherever an operator has stopped.
  virtual void reject() = 0;
  /// Called every few dozen moves, for penalty weights that tune themselves. The energy may change.
  virtual void adapt() {}
  /// Return true to end the episode early.
  virtual bool finished() const { return false; }

  /// Return true to end the whole start, when the state can do no more although nothing is proved.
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

  /// Counts effort, which is work in units of roughly 25 ns. The engine shares its time among the operators by this
  /// count and never by the clock, so that a run can be repeated exactly.
  void spend(std::int64_t effort) { ledger_->effort += effort; }
  /// For an operator that has nothing to do under the present aim: `return state.pass();`. It is charged as if it had
  /// worked, or the engine would call it all the time.
  bool pass() { return pass(4L * size()); }
  /// The same, for an operator whose calls usually cost about this much effort.
  bool pass(std::int64_t effort) {
    ledger_->passed += effort;
    return false;
  }
  /// What `pass` has charged since the last call.
  std::int64_t take_passes() { return std::exchange(ledger_->passed, 0); }
  std::int64_t effort() const { return ledger_->effort; }
  /// Counts tasks that have been given their times. As many as there are tasks make one schedule, which is the unit of
  /// `Budget::schedules`. A move that counts none is charged one for each unit of its effort.
  void count_placements(std::int64_t tasks) { ledger_->placements += tasks; }
  /// What has been counted since the last call.
  std::int64_t take_placements() { return std::exchange(ledger_->placements, 0); }
  bool out_of_time() const { return ledger_->budget != nullptr && ledger_->budget->exhausted(); }
  void set_budget(const Budget& budget) { ledger_->budget = &budget; }
  /// From now on, `out_of_time` follows the budget that another state has now. This state still counts its own effort.
  void share_clock(const State& other) { ledger_->budget = other.ledger_->budget; }
  /// From now on, this state charges its effort to another state and follows that one's budget. The other must outlive
  /// it.
  void work_for(State& whole) { ledger_ = whole.ledger_; }

  /// An exact method calls this when it has proved that no solution meets the aim.
  void prove_empty(const Aim& aim) { proofs_.push_back(aim); }
  /// Returns one of the aims that have been proved empty, and forgets it. Nothing if there are no more.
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
    std::int64_t placements = 0;
    const Budget* budget = nullptr;
  };

  Ledger own_ledger_;
  Ledger* ledger_ = &own_ledger_;
  std::vector<Aim> proofs_;
};

}  // namespace takt
