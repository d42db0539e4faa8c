#pragma once

#include <string>
#include <vector>

#include "framework/plugin/problem.hpp"

namespace takt {

struct CheckedPlan {
  /// The plan, with its member `objectives` filled in.
  Plan plan;
  /// Oriented so that less is better.
  Values values{};
  /// Where the search's objectives differ from the checker's; empty if they agree.
  std::string disagreement;
};

/// All that a run has to tell, with every plan checked.
struct Result {
  std::string status() const;
  /// The status that the plans have by another proof, such as `narrowed`.
  std::string status_of(const Proof& proof) const;
  /// Takes in the findings of another search of the same instance.
  void merge(Result other, const Goal& goal);
  /// Withdraws every proof and bound, with a warning, if a plan contradicts the search or a bound.
  void audit(const Goal& goal);

  std::string problem;
  std::string instance;
  std::string time_unit;
  /// The best plan, or the front in order of its first objective.
  std::vector<CheckedPlan> plans;
  Values bounds = all_of(-kInfinity);
  /// True if the plan is proved optimal or the front complete. Without plans, it means that there is none.
  bool proved = false;
  /// Without a plan: the proof that there is none, or else the rules that the closest attempt broke.
  std::vector<std::string> reasons;
  /// The tasks that differ from the plan that the run started from.
  std::optional<Table> changes;
  /// What was ignored, assumed or rounded, and other warnings.
  std::vector<Note> notes;
  /// The date of time 0, if the instance has dates.
  std::optional<Moment> start_date;

  std::int64_t iterations = 0;
  std::vector<OperatorRecord> operators;
  std::vector<TracePoint> trace;
  /// The members of the document's `run`, such as the seed and the seconds.
  json::object run;
  /// The objectives of the first constructions, oriented as the plans' are.
  std::vector<Values> pool;
  /// What is proved only of a narrowed instance, and so is no part of `bounds`, `proved` and `reasons`.
  std::optional<NarrowedProof> narrowed;
  double schedules = 0;
  /// Without a plan or a proof: the attempt that came closest. It is not written.
  std::optional<Plan> closest;
};

/// Checks a plan and adds its objectives. Throws std::logic_error if it breaks a rule, as that is a fault of takt's.
CheckedPlan certify(const Problem& problem, Plan plan);
/// The same for a solution of the search, whose objectives are also compared with the checker's.
CheckedPlan certify(const Problem& problem, const Solution& solution);

/// The best value of an objective among the plans, oriented so that less is better. There must be a plan.
double best_value(const Result& result, int objective);

/// The finite values of the goal's objectives by name, turned from the search's way to the user's.
json::object pursued_values(const Goal& goal, const Values& values);
/// The `objectives` of a plan.
json::object named_values(const Goal& goal, const Values& shown);

}  // namespace takt
