#include "operators/line/greedy_line.hpp"

#include "operators/line/operators.hpp"

namespace takt {

/// Empty if some task does not hold, or the equipment runs out.
std::vector<StationPlan> GreedyLine::fill(LineLimits limits, Random& random) {
  // Beyond this, one pass would take seconds, and next fit stands in for it.
  constexpr int kMostTasks = 10'000;
  constexpr StationSearch::Settings kOnePass{.width = 1, .steps = 200};
  limits.stations = state_.size();
  // A price that is limited still guides the choice of equipment, but rules nothing out.
  if (limits.price < kUnlimited) limits.price = kUnlimited / 2;
  Stretch stretch = Stretch::whole(state_.model(), random.chance(0.5), limits, false);
  if (!stretch.possible) return {};
  if (state_.size() > kMostTasks) return fill_in_order(state_.model(), limits);
  stretch.draw_guidance(random);
  search_.begin(stretch, kOnePass);
  state_.spend(search_.advance(kUnlimited));
  return search_.line();
}

std::vector<StationPlan> GreedyLine::build(Random& random) {
  const LineLimits& limits = state_.limits();
  std::vector<StationPlan> best = fill(limits, random);
  if (best.empty()) best = fill(LineLimits(state_.model(), Aim{}), random);
  if (best.empty()) best = fill_in_order(state_.model(), LineLimits(state_.model(), Aim{}));
  if (state_.aim().objective != kCycleTime || state_.aim().below[kLineCost] < kInfinity) return best;
  LineLimits trial = limits;
  for (Time low = 0, high = limits.time; low < high && !state_.out_of_time();) {
    trial.time = low + (high - low) / 2;
    if (auto line = fill(trial, random); !line.empty() && count_of(line) <= limits.stations) {
      best = std::move(line);
      high = trial.time;
    } else {
      low = trial.time + 1;
    }
  }
  return best;
}

namespace {

class GreedyLineConstruction final : public OperatorOn<LineState> {
 public:
  GreedyLineConstruction(LineState& state, const Section& section) : OperatorOn(state, section), greedy_(state) {}

  bool apply(Step& step) override {
    state_.set_line(greedy_.build(step.random));
    return true;
  }

 private:
  GreedyLine greedy_;
};

}  // namespace

OperatorSpec greedy_line_operator() {
  return describe<GreedyLineConstruction>("greedy_line", "fills one station after another with a maximal load", {},
                                          Role::kConstruction)
      .picked_by({"line.guidance", "aim"}, true);
}

}  // namespace takt
