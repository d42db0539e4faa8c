#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "framework/line/stretch.hpp"

namespace takt {

/// Enumerates the maximal loads of the next station (Jackson 1956; Hoffmann 1963), depth first and each once.
///
/// A load is maximal if no other ready task fits beside it. Some best line has only such loads: a task that fits an
/// earlier station can go there, and neither the price nor the number of stations rises. That rule, Jackson's
/// dominance rule, and the rules on tails and on the least load (Johnson 1988) are exact. The limit on steps is not:
/// `was_cut` says whether it has struck. Without it, the cost is exponential in the tasks of a station.
class MaximalLoads {
 public:
  /// The stretch must outlive the enumeration. With `spill`, no load is ruled out for needing too many stations later.
  void begin(const Stretch& stretch, bool spill);
  /// Prepares for the station that follows a set of finished tasks, which is given with a bit for each task. Returns
  /// false if some ready task and its successors need more than `stations_left`. Loads that are shorter than
  /// `least_time` will be left out.
  bool open(std::span<const std::uint64_t> finished, int stations_left, Time least_time);

  /// Calls `visit(tasks)` for each load with this equipment. `visit` returns the steps that it has taken, and this
  /// returns the steps of all.
  template <class Visit>
  std::int64_t enumerate(int equipment, std::int64_t most_steps, const Visit& visit) {
    loads_ = &stretch_->load(equipment, 0);
    steps_left_ = most_steps;
    guide_.gains.empty() ? extend<false>(0, {}, kUnlimited, visit) : extend<true>(0, {}, kUnlimited, visit);
    guide_ = {};
    return most_steps - steps_left_;
  }
  /// Guides only the next call of `enumerate`. That then tries the tasks with the most gain for their time first, and
  /// drops a load that seems unable to gain `*least`. This is a guess. `*least` may rise during the call. `hope` is the
  /// gain for each tick that is expected of tasks that are not ready yet.
  void guide(std::span<const double> gains, const double* least, double hope) { guide_ = {gains, least, hope}; }
  bool was_cut() const { return cut_; }

 private:
  struct Guide {
    std::span<const double> gains;
    const double* least = nullptr;
    double hope = 0;
    /// The gain of the load that is being built.
    double gained = 0;
  };

  template <bool kGuided, class Visit>
  void extend(int from, Load load, Time shortest_skipped, const Visit& visit);
  template <bool kGuided, class Visit>
  bool try_each(int from, Load load, Time& shortest_skipped, const Visit& visit);
  double bring_best_to(int place, Load load);
  bool is_maximal(Load load, Time shortest_skipped) const;
  bool is_dominated(Time idle) const;

  const Stretch* stretch_ = nullptr;
  bool spill_ = false;
  bool cut_ = false;
  int stations_left_ = 0;
  Time least_time_ = 0;
  /// By task, for the equipment at hand.
  const Load* loads_ = nullptr;
  std::int64_t steps_left_ = 0;

  /// By task: its predecessors that are neither finished nor in the load.
  std::vector<int> waiting_;
  std::vector<int> ready_;
  std::vector<int> chosen_;
  std::vector<char> in_load_;
  Guide guide_;
  /// The exchanges that have ordered `ready_`, to be undone.
  std::vector<std::pair<int, int>> exchanges_;
};

/// Extends the load by each ready task from place `from` on. Those before it have been taken or skipped, and
/// `shortest_skipped` is the least time of one that was skipped though it fitted.
template <bool kGuided, class Visit>
void MaximalLoads::extend(int from, Load load, Time shortest_skipped, const Visit& visit) {
  const std::size_t exchanged = exchanges_.size();
  const bool extended = try_each<kGuided>(from, load, shortest_skipped, visit);
  for (; kGuided && exchanges_.size() > exchanged; exchanges_.pop_back()) {
    std::swap(ready_[exchanges_.back().first], ready_[exchanges_.back().second]);
  }
  if (extended || chosen_.empty() || load.time < least_time_ || !is_maximal(load, shortest_skipped)) return;
  if (!stretch_->closure || !is_dominated(stretch_->limits.time - load.time)) steps_left_ -= visit(chosen_);
}

/// Returns whether any task fits.
template <bool kGuided, class Visit>
bool MaximalLoads::try_each(int from, Load load, Time& shortest_skipped, const Visit& visit) {
  const Stretch& stretch = *stretch_;
  const int ready = count_of(ready_);
  bool extended = false;
  steps_left_ -= 1 + (ready - from) / 8;
  for (int place = from; place < ready; ++place) {
    const double rate = kGuided ? bring_best_to(place, load) : 0;
    if (kGuided && rate < 0) break;
    const int task = ready_[place];
    const Load longer = load + loads_[task];
    if (!stretch.limits.holds(longer)) continue;
    const auto is_hopeless = [&] {
      return guide_.gained + std::max(rate, guide_.hope) * static_cast<double>(stretch.limits.time - load.time) <
             *guide_.least;
    };
    if ((extended && steps_left_ < 0) || (kGuided && is_hopeless())) return cut_ = true;
    extended = true;
    chosen_.push_back(task);
    in_load_[task] = 1;
    if (kGuided) guide_.gained += guide_.gains[task];
    for (const int next : stretch.successors[task]) {
      if (--waiting_[next] == 0) ready_.push_back(next);
    }
    extend<kGuided>(place + 1, longer, shortest_skipped, visit);
    for (const int next : stretch.successors[task]) ++waiting_[next];
    ready_.resize(ready);
    if (kGuided) guide_.gained -= guide_.gains[task];
    in_load_[task] = 0;
    chosen_.pop_back();
    shortest_skipped = std::min(shortest_skipped, loads_[task].time);
    // A task that the rest of the line has no room for must be in this load, so it cannot be skipped.
    if (!spill_ && stretch.tails[task] >= stations_left_) break;
  }
  return extended;
}

/// Of the ready tasks from a place on that fit, puts the one with the most gain for its time there. Returns that rate,
/// or -1 if none fits.
inline double MaximalLoads::bring_best_to(int place, Load load) {
  int best = place;
  double most = -1;
  for (int other = place; other < count_of(ready_); ++other) {
    const Load& own = loads_[ready_[other]];
    if (!stretch_->limits.holds(load + own)) continue;
    const double rate = guide_.gains[ready_[other]] / std::max(0.5, static_cast<double>(own.time));
    if (rate > most) std::tie(most, best) = std::pair(rate, other);
  }
  steps_left_ -= 1 + (count_of(ready_) - place) / 8;
  if (best == place) return most;
  std::swap(ready_[place], ready_[best]);
  exchanges_.emplace_back(place, best);
  return most;
}

/// For a load that no later ready task fits. An earlier one that did not fit when it was tried does not fit now, as
/// the load has only grown since. So only skipped tasks are left, and if the shortest of them is too long, all are.
/// If it is not, it fits, unless strain is limited too: then each must be tried.
inline bool MaximalLoads::is_maximal(Load load, Time shortest_skipped) const {
  const LineLimits& limits = stretch_->limits;
  if (load.time + shortest_skipped > limits.time) return true;
  const auto fits = [&](int task) { return in_load_[task] == 0 && limits.holds(load + loads_[task]); };
  return limits.minds_fatigue() && std::ranges::none_of(ready_, fits);
}

}  // namespace takt
