#include "problems/assignment/plugin.hpp"

#include <algorithm>

#include "framework/core/lists.hpp"
#include "framework/core/text.hpp"
#include "framework/crew/crew_state.hpp"
#include "framework/relay/relay_state.hpp"
#include "framework/search/subproblem.hpp"
#include "operators/crew/operators.hpp"
#include "operators/relay/operators.hpp"
#include "problems/assignment/answers.hpp"
#include "problems/assignment/bounds.hpp"
#include "problems/assignment/checker.hpp"
#include "problems/assignment/generator.hpp"
#include "problems/assignment/objectives.hpp"
#include "problems/assignment/plans.hpp"
#include "problems/assignment/pooled_phase.hpp"
#include "problems/assignment/recourse.hpp"
#include "problems/assignment/replan_reader.hpp"
#include "problems/assignment/views.hpp"
#include "problems/common/replanning/plan_comparison.hpp"
#include "problems/common/rules/tardiness.hpp"
#include "problems/common/sheets/planner_words.hpp"
#include "problems/common/sheets/problem_sheets.hpp"

namespace takt::assignment {
namespace {

bool is_all_pinned(const Instance& instance) {
  return std::ranges::all_of(instance.rules.tasks, [](const ScheduleRules::Task& task) { return task.pinned >= 0; });
}

std::vector<OperatorSpec> all_operators() {
  std::vector<OperatorSpec> specs = crew_operators();
  specs.push_back(relay_change_operator());
  return specs;
}

class AssignmentProblem final : public Problem {
 public:
  AssignmentProblem(Instance instance, Goal goal) : Problem(std::move(goal)), instance_(std::move(instance)) {
    if (instance_.replan.previous) set_baseline(*instance_.replan.previous);
  }

  std::string kind() const override {
    if (goal().pareto) return "";
    const auto leads = [](int objective) { return objective != kCrewFrozenMoved; };
    const auto leader = std::ranges::find_if(goal().order, leads);
    const int first = leader != goal().order.end() ? *leader : kMoved;
    if (baseline_ && goal().pursues(kMoved) && (first == kMoved || first == kCrewTardiness)) return "replan";
    if (first == kOperators) return instance_.limits.empty() ? "staffing" : "staffing-limits";
    if (first != kSwitches) return "";
    return is_all_pinned(instance_) ? "pinned" : "switches";
  }

  std::int64_t plan_rows() const override { return instance_.rules.size() + instance_.seats(); }

  Analysis analyse(const Config& config, const Budget& /*budget*/) override {
    keep_near_ = config.text("assignment.replan") == "stable";
    compile_for_goal();
    Analysis analysis = analysis_of(instance_, compiled_);
    if (analysis.obstacles.empty() && model().reference)
      analysis.first_solution = solution_of(instance_, compiled_, read_plan(instance_, baseline_->plan()));
    std::vector<std::string> scopes = instance_.rules.narrowings;
    const Analysis wide = scopes.empty() ? analysis : loose_analysis();
    if (analysis.obstacles.empty() && has_first_phase(config)) scopes.emplace_back("with the times of the first phase");
    if (!scopes.empty()) mark_as_narrowed({join(scopes, " and "), wide.bounds, wide.obstacles});
    return analysis;
  }

  SolutionPtr first_phase(const Config& config, const SearchOptions& options) const override {
    return has_first_phase(config) ? two_phase_start(model(), goal(), config, options) : nullptr;
  }

  /// The crew representation has the stronger operators, so the best plan without hand-overs comes first.
  SolutionPtr warm_up(const Config& config, const SearchOptions& options) const override {
    if (!model().has_handovers() || dynamic_cast<const RelaySolution*>(options.initial.get()) != nullptr)
      return nullptr;
    SearchOptions phase = within_run(options);
    phase.budget = options.budget.scaled(config.real("assignment.first_phase"));
    phase.budget.overtime = 0;
    const Subproblem whole_tasks(goal(),
                                 [&](const Config& given) { return std::make_unique<CrewState>(model(), given); });
    const SearchResult found = search(whole_tasks, all_operators(), config, phase);
    return found.archive.empty() ? nullptr : found.archive.entries()[0].solution;
  }

  std::optional<TieBreak> tie_break() const override {
    if (!model().has_handovers()) return {};
    return TieBreak{.objective = kHandovers, .seconds = 2, .suits_front = true};
  }

  std::vector<std::string> reason(const Budget& budget) const override {
    return compiled_.obstacles.empty() ? find_reason(instance_, budget) : std::vector<std::string>();
  }

  std::unique_ptr<State> make_state(const Config& config) const override {
    if (model().has_handovers()) return std::make_unique<RelayState>(model(), config);
    return std::make_unique<CrewState>(model(), config);
  }

  Plan to_plan(const Solution& solution) const override {
    return plan_of(instance_, compiled_, dynamic_cast<const CrewSolution&>(solution));
  }

