#include "problems/sizing/route_state.hpp"

#include <algorithm>
#include <cassert>

#include "framework/core/lists.hpp"
#include "problems/sizing/checker.hpp"

namespace takt::sizing {

Parameters RouteState::parameters() {
  Parameters all;
  declare(
      all, "routes",
      {Parameter::real("step", 6, 1e-6, 1e6,
                       "the typical change of energy, in changes of station; temperatures are multiples of it")
           .tuned(1, 10),
       Parameter::real("episode_factor", 100, 1, 1e6,
                       "how many times more moves an episode on routes has than one on a schedule")
           .tuned(20, 500),
       Parameter::real("on_time_share", 0.2, 0.01, 0.99,
                       "the share of moves that should be without overtime; its penalty weight tunes itself to that")
           .tuned(0.02, 0.6),
       Parameter::real("pace", 0.005, 0, 1, "how fast that penalty weight tunes itself").tuned(0.001, 0.05)});
  return all;
}

RouteState::RouteState(const Takt& takt, const Config& config)
    : takt_(takt),
      unstarted_(takt.stations.size()),
      step_(config.real("routes.step")),
      episode_factor_(config.real("routes.episode_factor")),
      // The overtime of one mean task weighs as much as 0.3 to 10,000 moves.
      penalty_(0, {config.real("routes.on_time_share"), config.real("routes.pace"), 0.3 / takt.model.mean_duration,
                   1e4 / takt.model.mean_duration}) {
  const ScheduleModel& model = takt.model;
  for (const ScheduleModel::Mode& mode : model.modes) largest_crew_ = std::max(largest_crew_, mode.label);
  for (int crew = 1; crew <= largest_crew_; ++crew) {
    sums_.emplace_back(0, 0);
    for (int task = 0; task < size(); ++task) {
      const auto modes = model.modes_of(task);
      const auto mode = std::ranges::find(modes, crew, &ScheduleModel::Mode::label);
      const auto [time, unfit] = sums_.back();
      sums_.emplace_back(time + (mode == modes.end() ? 0 : mode->duration), unfit + (mode == modes.end() ? 1 : 0));
    }
  }
  for (int task = size() - 1; task >= 0; --task) unstarted_[takt.station_of[task]].next_task = task;
  seats_.resize(seat_of(size()));
}

Time RouteState::duration(int first, int last, int size) const {
  const auto* sums = sums_.data() + static_cast<std::ptrdiff_t>(size - 1) * (this->size() + 1);
  return sums[last].second == sums[first].second ? sums[last].first - sums[first].first : kUnlimited;
}

void RouteState::begin(const Episode& episode, Random& random) {
  // While workers are to be saved, moves count only for the time that they tend to cost.
  constexpr double kSideWeight = 0.3;
  constexpr double kFirstPenalty = 3;
  const auto& from = dynamic_cast<const TaktPlan&>(episode.from != nullptr ? *episode.from : *episode.best);
  const int workers = static_cast<int>(episode.aim.below[kWorkers]) - 1;
  moves_weight_ = episode.aim.objective == kMoves ? 1 : kSideWeight;
  penalty_.set(kFirstPenalty / takt_.model.mean_duration);
  positions_.resize(std::max(workers, from.people));
  clear();
  for (int task = 0; task < size(); ++task) add(task, from.schedule.times[task].start, from.crews[task]);
  dismiss_beyond(workers, from.people, random);
  positions_.resize(workers);
  settle(kInfinity);
  accept();
}

/// Those with the highest numbers go, after a random one has taken the last number. A crew that nobody is left for
/// takes its task's smallest size, which the takt's bound has room for.
void RouteState::dismiss_beyond(int workers, int people, Random& random) {
  if (people <= workers) return;
  const int leaver = random.below(people);
  for (int& worker : seats_) worker = worker == leaver ? people - 1 : worker == people - 1 ? leaver : worker;
  for (int index = 0; index < stints(); ++index) {
    Stint& own = trial_.stints[index];
    if (own.size > workers) {
      own.size = takt_.model.modes[takt_.model.first_mode[own.first]].label;
      std::iota(seats_.data() + seat_of(own.first), seats_.data() + seat_of(own.first) + own.size, 0);
    }
    for (const int worker : crew(index)) {
      while (worker >= workers && !replace(index, worker, random.below(workers))) {
      }
    }
  }
}

bool RouteState::in_crew(int index, int worker) const {
  return std::ranges::find(crew(index), worker) != crew(index).end();
}

int RouteState::next_at_station(int index) const {
  const Stint& own = stint(index);
  if (own.last == size() || takt_.station_of[own.last] != own.station) return -1;
  const auto next = std::ranges::find(trial_.stints.begin() + index + 1, trial_.stints.end(), own.last, &Stint::first);
  return next == trial_.stints.end() ? -1 : static_cast<int>(next - trial_.stints.begin());
}

int RouteState::pick_stint_of(int worker, Random& random) const {
  for (int left = stints(), index = random.below(left); left > 0;
       --left, index = index + 1 == stints() ? 0 : index + 1) {
    if (in_crew(index, worker)) return index;
  }
  return -1;
}

inline void RouteState::write(std::size_t seat, int worker) {
  former_seats_.emplace_back(seat, std::exchange(seats_[seat], worker));
}

void RouteState::move_crew(int index, int to_task) {
  std::size_t seat = seat_of(to_task);
  for (const int worker : crew(index)) write(seat++, worker);
}

int RouteState::split(int index, int task) {
  assert(task > stint(index).first && task < stint(index).last);
  move_crew(index, task);
  Stint rest = stint(index);
  trial_.stints[index].last = rest.first = task;
  rest.key = end_of(index);
  trial_.stints.push_back(rest);
  return stints() - 1;
}

void RouteState::set_boundary(int index, int next, int task) {
  assert(task >= stint(index).first && task <= stint(next).last);
  if (task < stint(next).last) move_crew(next, task);
  trial_.stints[index].last = trial_.stints[next].first = task;
}

void RouteState::add(int task, Time key, std::span<const int> workers) {
  std::size_t seat = seat_of(task);
  for (const int worker : workers) write(seat++, worker);
  const auto place = std::ranges::upper_bound(trial_.stints, key, {}, &Stint::key);
  trial_.stints.insert(place, {key, task, task + 1, takt_.station_of[task], count_of(workers)});
}

bool RouteState::join(int index, int worker) {
  if (stint(index).size == largest_crew_ || in_crew(index, worker)) return false;
  write(seat_of(stint(index).first) + trial_.stints[index].size++, worker);
  return true;
}

bool RouteState::leave(int index, int worker) {
  if (stint(index).size == 1 || !in_crew(index, worker)) return false;
  write(seat_of(stint(index).first) + index_of(crew(index), worker), crew(index).back());
  --trial_.stints[index].size;
  return true;
}

bool RouteState::replace(int index, int leaver, int worker) {
  if (in_crew(index, worker) || !in_crew(index, leaver)) return false;
  write(seat_of(stint(index).first) + index_of(crew(index), leaver), worker);
  return true;
}

/// By insertion, as few have moved.
inline void RouteState::sort_stints() {
  std::vector<Stint>& all = trial_.stints;
  for (auto next = all.begin(); next != all.end(); ++next) {
    if (next != all.begin() && next[-1].key > next->key)
      std::rotate(std::ranges::upper_bound(all.begin(), next, next->key, {}, &Stint::key), next, next + 1);
  }
}

bool RouteState::settle(double threshold) {
  std::vector<Stint>& all = trial_.stints;
  spend(2 + stints() / 6);
  std::erase_if(all, [](const Stint& own) { return own.first == own.last; });
  sort_stints();
  std::ranges::fill(positions_, Position{});
  stations_ = unstarted_;
  const Time takt_time = takt_.model.horizon;
  int moves = 0;
  Time overtime = 0;
  trial_.moves = kBroken;
  for (Stint& own : all) {
    Progress& station = stations_[own.station];
    const Time length = duration(own.first, own.last, own.size);
    if (station.next_task != own.first || length == kUnlimited) return false;
    const std::span<const int> hands(seats_.data() + seat_of(own.first), own.size);
    Time start = station.free_from;
    for (const int worker : hands) {
      const Position& at = positions_[worker];
      const int walks = static_cast<int>(at.station >= 0) & static_cast<int>(at.station != own.station);
      moves += walks;
      start = std::max(start, at.free_from + walks * takt_.walk_time);
    }
    const Time end = (own.key = start) + length;
    station = {end, own.last};
    for (const int worker : hands) {
      if (end > takt_time) overtime += end - std::max(takt_time, positions_[worker].free_from);
      positions_[worker] = {end, own.station};
    }
    if (end > takt_time && moves_weight_ * moves + penalty_.value() * static_cast<double>(overtime) > threshold)
      return false;
  }
  trial_.moves = moves;
  trial_.overtime = overtime;
  return energy() <= threshold;
}

/// A stint that its crew goes on with at once is one with the next.
void RouteState::merge_stints() {
  last_stints_.assign(unstarted_.size(), -1);
  for (int index = 0; index < stints(); ++index) {
    int& last = last_stints_[stint(index).station];
    if (last >= 0 && stint(last).size == stint(index).size && end_of(last) == stint(index).key &&
        std::ranges::is_permutation(crew(last), crew(index))) {
      trial_.stints[last].last = trial_.stints[index].first = stint(index).last;
    } else {
      last = index;
    }
  }
  std::erase_if(trial_.stints, [](const Stint& own) { return own.first == own.last; });
}

void RouteState::accept() {
  merge_stints();
  sort_stints();
  spend(stints() / 3);
  kept_ = trial_;
  former_seats_.clear();
}

void RouteState::reject() {
  for (; !former_seats_.empty(); former_seats_.pop_back())
    seats_[former_seats_.back().first] = former_seats_.back().second;
  trial_ = kept_;
}

void RouteState::adapt() {
  // Where workers are to be saved, an episode ends with its first solution, and overtime is what it descends on.
  if (moves_weight_ >= 1) penalty_.adapt(is_valid());
}

TaktPlan RouteState::plan() const {
  std::vector<Time> starts(size());
  std::vector<int> sizes(size());
  std::vector<std::vector<int>> crews(size());
  for (int index = 0; index < stints(); ++index) {
    const Stint& own = stint(index);
    for (int task = own.first; task < own.last; ++task) {
      starts[task] = own.key + duration(own.first, task, own.size);
      sizes[task] = own.size;
      crews[task].assign(crew(index).begin(), crew(index).end());
    }
  }
  std::optional<TaktPlan> plan = TaktPlan::with_workers(takt_, schedule_of(takt_, starts, sizes), crews);
  if (!plan) throw std::logic_error("the routes of a takt do not hold");
  plan->values = {static_cast<double>(plan->people), static_cast<double>(plan->need), static_cast<double>(plan->moves)};
  return std::move(*plan);
}

std::string RouteState::inconsistency() const {
  const TaktPlan fresh = plan();
  const bool late =
      std::ranges::any_of(fresh.schedule.times, [&](Span span) { return span.end > takt_.model.horizon; });
  return fresh.moves == moves() && late != is_valid() && fresh.people <= workers()
             ? ""
             : "the totals are not those of the routes";
}

}  // namespace takt::sizing
