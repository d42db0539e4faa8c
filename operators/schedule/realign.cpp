#include <algorithm>

#include "framework/schedule/schedule_state.hpp"
#include "operators/schedule/operators.hpp"

namespace takt {
namespace {

/// A step of path relinking (Glover 1997) towards the earlier plan. The schedule is decoded with every task that has
/// not moved held back until its start, and with the others as early as they can go, in their present order. A few
/// tasks change sides first: one that has moved returns to its old start and mode and has the first pick of the
/// resources, or a task gives up its place and takes another in the order. It costs a decoding of the whole list.
class ScheduleRealign final : public OperatorOn<ScheduleState> {
 public:
  static bool suits(const ScheduleState& state) { return !state.model().earlier.tasks.empty(); }

  using OperatorOn::OperatorOn;

  bool apply(Step& step) override {
    if (!state_.criteria().need_starts()) return state_.pass();
    Random& random = step.random;
    read_schedule();
    // The tasks that have moved either keep their turn, or make do with the gaps that the others leave.
    const double delay =
        random.chance(0.5) ? 0 : random.unit() * random.unit() * static_cast<double>(state_.deadline());
    for (int task = 0; task < state_.size(); ++task) priority_[task] += stays_[task] != 0 ? 0 : delay;
    if (state_.is_mirrored() || random.chance(kAllAtOnce)) {
      for (int task = 0; task < state_.size(); ++task) send_home(task, 0);
    }
    do {
      if (random.chance(kHomeShare)) {
        send_home(pick_moved(random), random.unit() * kReach * mean_duration_);
      } else {
        give_way(random.chance(0.5) ? pick_moved(random) : state_.pressing_task(random), random);
      }
    } while (random.chance(kOneMore));
    state_.schedule_from(priority_, floors_);
    return state_.energy() <= step.threshold;
  }

 private:
  static constexpr double kAllAtOnce = 0.02;
  static constexpr double kHomeShare = 0.5;
  static constexpr double kOneMore = 0.4;
  /// How far a task mostly moves in the order, in mean durations.
  static constexpr double kReach = 4;

  void read_schedule() {
    for (int task = 0; task < state_.size(); ++task) {
      const Span times = state_.is_mirrored() ? state_.times(task).mirrored(state_.deadline()) : state_.times(task);
      stays_[task] = earlier_.keeps(task, times.start, state_.staffing().mode(task)) ? 1 : 0;
      priority_[task] = static_cast<double>(times.start);
      floors_[task] = earliest_[task];
      if (stays_[task] != 0 && earlier_.tasks[task].start >= 0)
        floors_[task].start = std::max(floors_[task].start, std::min(times.start, earlier_.tasks[task].start));
    }
    state_.spend(2L * state_.size());
  }

  int pick_moved(Random& random) const {
    constexpr int kDraws = 32;
    int task = random.below(state_.size());
    for (int left = kDraws; left > 0 && stays_[task] != 0; --left) task = random.below(state_.size());
    return task;
  }

  void send_home(int task, double lead) {
    const EarlierPlan::Task& own = earlier_.tasks[task];
    if (own.mode != EarlierPlan::kAnyMode) state_.set_mode(task, own.mode);
    if (own.start < 0) return;
    floors_[task].start = std::max(earliest_[task].start, own.start);
    priority_[task] = static_cast<double>(own.start) - lead;
  }

  void give_way(int task, Random& random) {
    const ScheduleModel& model = state_.model();
    if (random.chance(0.5)) state_.set_mode(task, model.first_mode[task] + random.below(model.mode_count(task)));
    floors_[task] = earliest_[task];
    priority_[task] += (2 * random.unit() - 1) *
                       (random.chance(0.5) ? kReach * mean_duration_ : static_cast<double>(state_.deadline()));
  }

  const EarlierPlan& earlier_ = state_.model().earlier;
  double mean_duration_ = state_.model().mean_duration;
  std::vector<Span> earliest_ = state_.model().timing.earliest(state_.model().horizon, false).times;
  std::vector<Span> floors_ = earliest_;
  std::vector<double> priority_ = std::vector<double>(state_.size());
  std::vector<char> stays_ = std::vector<char>(state_.size());
};

}  // namespace

OperatorSpec schedule_realign_operator() {
  return describe<ScheduleRealign>(
      "realign", "in a replan: sends a task back to its place in the earlier plan, or lets one give way");
}

}  // namespace takt
