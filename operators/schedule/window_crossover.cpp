#include "operators/schedule/list_crossover.hpp"
#include "operators/schedule/operators.hpp"

namespace takt {
namespace {

/// The two-point crossover of Hartmann (1998): the first parent's list up to a window, then the second parent's next
/// tasks, then the rest in the first parent's order. A window may be cut off at either end, so that the first and last
/// tasks are in one as often as the others.
class WindowCrossover final : public ListCrossover {
 public:
  using ListCrossover::ListCrossover;

 private:
  void cross(const Parent& first, const Parent& second, Random& random) override {
    const int size = state_.size();
    const int length = static_cast<int>(size * (shortest_ + (longest_ - shortest_) * random.unit()));
    const int from = std::clamp(random.below(size + length) - length, 0, size - length);
    inherit(first, from);
    inherit(second, from + length);
    inherit(first, size);
  }

  double shortest_ = section_.real("shortest");
  double longest_ = section_.real("longest");
};

}  // namespace

OperatorSpec window_crossover_operator() {
  Parameters parameters = ListCrossover::parameters();
  parameters.insert(
      parameters.end(),
      {Parameter::real("shortest", 0.2, 0, 1, "the shortest window, as a share of the list").tuned(0, 0.4),
       Parameter::real("longest", 0.7, 0, 1, "the longest window, as a share of the list").tuned(0.3, 1)});
  return describe<WindowCrossover>("window_crossover", "one parent's schedule, with a window of time from the other",
                                   parameters, Role::kRecombination);
}

}  // namespace takt
