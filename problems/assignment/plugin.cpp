#include "problems/assignment/plugin.hpp"

#include <algorithm>

#include "framework/core/limits.hpp"
#include "framework/core/lists.hpp"
#include "framework/core/text.hpp"
#include "framework/crew/crew_state.hpp"
#include "operators/crew/operators.hpp"
#include "problems/assignment/answers.hpp"
#include "problems/assignment/bounds.hpp"
#include "problems/assignment/checker.hpp"
#include "problems/assignment/generator.hpp"
#include "problems/assignment/objectives.hpp"
#include "problems/assignment/pooled_phase.hpp"
#include "problems/assignment/views.hpp"
#include "problems/common/rules/tardiness.hpp"
#include "problems/common/sheets/planner_words.hpp"
#include "problems/common/sheets/problem_sheets.hpp"

namespace takt::assignment {
namespace {

bool is_all_pinned(const Instance& instance) {
  return std::ranges::all_of(instance.rules.tasks, [](const ScheduleRules::Task& task) { return task.pinned >= 0; });
}

class AssignmentProblem final : public Problem {
 public:
  AssignmentProblem(Instance instance, Goal goal)
      : Problem(std::move(goal)), instance_(std::move(instance)), has_modes_(instance_.has_modes()) {}

  std::string kind() const override {
    const int first = goal().pareto ? -1 : goal().order[0];
    if (first == kOperators) return instance_.limits.empty() ? "staffing" : "staffing-limits";
    if (first != kSwitches) return "";
    return is_all_pinned(instance_) ? "pinned" : "switches";
  }

  std::int64_t plan_rows() const override { return instance_.rules.size() + instance_.seats(); }

  Analysis analyse(const Config& config, const Budget& /*budget*/) override {
    keep_near_ = config.text("assignment.replan") == "stable";
    compiled_ = compile(instance_);
    Analysis analysis = analysis_of(instance_, compiled_);
    std::vector<std::string> scopes = instance_.rules.narrowings;
    const Analysis wide = scopes.empty() ? analysis : loose_analysis();
    if (analysis.obstacles.empty() && has_first_phase(config)) scopes.emplace_back("with the times of the first phase");
    if (!scopes.empty()) mark_as_narrowed({join(scopes, " and "), wide.bounds, wide.obstacles});
    return analysis;
  }

  SolutionPtr first_phase(const Config& config, const SearchOptions& options) const override {
    return has_first_phase(config) ? two_phase_start(model(), goal(), config, options) : nullptr;
  }

  std::vector<std::string> reason(const Budget& budget) const override {
    return compiled_.obstacles.empty() ? find_reason(instance_, budget) : std::vector<std::string>();
  }

  std::unique_ptr<State> make_state(const Config& config) const override {
    return std::make_unique<CrewState>(model(), config);
  }

  Plan to_plan(const Solution& solution) const override {
    const auto& found = dynamic_cast<const CrewSolution&>(solution);
    json::array tasks;
    for (int task = 0; task < model().size(); ++task) {
      const auto first = found.seats.begin() + model().tasks[task].first_seat;
      std::vector<int> crew(first, first + model().mode(task, found.mode(task)).crew);
      std::ranges::sort(crew);
      const Interval times{model().grid.value(found.times[task].start), model().grid.value(found.times[task].end)};
      tasks.push_back(entry_of(task, compiled_.mode_labels[task][found.mode(task)], times, crew));
    }
    return plan_of(std::move(tasks));
  }

  Verdict check(const Plan& plan) const override {
    Verdict verdict = assignment::check(instance_, plan);
    for (const int objective : {kCrewCost, kCrewTardiness}) {
      if (goal().pursues(objective) && std::isnan(verdict.values[objective])) verdict.values[objective] = 0;
    }
    if (!earlier_) return verdict;
    const Reading now = read_plan(instance_, plan);
    verdict.values[kMoved] = 0;
    for (int task = 0; task < instance_.rules.size(); ++task) {
      const double start = earlier_->times[task].start;
      const bool same_start =
          !earlier_->times[task].known() || std::abs(now.times[task].start - start) <= slack_at(start);
      const bool same_crew =
          earlier_->has_crew[task] == 0 || std::ranges::is_permutation(now.crews[task], earlier_->crews[task]);
      verdict.values[kMoved] += same_start && same_crew ? 0 : 1;
    }
    return verdict;
  }

  SolutionPtr adopt(const Plan& plan) override {
    const Reading reading = read_plan(instance_, plan);
    if (keep_near_ && !goal().pareto && !goal().pursues(kMoved) && check(plan).broken_count > 0) pursue_first(kMoved);
    if (goal().pursues(kMoved)) make_room_for(reading);
    auto solution = std::make_shared<CrewSolution>();
    solution->seats = model().pinned;
    CrewSolution reference;
    for (int task = 0; task < model().size(); ++task) {
      const Time start = reading.times[task].known() ? model().grid.nearest(reading.times[task].start) : -1;
      solution->times.push_back({start, start});
      std::vector<int> crew = reading.crews[task];
      const int mode = solution->modes.emplace_back(nearest_mode(task, reading.modes[task], count_of(crew)));
      seat_crew(model(), task, crew, solution->seats, mode);
      if (count_of(crew) > model().mode(task, mode).crew) crew.clear();
      crew.resize(model().tasks[task].crew, reading.has_crew[task] != 0 ? -1 : kAnyOperator);
      append(reference.seats, crew);
    }
    if (goal().pursues(kMoved)) {
      reference.times = solution->times;
      reference.modes = solution->modes;
      compiled_.model.reference = std::move(reference);
      earlier_ = reading;
    }
    return solution;
  }

