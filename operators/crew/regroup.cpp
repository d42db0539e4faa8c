#include <algorithm>

#include "framework/crew/crew_state.hpp"
#include "operators/crew/operators.hpp"

namespace takt {
namespace {

/// The relocation of a job or a batch into another batch of its family, as in scheduling with family set-ups (Potts and
/// Kovalyov 2000). Most such moves are ruled out by their switches in O(seats); the others cost a decoding.
class Regroup final : public OperatorOn<CrewState> {
 public:
  static bool suits(const CrewState& state) { return state.model().group_members.size() > 1; }

  using OperatorOn::OperatorOn;

  bool apply(Step& step) override {
    if (!state_.minds(CrewCriterion::Basis::kSwitches)) return state_.pass();
    const double before = state_.energy();
    bool changed = false;
    for (int left = static_cast<int>(batch_); left > 0; --left) changed |= regroup_one(step.random);
    if (!changed) return false;
    const bool made = state_.regenerate(step.threshold);
    batch_ = std::clamp(batch_ * (made && state_.energy() < before ? kBatchGrowth : kBatchDecay), 1.0,
                        1 + state_.size() / kTasksForEachInBatch);
    return made;
  }

 private:
  /// These cancel, so the batch settles where half of the moves pay.
  static constexpr double kBatchGrowth = 1.15;
  static constexpr double kBatchDecay = 0.87;
  static constexpr double kTasksForEachInBatch = 20;
  static constexpr int kTries = 8;
  static constexpr double kLeaveTogether = 0.7;
  /// How often the task stays on the side of its host that it is on now, which delays least.
  static constexpr double kSameSide = 0.8;

  bool regroup_one(Random& random) {
    const CrewModel& model = state_.model();
    const int task = random.below(state_.size());
    const std::vector<int>& group = model.group_members[model.tasks[task].group];
    int host = -1;
    for (int tries = 0; tries < kTries && host < 0; ++tries) {
      const int other = random.pick(group);
      if (other != task && !state_.crew(other).empty() && model.can_do(state_.crew(other)[0], task)) host = other;
    }
    if (host < 0 || state_.crew(task).empty()) return false;
    // Reordering a run that is already together seldom pays, and costs a whole schedule.
    const bool together = touches(task, host) && std::ranges::all_of(state_.crew(task), [&](int person) {
                            return state_.in_crew(host, person);
                          });
    if (together && random.chance(kLeaveTogether)) return false;
    const bool after =
        state_.times(task).start > state_.times(host).start ? random.chance(kSameSide) : random.chance(1 - kSameSide);
    // The task's neighbours of the same group come along, or their run would be broken.
    guests_.assign(1, task);
    for (const int other : random.chance(runs_) ? std::span<const int>(group) : std::span<const int>()) {
      if (other != task && other != host && state_.in_crew(other, state_.crew(task)[0]) && touches(task, other)) {
        guests_.push_back(other);
      }
    }
    std::ranges::sort(guests_, {}, [&](int guest) { return (after ? -1 : 1) * state_.times(guest).start; });
    bool changed = false;
    for (const int guest : guests_) changed |= join(guest, host, after, random);
    return changed;
  }

  bool touches(int a, int b) const {
    const auto gap = std::max(state_.times(a).start - state_.times(b).end, state_.times(b).start - state_.times(a).end);
    return static_cast<double>(gap) <= state_.model().pooled.mean_duration;
  }

  bool join(int guest, int host, bool after, Random& random) {
    bool changed = false;
    const int size = count_of(state_.crew(host));
    for (int i = 0, first = random.below(size); i < size; ++i) {
      const int person = state_.crew(host)[(first + i) % size];
      const int leaver = random.pick(state_.crew(guest));
      if (!state_.in_crew(host, leaver)) changed |= state_.replace(guest, leaver, person);
    }
    if (!state_.order_matters()) return changed;
    const int from = state_.position_of(guest);
    const int beside = state_.position_of(host);
    const int to = from > beside ? beside + (after ? 1 : 0) : beside - (after ? 0 : 1);
    state_.spend(state_.size() / 16);
    return (to != from && state_.shift(from, to)) || changed;
  }

  double runs_ = section_.real("runs");
  /// Scheduling costs far more than regrouping, so while most moves pay, several tasks are regrouped in one.
  double batch_ = 1;
  std::vector<int> guests_;
};

}  // namespace

OperatorSpec regroup_operator() {
  return describe<Regroup>(
      "regroup", "puts a task next to one of its group, with that task's crew",
      {Parameter::real("runs", 0.3, 0, 1, "how often its neighbours of the same group come along").tuned(0, 0.8)});
}

}  // namespace takt
