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
  /// The stretch must outlive the enumeration. With `spill`, the number of stations rules nothing out.
  void begin(const Stretch& stretch, bool spill);
  /// Takes up a set of finished tasks, a bit each. Returns false if a ready task and those after it need more than
  /// `stations_left`. Loads that are shorter than `least_time` will be left out.
  bool open(std::span<const std::uint64_t> finished, int stations_left, Time least_time);

  /// Calls `visit(tasks)` for the loads with one equipment, and returns the steps that it took. So does `visit`.
  template <class Visit>
  std::int64_t enumerate(int equipment, std::int64_t most_steps, const Visit& visit) {
    loads_ = &stretch_->load(equipment, 0);
    steps_left_ = most_steps;
    extend(0, {}, kUnlimited, visit);
    return most_steps - steps_left_;
  }
  bool was_cut() const { return cut_; }

 private:
  template <class Visit>
  void extend(int from, Load load, Time shortest_skipped, const Visit& visit);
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
};

/// Extends the load by each ready task from place `from` on. Those before it have been taken or skipped, and
/// `shortest_skipped` is the least time of one that was skipped though it fitted.
template <class Visit>
void MaximalLoads::extend(int from, Load load, Time shortest_skipped, const Visit& visit) {
  const Stretch& stretch = *stretch_;
  const int ready = count_of(ready_);
  bool extended = false;
  steps_left_ -= 1 + (ready - from) / 8;
  for (int place = from; place < ready; ++place) {
    const int task = ready_[place];
    const Load longer = load + loads_[task];
    if (!stretch.limits.holds(longer)) continue;
    if (extended && steps_left_ < 0) {
      cut_ = true;
      return;
    }
    extended = true;
    chosen_.push_back(task);
    in_load_[task] = 1;
    for (const int next : stretch.successors[task]) {
      if (--waiting_[next] == 0) ready_.push_back(next);
    }
    extend(place + 1, longer, shortest_skipped, visit);
    for (const int next : stretch.successors[task]) ++waiting_[next];
    ready_.resize(ready);
    in_load_[task] = 0;
    chosen_.pop_back();
    shortest_skipped = std::min(shortest_skipped, loads_[task].time);
    // A task that the rest of the line has no room for must be in this load, so it cannot be skipped.
    if (!spill_ && stretch.tails[task] >= stations_left_) return;
  }
  if (extended || chosen_.empty() || load.time < least_time_ || !is_maximal(load, shortest_skipped)) return;
  if (!stretch.closure || !is_dominated(stretch.limits.time - load.time)) steps_left_ -= visit(chosen_);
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
