#pragma once

#include <optional>
#include <string>
#include <vector>

#include "framework/io/sheets/input.hpp"
#include "framework/plugin/inquiry.hpp"
#include "framework/plugin/plan_format.hpp"
#include "framework/plugin/recourse.hpp"
#include "framework/search/engine.hpp"

namespace takt {

/// What a checker finds.
struct Verdict {
  /// Each broken rule, in words. After a few hundred, further ones are only counted in `broken_count`.
  std::vector<std::string> broken;
  int broken_count = 0;
  /// The objectives as the user sees them, in the problem's order; NaN for one that does not apply.
  Values values = all_of(std::numeric_limits<double>::quiet_NaN());

  void add(std::string rule) {
    if (wants_more()) broken.push_back(std::move(rule));
    ++broken_count;
  }
  bool wants_more() const { return broken_count < 500; }
  /// A point in time for such a rule: its date if there is a `timeline`, and otherwise its number.
  std::string when(double time, Timeline::Side side = Timeline::Side::kStart) const;

  const Timeline* timeline = nullptr;
};

/// What can be said of an instance before the search. If the problem has a Narrowing, this is about the narrowed one.
struct Analysis {
  /// Proven bounds, oriented so that less is better.
  Values bounds = all_of(-kInfinity);
  /// Why there is no plan, if that can be proved.
  std::vector<std::string> obstacles;
  /// A solution that the analysis came upon, for the search to start from.
  SolutionPtr first_solution;
};

/// An objective outside the goal that chooses among plans which are equally good in the goal. It is searched after the
/// goal, in the time that is left, and for at least its share of the budget. It has no bearing on whether a plan
/// is called optimal.
struct TieBreak {
  int objective = 0;
  /// The most seconds to spend on it.
  double seconds = 0;
  /// The share of the budget that is kept back for it.
  double share = 0.1;
  /// Whether it also applies to each plan of a front. The plans then share its time, or the iterations
  /// that the search has left.
  bool suits_front = false;
};

/// One loaded instance of a problem: all that the runners need to solve, check and show it.
class Problem : public Searchable, public PlanFormat {
 public:
  explicit Problem(Goal goal) : goal_(std::move(goal)) { require_room_for(goal_.objectives); }
  const Goal& goal() const final { return goal_; }

  /// The kind of instance that this is. The preset "default-KIND", if there is one, applies over the default.
  virtual std::string kind() const { return ""; }
  /// What the summary and the report call the problem, if not by its plugin's name.
  virtual std::string shown_name() const { return ""; }
  /// About how many rows one plan has, by task and by person, so that the search can leave time to write them.
  virtual std::int64_t plan_rows() const { return 0; }
  /// Called once, before any state is made.
  virtual Analysis analyse(const Config& /*config*/, const Budget& /*budget*/) { return {}; }
  /// After `analyse`: present if the search will see fewer plans than the user's instance has.
  const std::optional<Narrowing>& narrowing() const { return narrowing_; }
  /// For a method in two phases: runs the first phase within a share of the options' budget, and returns the solution
  /// that every start is to begin from. Null if there is no such phase.
  virtual SolutionPtr first_phase(const Config& /*config*/, const SearchOptions& /*options*/) const { return nullptr; }
  /// Asked once it is proved that there is no plan. Returns a heading, and then one line for each of a few tasks and
  /// rules that cannot hold together. Empty if there is nothing to add to the analysis.
  virtual std::vector<std::string> reason(const Budget& /*budget*/) const { return {}; }
  virtual std::optional<TieBreak> tie_break() const { return {}; }
  virtual Plan to_plan(const Solution& solution) const = 0;
  /// Checks a plan against every rule, and computes its objectives. It must be plain code that shares nothing with the
  /// search. Every plan passes it before it is written.
  virtual Verdict check(const Plan& plan) const = 0;
  /// For `--start`: the solution that is nearest to a user's plan, which may be partial or break rules. Null if the
  /// problem cannot start from a plan.
  virtual SolutionPtr adopt(const Plan& /*plan*/) { return nullptr; }
  /// The same for a plan that is only a place to begin, and that no move is counted from.
  virtual SolutionPtr nearest_solution(const Plan& plan) { return adopt(plan); }

