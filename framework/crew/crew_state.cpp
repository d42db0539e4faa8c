// The crew state's moves: changing crews and the list, and generating the times that follow.

#include "framework/crew/crew_state.hpp"

#include <algorithm>

#include "framework/schedule/schedule_state.hpp"

namespace takt {

Parameters CrewState::parameters() {
  Parameters all;
  declare(all, "crews",
          {Parameter::choice("times", {"free", "frozen"},
                             "frozen: the first schedule's times stay, and only crews are searched"),
           Parameter::real("tardiness", 0.1, 0, 1000, "the weight of each task's lateness, beside 1 for the worst")
               .tuned(0, 0.5),
           Parameter::real("on_time_share", 0.3, 0.01, 0.99, "prices tune themselves so that a rule is met this often")
               .tuned(0.1, 0.7)});
  return all;
}

CrewState::CrewState(const CrewModel& model, const Config& config)
    : ListState(model.size()),
      model_(model),

      on_time_share_(config.real("crews.on_time_share")),
      tardiness_weight_(config.real("crews.tardiness")),
      frozen_(config.text("crews.times") == "frozen"),
      placer_(model),
      generator_(model.size()),
      mean_duration_(model.pooled.mean_duration),
      seats_(model.pinned),
      route_ends_(model.people()) {
  double difficulty = 0;
  for (const CrewModel::Task& task : model.tasks) difficulty += task.difficulty;
  mean_difficulty_ = std::max(1.0, difficulty / size());
  kept_.times.resize(size());
  positions_.resize(size());
}

void CrewState::begin(const Episode& episode, Random& random) {
  random_ = &random;
  aim_ = episode.aim;
  time_price_ = 10 / mean_duration_;
  prices_ = all_of(1);
  frozen_times_.clear();
  set_windows();
  if (episode.from != nullptr) {
    restore(dynamic_cast<const CrewSolution&>(*episode.from));
  } else {
    construct(random);
  }
  if (!frozen_) return;
  // Pauses and rests depend on the crews, so where there are any, the times are those of the first dispatch.
  const bool as_given =
      episode.from != nullptr && model_.calendars.size() == 1 && !placer_.has_windows() && !model_.reference;
  frozen_times_ = as_given ? dynamic_cast<const CrewSolution&>(*episode.from).times : kept_.times;
  set_windows();
  edit_from(0);
  generate(0, kInfinity, floors_);
  accept();
}

void CrewState::aim_at(const Aim& aim, Random& /*random*/) {
  const Aim before = std::exchange(aim_, aim);
  if (before.below[kCrewMakespan] == aim.below[kCrewMakespan] && before.below[kDays] == aim.below[kDays]) return;
  set_windows();
  measure(kept_);
}

void CrewState::set_windows() {
  deadline_ = std::min(model_.horizon, ticks_below(model_.grid, aim_.below[kCrewMakespan]));
  if (aim_.below[kDays] < kInfinity) {
    deadline_ = std::min(deadline_, model_.end_of_days(std::ceil(aim_.below[kDays]) - 1));
  }
  deadline_ = std::max<Time>(deadline_, 0);
  floors_ = earliest_ = model_.timing.earliest(deadline_, false).times;
  latest_ = model_.timing.latest(deadline_, false);
  for (int task = 0; task < size(); ++task) {
    if (model_.reference && minds(kMoved)) {
      floors_[task].start =
          std::max(floors_[task].start, std::min(model_.reference->times[task].start, latest_[task].start));
    }
    if (frozen_times_.empty()) continue;
    floors_[task].start = frozen_times_[task].start;
    latest_[task].start = std::min(latest_[task].start, frozen_times_[task].start);
  }
  spend(8L * size());
}

/// Takes the order from a schedule with pooled skills, which fills gaps as routes cannot, and picks crews on the way.
void CrewState::construct(Random& random) {
  ScheduleState pooled(model_.pooled, Config(ScheduleState::parameters()));
  Aim aim{kMakespan};
  aim.below[kMakespan] = model_.grid.value(1);
  pooled.begin({aim}, random);
  if (pooled.is_mirrored()) pooled.justify(kInfinity);
  spend(pooled.effort());
  std::vector<double> priority;
  priority.reserve(size());
  for (int task = 0; task < size(); ++task) {
    priority.push_back(static_cast<double>(std::min(pooled.times(task).start, latest_[task].start)));
  }
  edit_from(0) = network().list_by(priority);
  seats_ = model_.pinned;
  generate(0, kInfinity, floors_);
  recount();
  accept();
}

void CrewState::restore(const CrewSolution& solution) {
  std::vector<Span> floors = earliest_;
  std::vector<double> priority;
  for (int task = 0; task < size(); ++task) {
    const Time given = solution.times[task].start;
    floors[task].start = std::max(floors[task].start, std::min(given, latest_[task].start));
    priority.push_back(static_cast<double>(
        given >= 0 ? std::min(std::max(given, floors[task].start), model_.timing.ceilings[task].start)
                   : floors[task].start));
  }
  edit_from(0) = network().list_by(priority);
  seats_ = solution.seats;
  generate(0, kInfinity, floors);
  recount();
  accept();
}

CrewPlacer::Preferences CrewState::preferences(Random& random) const {
  const bool equity = minds(kSumMax) || minds(kMdi);
  return {.idle = 0.3 * random.unit(),
          .switching = minds(kSwitches) ? mean_duration_ * random.unit() : 0,
          .load = (equity ? 0.3 : 0.02) * random.unit() * mean_duration_ / mean_difficulty_,
          .noise = 0.1 * mean_duration_ * random.unit()};
}

void CrewState::tally(int task, int person, double sign) {
  const CrewModel::Task& own = model_.tasks[task];
  loads_[person] += sign * own.difficulty;
  for (std::size_t method = 0; method < own.rates.size(); ++method) {
    exposures_[person * own.rates.size() + method] += sign * own.rates[method] * static_cast<double>(own.duration);
  }
}

void CrewState::recount() {
  loads_.assign(model_.people(), 0);
  exposures_.assign(model_.people() * model_.tasks[0].rates.size(), 0);
  for (int task = 0; task < size(); ++task) {
    for (const int person : crew(task)) tally(task, person, 1);
  }
  spend(size() / 4);
}

bool CrewState::can_replace(int task, int leaver, int person) const {
  return model_.can_do(person, task) && !in_crew(task, person) &&
         std::ranges::count(crew(task).subspan(model_.tasks[task].pinned_seats), leaver) > 0;
}

bool CrewState::replace(int task, int leaver, int person) {
  if (!can_replace(task, leaver, person)) return false;
  const int seat =
      model_.tasks[task].first_seat + static_cast<int>(std::ranges::find(crew(task), leaver) - crew(task).begin());
  changes_.push_back({task, seat, leaver});
  seats_[seat] = person;
  tally(task, leaver, -1);
  tally(task, person, 1);
  times_may_stay_ &= model_.staff[leaver].calendar == model_.staff[person].calendar;
  return true;
}

void CrewState::reconsider_crews(int first, int last) {
  edit_from(first);
  open_crews_ = {first, last};
}

void CrewState::toggle_waiting(int task) {
  edit_from(position_of(task));
  toggled_ = task;
  const Time waiting =
      std::max(earliest_[task].start, std::min(model_.reference->times[task].start, latest_[task].start));
  floor_before_ = std::exchange(floors_[task].start, floors_[task].start == waiting ? earliest_[task].start : waiting);
}

std::vector<int>& CrewState::edit_from(int position) {
  if (view_ == &kept_) trial_.list = kept_.list;
  view_ = &trial_;
  first_changed_ = std::min(first_changed_, position);
  times_may_stay_ &= position >= size();
  return trial_.list;
}

/// Counts the switches along the list. Returns whether every operator can keep the draft's times.
bool CrewState::follow_routes(Draft& draft) {
  std::ranges::fill(route_ends_, std::pair<Time, int>{0, -1});
  bool possible = true;
  int switches = 0;
  for (const int task : draft.list) {
    const CrewModel::Task& own = model_.tasks[task];
    if (own.duration == 0) continue;
    for (const int person : crew(task)) {
      const auto [end, group] = std::exchange(route_ends_[person], {draft.times[task].end, own.group});
      possible &= end <= draft.times[task].start;
      switches += static_cast<int>(group >= 0) & static_cast<int>(group != own.group);
    }
  }
  draft.switches = switches;
  spend(size() / 6);
  return possible;
}

void CrewState::measure(Draft& draft) {
  draft.late.clear();
  draft.moved = 0;
  Time worst = 0;
  Time tardiness = 0;
  for (int task = 0; task < size(); ++task) {
    const Span own = draft.times[task];
    if (const Time late = std::max(own.start - latest_[task].start, own.end - latest_[task].end); late > 0) {
      draft.late.push_back(task);
      worst = std::max(worst, late);
      tardiness += late;
    }
    if (model_.reference) draft.moved += has_moved(task, own) ? 1 : 0;
  }
  const Time broken = network().has_lags() ? broken_lags(network(), draft.times) : 0;
  draft.lateness =
      static_cast<double>(worst + 2 * broken) + tardiness_weight_ * static_cast<double>(tardiness) + draft.overexposure;
  spend(size() / 6);
}

bool CrewState::has_moved(int task, Span span) const {
  const CrewSolution& reference = *model_.reference;
  const auto earlier = std::span(reference.seats).subspan(model_.tasks[task].first_seat, model_.tasks[task].crew);
  const bool any_crew = earlier.empty() || earlier[0] == kAnyOperator;
  return (reference.times[task].start >= 0 && reference.times[task].start != span.start) ||
         (!any_crew && !std::ranges::is_permutation(earlier, crew(task)));
}

/// The position before which no lag from a later task can unschedule anything.
int CrewState::settled_before(int first) {
  if (!network().has_lags() || first == 0) return first;
  for (int position = 0; position < size(); ++position) positions_[trial_.list[position]] = position;
  for (int position = size() - 1; position >= first; --position) {
    for (const Arc& arc : network().lags_from(trial_.list[position])) first = std::min(first, positions_[arc.to]);
  }
  return first;
}

bool CrewState::generate(int first, double allowance, std::span<const Span> floors) {
  trial_.times = kept_.times;
  placer_.reset(seats_, latest_, allowance, kept_.overexposure > 0);
  placer_.open_crews(open_crews_.first, open_crews_.second, preferences(*random_), *random_);
  const bool whole = placer_.resume(std::span(trial_.list).first(first), settled_before(first), trial_.times) &&
                     generator_.generate(network(), floors, trial_.list, first, trial_.times.data(), placer_);
  spend(placer_.take_effort() + size() / 8);
  if (!whole) return false;
  trial_.overexposure = placer_.overexposure();
  follow_routes(trial_);
  measure(trial_);
  return true;
}

bool CrewState::regenerate(double threshold) {
  const bool crews_open = open_crews_.first < open_crews_.second;
  trial_.lateness = trial_.switches = trial_.moved = 0;
  spend(4 + model_.people() / 4);
  if (!crews_open && energy_of(trial_) > threshold) return false;

  edit_from(size());
  trial_.times = kept_.times;
  const bool routes_hold = follow_routes(trial_);
  if (!crews_open && energy_of(trial_) > threshold) return false;
  if (routes_hold && times_may_stay_ && !placer_.has_windows() && kept_.lateness == 0) {
    trial_.overexposure = 0;
    measure(trial_);
    return energy() <= threshold;
  }

  Time changed_from = kUnlimited;
  for (const Change& change : changes_) changed_from = std::min(changed_from, kept_.times[change.task].start);
  const auto unchanged =
      std::ranges::partition_point(kept_.list, [&](int task) { return kept_.times[task].start < changed_from; });
  if (crews_open) seats_before_ = seats_;
  const double allowance = (threshold - (crews_open ? energy() - 3 : energy())) / time_price_;
  const bool whole =
      generate(std::min(first_changed_, static_cast<int>(unchanged - kept_.list.begin())), allowance, floors_);
  for (int task = 0; task < size() && crews_open; ++task) {
    for (int seat = model_.tasks[task].first_seat, end = seat + model_.tasks[task].crew; seat < end; ++seat) {
      if (seats_[seat] == seats_before_[seat]) continue;
      changes_.push_back({task, seat, seats_before_[seat]});
      tally(task, seats_before_[seat], -1);
      tally(task, seats_[seat], 1);
    }
  }
  return whole && energy() <= threshold;
}

void CrewState::accept() {
  if (view_ == &trial_) {
    std::swap(kept_, trial_);
    sorter_.by_start(kept_.list, kept_.times);
    spend(size() / 4);
  }
  changes_.clear();
  toggled_ = -1;
  reject();
}

void CrewState::reject() {
  for (; !changes_.empty(); changes_.pop_back()) {
    const auto [task, seat, person] = changes_.back();
    tally(task, std::exchange(seats_[seat], person), -1);
    tally(task, person, 1);
  }
  if (toggled_ >= 0) floors_[std::exchange(toggled_, -1)].start = floor_before_;
  view_ = &kept_;
  first_changed_ = INT32_MAX;
  times_may_stay_ = true;
  open_crews_ = {};
}

int CrewState::pressing_task(Random& random) {
  return kept_.late.empty() ? random.below(size()) : holder_of(random.pick(kept_.late), kept_.times, random);
}

std::shared_ptr<Solution> CrewState::snapshot() const {
  auto solution = std::make_shared<CrewSolution>();
  solution->times = view_->times;
  solution->seats = seats_;
  return solution;
}

}  // namespace takt
