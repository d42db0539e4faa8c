#include "operators/crew/operators.hpp"
#include "operators/crew/pair_routes.hpp"

namespace takt {
namespace {

/// The CROSS exchange of vehicle routing (Taillard, Badeau, Gendreau, Guertin and Potvin 1997) on two operators'
/// routes; to the end of the routes, it is 2-opt*. Between moments at which both are free it changes no time, and costs
/// O(seats). Otherwise it costs a decoding.
class Exchange final : public OperatorOn<CrewState> {
 public:
  using OperatorOn::OperatorOn;

  bool apply(Step& step) override {
    Random& random = step.random;
    const int position = random.below(state_.size());
    const int task = state_.list()[position];
    if (state_.crew(task).empty()) return false;
    const int first = random.pick(state_.crew(task));
    const int second = state_.pick_operator(task, random);
    if (first == second) return false;
    const int length = random.chance(tails_) ? state_.size() : 1 + random.below(static_cast<int>(tasks_ * step.reach));
    const auto& stops = routes_.trace(state_, first, second, position, length + kSearchedForLeg);
    // Half the time the stretch begins and ends where both are free.
    const bool whole_legs = !state_.order_matters() || random.chance(0.5);
    int from = 0;
    while (whole_legs && position > 0 && from < count_of(stops) && !stops[from].opens_leg) ++from;
    bool changed = false;
    for (int i = from; i < count_of(stops) && (i < from + length || (whole_legs && !stops[i].opens_leg)); ++i) {
      changed |= routes_.hand_over(state_, stops[i]);
    }
    return changed && state_.regenerate(step.threshold);
  }

 private:
  static constexpr int kSearchedForLeg = 16;
  int tasks_ = section_.whole("tasks");
  double tails_ = section_.real("tails");
  PairRoutes routes_;
};

}  // namespace

OperatorSpec exchange_operator() {
  return describe<Exchange>(
      "exchange", "exchanges two operators over a stretch of the list",
      {Parameter::whole("tasks", 6, 1, 100'000, "the most of their tasks in the stretch").tuned(2, 20),
       Parameter::real("tails", 0.1, 0, 1, "the chance that the stretch runs to the end of the list").tuned(0, 0.5)});
}

}  // namespace takt
