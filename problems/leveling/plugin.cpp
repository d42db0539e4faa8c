#include "problems/leveling/plugin.hpp"

#include <algorithm>

#include "framework/core/text.hpp"
#include "framework/schedule/schedule_state.hpp"
#include "framework/search/subproblem.hpp"
#include "operators/schedule/operators.hpp"
#include "problems/common/projects/readers.hpp"
#include "problems/common/replanning/plan_comparison.hpp"
#include "problems/common/rules/rule_timing.hpp"
#include "problems/common/rules/tardiness.hpp"
#include "problems/common/sheets/planner_words.hpp"
#include "problems/common/sheets/problem_sheets.hpp"
#include "problems/leveling/answers.hpp"
#include "problems/leveling/benchmark_files.hpp"
#include "problems/leveling/bounds.hpp"
#include "problems/leveling/checker.hpp"
#include "problems/leveling/earlier_crew.hpp"
#include "problems/leveling/generator.hpp"
#include "problems/leveling/moved_criterion.hpp"
#include "problems/leveling/plans.hpp"
#include "problems/leveling/project_writer.hpp"
#include "problems/leveling/recourse.hpp"
#include "problems/leveling/serial_heuristic.hpp"
#include "problems/leveling/tardiness_criterion.hpp"
#include "problems/leveling/views.hpp"

namespace takt::leveling {
namespace {

std::vector<OperatorSpec> all_operators() {
  std::vector<OperatorSpec> specs = schedule_operators();
  specs.push_back(serial_heuristic_operator());
  specs.push_back(schedule_realign_operator());
  return specs;
}

class LevelingProblem final : public Problem {
 public:
  LevelingProblem(Instance instance, Goal goal)
      : Problem(std::move(goal)), instance_(std::move(instance)), rows_(instance_.rules.size() + instance_.seats()) {
    if (instance_.replan.previous) baseline_.emplace(instance_.rules, instance_.replan, *instance_.replan.previous);
  }

  std::string kind() const override {
    const bool modes = std::ranges::any_of(instance_.modes, [](const auto& own) { return own.size() > 1; });
    if (keeps_to_plan()) return "replan";
    if (goal().order[0] == kTardiness) return "targets";
    if (goal().order[0] == kMakespan && !goal().pareto) {
      const auto crewed = std::ranges::count_if(instance_.modes, [](const auto& own) { return own[0].profile >= 0; });
      return !modes ? "project" : 2 * crewed > instance_.rules.size() ? "staffed-station" : "project-modes";
    }
    const auto costly = [](const Instance::Resource& resource) { return resource.consumable && resource.cost > 0; };
    if (modes && std::ranges::any_of(instance_.resources, costly)) return "investment-modes";
    if (instance_.stations > 1) return "line";
    // A station's tasks take one profile each; an investment problem's take several resources at once.
    const auto several =
        std::ranges::count_if(instance_.modes, [](const auto& own) { return own[0].demands.size() > 1; });
    return 2 * several > instance_.rules.size() ? "investment" : "station";
  }

  std::int64_t plan_rows() const override { return rows_; }

  Analysis analyse(const Config& config, const Budget& budget) override {
    if (!instance_.rules.narrowings.empty()) {
      Instance wide = loosened(instance_);
      wide.replan = {};
      const Analysis loose = LevelingProblem(std::move(wide), goal()).analyse(config, budget);
      mark_as_narrowed({join(instance_.rules.narrowings, " and "), loose.bounds, loose.obstacles});
    }
    room_seconds_ = config.real("leveling.room");
    compiled_ = compile(instance_, keeps_to_plan() ? baseline_->times() : std::vector<Fixed>());
    if (!compiled_.obstacles.empty()) return {.obstacles = compiled_.obstacles};
    if (const std::string clash = forced_clash(compiled_, instance_.rules.ids); !clash.empty())
      return {.obstacles = {clash}};
    Analysis analysis = bound(compiled_, goal());
    if (!analysis.obstacles.empty()) return analysis;
    analysis.bounds[kLevelingMoved] = analysis.bounds[kLevelingFrozenMoved] = 0;
    if (keeps_to_plan()) keep_to_earlier_plan(analysis);
    if (!goal().pursues(kTardiness)) return analysis;
    const ScheduleModel& model = compiled_.model;
    Targets targets = make_targets(instance_.rules, model.grid);
    analysis.bounds[kTardiness] = targets.tardiness_of(model.timing.earliest(model.horizon, false).times);
    tardiness_.emplace(std::move(targets), model);
    return analysis;
  }

