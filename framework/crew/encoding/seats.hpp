#pragma once

#include <vector>

#include "framework/crew/crew_model.hpp"
#include "framework/schedule/encoding/task_variables.hpp"

namespace takt::lcg {

/// Who is in each task's crew: a Boolean for each task and operator (Young, Feydy and Schutt 2017). A mixed crew meets
/// Hall's condition for every set of its needs. Operators who are alike are ordered by their tasks.
class Seats {
 public:
  /// An operator's work on a task in one mode.
  struct Share {
    int task;
    CrewModel::Mode mode;
    Literal literal;
  };

  /// The most needs that one crew may have, because Hall's condition is stated for every subset of them.
  static constexpr int kMostNeeds = 8;

  Seats(TaskVariables& tasks, const CrewModel& model, const Neighbourhood* near);

  Literal in_crew(int task, int person) const { return in_crew_[place(task, person)]; }
  /// True if the operator is in the crew and the task takes time.
  Literal active(int task, int person) const { return active_[place(task, person)]; }
  /// The tasks that an operator may be active in.
  const std::vector<int>& candidates(int person) const { return candidates_[person]; }
  /// Holds exactly when the operator is active in some task.
  Literal works(int person);
  /// Each literal holds exactly when the operator does that work.
  const std::vector<Share>& shares(int person);

  /// Exchanges operators who are alike, so that they are in their order.
  void normalize(std::vector<std::vector<int>>& crews) const;

  /// A literal that is true exactly when at least one of these is.
  Literal any_of(std::vector<Literal> literals) const;

 private:
  std::size_t place(int task, int person) const { return static_cast<std::size_t>(task) * model_.people() + person; }
  void add_members(int task, const Neighbourhood* near);
  void add_crew_rules(int task);
  void add_needs(int task);
  void order_alike();

  TaskVariables& tasks_;
  Solver& solver_;
  const CrewModel& model_;
  std::vector<Literal> in_crew_, active_;
  std::vector<std::vector<int>> candidates_;
  std::vector<std::optional<Literal>> works_;
  std::vector<std::vector<Share>> shares_;
  std::vector<std::vector<int>> alike_;
};

}  // namespace takt::lcg
