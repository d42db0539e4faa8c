#include "operators/schedule/freeing.hpp"
#include "operators/schedule/operators.hpp"

namespace takt {
namespace {

class RandomDestroy final : public Operator {
 public:
  using Representation = ScheduleState;

  RandomDestroy(ScheduleState& state, const Section& section) : state_(state), tasks_(section.whole("tasks")) {}

  bool apply(Step& step) override {
    for (int left = 1 + step.random.below(static_cast<int>(tasks_ * step.reach)); left > 0; --left) {
      free_with_group(state_, step.random.below(state_.size()));
    }
    return true;
  }

 private:
  ScheduleState& state_;
  int tasks_;
};

}  // namespace

OperatorSpec random_destroy_operator() {
  return describe<RandomDestroy>("random_destroy", "frees tasks at random",
                                 {Parameter::whole("tasks", 4, 1, 100'000, "the most that it frees").tuned(2, 12)},
                                 Role::kDestroy);
}

}  // namespace takt
