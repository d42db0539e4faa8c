#include "framework/line/line_state.hpp"
#include "operators/line/operators.hpp"

namespace takt {
namespace {

/// Gives a station one copy more. If the line may have no more stations, another gives one up. It costs O(their tasks).
class CopyChange final : public OperatorOn<LineState> {
 public:
  static bool suits(const LineState& state) {
    return state.model().rules.parallel == Parallel::kAny && state.model().rules.most_copies > 1;
  }

  using OperatorOn::OperatorOn;

  bool apply(Step& step) override {
    const int gainer = state_.pressing_station(step.random);
    const int loser = state_.station_of(step.random.below(state_.size()));
    const bool gains = copies_of(gainer) < state_.model().rules.most_copies && step.random.chance(0.8);
    if (gains) state_.set_copies(gainer, copies_of(gainer) + 1);
    if (gains && state_.within_limits()) return true;
    if (loser == gainer || copies_of(loser) == 1) return false;
    state_.set_copies(loser, copies_of(loser) - 1);
    return true;
  }

 private:
  int copies_of(int station) const { return state_.stations()[station].copies; }
};

}  // namespace

OperatorSpec copy_change_operator() {
  return describe<CopyChange>("copy_change",
                              "where stations may have copies: adds one, drops one, or moves one to another station");
}

}  // namespace takt
