#include "framework/crew/crew_state.hpp"

#include <algorithm>
#include <cassert>

namespace takt {

Parameters CrewState::parameters() {
  Parameters all;
  declare(all, "crews",
          {Parameter::choice("times", {"free", "frozen"},
                             "frozen: the first schedule's times stay, and only crews are searched"),
           Parameter::real("tardiness", 0.1, 0, 1000, "the weight of each task's lateness, beside 1 for the worst")
               .tuned(0, 0.5),
           Parameter::real("on_time_share", 0.3, 0.01, 0.99,
                           "penalty weights tune themselves so that a rule is met this often")
               .tuned(0.1, 0.7)});
  return all;
}

CrewState::CrewState(const CrewModel& model, const Config& config)
    : ListState(model.size()),
      model_(model),
      frozen_(config.text("crews.times") == "frozen"),
      seating_(model),
      windows_(model),
      aim_(model, config.real("crews.on_time_share")),
      evaluation_(model, seating_, windows_, aim_, config.real("crews.tardiness")),
      decoder_(model, aim_) {
  kept_.times.resize(size());
}

void CrewState::begin(const Episode& episode, Random& random) {
  random_ = &random;
  aim_.begin_episode(episode.aim);
  windows_.freeze({});
  set_windows();
  if (episode.from != nullptr) return restore(dynamic_cast<const CrewSolution&>(*episode.from));
  if (episode.construction_follows) return;
  std::vector<double> priority(size());
  for (int task = 0; task < size(); ++task) priority[task] = static_cast<double>(latest(task).start);
  schedule_by(priority);
}

void CrewState::aim_at(const Aim& aim, Random& /*random*/) {
  if (!aim_.tighten(aim)) return;
  set_windows();
  evaluation_.measure(kept_);
  spend(size() / 6);
}

void CrewState::set_windows() {
  windows_.set_deadline(aim_.deadline(), model_.reference && minds(CrewCriterion::Basis::kMoved));
  spend(8L * size());
}

void CrewState::schedule_by(const std::vector<double>& priority) {
  decode_anew(priority, model_.pinned, windows_.floors());
  if (frozen_) freeze(kept_.times);
}

/// Keeps the solution's crews, and its starts where they are valid.
void CrewState::restore(const CrewSolution& solution) {
  std::vector<Span> floors = windows_.earliest();
  std::vector<double> priority;
  for (int task = 0; task < size(); ++task) {
    const Time given = solution.times[task].start;
    floors[task].start = std::max(floors[task].start, std::min(given, latest(task).start));
    priority.push_back(static_cast<double>(
        given >= 0 ? std::min(std::max(given, floors[task].start), model_.timing.ceilings[task].start)
                   : floors[task].start));
  }
  decode_anew(priority, solution.seats, floors);
  if (!frozen_) return;
  // Pauses and rests depend on the crews, so where there are any, the times are those of this first decoding.
  const bool as_given = model_.calendars.size() == 1 && !decoder_.has_sliding_limits() && !model_.reference;
  freeze(as_given ? solution.times : kept_.times);
}

void CrewState::decode_anew(const std::vector<double>& priority, const std::vector<int>& seats,
                            std::span<const Span> floors) {
  edit_from(0) = network().list_by(priority);
  seating_.unlogged_seats() = seats;
  decode(0, kInfinity, floors);
  seating_.recount();
  spend(size() / 4);
  accept();
}

void CrewState::freeze(const std::vector<Span>& times) {
  windows_.freeze(times);
  set_windows();
  edit_from(0);
  decode(0, kInfinity, windows_.floors());
  accept();
}

bool CrewState::replace(int task, int leaver, int person) {
  if (!can_replace(task, leaver, person)) return false;
  seating_.replace(task, leaver, person);
  change_.times_may_stay &= model_.staff[leaver].calendar == model_.staff[person].calendar;
  return true;
}

void CrewState::reconsider_crews(int first, int last) {
  edit_from(first);
  change_.open_crews = {first, last};
}

void CrewState::toggle_waiting(int task) {
  assert(model_.reference);
  edit_from(position_of(task));
  windows_.toggle_waiting(task);
}

std::vector<int>& CrewState::edit_from(int position) {
  if (view_ == &kept_) trial_.list = kept_.list;
  view_ = &trial_;
  change_.first_position = std::min(change_.first_position, position);
  change_.times_may_stay &= position >= size();
  return trial_.list;
}

bool CrewState::decode(int first, double allowance, std::span<const Span> floors) {
  const bool whole = decoder_.decode(trial_, kept_, seating_.unlogged_seats(),
                                     {first, allowance, change_.open_crews, floors, windows_.latest()}, *random_);
  spend(decoder_.take_effort() + size() / 8);
  if (!whole) return false;
  evaluation_.follow_routes(trial_);
  evaluation_.measure(trial_);
  spend(2L * (size() / 6));
  return true;
}

bool CrewState::regenerate(double threshold) {
  // Crews that are still to be chosen can lower the energy, by this many steps as a guess.
  constexpr double kGainOfNewCrews = 3;
  const bool crews_open = change_.open_crews.first < change_.open_crews.second;
  trial_.violation = trial_.switches = trial_.moved = 0;
  trial_.measured = false;
  spend(4 + model_.people() / 4);
  if (!crews_open && evaluation_.energy(trial_) > threshold) return false;

  edit_from(size());
  trial_.times = kept_.times;
  const bool routes_hold = evaluation_.follow_routes(trial_);
  spend(size() / 6);
  const double least = energy();
  if (!crews_open && least > threshold) return false;
  if (routes_hold && change_.times_may_stay && !decoder_.has_sliding_limits() && kept_.violation == 0) {
    trial_.overexposure = 0;
    evaluation_.measure(trial_);
    spend(size() / 6);
    return energy() <= threshold;
  }

  Time changed_from = kUnlimited;
  for (const CrewSeating::Change& change : seating_.changes()) {
    changed_from = std::min(changed_from, kept_.times[change.task].start);
  }
  const auto unchanged =
      std::ranges::partition_point(kept_.list, [&](int task) { return kept_.times[task].start < changed_from; });
  const int first = std::min(change_.first_position, static_cast<int>(unchanged - kept_.list.begin()));
  const double allowance = (threshold - (crews_open ? least - kGainOfNewCrews : least)) / aim_.violation_weight();
  if (crews_open) former_seats_ = seating_.seats();
  const bool whole = decode(first, allowance, windows_.floors());
  if (crews_open) seating_.log_changes_since(former_seats_);
  return whole && energy() <= threshold;
}

void CrewState::accept() {
  if (view_ == &trial_) {
    assert(trial_.measured);
    std::swap(kept_, trial_);
    sorter_.by_start(kept_.list, kept_.times);
    spend(size() / 4);
  }
  seating_.keep();
  windows_.keep();
  view_ = &kept_;
  change_ = {};
}

void CrewState::reject() {
  seating_.undo();
  windows_.undo();
  view_ = &kept_;
  change_ = {};
}

int CrewState::pressing_task(Random& random) {
  const std::vector<int>& late = kept_.late.tasks;
  return late.empty() ? random.below(size()) : holder_of(random.pick(late), kept_.times, random);
}

std::optional<Values> CrewState::evaluate() const {
  if (violation() > 0) return {};
  return evaluation_.values(*view_);
}

std::shared_ptr<Solution> CrewState::snapshot() const {
  auto solution = std::make_shared<CrewSolution>();
  solution->times = view_->times;
  solution->seats = seating_.seats();
  return solution;
}

std::string CrewState::inconsistency() const {
  if (std::string fault = evaluation_.inconsistency(kept_); !fault.empty() || violation() > 0) return fault;
  // Decoded from scratch, with its own starts as floors, a valid schedule must come out as it is.
  CrewSchedule fresh = kept_;
  std::vector<int> seats = seating_.seats();
  Random unused(0);
  CrewDecoder(model_, aim_).decode(fresh, kept_, seats, {.floors = kept_.times, .latest = windows_.latest()}, unused);
  return fresh.times == kept_.times && fresh.overexposure == 0 ? "" : "decoding from scratch gives other times";
}

}  // namespace takt
