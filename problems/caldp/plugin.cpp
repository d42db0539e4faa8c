#include "problems/caldp/plugin.hpp"

#include <algorithm>

#include "framework/core/error.hpp"
#include "framework/core/text.hpp"
#include "framework/line/line_state.hpp"
#include "operators/line/operators.hpp"
#include "problems/caldp/answers.hpp"
#include "problems/caldp/benchmark_files.hpp"
#include "problems/caldp/checker.hpp"
#include "problems/caldp/generator.hpp"
#include "problems/caldp/model_builder.hpp"
#include "problems/caldp/moils.hpp"
#include "problems/caldp/views.hpp"
#include "problems/common/sheets/planner_words.hpp"
#include "problems/common/sheets/problem_sheets.hpp"

namespace takt::caldp {
namespace {

class DesignProblem final : public Problem {
 public:
  /// `is_typed` says that the instance is a planner's list, which does not name its problem, and no benchmark.
  DesignProblem(Instance instance, Goal goal, bool is_typed = false)
      : Problem(std::move(goal)), instance_(std::move(instance)), is_typed_(is_typed) {}

  std::string kind() const override {
    if (goal().pareto) return "front";
    return std::ranges::count(instance_.available, 1) > 1 ? "scarce" : "";
  }
  std::int64_t plan_rows() const override { return instance_.task_ids.size(); }

  Analysis analyse(const Config& /*config*/, const Budget& /*budget*/) override {
    if (instance_.takt_time == kUnlimited && instance_.stations == 0 && !goal().pareto) {
      refuse(
          "the line has neither a takt time nor a number of stations; add --set instance.takt_time=T or --set "
          "instance.stations=N");
    }
    compiled_ = compile(instance_, goal());
    if (compiled_.analysis.obstacles.empty()) bound(instance_, goal(), compiled_);
    return compiled_.analysis;
  }

  /// Of lines with equally few stations, the one with the shortest cycle has the most room.
  std::optional<TieBreak> tie_break() const override {
    constexpr double kSeconds = 1;
    return is_typed_ && goal().order[0] == kStations ? std::optional(TieBreak{kCycleTime, kSeconds}) : std::nullopt;
  }

  std::unique_ptr<State> make_state(const Config& config) const override {
    return std::make_unique<LineState>(compiled_.model, config);
  }

  Plan to_plan(const Solution& solution) const override {
    std::vector<StationPlan> line = dynamic_cast<const LineLayout&>(solution).stations;
    std::vector<int> used(instance_.costs.size());
    for (const StationPlan& station : line) ++used[station.equipment];
    for (const int equipment : compiled_.model.spare_equipment(used)) line.push_back({equipment, {}});
    json::array stations;
    for (StationPlan& station : line) {
      std::ranges::sort(station.tasks);
      for (int& task : station.tasks) task = compiled_.task_of[task];
      stations.push_back({{"equipment", instance_.equipment_ids[station.equipment]},
                          {"tasks", to_array(instance_.task_ids.of(station.tasks))}});
    }
    return {{"stations", std::move(stations)}};
  }

  Verdict check(const Plan& plan) const override { return caldp::check(instance_, plan); }

  SolutionPtr adopt(const Plan& plan) override {
    auto layout = std::make_shared<LineLayout>();
    std::vector<int> given(instance_.task_ids.size());
    for (const StationReading& station : read_plan(instance_, plan)) {
      for (const int task : station.tasks) given[task] = count_of(layout->stations);
      layout->stations.push_back({std::max(0, station.equipment), {}});
    }
    if (layout->stations.empty()) layout->stations.emplace_back();
    // A task that is missing, or too early, goes with its last predecessor.
    for (int task = 0; task < compiled_.model.size(); ++task) {
      int& station = given[compiled_.task_of[task]];
      for (const int other : compiled_.model.network.predecessors(task)) {
        station = std::max(station, given[compiled_.task_of[other]]);
      }
      layout->stations[station].tasks.push_back(task);
    }
    return layout;
  }

  std::vector<PlanColumn> plan_columns() const override {
    using enum PlanColumn::Type;
    return {{"station", kNumber}, {"equipment", kText}, {"task", kText}};
  }
  std::string people_column() const override { return ""; }

  json::array to_rows(const Plan& plan) const override {
    json::array rows;
    int number = 0;
    for (const json::value& station : array_at(plan, "stations")) {
      const json::object row{{"station", ++number}, {"equipment", text_at(station, "equipment")}};
      const std::vector<std::string> tasks = names_at(station, "tasks");
      if (tasks.empty()) rows.push_back(row);
      for (const std::string& task : tasks) rows.emplace_back(row).as_object()["task"] = task;
    }
    return rows;
  }

