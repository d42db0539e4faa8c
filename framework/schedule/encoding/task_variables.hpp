#pragma once

#include <functional>
#include <map>
#include <vector>

#include "framework/exact/lags.hpp"
#include "framework/exact/measure.hpp"
#include "framework/exact/sum.hpp"
#include "framework/schedule/model.hpp"
#include "framework/time/earlier_plan.hpp"
#include "framework/time/targets.hpp"

namespace takt::lcg {

/// A plan in the form that encodings take and give, for the schedule or the crew representation. It need not be valid.
struct Draft {
  std::vector<Span> times;
  /// By task: the mode's place among all modes of the ScheduleModel.
  std::vector<int> modes;
  /// As in a ScheduleSolution. May be empty.
  std::vector<Amount> levels;
  /// By task, if operators are named.
  std::vector<std::vector<int>> crews;
};

/// The plans near a draft: all but the freed tasks keep their modes and crews, and their order on each resource.
/// A task that is not freed and misses its own due time in the draft may miss it by as much, so that a schedule which
/// is late in several places can be mended in one of them.
struct Neighbourhood {
  const Draft& draft;
  /// By task.
  std::vector<char> freed;
  /// If false, the tasks that are not freed keep their times too.
  bool slides = true;
};

/// Each task's start, end, duration and modes, with the links between them and the last end.
class TaskVariables {
 public:
  /// The model gives the modes. A task whose length has no limit in `timing` may last longer than its duration.
  /// `near` is null for all plans.
  TaskVariables(Solver& solver, const ScheduleModel& model, const Timing& timing, Time horizon,
                const Neighbourhood* near);

  Solver& solver() const { return solver_; }
  const ScheduleModel& model() const { return model_; }
  Lags& lags() const { return lags_; }
  int size() const { return model_.size(); }
  Time horizon() const { return horizon_; }
  Term start(int task) const { return tasks_[task].start; }
  Term end(int task) const { return tasks_[task].end; }
  Term duration(int task) const { return tasks_[task].duration; }
  Term makespan() const { return makespan_; }
  Literal has_mode(int mode) const { return modes_[mode]; }
  /// Whether the task is one that a neighbourhood keeps.
  bool is_kept(int task) const { return near_ != nullptr && near_->freed[task] == 0; }

  using ByMode = std::function<Value(int mode)>;
  /// A term that takes the value of the task's mode.
  Term by_mode(int task, const ByMode& value) const;
  /// What a task takes of a resource: the amount, or nothing if the task lies wholly within a break.
  Term unless_empty(int task, Term amount) const;
  /// The values of every task's modes, in the form that a Sum takes.
  Sum::Choices choices(const ByMode& value) const;
  /// Visits the modes that the task can still have.
  template <class Visit>
  void for_each_mode(int task, const Visit& visit) const {
    for (int mode = model_.first_mode[task]; mode < model_.first_mode[task + 1]; ++mode) {
      if (!solver_.trail().fails(modes_[mode])) visit(mode);
    }
  }

  /// A literal that is true exactly when `first` ends no later than `second` starts.
  Literal before(int first, int second);
  /// Requires that the two tasks do not overlap, unless one of them takes no time.
  void separate(int a, int b);
  /// Among these tasks, takes those that the neighbourhood keeps. Any two of them that did not overlap in its draft
  /// must stay in the same order.
  void keep_order(std::vector<int> tasks);

  Measure tardiness(const Targets& targets) const;
  /// A new literal that can hold only if the task has its start of the earlier plan, and this mode unless that is
  /// `EarlierPlan::kAnyMode`. The mode is a place among all modes.
  Literal keeps(int task, const EarlierPlan& earlier, int mode) const;
  /// A measure that is at least the number of these literals that fail. The search first tries to make them hold.
  Measure failures(const std::vector<Literal>& wishes);
  const std::vector<Literal>& wishes() const { return wishes_; }

 private:
  struct Task {
    Term start, end, duration;
    /// Whether a task that runs by the clock lies wholly within a break.
    Literal is_empty = kFalse;
  };

  void add_modes(int task);
  void add_times(int task, Span earliest, Span latest, bool may_pause);
  void add_clock();

  Solver& solver_;
  const ScheduleModel& model_;
  /// Only for use while the encoding is made.
  const Neighbourhood* near_;
  Time horizon_;
  Lags& lags_;
  std::vector<Task> tasks_;
  std::vector<Literal> modes_;
  Term makespan_;
  std::vector<Literal> wishes_;
  std::map<std::pair<int, int>, Literal> orders_;
  /// By task: those that `keep_order` has put before it.
  std::vector<std::vector<int>> kept_before_;
};

/// Adds the renewable and consumable resources of the tasks' model. `levels` has, for each renewable row, its level in
/// each station, or nothing where the capacity holds. Besides time-tabling, tasks of which no two fit together get an
/// order, and with a choice of modes the work must fit the time. What would overflow is left out, which only relaxes.
void add_resources(TaskVariables& tasks, const std::vector<std::vector<Term>>& levels);

}  // namespace takt::lcg