  std::vector<std::string> reason(const Budget& budget) const override {
    return compiled_.obstacles.empty() ? find_reason(instance_, budget) : std::vector<std::string>();
  }

  /// A search for a smaller crew is blind to moves, and loses the earlier plan for good. So a replan first tries to do
  /// with the crew that it has, as capacities.
  SolutionPtr warm_up(const Config& config, const SearchOptions& options) const override {
    if (!baseline_ || goal().enough[kCost] == -kInfinity) return nullptr;
    Goal near{goal().objectives, goal().order};
    std::erase(near.order, kCost);
    LevelingProblem same_crew(with_earlier_crew(instance_, baseline_->plan()), near);
    same_crew.baseline_.emplace(same_crew.instance_.rules, instance_.replan, baseline_->plan());
    SearchOptions phase = within_run(options);
    phase.budget = options.budget.scaled(config.real("leveling.first_phase"));
    phase.budget.overtime = 0;
    const Analysis analysis = same_crew.analyse(config, phase.budget);
    if (!analysis.obstacles.empty()) return nullptr;
    phase.bounds = analysis.bounds;
    phase.initial = analysis.first_solution;
    const SearchResult found = search(same_crew, all_operators(), config, phase);
    if (found.archive.empty()) return nullptr;
    return solution_of(instance_, compiled_.model, same_crew.to_plan(*found.archive.entries()[0].solution));
  }

  /// Of equally cheap plans, the one that ends first has the most room.
  std::optional<TieBreak> tie_break() const override {
    if (room_seconds_ == 0 || goal().order[0] != kCost || instance_.stations > 1) return {};
    return TieBreak{kMakespan, room_seconds_, 0.03};
  }

  std::unique_ptr<State> make_state(const Config& config) const override {
    auto state = std::make_unique<ScheduleState>(compiled_.model, config);
    if (tardiness_) state->add_objective(kTardiness, *tardiness_);
    if (moved_) state->add_objective(kLevelingMoved, *moved_);
    if (frozen_moved_) state->add_objective(kLevelingFrozenMoved, *frozen_moved_);
    return state;
  }

  Plan to_plan(const Solution& solution) const override {
    return plan_of(instance_, compiled_.model, dynamic_cast<const ScheduleSolution&>(solution));
  }

  Verdict check(const Plan& plan) const override {
    Verdict verdict = leveling::check(instance_, plan);
    if (goal().pursues(kTardiness) && !instance_.rules.has_targets()) verdict.values[kTardiness] = 0;
    if (baseline_ && is_replan()) baseline_->add_values(plan, goal(), kReplanObjectives, verdict.values);
    return verdict;
  }

  void replan_from(const Plan* start, const Config& config, CleanTables& notes) override {
    if (start != nullptr && !baseline_) baseline_.emplace(instance_.rules, instance_.replan, *start);
    if (baseline_) {
      const bool keeps_near = config.text("leveling.replan") == "stable" && baseline_->asks_to_be_kept();
      baseline_->tell_of_overdue(notes);
      // No crew grows to save a move, and no task moves to save one of the crew that is there.
      if (keeps_near && !goal().pareto && goal().order[0] == kCost && !goal().pursues(kLevelingMoved))
        be_content_with(kCost, earlier_cost(instance_, baseline_->plan()));
      pursue_in_order(baseline_->order_for(goal(), kReplanObjectives, keeps_near, goal().order[0] == kCost ? 1 : 0));
    }
    tell_of_targets(notes, instance_.rules, goal(), kTardiness);
  }

