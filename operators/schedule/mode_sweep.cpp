#include "framework/schedule/schedule_state.hpp"
#include "operators/schedule/operators.hpp"

namespace takt {
namespace {

/// Mode improvement during serial generation (Van Peteghem and Vanhoucke 2010): each task of a stretch takes the mode
/// with the least energy for where it would end. It is greedy, and costs a decoding with a fit for every mode.
class ModeSweep final : public OperatorOn<ScheduleState> {
 public:
  static bool suits(const ScheduleState& state) { return state.has_modes(); }

  using OperatorOn::OperatorOn;

  bool apply(Step& step) override {
    const int first = step.random.below(count_of(state_.list()));
    const int length = 2 + static_cast<int>(step.random.unit() * std::min(1.0, length_ * step.reach) * state_.size());
    state_.reconsider_modes(first, first + length, urgency_ * step.random.unit());
    return state_.regenerate(step.threshold);
  }

 private:
  double length_ = section_.real("length");
  double urgency_ = section_.real("urgency");
};

}  // namespace

OperatorSpec mode_sweep_operator() {
  return describe<ModeSweep>(
      "mode_sweep", "schedules a stretch of the list again, each task in the mode that suits the gap at hand",
      {Parameter::real("length", 0.05, 0, 1, "the longest stretch, as a share of the list").tuned(0.01, 0.3),
       Parameter::real("urgency", 0.3, 0, 100,
                       "how much an earlier end is worth against a mode that uses fewer resources")
           .tuned(0.02, 2)});
}

}  // namespace takt
