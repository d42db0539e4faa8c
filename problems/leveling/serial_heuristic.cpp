#include "problems/leveling/serial_heuristic.hpp"

#include "operators/schedule/priority_rule.hpp"
#include "problems/leveling/serial_heuristic.hpp"

namespace takt::leveling {
namespace {

class SerialHeuristic final : public OperatorOn<ScheduleState> {
 public:
  using OperatorOn::OperatorOn;

  bool apply(Step& step) override {
    constexpr int kMostTasksForUrgency = 10'000;
    PriorityRuleConstruction::Settings settings{.refined = false};
    if (follows_resources_ && state_.model().stations == 1 && state_.size() <= kMostTasksForUrgency) {
      settings.pass = [&](const std::vector<int>& order) { schedule_by_urgency(state_, order); };
    }
    PriorityRuleConstruction(state_, settings).construct(step.episode->aim, step.random);
    return true;
  }

 private:
  bool follows_resources_ = section_.text("priorities") == "resources";
};

}  // namespace

OperatorSpec serial_heuristic_operator() {
  return describe<SerialHeuristic>("serial_heuristic", "the manufacturer's heuristic of Borreguero et al. 2021",
                                   {Parameter::choice("priorities", {"resources", "links"},
                                                      "resources: a task's earliest and latest starts follow the room "
                                                      "that placed tasks leave; links: they follow the links alone")},
                                   Role::kConstruction)
      .picked_by({"schedule.construction", "serial"}, false);
}

}  // namespace takt::leveling
