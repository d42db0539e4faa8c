#include "problems/caldp/plugin.hpp"

#include <algorithm>

#include "framework/core/error.hpp"
#include "framework/core/text.hpp"
#include "framework/line/line_state.hpp"
#include "framework/line/station_places.hpp"
#include "operators/line/operators.hpp"
#include "problems/caldp/answers.hpp"
#include "problems/caldp/benchmark_files.hpp"
#include "problems/caldp/checker.hpp"
#include "problems/caldp/conflict.hpp"
#include "problems/caldp/generator.hpp"
#include "problems/caldp/goals.hpp"
#include "problems/caldp/line_plans.hpp"
#include "problems/caldp/model_builder.hpp"
#include "problems/caldp/moils.hpp"
#include "problems/caldp/views.hpp"
#include "problems/caldp/yamazumi.hpp"
#include "problems/common/sheets/line_layouts.hpp"
#include "problems/common/sheets/planner_words.hpp"
#include "problems/common/sheets/problem_sheets.hpp"

namespace takt::caldp {
namespace {

class DesignProblem final : public Problem {
 public:
  DesignProblem(Instance instance, Goal goal, std::optional<TieBreak> tie_break = {})
      : Problem(std::move(goal)), instance_(std::move(instance)), tie_break_(tie_break) {}

  std::string kind() const override {
    if (goal().pareto) return "front";
    if (std::ranges::count(instance_.available, 1) > 1) return "scarce";
    return goal().pursues(kMovedTasks) ? "rebalance" : "";
  }
  std::string shown_name() const override { return instance_.is_plant_line() ? "line" : ""; }
  std::int64_t plan_rows() const override { return instance_.task_ids.size(); }

  Analysis analyse(const Config& config, const Budget& /*budget*/) override {
    if (instance_.takt_time == kUnlimited && instance_.stations == 0 && !goal().pareto) {
      refuse(
          "the line has neither a takt time nor a number of stations; add --set instance.takt_time=T or --set "
          "instance.stations=N");
    }
    // The paper's method is to be judged as it is.
    if (config.text("line.guidance") == "paper") tie_break_.reset();
    compiled_ = compile(instance_, goal());
    if (compiled_.analysis.obstacles.empty()) bound(instance_, goal(), compiled_);
    if (compiled_.analysis.obstacles.empty() && compiled_.model.rules.minds_moves) {
      auto today = std::make_shared<LineLayout>();
      today->stations = line_of_today(compiled_.model);
      compiled_.analysis.first_solution = today;
    }
    return compiled_.analysis;
  }

  std::vector<std::string> reason(const Budget& budget) const override {
    return compiled_.analysis.obstacles.empty() ? conflicting_rules(instance_, budget) : std::vector<std::string>();
  }
  std::optional<TieBreak> tie_break() const override { return tie_break_; }

  std::unique_ptr<State> make_state(const Config& config) const override {
    return std::make_unique<LineState>(compiled_.model, config);
  }

  Plan to_plan(const Solution& solution) const override {
    return plan_of(instance_, compiled_, dynamic_cast<const LineLayout&>(solution));
  }
  SolutionPtr adopt(const Plan& plan) override { return layout_of(instance_, compiled_, plan); }

  Verdict check(const Plan& plan) const override {
    Verdict verdict = caldp::check(instance_, plan);
    for (int k = kVariantTime; k <= kUnevenness; ++k) {
      if (!goal().pursues(k) && !has_data_for(k)) verdict.values[k] = NAN;
    }
    return verdict;
  }

  std::vector<PlanColumn> plan_columns() const override { return columns_of_rows(instance_); }
  std::string people_column() const override { return ""; }
  json::array to_rows(const Plan& plan) const override { return rows_of(instance_, plan); }
  Plan from_rows(const json::array& rows) const override { return plan_from_rows(instance_, rows); }
  json::object row_details(const json::value& row) const override {
    const int task = has(row, "task") ? instance_.task_ids.find(text_at(row, "task")) : -1;
    if (task < 0 || !instance_.is_list) return {};
    return {{"duration", std::round(to_double(instance_.option(task, 0)->time) * 1e6) / 1e6}};
  }

  Caption caption(int objective) const override { return caldp::caption(objective); }
  bool has_data_for(int objective) const override { return caldp::has_data_for(instance_, objective); }
  std::string conclusion(const Plan& plan, const std::string& time_unit) const override {
    return caldp::conclusion(instance_, plan, time_unit);
  }
  std::vector<std::string> concerns(const Plan& plan, const std::string& /*time_unit*/) const override {
    return caldp::concerns(instance_, plan);
  }
  std::vector<Figure> figures(const Plan& plan) const override { return caldp::figures(instance_, plan); }

  json::object answer(const Plan& plan, Inquiry& inquiry) const override {
    const auto make = [&](Instance changed, int objective) {
      Goal own{goal().objectives, {objective}};
      // Of the changed lines that are equally good, a plant wants the one that is nearest to its own.
      if (objective != kMovedTasks && changed.has_stations_today()) own.order.push_back(kMovedTasks);
      return std::make_unique<DesignProblem>(std::move(changed), std::move(own));
    };
    return answers(instance_, *this, plan, make, inquiry);
  }

