#include "operators/line/greedy_line.hpp"

#include "framework/line/station_places.hpp"
#include "operators/line/operators.hpp"

namespace takt {

/// Empty if some task does not hold, or the pass comes to a dead end.
std::vector<StationPlan> GreedyLine::fill(LineLimits limits, Random& random) {
  // Beyond this, one pass would take seconds, and next fit stands in for it.
  constexpr int kMostTasks = 10'000;
  constexpr int kLeastTasksToWatch = 1000;
  constexpr StationSearch::Settings kOnePass{.width = 1, .steps = 200};
  const LineRules& rules = state_.model().rules;
  limits.stations = rules.most_copies * state_.size();
  limits.moved = rules.minds_moves ? state_.size() : LineLimits::kAnyCount;
  limits.machines = LineLimits::kAnyCount;
  // A price that is limited still guides the choice of equipment, but rules nothing out.
  if (limits.price < kUnlimited) limits.price = kUnlimited / 2;
  Stretch stretch = Stretch::whole(state_.model(), random.chance(0.5), limits, false);
  if (!stretch.possible) return {};
  if (state_.size() > kMostTasks && !rules.any) return fill_in_order(state_.model(), limits);
  stretch.draw_guidance(random);
  search_.begin(stretch, kOnePass);
  // Under rules nothing can stand in for the pass, but it must not outlast the run.
  constexpr std::int64_t kSlice = 1'000'000;
  do {
    state_.spend(search_.advance(rules.any && state_.size() > kLeastTasksToWatch ? kSlice : kUnlimited));
  } while (!search_.done() && !state_.out_of_time());
  return search_.line();
}

std::vector<StationPlan> GreedyLine::build(Random& random) {
  const LineLimits& limits = state_.limits();
  std::vector<StationPlan> best = fill(limits, random);
  if (best.empty()) best = fill(LineLimits(state_.model(), Aim{}), random);
  if (best.empty()) best = line_of_today(state_.model());
  if (best.empty()) best = fill_in_order(state_.model(), LineLimits(state_.model(), Aim{}));
  if (state_.aim().objective != kCycleTime || state_.aim().below[kLineCost] < kInfinity) return best;
  LineLimits trial = limits;
  for (Time low = 0, high = limits.time; low < high && !state_.out_of_time();) {
    trial.time = low + (high - low) / 2;
    if (auto line = fill(trial, random); !line.empty() && stations_in(line) <= limits.stations) {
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