  SolutionPtr adopt(const Plan& plan) override { return solution_of(instance_, compiled_.model, plan); }
  Plan completed(const Plan& plan) const override { return completed_plan(instance_, plan); }
  std::optional<Table> changes(const Plan& plan) const override {
    return baseline_ ? std::optional(changes_from(*baseline_, plan)) : std::nullopt;
  }
  bool is_replan() const override {
    return instance_.rules.is_disturbed() || instance_.replan.previous || keeps_to_plan();
  }
  Recourse recourse(const Plan* plan) const override {
    return recourse_of(instance_, goal(), plan != nullptr, baseline_.has_value());
  }
  bool takes_progress() const override { return true; }

  /// People are numbered within their profile: fitter-2.
  bool knows_person(std::string_view name) const override {
    const std::size_t dash = name.find_last_not_of("0123456789");
    if (dash == std::string_view::npos || dash + 1 == name.size() || name[dash] != '-') return false;
    return instance_.resource_ids.find(name.substr(0, dash)) >= 0;
  }

  std::vector<PlanColumn> plan_columns() const override {
    using enum PlanColumn::Type;
    return {{"task", kText}, {"name", kText},      {"station", kNumber}, {"mode", kNumber}, {"start", kTime},
            {"end", kTime},  {"operators", kList}, {"start_at", kDate},  {"end_at", kDate}, {"done", kFlag}};
  }

  json::object row_details(const json::value& row) const override {
    json::object details = PlanFormat::row_details(row);
    add_area(instance_.rules, row, details);
    return details;
  }

  Caption caption(int objective) const override { return leveling::caption(instance_, objective); }
  bool has_data_for(int objective) const override { return objective != kCost || has_telling_cost(instance_); }
  std::string conclusion(const Plan& plan, const std::string& time_unit) const override {
    return leveling::conclusion(instance_, goal(), plan, time_unit) +
           (baseline_ && is_replan() ? comparison_with(*baseline_, plan) : "");
  }
  std::vector<std::string> concerns(const Plan& plan, const std::string& time_unit) const override {
    return leveling::concerns(instance_, plan, time_unit);
  }

  json::object answer(const Plan& plan, Inquiry& inquiry) const override {
    const auto make = [&](Instance changed, int objective) {
      changed.replan = {};
      return std::make_unique<LevelingProblem>(std::move(changed), Goal{goal().objectives, {objective}});
    };
    json::object answers;
    add_crew_answers(answers, instance_, *this, plan, make, inquiry);
    add_plan_answers(answers, instance_, goal(), plan, inquiry);
    return answers;
  }

  Tables digest(const Plan& plan) const override { return leveling::digest(instance_, plan); }
  json::array views(const Plan& plan) const override {
    json::array charts = leveling::views(instance_, plan);
    if (baseline_ && is_replan()) add_comparison_chart(*baseline_, plan, charts);
    return charts;
  }
  std::optional<std::string> project_xml(const Plan& plan, const std::string& name) const override {
    return projects::write_project_xml(instance_.whole ? *instance_.whole : instance_, plan, name);
  }

 private:
  static constexpr Baseline::Objectives kReplanObjectives{kTardiness, kLevelingMoved, kLevelingFrozenMoved};

  bool keeps_to_plan() const {
    return baseline_ && (goal().pursues(kLevelingMoved) || goal().pursues(kLevelingFrozenMoved));
  }

