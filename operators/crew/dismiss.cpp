// The two operators that take all of an operator's tasks away.

#include <algorithm>

#include "framework/crew/crew_state.hpp"
#include "operators/crew/operators.hpp"

namespace takt {
namespace {

/// Of two operators who work, the one who works less. Someone must work.
int pick_leaver(const CrewState& state, Random& random) {
  const auto pick_working = [&] {
    int person = random.below(state.model().people());
    while (!state.is_working(person)) person = random.below(state.model().people());
    return person;
  };
  const int first = pick_working();
  const int second = pick_working();
  return state.seating().worked()[first] <= state.seating().worked()[second] ? first : second;
}

/// The route elimination of vehicle routing (Nagata and Bräysy 2009), by the decoder's dispatching rule. An operator
/// who does not work yet may stand in for the leaver, where they can. It costs a decoding.
class Dismiss final : public OperatorOn<CrewState> {
 public:
  using OperatorOn::OperatorOn;

  bool apply(Step& step) override {
    using enum CrewCriterion::Basis;
    if (!(state_.minds(kHeads) || state_.minds(kCost) || state_.minds(kWorked)) || state_.seating().heads() == 0) {
      return state_.pass();
    }
    const int leaver = pick_leaver(state_, step.random);
    if (step.random.chance(stand_ins_)) {
      const int stand_in = step.random.below(state_.model().people());
      if (state_.is_working(stand_in)) return false;
      for (int task = 0; task < state_.size(); ++task) state_.replace(task, leaver, stand_in);
      state_.spend(state_.size() / 4);
    }
    if (state_.is_working(leaver)) state_.dismiss(leaver);
    return !state_.seating().changes().empty() && state_.regenerate(step.threshold);
  }

 private:
  double stand_ins_ = section_.real("stand_ins");
};

/// A greedy drop heuristic: while more operators work than the aim allows, it tries to dismiss a few of them, each with
/// a decoding, and lets the one go who leaves the least lateness.
class StaffFit final : public OperatorOn<CrewState> {
 public:
  using OperatorOn::OperatorOn;

  bool apply(Step& step) override {
    // Someone who alone has a skill, or is pinned, cannot go.
    constexpr int kMostFailures = 8;
    bool changed = false;
    for (int failures = 0; failures < kMostFailures && !state_.out_of_time() &&
                           state_.seating().heads() > std::max(0, state_.aim().most_heads());) {
      const SolutionPtr leaner = best_dismissal(step.random);
      failures += leaner ? 0 : 1;
      if (!leaner) continue;
      state_.follow(dynamic_cast<const CrewSolution&>(*leaner));
      state_.accept();
      changed = true;
    }
    return changed;
  }

 private:
  /// Null if none of the trials saves an operator.
  SolutionPtr best_dismissal(Random& random) {
    const int heads = state_.seating().heads();
    SolutionPtr best;
    double least = kInfinity;
    for (int left = 1 + random.below(trials_); left > 0; --left) {
      state_.dismiss(pick_leaver(state_, random));
      if (random.chance(0.5)) state_.reconsider_crews(0, state_.size());
      if (state_.regenerate(kInfinity) && state_.seating().heads() < heads && state_.violation() < least) {
        least = state_.violation();
        best = state_.snapshot();
      }
      state_.reject();
    }
    return best;
  }

  int trials_ = section_.whole("trials");
};

}  // namespace

OperatorSpec dismiss_operator() {
  return describe<Dismiss>(
      "dismiss", "gives all of an operator's tasks to others",
      {Parameter::real("stand_ins", 0.7, 0, 1, "the chance that an operator who has no tasks yet takes them over")
           .tuned(0, 1)});
}

OperatorSpec staff_fit_operator() {
  return describe<StaffFit>(
      "staff_fit", "dismisses operators until no more work than the aim allows",
      {Parameter::whole("trials", 8, 1, 1000, "the most operators who are tried for each dismissal").tuned(1, 16)},
      Role::kAdjustment);
}

}  // namespace takt
