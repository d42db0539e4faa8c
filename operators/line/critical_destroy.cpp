#include <algorithm>

#include "framework/line/line_state.hpp"
#include "operators/line/operators.hpp"

namespace takt {
namespace {

/// The related removal of large neighbourhood search (Shaw 1998): it marks a run of neighbouring stations, whose tasks
/// are a line balancing problem of their own. It costs O(stations) at most.
class CriticalDestroy final : public OperatorOn<LineState> {
 public:
  using OperatorOn::OperatorOn;

  bool apply(Step& step) override {
    const int count = count_of(state_.stations());
    const int length = std::min(count, 2 + step.random.below(static_cast<int>((stations_ - 1) * step.reach)));
    const int critical = state_.station_of(state_.pick_task(focus_, step.random));
    const int first = std::clamp(critical - step.random.below(length), 0, count - length);
    state_.free(first, first + length);
    return true;
  }

 private:
  int stations_ = section_.whole("stations");
  double focus_ = section_.real("focus");
};

}  // namespace

OperatorSpec critical_destroy_operator() {
  return describe<CriticalDestroy>(
      "critical_destroy", "frees the stations around one that is too long or too tiring",
      {Parameter::whole("stations", 3, 2, 10'000, "the most that it frees at once").tuned(2, 10),
       Parameter::real(
           "focus", 0.6, 0, 1,
           "the chance that it picks such a station; at any other, a repair can still save cost or gather idle time")
           .tuned(0, 1)},
      Role::kDestroy);
}

}  // namespace takt
