#pragma once

#include <optional>
#include <vector>

#include <boost/core/noncopyable.hpp>

#include "framework/schedule/encoding/task_variables.hpp"
#include "framework/search/goal.hpp"

namespace takt::lcg {

/// Which plans an encoding holds.
struct Scope {
  /// The encoding holds the plans that meet this aim. The aim's objective is measured even if it has no limit.
  Aim aim;
  /// If this is not null, only the plans of this neighbourhood are held. It need exist only while the encoding is made.
  const Neighbourhood* near = nullptr;
  /// If it is not 0, this takes the place of every limit on the last end.
  Time last_end = 0;

  bool minds(int objective) const { return aim.objective == objective || aim.below[objective] < kInfinity; }
};

/// A model's rules and objectives in a solver. It is always a relaxation: each plan in its scope has a solution that
/// is as good. So a refutation is a proof, but a solution must be checked.
class Encoding : boost::noncopyable {
 public:
  virtual ~Encoding() = default;

  /// Whether times and sizes are within what the solver and memory can hold.
  static bool can_hold(const ScheduleModel& model, Time horizon);
  static bool can_hold(const Timing& timing);

  Solver& solver() { return solver_; }
  TaskVariables& tasks() { return tasks_; }
  /// Some solutions of the encoding stand for plans that the representation cannot hold, such as one with a start
  /// between two ticks. This literal is false in those. The solver tries it as true first.
  Literal is_strict() const { return is_strict_; }
  /// An objective's measure. Nothing if the scope neither pursues nor limits it, or if it has no encoding.
  const std::optional<Measure>& measure(int objective) const { return measures_[objective]; }

  /// Makes the branching prefer the values of a draft. With null, it places the tasks in order of their latest starts.
  void guide(const Draft* draft);
  /// The literals that fix the variables to this draft.
  std::vector<Literal> literals_of(const Draft& draft) const;
  /// The solver's solution as a draft. Call it after the outcome kSolved.
  Draft solution() const;

 protected:
  using Order = std::vector<Branching::Preference>;

  Encoding(const ScheduleModel& model, const Timing& timing, Time horizon, const Neighbourhood* near)
      : tasks_(solver_, model, timing, horizon, near) {}

  /// Records an objective's measure. If `limited`, it also requires the objective to be within the scope's limit.
  void add_measure(const Scope& scope, int objective, std::optional<Measure> measure, bool limited);
  /// The draft in the form that the encoding's breaking of symmetries allows.
  virtual Draft normalized(Draft draft) const { return draft; }
  /// These add to the order of branching: the variables that are decided before any task, and those that are decided
  /// with one task.
  virtual void add_first_choices(const Draft* /*draft*/, Order& /*order*/) const {}
  virtual void add_task_choices(int /*task*/, const Draft* /*draft*/, Order& /*order*/) const {}
  /// Adds the literals of a draft, other than those of its times and modes.
  virtual void add_literals(const Draft& /*draft*/, std::vector<Literal>& /*literals*/) const {}
  virtual void complete(Draft& draft) const = 0;

  const Trail& trail() const { return solver_.trail(); }

  Solver solver_;
  TaskVariables tasks_;
  Literal is_strict_;

 private:
  std::array<std::optional<Measure>, kMostObjectives> measures_;
};

}  // namespace takt::lcg
