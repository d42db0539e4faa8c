#pragma once

#include <memory>
#include <span>
#include <vector>

#include "framework/exact/clauses.hpp"
#include "framework/exact/conflict_analysis.hpp"

namespace takt::lcg {

/// Lazy clause generation (Ohrimenko, Stuckey and Codish 2009; for scheduling, Schutt, Feydy, Stuckey and Wallace
/// 2011): propagate, decide, and learn a clause from each conflict, with restarts. It is exact, and exponential at
/// worst. It never reads a clock, so a search repeats. All variables, clauses and propagators come before the search.
class Solver {
 public:
  enum class Outcome {
    /// Every variable is fixed, until the next call.
    kSolved,
    kRefuted,
    /// The allowance is used up. The next call under the same assumption goes on from here.
    kOpen,
  };

  struct Allowance {
    std::int64_t conflicts = kUnlimited;
    /// In the units of State::spend.
    std::int64_t effort = kUnlimited;
  };

  /// Adds an integer variable. If `least` is above `most`, the whole problem has no solution. `most_cells` limits how
  /// many watch lists and activities the variable gets; see Cells.
  Term add_variable(Value least, Value most, int most_cells = 16);
  Literal add_boolean() { return add_variable(0, 1).at_least(1); }
  void add_clause(std::span<const Literal> literals);
  void add_clause(std::initializer_list<Literal> literals) { add_clause({literals.begin(), literals.end()}); }
  /// Makes a propagator from this solver and the arguments.
  template <class Rule, class... Arguments>
  Rule& add(Arguments&&... arguments) {
    const int index = count_of(propagators_);
    propagators_.push_back({});
    enqueue(index);
    auto rule = std::make_unique<Rule>(Subscription{this, index}, std::forward<Arguments>(arguments)...);
    Rule& made = *rule;
    propagators_[index].rule = std::move(rule);
    return made;
  }

  /// What a propagator's constructor gets.
  struct Subscription {
    Trail& trail() const { return solver->trail_; }
    /// Asks to be notified when the term's lower bound rises.
    void watch(Term term, int tag = 0) const {
      if (!term.is_constant()) solver->watchers_[term.view].push_back({index, tag});
    }
    void watch_both(Term term, int tag = 0) const {
      watch(term, tag);
      watch(-term, tag);
    }

    Solver* solver;
    int index;
  };

  /// Searches for a solution in which the assumption holds. What it learns is valid without that.
  Outcome solve(Literal assumption, Allowance allowance);
  /// Returns to the root and propagates there. Returns false if there is no solution at all.
  bool restart();
  /// Sets these literals, propagates them, and makes the branching prefer the values that result. Returns false if they
  /// conflict.
  bool imitate(std::span<const Literal> literals);

  const Trail& trail() const { return trail_; }
  Branching& branching() { return branching_; }
  Witness& witness() { return witness_; }
  bool is_refuted() const { return refuted_; }
  /// Bounds can creep round a loop of lags in steps far smaller than the horizon. The search then gives up for good.
  bool is_stuck() const { return stuck_; }
  std::int64_t conflicts() const { return conflicts_; }
  std::int64_t effort() const { return trail_.steps() / kStepsInEffort; }

 private:
  static constexpr int kStepsInEffort = 8;

  struct Entry {
    std::unique_ptr<Propagator> rule;
    bool queued = false;
  };

  struct Watcher {
    int propagator, tag;
  };

  void enqueue(int propagator);
  bool propagate();
  bool announce(int position);
  void backtrack(int level);
  void learn();
  void decide(Literal literal);
  bool restart_is_due() const;

  Trail trail_;
  Cells cells_;
  Clauses clauses_{trail_, cells_};
  Branching branching_{trail_, cells_};
  Witness witness_;
  ConflictAnalysis analysis_{trail_, branching_, witness_};
  std::vector<Entry> propagators_;
  /// By view.
  std::vector<std::vector<Watcher>> watchers_{2};
  std::vector<int> queue_;
  int queue_head_ = 0;
  /// The events before this one have been announced.
  int announced_ = 0;
  std::vector<Literal> scratch_;

  Literal assumption_;
  bool refuted_ = false;
  bool stuck_ = false;
  std::int64_t conflicts_ = 0;
  std::int64_t conflicts_at_restart_ = 0;
  std::int64_t restarts_ = 0;
  int most_learnt_ = 3000;
};

}  // namespace takt::lcg
