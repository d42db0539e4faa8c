#include <algorithm>

#include "framework/line/line_state.hpp"
#include "operators/line/operators.hpp"

namespace takt {
namespace {

class OpenStation final : public Operator {
 public:
  using Representation = LineState;

  OpenStation(LineState& state, const Section& /*section*/) : state_(state) {}

  bool apply(Step& step) override {
    if (state_.open_stations() >= state_.limits().stations) return state_.pass();
    const int station = state_.pressing_station(step.random);
    std::vector<int> tasks = state_.stations()[station].tasks;
    if (tasks.size() < 2) return false;
    // Arcs lead to higher numbers, so any cut of the sorted tasks keeps the precedences.
    std::ranges::sort(tasks);
    const auto cut = tasks.begin() + step.random.between(1, count_of(tasks) - 1);
    std::vector<StationPlan> halves = {{0, {tasks.begin(), cut}}, {0, {cut, tasks.end()}}};
    const Amount funds = state_.limits().price - state_.price_outside(station, station + 1);
    halves[0].equipment = state_.best_equipment(halves[0].tasks, funds - std::ranges::min(state_.model().prices));
    halves[1].equipment = state_.best_equipment(halves[1].tasks, funds - state_.model().prices[halves[0].equipment]);
    state_.replace(station, station + 1, halves);
    return true;
  }

 private:
  LineState& state_;
};

}  // namespace

OperatorSpec open_station_operator() {
  return describe<OpenStation>("open_station", "splits an overloaded station in two");
}

}  // namespace takt
