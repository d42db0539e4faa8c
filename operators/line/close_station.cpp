#include "framework/line/line_state.hpp"
#include "operators/line/operators.hpp"

namespace takt {
namespace {

class CloseStation final : public Operator {
 public:
  using Representation = LineState;

  CloseStation(LineState& state, const Section& /*section*/) : state_(state) {}

  bool apply(Step& step) override {
    const auto& stations = state_.stations();
    if (stations.size() < 2) return state_.pass();
    const auto time_of = [&](int first) { return stations[first].load.time + stations[first + 1].load.time; };
    int first = step.random.below(count_of(stations) - 1);
    for (int draws = 0; draws < 3; ++draws) {
      if (const int other = step.random.below(count_of(stations) - 1); time_of(other) < time_of(first)) first = other;
    }
    state_.merge(first);
    return true;
  }

 private:
  LineState& state_;
};

}  // namespace

OperatorSpec close_station_operator() {
  return describe<CloseStation>("close_station",
                                "joins two light neighbours, with the best equipment that their prices buy");
}

}  // namespace takt
