#include "problems/sizing/sizing_state.hpp"

#include <algorithm>

#include "framework/core/lists.hpp"
#include "problems/sizing/checker.hpp"
#include "problems/sizing/heuristics.hpp"
#include "problems/sizing/route_state.hpp"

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

const Takt& heaviest_takt(const Line& line) { return **std::ranges::max_element(line.takts, {}, &Takt::bound); }

}  // namespace

Parameters SizingState::parameters() {
  std::vector<std::string> methods = {"search"};
  append(methods, heuristic_names());
  Parameters all = ScheduleState::parameters();
  append(all, RouteState::parameters());
  declare(all, "sizing",
          {Parameter::choice("method", methods, "the search, or one of the paper's heuristics alone"),
           Parameter::whole("draws", 100, 1, 1'000'000'000, "how often a random heuristic is run on each takt")});
  return all;
}

SizingState::SizingState(const Line& line, const Goal& goal, const Config& config)
    : PartedState(std::make_unique<TaktState>(heaviest_takt(line), config),
                  std::make_unique<RouteState>(heaviest_takt(line), config)),
      line_(line),
      goal_(goal),
      config_(config),
      searches_(config.text("sizing.method") == "search"),
      plans_(line),
      visits_(line.takts.size()) {
  for (const auto& takt : line.takts) bounds_.push_back(takt->bound);
}

std::unique_ptr<State> SizingState::make_part(int index) const {
  const Takt& takt = *line_.takts[index];
  if (!for_moves_ && takt.walk_time == 0) return std::make_unique<TaktState>(takt, config_);
  ++visits_[index];
  return std::make_unique<RouteState>(takt, config_);
}

void SizingState::begin(const Episode& episode, Random& /*random*/) {
  for (const Solution* known : {episode.from, episode.best}) {
    if (known != nullptr) plans_.absorb(dynamic_cast<const LineSolution&>(*known));
  }
  for (int takt = 0; takt < count_of(plans_.takts) && !episode.construction_follows; ++takt) {
    if (!has_plan(takt)) offer(takt, fastest_plan(*line_.takts[takt]));
  }
  if (!for_moves_) effort_for_workers_ += effort() - effort_before_;
  effort_before_ = effort();
  aim_ = episode.aim;
  has_best_ = episode.best != nullptr;
  if (searches_ && has_best_ && goal_.pursues(kMoves) && !std::exchange(has_stationary_plans_, true))
    offer_stationary_plans();
  is_chosen_ = part_is_done_ = false;
  fewest_moves_ = INT32_MAX;
}

void SizingState::offer_stationary_plans() {
  Aim empty;
  empty.below[kMoves] = 1;
  empty.below[kWorkers] = 0;
  for (int takt = 0; takt < count_of(plans_.takts); ++takt) {
    TaktPlan plan = stationary_plan(line_, *line_.takts[takt]);
    empty.below[kWorkers] = std::max<double>(empty.below[kWorkers], plan.people);
    offer(takt, std::move(plan));
  }
  prove_empty(empty);
}

void SizingState::learn_of_part(const Aim& empty) {
  int& bound = bounds_[entered()];
  bound = std::max(bound, static_cast<int>(empty.below[kCost]));
  part_is_done_ |= bound >= plans_.leanest(entered()).people;
  Aim fewer_workers;
  fewer_workers.below[kWorkers] = bound;
  prove_empty(fewer_workers);
  Aim fewer_in_all;
  fewer_in_all.below[kWorkerTakts] = 0;
  for (int takt = 0; takt < count_of(bounds_); ++takt) {
    fewer_in_all.below[kWorkerTakts] += bounds_[takt] * line_.takts[takt]->repeats;
  }
  prove_empty(fewer_in_all);
}

const LineSolution& SizingState::chosen() const {
  if (std::exchange(is_chosen_, true)) return plans_;
  goal_.pareto ? plans_.choose_within(line_, aim_.below) : plans_.choose_in_order(line_, goal_.order);
  return plans_;
}

/// Whether the aim is for fewer workers than any choice has, whatever the moves.
bool SizingState::needs_fewer_workers() const {
  if (aim_.objective != kMoves && aim_.below[kMoves] == kInfinity && !goal_.pareto) return true;
  double workers = 0;
  double worker_takts = 0;
  for (int takt = 0; takt < count_of(plans_.takts); ++takt) {
    workers = std::max<double>(workers, plans_.leanest(takt).people);
    worker_takts += std::ranges::min(plans_.fronts[takt], {}, &TaktPlan::need)->need * line_.takts[takt]->repeats;
  }
  // A front's end with the fewest workers takes many short episodes, which its one gap would seldom be drawn for.
  constexpr int kPartOfEffort = 4;
  if (goal_.pareto && workers > std::ranges::max(bounds_) && effort_for_workers_ < effort() / kPartOfEffort)
    return true;
  return !is_below(workers, aim_.below[kWorkers]) || !is_below(worker_takts, aim_.below[kWorkerTakts]);
}

std::vector<PartedState::OpenPart> SizingState::open_parts(const Aim& /*aim*/) const {
  constexpr double kNearlyAsUrgent = 0.6;
  if (!searches_) return {};
  for_moves_ = !needs_fewer_workers();
  std::vector<OpenPart> open = for_moves_ ? parts_for_moves() : parts_for_workers();
  if (!for_moves_ && line_.takts[0]->walk_time == 0) {
    sweep_ = 1;
    return open;
  }
  // Episodes on routes are long, so the takts take turns, the more often the more urgent they are.
  sweep_ = std::max(1, count_of(open));
  double most = 0;
  for (OpenPart& part : open) most = std::max(most, part.urgency /= 1 + visits_[part.index]);
  std::erase_if(open, [&](const OpenPart& part) { return part.urgency < kNearlyAsUrgent * most; });
  return open;
}

std::vector<PartedState::OpenPart> SizingState::parts_for_workers() const {
  std::vector<OpenPart> open;
  int most = 0;
  for (int index = 0; index < count_of(plans_.takts); ++index) {
    const TaktPlan& own = plans_.leanest(index);
    const bool walks = line_.takts[index]->walk_time > 0;
    most = std::max(most, own.people);
    if (own.people <= bounds_[index]) continue;
    OpenPart& part = open.emplace_back(OpenPart{index,
                                                walks ? 1.0 : 0.0,
                                                {kCost},
                                                walks ? static_cast<const Solution*>(&own) : &own.schedule,
                                                true,
                                                walks && visits_[index] == 0});
    part.aim.below[kCost] = own.people;
  }
  const auto is_light = [&](const OpenPart& part) { return plans_.leanest(part.index).people < most; };
  if (aim_.objective != kWorkerTakts && !std::ranges::all_of(open, is_light)) std::erase_if(open, is_light);
  return open;
}

/// A takt may have as many workers as the line, and more than it has now as far as the worker_takts allow.
std::vector<PartedState::OpenPart> SizingState::parts_for_moves() const {
  const LineSolution& line = chosen();
  std::vector<OpenPart> open;
  for (int index = 0; index < count_of(line.takts); ++index) {
    const TaktPlan& own = *line.takts[index];
    if (own.moves == 0) continue;
    // Large crews that go from task to task together are a basin which moves do not leave.
    const bool is_hectic = own.moves > 2 * count_of(line_.takts[index]->stations) && visits_[index] % 4 != 3;
    const double spare =
        std::floor((std::ceil(aim_.below[kWorkerTakts]) - 1 - line.values[kWorkerTakts]) / line_.takts[index]->repeats);
    const double room =
        std::min({std::ceil(aim_.below[kWorkers]) - 1 - own.people, spare, static_cast<double>(own.moves)});
    OpenPart& part = open.emplace_back(
        OpenPart{index, static_cast<double>(own.moves), {kMoves}, &own, true, visits_[index] == 0 || is_hectic});
    part.aim.below[kWorkers] = own.people + std::max(0.0, room) + 1;
  }
  return open;
}

void SizingState::consolidate() {
  if (finished()) return;
  if (const auto* routes = dynamic_cast<const RouteState*>(&part())) {
    if (!routes->is_valid() || routes->moves() >= fewest_moves_) return;
    fewest_moves_ = routes->moves();
    offer(entered(), routes->plan());
  } else {
    const auto& takt = static_cast<const TaktState&>(part());
    if (!takt.is_valid()) return;
    offer(entered(), {takt.takt(), dynamic_cast<const ScheduleSolution&>(*takt.snapshot())});
  }
  spend(10L * size());
  part_is_done_ = !for_moves_;
}

void SizingState::offer(int takt, TaktPlan plan) {
  if (plans_.offer(takt, std::make_shared<TaktPlan>(std::move(plan)))) is_chosen_ = false;
}

}  // namespace takt::sizing
