#include "problems/sizing/plugin.hpp"

#include <algorithm>

#include "framework/core/error.hpp"
#include "framework/core/text.hpp"
#include "operators/schedule/operators.hpp"
#include "problems/common/answers/conclusion.hpp"
#include "problems/common/sheets/planner_words.hpp"
#include "problems/common/sheets/problem_sheets.hpp"
#include "problems/sizing/answers.hpp"
#include "problems/sizing/bounds.hpp"
#include "problems/sizing/checker.hpp"
#include "problems/sizing/generator.hpp"
#include "problems/sizing/line_solution.hpp"
#include "problems/sizing/operators.hpp"
#include "problems/sizing/sequence_measures.hpp"
#include "problems/sizing/shortlist.hpp"
#include "problems/sizing/sizing_state.hpp"
#include "problems/sizing/views.hpp"

namespace takt::sizing {
namespace {

class SizingProblem final : public Problem {
 public:
  /// `sequencing`, unless it is empty, takes the place of the config's `sizing.sequence`.
  SizingProblem(Instance instance, Goal goal, std::string sequencing = "")
      : Problem(std::move(goal)), instance_(std::move(instance)), sequencing_(std::move(sequencing)) {}

  std::int64_t plan_rows() const override { return 2L * instance_.task_ids.size() * count_of(instance_.sequence); }

  Analysis analyse(const Config& config, const Budget& budget) override {
    if (sequencing_.empty()) sequencing_ = config.text("sizing.sequence");
    if (sequencing_ != "even" && !instance_.free_order) {
      refuse("sizing.sequence = {} needs a variants table in place of the sequence", sequencing_);
    }
    searching_ = config.text("sizing.method") == "search";
    line_ = std::make_unique<Line>(instance_);
    // A station that overruns with some variant does so in every sequence.
    if (!line_->obstacles.empty()) return {.obstacles = line_->obstacles};
    if (sequencing_ == "shortlist") shortlist_.emplace(*line_, config.whole("sizing.shortlist"));
    line_->arrange(shortlist_                ? shortlist_->best()
                   : sequencing_ == "search" ? lightest_sequence(*line_, budget, config)
                                             : instance_.sequence);
    if (const CyclicOrders orders(instance_.sequence, instance_.variants.size());
        instance_.free_order && !orders.is_single()) {
      mark_as_narrowed({"in this sequence of the variants", bounds_for_any_order(*line_, orders)});
    }
    return {sequence_bounds(*line_)};
  }

  std::unique_ptr<State> make_state(const Config& config) const override {
    return std::make_unique<SizingState>(*line_, goal(), config);
  }

  SolutionPtr combine(const Solution& a, const Solution& b) const override {
    auto both = std::make_shared<LineSolution>(dynamic_cast<const LineSolution&>(b));
    both->absorb(dynamic_cast<const LineSolution&>(a));
    if (!goal().pareto) {
      both->choose_in_order(*line_, goal().order);
      return both;
    }
    // On a front it stays the point that it is.
    Values below = all_of(kInfinity);
    for (const int objective : goal().order) below[objective] = b.values[objective] + 1;
    both->choose_within(*line_, below);
    if (!goal().covers(both->values, b.values)) return nullptr;
    return both;
  }

  std::optional<TieBreak> tie_break() const override {
    if (!searching_) return {};
    return TieBreak{kMoves, 5e-3 * instance_.task_ids.size() * count_of(line_->takts)};
  }

  Plan to_plan(const Solution& solution) const override {
    Plan plan = sizing::to_plan(*line_, dynamic_cast<const LineSolution&>(solution));
    if (shortlist_) plan["shortlist"] = shortlist_->to_json();
    return plan;
  }
  Verdict check(const Plan& plan) const override { return sizing::check(instance_, plan); }
  SolutionPtr adopt(const Plan& plan) override { return std::make_shared<LineSolution>(from_plan(*line_, plan)); }

  std::vector<std::string> unused_parts(const Plan& plan) const override {
    const LineSolution given = from_plan(*line_, plan);
    std::vector<std::string> open;
    for (int position = 0; position < count_of(line_->takt_at); ++position) {
      if (given.fronts[line_->takt_at[position]].empty()) open.push_back(std::to_string(position + 1));
    }
    if (open.empty()) return {};
    return {"a takt that lacks a task or overruns is planned anew: " + join(open, ", ", 12)};
  }

  std::vector<PlanColumn> plan_columns() const override {
    using enum PlanColumn::Type;
    return {{"takt", kNumber}, {"station", kText}, {"task", kText},   {"variant", kText},
            {"start", kTime},  {"end", kTime},     {"workers", kList}};
  }
  std::string people_column() const override { return "workers"; }

