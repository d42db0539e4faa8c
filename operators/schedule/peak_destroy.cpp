#include <algorithm>

#include "operators/schedule/freeing.hpp"
#include "operators/schedule/operators.hpp"

namespace takt {
namespace {

/// The peak-driven destroy of Borreguero, Portoleau, Artigues, García, Ortega and Lopez (2021). In a schedule that may
/// never be late, it frees all tasks that hold a resource at its level, with their predecessors; this costs
/// O(tasks). The paper does so for all profiles, and leaves it to the repair to lower their sum. For a repair that
/// cannot choose levels, it takes one profile and lowers its level.
///
/// A schedule that may run late has no peaks above its levels. There it frees the tasks that are in a late task's way,
/// or those beside a valley that later work could fill, in time for the freed tasks only. Which to free is a guess.
class PeakDestroy final : public OperatorOn<ScheduleState> {
 public:
  using OperatorOn::OperatorOn;

  bool apply(Step& step) override {
    state_.rough_list();
    const bool on_time = state_.late_tasks().empty();
    if (state_.may_run_late() && (on_time || step.random.chance(valleys_))) return open_valley(step);
    return on_time ? lower_peak(step) : make_room(step);
  }

 private:
  static constexpr int kTries = 12;
  /// The chance of each further step along a chain, which so is ten tasks long on average at most.
  static constexpr double kFurtherBack = 0.9;

  bool make_room(Step& step) {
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

  bool uses(int task, int row) const {
    const std::vector<Use>& own = state_.model().modes[state_.staffing().mode(task)].uses;
    return std::ranges::find(own, row, &Use::row) != own.end();
  }

  /// Finds a time at which a busy resource is under its level, and frees its tasks there and two that come later.
  bool open_valley(Step& step) {
    const ScheduleModel& model = state_.model();
    if (model.pooled_rows.empty()) return state_.pass();
    Random& random = step.random;
    const auto busy = [&](int row) { return state_.staffing().busy(row, state_.deadline()); };
    const int drawn = random.pick(model.pooled_rows);
    const int row = std::ranges::max(drawn, random.pick(model.pooled_rows), {}, busy);
    const std::span<const int> list = state_.rough_list();
    const auto is_full = [&](Time time) {
      state_.spend(1);
      return state_.profile().peak(row, time, time + 1) >= state_.staffing().level(state_.station_at(time), row);
    };
    int position = random.below(count_of(list));
    for (int tries = kTries; is_full(state_.times(list[position]).end); position = random.below(count_of(list))) {
      if (--tries == 0) return false;
    }
    const Time valley = state_.times(list[position]).end;

    at_peak_.clear();
    state_.for_each_near({valley - 1, valley + static_cast<Time>(model.mean_duration * random.unit())}, [&](int task) {
      if (uses(task, row)) at_peak_.push_back(task);
    });
    free_some_at_peak(1 + random.below(static_cast<int>(std::ceil(0.5 * tasks_ * step.reach))), random);
    const auto ends_before = [&](int task) { return state_.times(task).end <= valley; };
    for (int tries = kTries, left = 2; tries > 0 && left > 0; --tries) {
      const int task = list[random.between(position, count_of(list) - 1)];
      if (state_.is_placed(task) && uses(task, row) &&
          std::ranges::all_of(state_.network().predecessors(task), ends_before)) {
        free_with_group(state_, task);
        --left;
      }
    }
    state_.spend(4);
    return !state_.freed().empty();
  }

  void find_peak_tasks(int station, int row) {
    const Amount level = state_.staffing().level(station, row);
    for (int task = 0; task < state_.size(); ++task) {
      const Span span = state_.times(task);
      if (state_.station_at(span.start) != station || !uses(task, row)) continue;
      if (state_.profile().peak(row, span.start, span.end) == level) at_peak_.push_back(task);
    }
    state_.spend(state_.size());
  }

  bool lower_peak(Step& step) {
    const ScheduleModel& model = state_.model();
    if (model.priced_rows.empty() || !state_.levels_matter()) return false;
    const int station = step.random.below(model.stations);
    const int row = step.random.pick(model.priced_rows);
    const Amount level = state_.staffing().level(station, row);
    at_peak_.clear();
    if (all_profiles_) {
      for (const int each : model.priced_rows) find_peak_tasks(station, each);
    } else if (level > model.renewables[row].floor) {
      find_peak_tasks(station, row);
    }
    if (at_peak_.empty()) return false;
    for (const int task : at_peak_) {
      free_with_group(state_, task);
      for (const int earlier : state_.network().before(task)) free_with_group(state_, earlier);
    }
    const auto wanted = static_cast<int>(std::min<double>(state_.size(), count_of(state_.freed()) * step.reach));
    for (int tries = 4 * wanted; tries > 0 && count_of(state_.freed()) < wanted; --tries) {
      free_with_group(state_, step.random.below(state_.size()));
    }
    if (!all_profiles_) state_.set_level(station, row, level - 1);
    return true;
  }

  /// The first of a chain of predecessors that each end as the next starts.
  int holder_of(int task, Random& random) const {
    for (bool found = true; found && random.chance(kFurtherBack);) {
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

  /// Frees tasks that share a resource with the mode and run near the place.
  void free_rivals(int mode, Span place, int most, Random& random) {
    const std::vector<Use>& wanted = state_.model().modes[mode].uses;
    const auto margin = static_cast<Time>(state_.model().mean_duration * random.unit());
    at_peak_.clear();
    state_.for_each_near({place.start - margin, place.end + margin}, [&](int other) {
      if (std::ranges::any_of(wanted, [&](const Use& use) { return uses(other, use.row); })) at_peak_.push_back(other);
    });
    free_some_at_peak(most, random);
  }

  void free_some_at_peak(int most, Random& random) {
    random.shuffle(at_peak_);
    for (const int other : at_peak_) {
      if (count_of(state_.freed()) < most) free_with_group(state_, other);
    }
  }

  int tasks_ = section_.whole("tasks");
  int samples_ = section_.whole("samples");
  double valleys_ = section_.real("valleys");
  bool all_profiles_ = section_.text("profiles") == "all";
  std::vector<int> at_peak_;
};

}  // namespace

OperatorSpec peak_destroy_operator() {
  return describe<PeakDestroy>(
      "peak_destroy",
      "frees the tasks at a peak of a resource's load, to make room for a late task, fill idle time, or lower the "
      "level",
      {Parameter::whole("tasks", 8, 1, 100'000, "how many tasks it frees to make room for a late one").tuned(3, 20),
       Parameter::whole("samples", 3, 1, 1000, "how many places it compares for a late task").tuned(1, 10),
       Parameter::real("valleys", 0.6, 0, 1, "the chance that it works on idle time even though a task is late")
           .tuned(0, 1),
       Parameter::choice("profiles", {"one", "all"},
                         "with schedule.budget = strict: whether it frees the peaks of one resource, or of all, which "
                         "suits only exact_repair")},
      Role::kDestroy);
}

}  // namespace takt
