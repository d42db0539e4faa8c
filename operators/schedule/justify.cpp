#include "framework/schedule/schedule_state.hpp"
#include "operators/schedule/operators.hpp"

namespace takt {
namespace {

/// One pass of justification (Valls, Ballestín and Quintanilla 2005), for one whole decoding. Without maximum lags,
/// time windows and stations, it never makes a schedule longer.
class Justify final : public OperatorOn<ScheduleState> {
 public:
  using OperatorOn::OperatorOn;
  bool apply(Step& step) override { return state_.justify(step.threshold); }
};

}  // namespace

OperatorSpec justify_operator() {
  return describe<Justify>("justify",
                           "pushes every task as far as it goes towards the other end of the schedule, to close gaps");
}

}  // namespace takt