  Verdict check(const Plan& plan) const override {
    Verdict verdict = assignment::check(instance_, plan);
    for (const int objective : {kCrewCost, kCrewTardiness, kHandovers}) {
      if (goal().pursues(objective) && std::isnan(verdict.values[objective])) verdict.values[objective] = 0;
    }
    if (baseline_ && is_replan()) baseline_->add_values(plan, goal(), kReplanObjectives, verdict.values);
    return verdict;
  }

  void replan_from(const Plan* start, const Config& config, CleanTables& notes) override {
    keep_near_ = config.text("assignment.replan") == "stable";
    settle_goal(start);
    if (baseline_) baseline_->tell_of_overdue(notes);
    tell_of_targets(notes, instance_.rules, goal(), kCrewTardiness);
  }

  SolutionPtr adopt(const Plan& plan) override {
    // A program may give its start only now, after the analysis.
    if (!baseline_) {
      settle_goal(&plan);
      if (keeps_to_plan()) {
        compile_for_goal();
        bound(instance_, compiled_, goal());
      }
    }
    return nearest_solution(plan);
  }
  SolutionPtr nearest_solution(const Plan& plan) override {
    return solution_of(instance_, compiled_, read_plan(instance_, plan));
  }

  Plan completed(const Plan& plan) const override { return plan_of(instance_, read_plan(instance_, plan)); }
  std::optional<Table> changes(const Plan& plan) const override {
    return baseline_ ? std::optional(changes_from(*baseline_, plan)) : std::nullopt;
  }
  bool is_replan() const override {
    return instance_.rules.is_disturbed() || instance_.replan.previous || keeps_to_plan();
  }

  Recourse recourse(const Plan* plan) const override {
    Recourse own = plain_recourse(instance_.rules, instance_.horizon, goal(), baseline_.has_value());
    const Plan none{{"tasks", json::array()}};
    propose_changes(instance_,
                    read_plan(instance_, plan != nullptr ? *plan
                                         : baseline_     ? baseline_->plan()
                                                         : none),
                    own);
    return own;
  }

  std::vector<PlanColumn> plan_columns() const override {
    using enum PlanColumn::Type;
    std::vector<PlanColumn> columns = {{"task", kText},     {"name", kText},   {"part", kNumber},
                                       {"start", kTime},    {"end", kTime},    {"operators", kList},
                                       {"start_at", kDate}, {"end_at", kDate}, {"done", kFlag}};
    if (instance_.has_modes()) columns.insert(columns.begin() + 2, {"mode", kNumber});
    return columns;
  }
  json::array to_rows(const Plan& plan) const override { return rows_of(plan); }
  Plan from_rows(const json::array& rows) const override { return plan_of_rows(rows); }
  bool takes_progress() const override { return true; }

  bool knows_person(std::string_view name) const override { return instance_.operator_ids.find(name) >= 0; }

  /// The duration is worked time, which a pause does not count in.
  json::object row_details(const json::value& row) const override {
    json::object details;
    const int task = has(row, "task") ? instance_.rules.ids.find(text_at(row, "task")) : -1;
    const double mode = has(row, "mode") ? number_at(row, "mode") : 1;
    if (task >= 0 && mode >= 1 && mode <= count_of(instance_.tasks[task].modes)) {
      details["duration"] = to_double(instance_.tasks[task].modes[static_cast<int>(mode) - 1].duration);
    }
    add_area(instance_.rules, row, details);
    return details;
  }

  Caption caption(int objective) const override { return assignment::caption(objective); }
  bool has_data_for(int objective) const override { return assignment::has_data_for(instance_, objective); }
  std::string conclusion(const Plan& plan, const std::string& time_unit) const override {
    return assignment::conclusion(instance_, plan, time_unit) +
           (baseline_ && is_replan() ? comparison_with(*baseline_, plan) : "");
  }
  std::vector<std::string> concerns(const Plan& plan, const std::string& time_unit) const override {
    return assignment::concerns(instance_, plan, time_unit);
  }

  json::object answer(const Plan& plan, Inquiry& inquiry) const override {
    const auto make = [&](Instance changed, int objective) {
      changed.replan = {};
      return std::make_unique<AssignmentProblem>(std::move(changed), Goal{goal().objectives, {objective}});
    };
    json::object answers;
    add_staff_answers(answers, instance_, *this, plan, make, inquiry);
    add_plan_answers(answers, instance_, plan, inquiry);
    return answers;
  }

  Tables digest(const Plan& plan) const override { return assignment::digest(instance_, plan); }
  json::array views(const Plan& plan) const override {
    json::array charts = assignment::views(instance_, plan);
    if (baseline_ && is_replan()) add_comparison_chart(*baseline_, plan, charts);
    return charts;
  }

 private:
  static constexpr Baseline::Objectives kReplanObjectives{kCrewTardiness, kMoved, kCrewFrozenMoved};

  const CrewModel& model() const { return compiled_.model; }
  bool has_first_phase(const Config& config) const {
    return config.text("crews.times") == "frozen" && !model().all_pinned && !model().has_handovers();
  }

  Analysis analysis_of(const Instance& instance, Compiled& compiled) const {
    return compiled.obstacles.empty() ? bound(instance, compiled, goal()) : Analysis{.obstacles = compiled.obstacles};
  }

