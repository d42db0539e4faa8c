#include "problems/sizing/takt_state.hpp"

#include <algorithm>

namespace takt::sizing {
namespace {

class Arrivals final : public ScheduleCriterion {
 public:
  double value(const ScheduleState& state) const override { return static_cast<const TaktState&>(state).arrivals(); }
  double weight() const override { return 0.2; }
  double most_gain() const override { return 2; }
};

const Arrivals kArrivalsCriterion;

}  // namespace

TaktState::TaktState(const Takt& takt, const Config& config) : ScheduleState(takt.model, config), takt_(takt) {
  add_objective(kArrivals, kArrivalsCriterion);
}

void TaktState::begin(const Episode& episode, Random& random) {
  ScheduleState::begin(episode, random);
  if (episode.aim.below[kCost] < kInfinity) set_workers(static_cast<int>(episode.aim.below[kCost]) - 1);
}

int TaktState::arrivals() const {
  int count = 0;
  for (int task = 0, present = 0; task < size(); ++task) {
    const bool goes_on = task > 0 && takt_.station_of[task] == takt_.station_of[task - 1] &&
                         (times(task).start == times(task - 1).end || times(task).end == times(task - 1).start);
    const int crew = model().modes[staffing().mode(task)].label;
    count += std::max(0, crew - (goes_on ? present : 0));
    present = crew;
  }
  return count;
}

}  // namespace takt::sizing