  /// Called before `analyse`, with the plan of `--start` or null. A problem that replans takes it as the earlier plan,
  /// and may change its goal and its kind.
  virtual void replan_from(const Plan* /*start*/, const Config& /*config*/, CleanTables& /*notes*/) {}
  /// One row for each task that has moved from the earlier plan, with the columns task, name and change. Nothing if the
  /// problem keeps no earlier plan.
  virtual std::optional<Table> changes(const Plan& /*plan*/) const { return {}; }
  /// Whether this is a replan: work has begun, someone or something is absent, or an earlier plan is kept to.
  virtual bool is_replan() const { return false; }
  /// For a replan: what could be done to finish sooner. `plan` is null if none was found.
  virtual Recourse recourse(const Plan* /*plan*/) const { return {}; }
  /// Runs a search among fewer plans than the states can reach, within a share of the options' budget. Returns the
  /// solution to go on from, or null to go on from the options' own.
  virtual SolutionPtr warm_up(const Config& /*config*/, const SearchOptions& /*options*/) const { return nullptr; }

  /// What `adopt` could not use of such a plan, in words.
  virtual std::vector<std::string> unused_parts(const Plan& /*plan*/) const { return {}; }

  /// Fills in whatever a user may leave out of a valid plan, such as the ends of the tasks.
  virtual Plan completed(const Plan& plan) const { return plan; }

  /// How an objective is labelled for a planner. Unless this is overridden, the label is the objective's name.
  virtual Caption caption(int objective) const;
  /// False if the instance gives nothing that the objective measures, such as no costs. Unless the goal asks for it,
  /// the summary and the report then leave it out.
  virtual bool has_data_for(int /*objective*/) const { return true; }
  /// The answer in one sentence, for someone who has to decide. If it is empty, the goal's objectives stand in for it.
  virtual std::string conclusion(const Plan& /*plan*/, const std::string& /*time_unit*/) const { return ""; }
  /// What such a person should know of a valid plan, such as a missed target. Each is a sentence.
  virtual std::vector<std::string> concerns(const Plan& /*plan*/, const std::string& /*time_unit*/) const { return {}; }
  /// Numbers to show at the top of the summary and the report, beside the objectives.
  virtual std::vector<Figure> figures(const Plan& /*plan*/) const { return {}; }
  /// Answers a planner's questions about a plan. The members of the object go into the result's `answers`; see
  /// docs/answers.md.
  virtual json::object answer(const Plan& /*plan*/, Inquiry& /*inquiry*/) const { return {}; }
  /// Small tables about a plan, for the summary and the report.
  virtual Tables digest(const Plan& /*plan*/) const { return {}; }
  /// Charts of a plan for the report; see framework/plugin/views.hpp.
  virtual json::array views(const Plan& /*plan*/) const { return {}; }
  /// What the charts of all plans need to know of the instance. The page holds it once.
  virtual json::object page_data() const { return {}; }
  /// The reference point of the hypervolume as the user sees it, if the instance has a natural one.
  virtual std::optional<Values> reference_point() const { return {}; }
  /// The plans of a front that the config asks to single out. Each has a caption, and its place in the front or -1 if
  /// no plan fits.
  virtual std::vector<std::pair<std::string, int>> picks(const std::vector<Values>& /*front*/,
                                                         const Config& /*config*/) const {
    return {};
  }
  /// For `takt compare`: a table with a row for each independent part of the instance, with the part's bound and, in
  /// the last column, this plan's value.
  virtual std::optional<Table> breakdown(const Plan& /*plan*/) const { return {}; }

 protected:
  /// Makes an objective the most important one of the goal. Call it only before the search.
  void pursue_first(int objective) { goal_.order.insert(goal_.order.begin(), objective); }
  void pursue_in_order(std::vector<int> order) { goal_.order = std::move(order); }
  /// See Goal::enough.
  void be_content_with(int objective, double value) { goal_.enough[objective] = value; }
  /// `analyse` must call this if the states cannot reach every plan that the user's rules allow. The runner then keeps
  /// the search's proofs out of the status, the bounds and the answers.
  void mark_as_narrowed(Narrowing narrowing) { narrowing_ = std::move(narrowing); }

 private:
  Goal goal_;
  std::optional<Narrowing> narrowing_;
};

/// Reads the settings `objective` and `pareto`. `fallback` holds the objectives, and the order to use without either.
Goal read_goal(CleanTables& tables, Goal fallback);

/// If the goal has this objective, warns that every plan has the same value of it, and why.
void warn_of_constant(CleanTables& tables, const Goal& goal, int objective, const std::string& why);

}  // namespace takt