  /// Of the instance without what reading has narrowed.
  Analysis loose_analysis() const {
    Instance loose = instance_;
    loose.rules = loosened(std::move(loose.rules));
    Compiled compiled = compile(loose);
    return analysis_of(loose, compiled);
  }

  void set_baseline(const Plan& plan) {
    const auto known = [this](const Baseline::Crew& crew) {
      std::vector<int> people =
          mapped(crew, [&](const std::string& name) { return instance_.operator_ids.find(name); });
      std::erase(people, -1);
      return people;
    };
    baseline_.emplace(
        instance_.rules, instance_.replan, plan,
        Baseline::People{[this, known](const Baseline::Crew& crew) { return first_at_work(instance_, known(crew)); },
                         [this, known](int task, const Baseline::Crew& crew) {
                           return instance_.operator_ids.of(stayers_of(instance_, task, known(crew)));
                         }});
  }

  /// The table `previous` is the earlier plan if there is one, and `start` otherwise.
  void settle_goal(const Plan* start) {
    const bool from_start = start != nullptr && !baseline_;
    if (from_start) set_baseline(*start);
    if (!baseline_) return;
    const bool keeps_near =
        keep_near_ && (baseline_->asks_to_be_kept() || (from_start && check(*start).broken_count > 0));
    pursue_in_order(baseline_->order_for(goal(), kReplanObjectives, keeps_near));
  }

  bool keeps_to_plan() const { return baseline_ && (goal().pursues(kMoved) || goal().pursues(kCrewFrozenMoved)); }

  void compile_for_goal() {
    compiled_ = compile(instance_, keeps_to_plan() ? baseline_->times() : std::vector<Fixed>());
    if (keeps_to_plan() && compiled_.obstacles.empty()) set_earlier_plan(instance_, *baseline_, compiled_);
  }

  Instance instance_;
  Compiled compiled_;
  bool keep_near_ = true;
  std::optional<Baseline> baseline_;
};

void tell_of_goal(Input& input, const Instance& instance, const Goal& goal) {
  std::set<int> teams;
  for (const Instance::Operator& person : instance.operators) teams.insert(person.skills[0]);
  if (std::ranges::all_of(instance.tasks, [](const Instance::Task& task) { return task.rula == 0; })) {
    for (const int objective : {kSumMax, kMdi}) warn_of_constant(input, goal, objective, "no task has a rula score");
  } else if (teams.size() == instance.operators.size()) {
    for (const int objective : {kSumMax, kMdi}) {
      warn_of_constant(input, goal, objective, "no two operators have the same first skill");
    }
  }
  if (instance.calendars.hours.empty() && !instance.has_modes() && is_all_pinned(instance)) {
    warn_of_constant(input, goal, goal.order[0] == kDays ? kDays : kCrewMakespan, "every start is pinned");
  }
  if (instance.groups.size() < 2) warn_of_constant(input, goal, kSwitches, "the tasks are all in one group");
  if (!instance.has_costs()) warn_of_constant(input, goal, kCrewCost, "no operator has a cost or a rate");
  if (goal.pursues(kDays) && instance.counts_working_days) {
    input.note(Note::Kind::kAssumed, "the shifts have clock times, so days counts the days on which one begins");
  }
}

class AssignmentPlugin final : public Plugin {
 public:
  std::string name() const override { return "assignment"; }
  std::string summary() const override { return "who does what and when, within ergonomic limits and fairly"; }
  std::vector<Objective> objectives() const override { return assignment::objectives(); }
  std::vector<OperatorSpec> operators() const override { return all_operators(); }

  Parameters parameters() const override {
    Parameters all = CrewState::parameters();
    append(all, pooled_parameters());
    declare(
        all, "assignment",
        {Parameter::choice(
             "replan", {"stable", "free"},
             "in a replan, or when the plan of --start breaks a rule: stable puts moved before the other objectives"),
         Parameter::real("first_phase", 0.2, 0, 1,
                         "the share of the budget for a first phase: with frozen times, the schedule with pooled "
                         "skills; with hand-overs, the plan without any")});
    return all;
  }

  Vocabulary vocabulary() const override { return planner_words(); }

  std::optional<std::string> recognize(const Input& input) const override { return sign_of_assignment(input); }

  std::unique_ptr<Problem> load(Input& input) const override {
    Goal goal = read_goal(input, {objectives(), {kCrewMakespan}});
    Instance instance = read_instance(input);
    if (goal.pursues(kDays) && input.day_length() == 0 && !instance.counts_working_days) {
      input.setting("day_length").error("the objective days needs it, or shifts with clock times");
    }
    input.finish();
    tell_of_goal(input, instance, goal);
    return std::make_unique<AssignmentProblem>(std::move(instance), std::move(goal));
  }

  Tables generate(int tasks, Random& random) const override { return generate_shop(tasks, random); }
  std::vector<Shape> shapes() const override { return paper_shapes(); }
};

}  // namespace

std::shared_ptr<const Plugin> make_plugin() { return std::make_shared<AssignmentPlugin>(); }

}  // namespace takt::assignment
