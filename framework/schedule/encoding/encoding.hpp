#pragma once

#include <optional>
#include <vector>

#include "framework/schedule/encoding/task_variables.hpp"
#include "framework/search/goal.hpp"

namespace takt::lcg {

/// Which plans an encoding holds.
struct Scope {
  /// Those that it admits. Its objective is measured, limit or not.
  Aim aim;
  /// Null for all of them. It need last only while the encoding is made.
  const Neighbourhood* near = nullptr;
  /// If it is not 0, this takes the place of every limit on the last end.
  Time last_end = 0;

  bool minds(int objective) const { return aim.objective == objective || aim.below[objective] < kInfinity; }
};

/// A model's rules and objectives in a solver. It is always a relaxation: each plan in its scope has a solution that
/// is as good. So a refutation is a proof, but a solution must be checked.
class Encoding {
 public:
  Encoding(const Encoding&) = delete;
  Encoding& operator=(const Encoding&) = delete;
  virtual ~Encoding() = default;

  /// Whether times and sizes are within what the solver and memory can hold.
  static bool can_hold(const ScheduleModel& model, Time horizon);
  static bool can_hold(const Timing& timing);

  Solver& solver() { return solver_; }
  TaskVariables& tasks() { return tasks_; }
  /// Where this is false, a solution stands for plans that the representation cannot hold. It is tried as true first.
  Literal is_strict() const { return is_strict_; }
  /// Nothing for one that the scope does not mind, or that has no encoding.
  const std::optional<Measure>& measure(int objective) const { return measures_[objective]; }

  /// Has the branching keep near to a draft; without one, it places tasks by their latest starts.
  void guide(const Draft* draft);
  /// The literals that make a solution this draft.
  std::vector<Literal> literals_of(const Draft& draft) const;
  /// After Solver::Outcome::kSolved.
  Draft solution() const;

 protected:
  using Order = std::vector<Branching::Preference>;

  Encoding(const ScheduleModel& model, const Timing& timing, Time horizon, const Neighbourhood* near)
      : tasks_(solver_, model, timing, horizon, near) {}

  /// Holds the objective within the scope's limit, unless `limited` is false.
  void add_measure(const Scope& scope, int objective, std::optional<Measure> measure, bool limited);
  /// The draft in the form that the encoding's breaking of symmetries allows.
  virtual Draft normalized(Draft draft) const { return draft; }
  /// What is decided before any task, and what with one task.
  virtual void add_first_choices(const Draft* /*draft*/, Order& /*order*/) const {}
  virtual void add_task_choices(int /*task*/, const Draft* /*draft*/, Order& /*order*/) const {}
  /// All but times and modes.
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
