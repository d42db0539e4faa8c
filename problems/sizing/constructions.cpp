#include <algorithm>

#include "framework/core/lists.hpp"
#include "problems/sizing/heuristics.hpp"
#include "problems/sizing/operators.hpp"
#include "problems/sizing/sizing_state.hpp"

namespace takt::sizing {
namespace {

class BestHeuristic final : public OperatorOn<SizingState> {
 public:
  BestHeuristic(SizingState& state, const Section& section)
      : OperatorOn(state, section),
        method_(section.config().text("sizing.method")),
        draws_(section.config().whole("sizing.draws")) {}

  bool apply(Step& step) override {
    for (int index = 0; index < count_of(state_.line().takts); ++index) {
      if (state_.has_plan(index)) continue;
      const Takt& takt = *state_.line().takts[index];
      for (const std::string& name : heuristic_names()) {
        for (int left = runs_of(name, takt); left > 0 && !(state_.has_plan(index) && state_.out_of_time()); --left) {
          state_.offer(index, run_heuristic(name, state_.line(), takt, step.random));
        }
      }
    }
    return true;
  }

 private:
  int runs_of(const std::string& name, const Takt& takt) const {
    // The time of this heuristic grows with the square of the stations.
    constexpr int kMostStationsForMinIdle = 60;
    if (method_ != "search") return name != method_ ? 0 : is_randomized(name) ? draws_ : 1;
    // This one's grows with the square of a station's tasks, and its helpers tend to come all at once.
    if (name.ends_with("shortest")) return 0;
    return name.ends_with("min-idle") && count_of(takt.stations) > kMostStationsForMinIdle ? 0 : 1;
  }

  std::string method_;
  int draws_;
};

class LeanCrews final : public OperatorOn<TaktState> {
 public:
  using OperatorOn::OperatorOn;

  bool apply(Step& step) override {
    constexpr double kNoise = 0.3;
    const Takt& takt = state_.takt();
    // Far above the bound, halving the distance saves many episodes.
    const auto most = static_cast<int>(state_.budget());
    const int workers = most - step.random.below(std::max(1, most - takt.bound));
    std::vector<double> station_times(takt.stations.size());
    for (int task = 0; task < state_.size(); ++task) {
      station_times[takt.station_of[task]] += static_cast<double>(takt.model.durations[takt.lean_modes[task]]);
    }
    for (double& time : station_times) time *= 1 + kNoise * step.random.unit();
    std::vector<double> priority = mapped(takt.station_of, [&](int station) { return -station_times[station]; });
    state_.set_workers(workers);
    state_.set_staffing(takt.lean_modes, {workers});
    state_.set_list(takt.model.timing.forward.list_by(priority));
    state_.rebuild(0);
    return true;
  }
};

}  // namespace

OperatorSpec heuristics_operator() {
  return describe<BestHeuristic>("heuristics", "gives each takt its first plan by the paper's heuristics", {},
                                 Role::kConstruction);
}

OperatorSpec lean_crews_operator() {
  return describe<LeanCrews>("lean_crews", "plans a takt anew with the crews of least work, longest station first", {},
                             Role::kConstruction);
}

}  // namespace takt::sizing
