#include "operators/line/maximal_loads.hpp"

namespace takt {

void MaximalLoads::begin(const Stretch& stretch, bool spill) {
  stretch_ = &stretch;
  spill_ = spill;
  cut_ = false;
  waiting_.resize(stretch.size());
  in_load_.assign(stretch.size(), 0);
}

bool MaximalLoads::open(std::span<const std::uint64_t> finished, int stations_left, Time least_time) {
  const Stretch& stretch = *stretch_;
  const auto is_finished = [&](int task) { return (finished[task / 64] >> (task % 64) & 1) != 0; };
  stations_left_ = stations_left;
  least_time_ = least_time;
  ready_.clear();
  for (const int task : stretch.order) {
    if (is_finished(task)) continue;
    int waiting = 0;
    for (const int other : stretch.predecessors[task]) waiting += is_finished(other) ? 0 : 1;
    if ((waiting_[task] = waiting) > 0) continue;
    if (!spill_ && stretch.tails[task] > stations_left) return false;
    ready_.push_back(task);
  }
  return true;
}

/// Jackson's rule: a ready task that is as long as one in the load, fits in its place, and leads to all that it does,
/// could change places with it. Of two tasks that are alike in both, the lower number goes first.
bool MaximalLoads::is_dominated(Time idle) const {
  const Closure& closure = *stretch_->closure;
  for (const int other : ready_) {
    if (in_load_[other] != 0) continue;
    for (const int task : chosen_) {
      const Time more = loads_[other].time - loads_[task].time;
      if (more < 0 || more > idle || !closure.covers(other, task)) continue;
      if (more > 0 || other < task || !closure.covers(task, other)) return true;
    }
  }
  return false;
}

}  // namespace takt
