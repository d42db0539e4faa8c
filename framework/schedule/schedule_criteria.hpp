#pragma once

#include <optional>
#include <vector>

#include "framework/exact/measure.hpp"
#include "framework/search/goal.hpp"

namespace takt {

class ScheduleState;
namespace lcg {
class TaskVariables;
}

/// An objective that a problem adds to the schedule representation's cost and makespan. It has no state of its own.
class ScheduleCriterion {
 public:
  virtual ~ScheduleCriterion() = default;
  /// Computes the objective from scratch for the state's schedule, whose time may be mirrored.
  virtual double value(const ScheduleState& state) const = 0;
  /// How much energy one unit of the objective counts for, in multiples of the state's typical step.
  virtual double weight() const { return 1; }
  /// A guess at the most that one move lowers the value. Moves that would need more are given up early.
  virtual double most_gain() const = 0;
  /// Return true if the objective could outweigh any penalty for lateness. While it is pursued, every valid schedule
  /// then ranks above every invalid one, and invalid ones are compared by their lateness alone.
  virtual bool counts_only_when_valid() const { return false; }
  /// Return true if the objective depends on the very starts, so that justifying a schedule would spoil it.
  virtual bool needs_starts() const { return false; }
  /// The same objective for the exact search. Without one, that search proves nothing about it.
  virtual std::optional<lcg::Measure> measure(lcg::TaskVariables& /*tasks*/) const { return {}; }
};

/// The added objectives of one state, and the energy that an aim makes of them: the value of the one that is pursued,
/// and a penalty for each that is over its limit.
class ScheduleCriteria {
 public:
  /// `objective` is the criterion's place among the problem's values, which must be after the makespan. The criterion
  /// must outlive this.
  void add(int objective, const ScheduleCriterion& criterion) { terms_.push_back({objective, &criterion}); }
  bool empty() const { return terms_.empty(); }
  /// The criterion of an objective, or null if that objective was not added.
  const ScheduleCriterion* find(int objective) const;

  /// Whether the aim pursues or limits an objective that `needs_starts`.
  bool need_starts() const;

  void aim_at(const Aim& aim);
  /// Call it whenever a schedule is accepted.
  void note_accepted(const ScheduleState& state);
  double energy(const ScheduleState& state) const;
  /// A guess at the least `energy` after one move.
  double least_energy(const ScheduleState& state) const;
  void add_values(const ScheduleState& state, Values& values) const;

 private:
  struct Term {
    int objective;
    const ScheduleCriterion* criterion;
    bool pursued = false;
    double limit = kInfinity;
    /// `kept` is the value of the accepted schedule. `origin` is that of the first schedule under this aim, and the
    /// energy counts from it.
    double kept = 0;
    double origin = kInfinity;
  };

  std::vector<Term> terms_;
};

}  // namespace takt