  void keep_to_earlier_plan(Analysis& analysis) {
    ScheduleModel& model = compiled_.model;
    model.earlier =
        baseline_->in_ticks(model.grid, [&](int task, int label) { return mode_labelled(model, task, label); });
    analysis.bounds[kLevelingMoved] = moved_.emplace(model, false).least();
    analysis.bounds[kLevelingFrozenMoved] = frozen_moved_.emplace(model, true).least();
    analysis.first_solution = adopt(baseline_->plan());
  }

  Instance instance_;
  std::int64_t rows_;
  double room_seconds_ = 0;
  Compiled compiled_;
  std::optional<TardinessCriterion> tardiness_;
  std::optional<Baseline> baseline_;
  std::optional<MovedCriterion> moved_;
  std::optional<MovedCriterion> frozen_moved_;
};

bool has_costs(const Instance& instance) {
  const auto priced = [&](const Instance::Demand& demand) { return instance.resources[demand.resource].cost > 0; };
  const auto costs = [&](const Instance::Mode& mode) { return std::ranges::any_of(mode.demands, priced); };
  return std::ranges::any_of(instance.modes, [&](const auto& modes) { return std::ranges::any_of(modes, costs); });
}

class LevelingPlugin final : public Plugin {
 public:
  std::string name() const override { return "leveling"; }
  std::string summary() const override { return "the fewest operators that finish a station's work in its cycle time"; }
  std::vector<Objective> objectives() const override {
    return {{"cost", "the sum over resources of unit cost times level"},
            {"makespan", "the time at which the last task ends"},
            tardiness_objective(),
            moved_objective(),
            frozen_objective()};
  }
  std::vector<OperatorSpec> operators() const override { return all_operators(); }
  Parameters parameters() const override {
    Parameters all = ScheduleState::parameters();
    declare(all, "leveling",
            {Parameter::real("room", 0.3, 0, 1e6,
                             "the most seconds to look for the earliest end among plans of the least cost"),
             Parameter::real("first_phase", 0.6, 0, 1,
                             "in a replan for cost: the share of the budget for doing with the earlier plan's crew"),
             Parameter::choice(
                 "replan", {"stable", "free"},
                 "in a replan: stable puts moved before the other objectives, but lets no crew grow for it")});
    return all;
  }

  Vocabulary vocabulary() const override { return planner_words(); }

  std::optional<std::string> recognize(const Input& input) const override { return sign_of_leveling(input); }

  std::unique_ptr<Problem> load(Input& input) const override {
    const bool bounded = !input.setting("cycle_time").empty() || !input.setting("deadline_factor").empty();
    Goal goal = read_goal(input, {objectives(), {bounded ? kCost : kMakespan}});
    if (!bounded && !goal.pareto && goal.order[0] == kCost) {
      input.setting("cycle_time").error("the objective cost needs it, or deadline_factor");
    }
    Instance instance = read_instance(input, goal.pursues(kCost));
    if (!has_costs(instance)) {
      warn_of_constant(input, goal, kCost,
                       "no task takes a resource that has a cost; give the tasks a profile or a crew size");
    }
    return std::make_unique<LevelingProblem>(std::move(instance), std::move(goal));
  }

  std::optional<Tables> read_benchmark(std::string_view text, const std::string& source) const override {
    return read_benchmark_file(text, source);
  }
  std::optional<Tables> import_file(std::string_view bytes, const std::string& source,
                                    const Overrides& overrides) const override {
    std::optional<projects::Project> project = projects::read_xer(bytes, source, overrides);
    if (!project) project = projects::read_project_xml(bytes, source, overrides);
    return project ? std::optional(projects::to_tables(std::move(*project))) : std::nullopt;
  }
  void import_tables(Tables& tables, const Overrides& overrides) const override {
    projects::adopt_project_export(tables, overrides);
  }
  Tables generate(int tasks, Random& random) const override { return generate_station(tasks, random); }
  std::vector<Shape> shapes() const override { return paper_shapes(); }
};

}  // namespace

std::shared_ptr<const Plugin> make_plugin() { return std::make_shared<LevelingPlugin>(); }

}  // namespace takt::leveling