  Tables digest(const Plan& plan) const override { return caldp::digest(instance_, plan); }
  json::array views(const Plan& plan) const override { return caldp::views(instance_, plan); }
  json::object page_data() const override { return yamazumi_data(instance_); }

  /// Worse than any line: every station with the dearest equipment, and one more.
  std::optional<Values> reference_point() const override {
    const int stations = 1 + (instance_.stations > 0 ? instance_.stations
                                                     : compiled_.model.rules.most_copies * instance_.task_ids.size());
    if (std::ranges::max(goal().order) > kCycleTime) return {};
    return Values{stations * to_double(std::ranges::max(instance_.costs) + instance_.station_cost), 0,
                  static_cast<double>(stations), compiled_.model.grid.value(compiled_.model.takt_time + 1)};
  }

  std::vector<std::pair<std::string, int>> picks(const std::vector<Values>& front,
                                                 const Config& config) const override {
    if (!goal().pursues(kLineCost) || !goal().pursues(kErgonomics)) return {};
    const double level = config.real("pick.ergonomics");
    const double budget = config.real("pick.budget");
    int cheapest = -1;
    int best = -1;
    for (int i = 0; i < count_of(front); ++i) {
      if (front[i][kErgonomics] >= level && (cheapest < 0 || front[i][kLineCost] < front[cheapest][kLineCost])) {
        cheapest = i;
      }
      if (front[i][kLineCost] <= budget && (best < 0 || front[i][kErgonomics] > front[best][kErgonomics])) best = i;
    }
    std::vector<std::pair<std::string, int>> chosen = {
        {"The cheapest line with ergonomics of at least " + exact(level), cheapest}};
    if (budget > 0) chosen.emplace_back("The best line within a budget of " + exact(budget), best);
    return chosen;
  }

 private:
  Instance instance_;
  std::optional<TieBreak> tie_break_;
  Compiled compiled_;
};

class DesignPlugin final : public Plugin {
 public:
  std::string name() const override { return "caldp"; }
  std::string other_name() const override { return "line"; }
  std::string summary() const override {
    return "also called line: line balancing, and cobotic line design by cost against fatigue";
  }
  std::vector<Objective> objectives() const override {
    return {{"cost", "the sum of equipment and station costs"},
            {"ergonomics", "the lowest share of their strength that any station's worker has left after a takt", true},
            {"stations", "how many stations are opened, with their copies"},
            {"cycle_time", "the longest station's time, over its copies"},
            {"variant_time", "the same for any single variant"},
            {"moved", "the tasks that end up at another station than today's"},
            {"machines", "the sum over the stations of their kinds of machine"},
            {"added_stations", "the stations beyond today's number"},
            {"unevenness", "the standard deviation of the stations' times"}};
  }
  std::vector<OperatorSpec> operators() const override {
    std::vector<OperatorSpec> specs = line_operators();
    specs.insert(specs.end(), {random_line_operator(), relieve_operator()});
    return specs;
  }

  Parameters parameters() const override {
    Parameters all = LineState::parameters();
    declare(
        all, "pick",
        {Parameter::real("ergonomics", 0.95, 0, 1,
                         "singles out the cheapest line of the front whose ergonomics is at least this"),
         Parameter::real("budget", 0, 0, 1e18, "singles out the best line of the front within this cost; 0 for none")});
    return all;
  }

  Vocabulary vocabulary() const override { return line_words(); }
  void import_tables(Tables& tables, const Overrides& overrides) const override {
    straighten_line_layouts(tables, overrides);
  }

  std::optional<std::string> recognize(const Input& input) const override { return sign_of_line_design(input); }

  std::unique_ptr<Problem> load(Input& input) const override {
    Instance instance = read_instance(input);
    keep_todays_stations(input, instance);
    Goal goal = read_goal(input, natural_goal(instance, objectives()));
    const std::optional<TieBreak> tie_break = natural_tie_break(input, instance, goal);
    if (goal.pursues(kErgonomics) && instance.takt_time == kUnlimited) {
      input.setting("takt_time").error("the objective ergonomics needs it, as rest is the time left in a takt");
    }
    input.finish();
    tell_of_goal(input, instance, goal);
    return std::make_unique<DesignProblem>(std::move(instance), std::move(goal), tie_break);
  }

  std::optional<Tables> read_benchmark(std::string_view text, const std::string& source) const override {
    return read_benchmark_file(text, source);
  }
  Tables generate(int tasks, Random& random) const override { return generate_design(tasks, random); }
  std::vector<Shape> shapes() const override { return paper_shapes(); }
};

}  // namespace

std::shared_ptr<const Plugin> make_plugin() { return std::make_shared<DesignPlugin>(); }

}  // namespace takt::caldp
