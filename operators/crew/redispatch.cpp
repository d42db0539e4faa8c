#include "framework/crew/crew_state.hpp"
#include "operators/crew/operators.hpp"

namespace takt {
namespace {

/// Ruin and recreate (Schrimpf, Schneider, Stamm-Wilbrandt and Dueck 2000) on the crews alone: a stretch of the list
/// gets new ones from the decoder's dispatching rule. It is greedy, and costs a decoding with a look at each skilled
/// operator.
class Redispatch final : public OperatorOn<CrewState> {
 public:
  using OperatorOn::OperatorOn;

  bool apply(Step& step) override {
    Random& random = step.random;
    int first = random.below(state_.size());
    int last = first + 1 + random.below(static_cast<int>(tasks_ * step.reach));
    if (random.chance(tails_)) {
      last = state_.size();
      if (state_.order_matters()) {
        const int from = state_.position_of(state_.pressing_task(random));
        first = std::max(
            0, from - 1 - random.below(static_cast<int>(kTasksOfEachRoute * state_.model().people() * step.reach)));
        if (first < from) state_.shift(from, first);
      }
    }
    state_.reconsider_crews(first, last);
    return state_.regenerate(step.threshold);
  }

 private:
  /// How far a pressing task comes forward: past about this many tasks of each operator.
  static constexpr int kTasksOfEachRoute = 4;

  int tasks_ = section_.whole("tasks");
  double tails_ = section_.real("tails");
};

}  // namespace

OperatorSpec redispatch_operator() {
  return describe<Redispatch>(
      "redispatch", "frees the crews in a stretch of the list, and gives each task those who can end it first",
      {Parameter::whole("tasks", 10, 1, 100'000, "the most tasks in the stretch").tuned(3, 40),
       Parameter::real(
           "tails", 0.3, 0, 1,
           "the chance that it also brings forward a task that holds up a late one, and frees all crews after it")
           .tuned(0, 1)});
}

}  // namespace takt