  json::array to_rows(const Plan& plan) const override {
    json::array rows;
    int number = 0;
    for (const json::value& takt : array_at(plan, "takts")) {
      ++number;
      for (const json::value& entry : array_at(takt, "tasks")) rows.emplace_back(entry).as_object()["takt"] = number;
    }
    return rows;
  }

  Plan from_rows(const json::array& rows) const override {
    json::array takts(instance_.sequence.size(), json::object{{"tasks", json::array()}});
    for (const json::value& row : rows) {
      const double number = number_at(row, "takt");
      if (number < 1 || number > count_of(takts)) {
        refuse("there is no takt {}; they are numbered from 1 to {}", number, takts.size());
      }
      takts[static_cast<std::size_t>(number) - 1].as_object()["tasks"].as_array().push_back(row);
    }
    return {{"takts", std::move(takts)}};
  }

  Caption caption(int objective) const override {
    using enum Caption::Kind;
    return objective == kWorkers       ? Caption{"On the line", kNumber, "worker"}
           : objective == kWorkerTakts ? Caption{"Workers, summed over all takts"}
                                       : Caption{"Changes of station", kNumber, "move"};
  }

  std::string conclusion(const Plan& plan, const std::string& time_unit) const override {
    const double workers = number_at(plan.at("objectives"), "workers");
    return fmt::format("{} the line at a takt time of {}.",
                       workers == 1 ? "1 person keeps" : plain_number(workers) + " people keep",
                       length_phrase(instance_.takt_time(), time_unit));
  }

  json::object answer(const Plan& plan, Inquiry& inquiry) const override {
    // If the user has takt choose the sequence, it chooses again for a changed line, where that is quick.
    constexpr int kLongestToReorder = 24;
    const bool reorders = sequencing_ != "even" && count_of(instance_.sequence) <= kLongestToReorder;
    const auto make = [&](Instance changed) {
      return std::make_unique<SizingProblem>(std::move(changed), Goal{goal().objectives, {kWorkers}},
                                             reorders ? "search" : "even");
    };
    return answers(*line_, *this, plan, make, inquiry);
  }

  Tables digest(const Plan& plan) const override {
    Tables tables = sizing::digest(*line_, plan);
    if (shortlist_) tables.push_back(shortlist_->to_table());
    return tables;
  }
  json::array views(const Plan& plan) const override { return sizing::views(instance_, plan); }
  std::optional<Table> breakdown(const Plan& plan) const override { return takt_table(*line_, plan); }

 private:
  Instance instance_;
  std::string sequencing_;
  std::unique_ptr<Line> line_;
  std::optional<Shortlist> shortlist_;
  bool searching_ = true;
};

class SizingPlugin final : public Plugin {
 public:
  std::string name() const override { return "sizing"; }
  std::string summary() const override { return "the fewest workers for a paced mixed-model line"; }
  std::vector<Objective> objectives() const override {
    return {{"workers", "the people on the line"},
            {"worker_takts", "the sum over the takts of the workers that each needs"},
            {"moves", "how often a worker changes station within a takt"}};
  }
  std::vector<OperatorSpec> operators() const override {
    return {shift_operator(),          swap_operator(),         justify_operator(),        mode_change_operator(),
            mode_sweep_operator(),     peak_destroy_operator(), window_destroy_operator(), greedy_repair_operator(),
            exact_repair_operator(),   heuristics_operator(),   lean_crews_operator(),     level_fit_operator(),
            boundary_shift_operator(), hand_over_operator(),    route_exchange_operator(), stint_shift_operator(),
            wrap_around_operator(),    exact_search_operator()};
  }

  Parameters parameters() const override {
    Parameters all = SizingState::parameters();
    declare(
        all, "sizing",
        {Parameter::choice("sequence", {"even", "search", "shortlist"},
                           "with a table of variants. even: the most even sequence; search: the most even one found "
                           "that needs the fewest workers; shortlist: the best of all sequences by their bounds"),
         Parameter::whole("shortlist", 12, 1, 60, "with shortlist: how many sequences the result lists")});
    return all;
  }

  Vocabulary vocabulary() const override { return planner_words(); }

  std::optional<std::string> recognize(const Input& input) const override { return sign_of_sizing(input); }

  std::unique_ptr<Problem> load(Input& input) const override {
    Goal goal = read_goal(input, {objectives(), {kWorkers, kWorkerTakts}});
    if (goal.pareto && !goal.pursues(kMoves)) {
      input.setting("pareto").error(
          "workers and worker_takts do not trade against each other; put moves on the front, or use objective");
    }
    return std::make_unique<SizingProblem>(read_instance(input), std::move(goal));
  }

  Tables generate(int tasks, Random& random) const override { return generate_line(tasks, random); }
  std::vector<Shape> shapes() const override { return paper_shapes(); }
};

}  // namespace

std::shared_ptr<const Plugin> make_plugin() { return std::make_shared<SizingPlugin>(); }

}  // namespace takt::sizing