  Plan completed(const Plan& plan) const override {
    const Reading reading = read_plan(instance_, plan);
    json::array tasks;
    for (int task = 0; task < instance_.rules.size(); ++task) {
      tasks.push_back(entry_of(task, reading.modes[task], reading.times[task], reading.crews[task]));
    }
    return plan_of(std::move(tasks));
  }

  std::vector<PlanColumn> plan_columns() const override {
    using enum PlanColumn::Type;
    std::vector<PlanColumn> columns = {{"task", kText},      {"name", kText},     {"start", kTime}, {"end", kTime},
                                       {"operators", kList}, {"start_at", kDate}, {"end_at", kDate}};
    if (has_modes_) columns.insert(columns.begin() + 2, {"mode", kNumber});
    return columns;
  }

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
    return assignment::conclusion(instance_, plan, time_unit);
  }
  std::vector<std::string> concerns(const Plan& plan, const std::string& time_unit) const override {
    return assignment::concerns(instance_, plan, time_unit);
  }

  json::object answer(const Plan& plan, Inquiry& inquiry) const override {
    const auto make = [&](Instance changed, int objective) {
      return std::make_unique<AssignmentProblem>(std::move(changed), Goal{goal().objectives, {objective}});
    };
    json::object answers;
    add_staff_answers(answers, instance_, *this, plan, make, inquiry);
    add_plan_answers(answers, instance_, plan, inquiry);
    return answers;
  }

  Tables digest(const Plan& plan) const override { return assignment::digest(instance_, plan); }
  json::array views(const Plan& plan) const override { return assignment::views(instance_, plan); }

 private:
  const CrewModel& model() const { return compiled_.model; }
  bool has_first_phase(const Config& config) const {
    return config.text("crews.times") == "frozen" && !model().all_pinned;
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

  /// Among the model's modes: the one that a plan names, unless only another has the size of the plan's crew.
  int nearest_mode(int task, int label, int crew) const {
    const std::vector<int>& labels = compiled_.mode_labels[task];
    const int named = index_of(labels, label) % count_of(labels);
    const int sized = model().mode_with_crew(task, crew);
    return sized < 0 || model().mode(task, named).crew == crew ? named : sized;
  }

  /// Compiles the instance again, on a grid and a horizon that hold the starts of an earlier plan.
  void make_room_for(const Reading& earlier) {
    std::vector<Fixed> starts;
    for (const Interval& times : earlier.times) {
      if (times.start >= 0 && times.start <= limits::kNumber) starts.push_back(nearest_fixed(times.start));
    }
    compiled_ = compile(instance_, starts);
    bound(instance_, compiled_, goal());
  }

  Plan plan_of(json::array tasks) const {
    Plan plan;
    plan["tasks"] = std::move(tasks);
    add_dates(plan, instance_.rules, instance_.timeline.get());
    return plan;
  }

  json::object entry_of(int task, int mode, Interval times, const std::vector<int>& crew) const {
    json::object entry{{"task", instance_.rules.ids[task]},
                       {"start", times.start},
                       {"end", times.end},
                       {"operators", to_array(instance_.operator_ids.of(crew))}};
    if (has_modes_) entry["mode"] = mode + 1;
    if (!instance_.rules.tasks[task].name.empty()) entry["name"] = instance_.rules.tasks[task].name;
    return entry;
  }

  Instance instance_;
  bool has_modes_;
  Compiled compiled_;
  bool keep_near_ = true;
  /// The plan that `moved` counts from.
  std::optional<Reading> earlier_;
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
  tell_of_targets(input, instance.rules, goal, kCrewTardiness);
  if (goal.pursues(kDays) && instance.counts_working_days) {
    input.note(Note::Kind::kAssumed, "the shifts have clock times, so days counts the days on which one begins");
  }
}

class AssignmentPlugin final : public Plugin {
 public:
  std::string name() const override { return "assignment"; }
  std::string summary() const override { return "who does what and when, within ergonomic limits and fairly"; }
  std::vector<Objective> objectives() const override { return assignment::objectives(); }
  std::vector<OperatorSpec> operators() const override { return crew_operators(); }

  Parameters parameters() const override {
    Parameters all = CrewState::parameters();
    append(all, pooled_parameters());
    declare(
        all, "assignment",
        {Parameter::choice("replan", {"stable", "free"},
                           "when the plan of --start breaks a rule: stable puts moved before every other objective"),
         Parameter::real("first_phase", 0.2, 0, 1,
                         "with frozen times: the share of the budget for the schedule with pooled skills")});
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