  Plan from_rows(const json::array& rows) const override {
    std::map<double, json::object> by_number;
    for (const json::value& row : rows) {
      json::object& station =
          by_number.try_emplace(number_at(row, "station"), json::object{{"tasks", json::array()}}).first->second;
      if (has(row, "task")) station["tasks"].as_array().push_back(row.at("task"));
      if (!has(row, "equipment") ||
          station.emplace("equipment", row.at("equipment")).first->value() == row.at("equipment")) {
        continue;
      }
      refuse("station {} has both {} and {} as its equipment; give all of its rows the same", text_at(row, "station"),
             quote(as_text(station["equipment"])), quote(text_at(row, "equipment")));
    }
    json::array stations;
    for (auto& [number, station] : by_number) stations.push_back(std::move(station));
    return {{"stations", std::move(stations)}};
  }

  Caption caption(int objective) const override { return caldp::caption(objective); }
  bool has_data_for(int objective) const override { return caldp::has_data_for(instance_, objective); }
  std::string conclusion(const Plan& plan, const std::string& time_unit) const override {
    return caldp::conclusion(instance_, plan, time_unit);
  }
  std::vector<Figure> figures(const Plan& plan) const override { return {line_efficiency(instance_, plan)}; }

  json::object answer(const Plan& plan, Inquiry& inquiry) const override {
    const auto make = [&](Instance changed, int objective) {
      return std::make_unique<DesignProblem>(std::move(changed), Goal{goal().objectives, {objective}});
    };
    return answers(instance_, *this, plan, make, inquiry);
  }

  Tables digest(const Plan& plan) const override { return caldp::digest(instance_, plan); }
  json::array views(const Plan& plan) const override { return caldp::views(instance_, plan); }

  /// Worse than any line: every station with the dearest equipment, and one more.
  std::optional<Values> reference_point() const override {
    const int stations = 1 + (instance_.stations > 0 ? instance_.stations : instance_.task_ids.size());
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
  bool is_typed_;
  Compiled compiled_;
};

/// The front where there is fatigue to trade; otherwise what the instance leaves open.
Goal natural_goal(const Instance& instance, std::vector<Objective> objectives) {
  if (instance.takt_time == kUnlimited) return {std::move(objectives), {kCycleTime}};
  if (instance.costs.size() == 1 && !instance.has_loads()) return {std::move(objectives), {kStations}};
  return {std::move(objectives), {kLineCost, kErgonomics}, true};
}

void tell_of_goal(Input& input, const Instance& instance, const Goal& goal) {
  if (!instance.has_loads() || instance.fatigue_rate == 0) {
    warn_of_constant(input, goal, kErgonomics, "no task has a load, or the fatigue_rate is 0");
  } else if (goal.pursues(kErgonomics) && !(input.has_setting("fatigue_rate") && input.has_setting("recovery_rate"))) {
    input.note(Note::Kind::kAssumed,
               fmt::format("fatigue_rate is {} and recovery_rate {} for each {}; the defaults are "
                           "not measured, so set them from your own data",
                           show(instance.fatigue_rate), show(instance.recovery_rate),
                           input.time_unit().empty() ? "s" : input.time_unit()));
  }
  if (std::ranges::max(instance.costs) + instance.station_cost == 0)
    warn_of_constant(input, goal, kLineCost, "every cost is 0");
  if (instance.equip_all_stations) warn_of_constant(input, goal, kStations, "equip_all_stations opens them all");
}

class DesignPlugin final : public Plugin {
 public:
  std::string name() const override { return "caldp"; }
  std::string summary() const override { return "cobotic line design: cost against fatigue; also SALBP-1 and SALBP-2"; }
  std::vector<Objective> objectives() const override {
    return {{"cost", "the sum of equipment and station costs"},
            {"ergonomics", "the lowest share of their strength that any station's worker has left after a takt", true},
            {"stations", "how many stations are opened"},
            {"cycle_time", "the longest station's time"}};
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

  Vocabulary vocabulary() const override { return planner_words(); }

  std::optional<std::string> recognize(const Input& input) const override { return sign_of_line_design(input); }

  std::unique_ptr<Problem> load(Input& input) const override {
    Instance instance = read_instance(input);
    Goal goal = read_goal(input, natural_goal(instance, objectives()));
    if (goal.pursues(kErgonomics) && instance.takt_time == kUnlimited) {
      input.setting("takt_time").error("the objective ergonomics needs it, as rest is the time left in a takt");
    }
    input.finish();
    tell_of_goal(input, instance, goal);
    return std::make_unique<DesignProblem>(std::move(instance), std::move(goal), input.was_assumed("problem"));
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
