#include "framework/schedule/schedule_state.hpp"
#include "operators/schedule/operators.hpp"

namespace takt {
namespace {

class Justify final : public Operator {
 public:
  using Representation = ScheduleState;
  Justify(ScheduleState& state, const Section& /*section*/) : state_(state) {}
  bool apply(Step& step) override { return state_.justify(step.threshold); }

 private:
  ScheduleState& state_;
};

}  // namespace

OperatorSpec justify_operator() {
  return describe<Justify>("justify",
                           "packs every task towards the other end of the schedule, so that the gaps gather");
}

}  // namespace takt
