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
  /// From scratch, for the schedule at hand, whose time may be mirrored.
  virtual double value(const ScheduleState& state) const = 0;
  /// The energy of one unit, in the state's typical steps.
  virtual double weight() const { return 1; }
  /// A guess at the most that one move lowers the value. Moves that would need more are given up early.
  virtual double most_gain() const = 0;
  /// For an objective that could outweigh any lateness. While it is pursued, every valid schedule is better than every
  /// other, and the others are compared by their lateness alone.
  virtual bool counts_only_when_valid() const { return false; }
  /// The same objective for the exact search. Without one, that search proves nothing about it.
  virtual std::optional<lcg::Measure> measure(lcg::TaskVariables& /*tasks*/) const { return {}; }
};

/// The added objectives of one state, and the energy that an aim makes of them: the value of the one that is pursued,
/// and a penalty for each that is over its limit.
class ScheduleCriteria {
 public:
  /// `objective` is its place among the values, after the makespan. The criterion must outlive this.
  void add(int objective, const ScheduleCriterion& criterion) { terms_.push_back({objective, &criterion}); }
  bool empty() const { return terms_.empty(); }
  /// Null if it is not one of them.
  const ScheduleCriterion* find(int objective) const;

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
    /// The value of the accepted schedule, and of the first one under this aim, which energy is counted from.
    double kept = 0;
    double origin = kInfinity;
  };

  std::vector<Term> terms_;
};

}  // namespace takt
