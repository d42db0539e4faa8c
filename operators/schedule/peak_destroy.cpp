#include <algorithm>

#include "operators/schedule/freeing.hpp"
#include "operators/schedule/operators.hpp"

namespace takt {
namespace {

/// Frees the tasks that make a peak. In a schedule that is on time, the peak is where a resource is at its level, and
/// that level is lowered. In one that is late, it is where a late task would go if its resources were not full.
class PeakDestroy final : public Operator {
 public:
  using Representation = ScheduleState;

  PeakDestroy(ScheduleState& state, const Section& section)
      : state_(state), tasks_(section.whole("tasks")), samples_(section.whole("samples")) {}

  bool apply(Step& step) override {
    state_.rough_list();
    if (state_.late_tasks().empty()) return lower_peak(step);
    const int late = step.random.pick(state_.late_tasks());
    const int most = static_cast<int>(tasks_ * step.reach);
    const int task = step.random.chance(0.5) ? late : holder_of(late, step.random);
    const Span wanted = least_crowded_place(task, step.random);
    const int mode = state_.staffing().mode(task);
    free_late_chain(state_, task, most / 2);
    if (state_.is_placed(late)) free_late_chain(state_, late, most / 2);
    free_rivals(mode, wanted, most, step.random);
    state_.prefer(task);
    return true;
  }

 private:
  bool lower_peak(Step& step) {
    const ScheduleModel& model = state_.model();
    if (model.priced_rows.empty() || !state_.levels_matter()) return false;
    const int station = step.random.below(model.stations);
    const int row = step.random.pick(model.priced_rows);
    const Amount level = state_.staffing().level(station, row);
    if (level <= model.renewables[row].floor) return false;
    at_peak_.clear();
    for (int task = 0; task < state_.size(); ++task) {
      const Span span = state_.times(task);
      const auto uses = model.priced_uses[state_.staffing().mode(task)];
      if (state_.station_at(span.start) != station || std::ranges::find(uses, row, &Use::row) == uses.end()) continue;
      if (state_.profile().peak(row, span.start, span.end) == level) at_peak_.push_back(task);
    }
    state_.spend(state_.size());
    if (at_peak_.empty()) return false;
    for (const int task : at_peak_) {
      free_with_group(state_, task);
      for (const int earlier : state_.network().before(task)) free_with_group(state_, earlier);
    }
    const auto wanted = static_cast<int>(std::min<double>(state_.size(), count_of(state_.freed()) * step.reach));
    for (int tries = 4 * wanted; tries > 0 && count_of(state_.freed()) < wanted; --tries) {
      free_with_group(state_, step.random.below(state_.size()));
    }
    state_.set_level(station, row, level - 1);
    return true;
  }

  /// The first of a chain of predecessors that each end as the next starts.
  int holder_of(int task, Random& random) const {
    for (bool found = true; found && random.chance(0.9);) {
      const auto before = state_.network().predecessors(task);
      const auto holder =
          std::ranges::find_if(before, [&](int other) { return state_.times(other).end == state_.times(task).start; });
      found = holder != before.end();
      if (found) task = *holder;
    }
    return task;
  }

  /// Samples earlier starts for the one at which the task's resources are least over their levels.
  Span least_crowded_place(int task, Random& random) {
    const ScheduleModel::Mode& mode = state_.model().modes[state_.staffing().mode(task)];
    Time from = 0;
    for (const int other : state_.network().predecessors(task)) from = std::max(from, state_.times(other).end);
    const Time until = std::max(from, std::min(state_.times(task).start, state_.latest(task).end - mode.duration));
    Span best{from, from + mode.duration};
    double least = kInfinity;
    for (int sample = 0; sample < samples_; ++sample) {
      const Time start = from + static_cast<Time>(random.unit() * static_cast<double>(until - from + 1));
      double over = 0;
      for (const Use& use : mode.uses) {
        const Amount most = state_.staffing().level(state_.station_at(start), use.row) - use.need;
        for (Time third = 0; third < 3; ++third) {
          const Time at = start + mode.duration * (2 * third + 1) / 6;
          over += static_cast<double>(std::max<Amount>(0, state_.profile().peak(use.row, at, at + 1) - most)) /
                  static_cast<double>(std::max<Amount>(1, use.need));
        }
      }
      if (over < least) {
        least = over;
        best = {start, start + mode.duration};
      }
    }
    state_.spend(2L * samples_);
    return best;
  }

  /// Frees tasks that share a resource with the mode and run near the place, those that overlap it first.
  void free_rivals(int mode, Span place, int most, Random& random) {
    const std::vector<Use>& uses = state_.model().modes[mode].uses;
    const auto margin = static_cast<Time>(state_.model().mean_duration * random.unit());
    at_peak_.clear();
    state_.for_each_near({place.start - margin, place.end + margin}, [&](int other) {
      const auto shared = [&](const Use& use) { return std::ranges::find(uses, use.row, &Use::row) != uses.end(); };
      if (std::ranges::any_of(state_.model().modes[state_.staffing().mode(other)].uses, shared)) {
        at_peak_.push_back(other);
      }
    });
    random.shuffle(at_peak_);
    for (const int other : at_peak_) {
      if (count_of(state_.freed()) < most) free_with_group(state_, other);
    }
  }

  ScheduleState& state_;
  int tasks_;
  int samples_;
  std::vector<int> at_peak_;
};

}  // namespace

OperatorSpec peak_destroy_operator() {
  return describe<PeakDestroy>(
      "peak_destroy",
      "frees the tasks that hold a resource at its level: to lower the level, or to make room for a late task",
      {Parameter::whole("tasks", 8, 1, 100'000, "how many it frees for a late task").tuned(3, 20),
       Parameter::whole("samples", 3, 1, 1000, "how many places it compares for a late task").tuned(1, 10)},
      Role::kDestroy);
}

}  // namespace takt
