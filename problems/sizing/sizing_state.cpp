#include "problems/sizing/sizing_state.hpp"

#include <algorithm>

#include "problems/sizing/checker.hpp"
#include "problems/sizing/heuristics.hpp"

namespace takt::sizing {
namespace {

/// Valid for any takt that has a plan at all: each station does its tasks in turn, each with its fastest crew.
TaktPlan fastest_plan(const Takt& takt) {
  std::vector<Time> starts;
  std::vector<int> crews;
  for (const StationWork* station : takt.stations) {
    Time now = 0;
    for (const StationWork::Task& task : station->tasks) {
      const auto fastest = std::ranges::min_element(task.times);
      starts.push_back(std::exchange(now, now + *fastest));
      crews.push_back(task.min_workers + static_cast<int>(fastest - task.times.begin()));
    }
  }
  return {takt, starts, crews};
}

}  // namespace

Parameters SizingState::parameters() {
  std::vector<std::string> methods = {"search"};
  std::ranges::copy(heuristic_names(), std::back_inserter(methods));
  Parameters all = ScheduleState::parameters();
  declare(all, "sizing",
          {Parameter::choice("method", methods, "the search, or one of the paper's heuristics alone"),
           Parameter::whole("draws", 100, 1, 1'000'000'000, "how often a random heuristic is run on each takt")});
  return all;
}

SizingState::SizingState(const Line& line, const Config& config)
    : PartedState(std::make_unique<TaktState>(**std::ranges::max_element(line.takts, {}, &Takt::bound), config)),
      line_(line),
      config_(config),
      searches_(config.text("sizing.method") == "search") {
  plans_.takts.resize(line.takts.size());
}

std::unique_ptr<State> SizingState::make_part(int index) const {
  return std::make_unique<TaktState>(*line_.takts[index], config_);
}

void SizingState::begin(const Episode& episode, Random& /*random*/) {
  for (const Solution* known : {episode.from, episode.best}) {
    if (known != nullptr) plans_.absorb(dynamic_cast<const LineSolution&>(*known), line_);
  }
  for (int takt = 0; takt < count_of(plans_.takts) && !episode.construction_follows; ++takt) {
    if (!plan(takt)) offer(takt, fastest_plan(*line_.takts[takt]));
  }
  has_best_ = episode.best != nullptr;
  for_moves_ = episode.aim.objective == kMoves;
  saved_a_worker_ = false;
  fewest_arrivals_ = -1;
}

std::vector<PartedState::OpenPart> SizingState::open_parts(const Aim& aim) const {
  std::vector<OpenPart> open;
  for (int index = 0; index < count_of(plans_.takts) && searches_; ++index) {
    const TaktPlan& own = *plan(index);
    OpenPart part{index, 0, {kCost}, &own.schedule};
    if (aim.objective == kMoves) {
      if (own.moves == 0) continue;
      part.urgency = own.moves;
      part.aim.objective = TaktState::kArrivals;
      part.aim.below[kCost] = own.need + 1;
      part.may_restart = false;
    } else {
      if (own.need <= line_.takts[index]->bound) continue;
      part.aim.below[kCost] = own.need;
    }
    open.push_back(part);
  }
  const auto is_light = [&](const OpenPart& part) { return plan(part.index)->need < plans_.values[kWorkers]; };
  if (aim.objective == kWorkers && !std::ranges::all_of(open, is_light)) std::erase_if(open, is_light);
  return open;
}

void SizingState::consolidate() {
  if (finished()) return;
  const auto& takt = static_cast<const TaktState&>(part());
  if (for_moves_) {
    // Naming the workers is dear, so only a schedule with fewer arrivals than any before it is looked at.
    const int arrivals = takt.arrivals();
    if (fewest_arrivals_ < 0) fewest_arrivals_ = arrivals;
    if (arrivals >= fewest_arrivals_ || !takt.is_valid()) return;
    fewest_arrivals_ = arrivals;
  } else if (!takt.is_valid()) {
    return;
  }
  offer(entered(), {takt.takt(), dynamic_cast<const ScheduleSolution&>(*takt.snapshot())});
  spend(10L * size());
  saved_a_worker_ = !for_moves_;
}

void SizingState::offer(int takt, TaktPlan plan) {
  TaktPlanPtr& own = plans_.takts[takt];
  if (own && !plan.beats(*own)) return;
  own = std::make_shared<TaktPlan>(std::move(plan));
  plans_.evaluate(line_);
}

}  // namespace takt::sizing
