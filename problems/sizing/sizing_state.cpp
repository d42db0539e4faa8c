#include "problems/sizing/sizing_state.hpp"

#include <algorithm>

#include "problems/sizing/checker.hpp"
#include "problems/sizing/heuristics.hpp"

namespace takt::sizing {

Parameters SizingState::parameters() {
  std::vector<std::string> methods = {"search"};
  std::ranges::copy(heuristic_names(), std::back_inserter(methods));
  Parameters all = ScheduleState::parameters();
  declare(all, "sizing",
          {Parameter::choice("method", methods, "the search, or one of the paper's heuristics alone"),
           Parameter::whole("draws", 100, 1, 1'000'000'000, "how often a random heuristic is run on each takt")});
  return all;
}

SizingState::SizingState(const Line& line, const ScheduleModel& any, const Config& config)
    : ScheduleState(any, config, line.instance().task_ids.size()),
      line_(line),
      heuristic_(config.text("sizing.method")),
      draws_(config.whole("sizing.draws")) {
  plans_.takts.resize(line.takts.size());
}

/// Gives every takt without a plan the best of the heuristics.
void SizingState::complete(Random& random) {
  constexpr int kMostStationsForAll = 60;
  for (std::size_t index = 0; index < plans_.takts.size(); ++index) {
    TaktPlanPtr& best = plans_.takts[index];
    if (best) continue;
    const Takt& takt = *line_.takts[index];
    for (const std::string& name : heuristic_names()) {
      const bool cheap = !name.ends_with("min-idle") || count_of(takt.stations) <= kMostStationsForAll;
      if (heuristic_ == "search" ? !cheap : heuristic_ != name) continue;
      for (int left = heuristic_ == name && is_randomized(name) ? draws_ : 1; left > 0 && !(best && out_of_time());
           --left) {
        auto plan = std::make_shared<TaktPlan>(run_heuristic(name, line_, takt, random));
        if (!best || plan->beats(*best)) best = std::move(plan);
      }
    }
  }
  plans_.evaluate(line_);
}

int SizingState::choose_takt(const Episode& episode, Random& random) const {
  std::vector<int> open;
  for (int index = 0; index < count_of(plans_.takts); ++index) {
    const TaktPlan& plan = *plans_.takts[index];
    if (episode.aim.objective == kMoves ? plan.moves > 0 : plan.need > line_.takts[index]->bound) open.push_back(index);
  }
  const auto is_light = [&](int index) { return plans_.takts[index]->need < plans_.values[kWorkers]; };
  if (episode.aim.objective == kWorkers && !std::ranges::all_of(open, is_light)) std::erase_if(open, is_light);
  if (open.empty()) return -1;
  const int first = random.pick(open);
  const int second = random.pick(open);
  return episode.aim.objective == kMoves && plans_.takts[second]->moves > plans_.takts[first]->moves ? second : first;
}

/// Each station's crews of least work, one station after another.
void SizingState::start_lean(double budget, Random& random) {
  const Takt& takt = *line_.takts[takt_];
  std::vector<double> station_times(takt.stations.size());
  for (int task = 0; task < size(); ++task) {
    station_times[takt.station_of[task]] += static_cast<double>(model().durations[takt.lean_modes[task]]);
  }
  for (double& time : station_times) time *= 1 + 0.3 * random.unit();
  std::vector<double> priority;
  for (const int station : takt.station_of) priority.push_back(-station_times[station]);
  construct_from(takt.lean_modes, priority, budget);
}

void SizingState::begin(const Episode& episode, Random& random) {
  for (const Solution* known : {episode.from, episode.best}) {
    if (known != nullptr) plans_.absorb(dynamic_cast<const LineSolution&>(*known), line_);
  }
  complete(random);
  takt_ = heuristic_ == "search" ? choose_takt(episode, random) : -1;
  finished_ = takt_ < 0;
  exhausted_ = finished_ && (episode.best != nullptr || heuristic_ != "search");
  move_price_ = 0;
  if (finished_) return;
  bind(line_.takts[takt_]->model);
  mind_levels();
  const TaktPlan& plan = *plans_.takts[takt_];
  if (episode.aim.objective == kMoves) {
    load(plan.schedule);
    set_limits(line_.takt_time, plan.need, random);
    move_price_ = 0.2 * energy_scale();
    first_arrivals_ = kept_arrivals_ = fewest_arrivals_ = arrivals();
  } else if (episode.from == nullptr || random.chance(0.3)) {
    // Far above the bound, halving the distance saves many episodes.
    start_lean(plan.need - 1 - random.below(std::max(1, plan.need - line_.takts[takt_]->bound - 1)), random);
  } else {
    load(plan.schedule);
    set_limits(line_.takt_time, plan.need - 1, random);
  }
}

int SizingState::arrivals() const {
  const std::vector<int>& station_of = line_.takts[takt_]->station_of;
  int count = 0;
  for (int task = 0, present = 0; task < size(); ++task) {
    const bool goes_on = task > 0 && station_of[task] == station_of[task - 1] &&
                         (times(task).start == times(task - 1).end || times(task).end == times(task - 1).start);
    const int crew = model().modes[staffing().mode(task)].label;
    count += std::max(0, crew - (goes_on ? present : 0));
    present = crew;
  }
  return count;
}

bool SizingState::regenerate(double threshold) {
  // The base knows nothing of moves, and is told what would be left if this one saved two.
  return ScheduleState::regenerate(threshold - move_price_ * (kept_arrivals_ - 2 - first_arrivals_));
}

std::optional<Values> SizingState::values() {
  if (finished_) return plans_.values;
  if (move_price_ > 0) kept_arrivals_ = arrivals();
  if (!is_valid() || (move_price_ > 0 && kept_arrivals_ >= fewest_arrivals_)) return plans_.values;
  fewest_arrivals_ = kept_arrivals_;
  auto plan = std::make_shared<TaktPlan>(*line_.takts[takt_],
                                         dynamic_cast<const ScheduleSolution&>(*ScheduleState::snapshot()));
  spend(10L * size());
  if (plan->beats(*plans_.takts[takt_])) plans_.takts[takt_] = std::move(plan);
  plans_.evaluate(line_);
  finished_ = move_price_ == 0;
  return plans_.values;
}

}  // namespace takt::sizing
