#include "problems/leveling/serial_heuristic.hpp"

#include "operators/schedule/priority_rule.hpp"

namespace takt::leveling {
namespace {

class SerialHeuristic final : public Operator {
 public:
  using Representation = ScheduleState;
  SerialHeuristic(ScheduleState& state, const Section& /*section*/) : state_(state) {}

  bool apply(Step& step) override {
    PriorityRuleConstruction(state_, {.refined = false}).construct(step.episode->aim, step.random);
    return true;
  }

 private:
  ScheduleState& state_;
};

}  // namespace

OperatorSpec serial_heuristic_operator() {
  return describe<SerialHeuristic>("serial_heuristic", "the manufacturer's heuristic of Borreguero et al. 2021", {},
                                   Role::kConstruction)
      .picked_by({"schedule.construction", "serial"}, false);
}

}  // namespace takt::leveling
