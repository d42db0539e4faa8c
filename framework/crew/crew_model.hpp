#pragma once

#include <optional>
#include <vector>

#include "framework/crew/crew_criterion.hpp"
#include "framework/crew/setups.hpp"
#include "framework/schedule/model.hpp"
#include "framework/time/calendar.hpp"
#include "framework/time/earlier_plan.hpp"
#include "framework/time/targets.hpp"

namespace takt {

/// How many days a schedule of this length takes, counting a day that has only begun.
inline double whole_days(double makespan, double day_length) {
  return std::max(0.0, std::ceil(makespan / day_length - 1e-9));
}

/// In a reference plan: a seat that may go to anyone without counting as a change.
inline constexpr int kAnyOperator = -2;

/// Where an operator is after a task: when it ends, and its group. The group is -1 before their first task.
struct Whereabouts {
  Time free_from = 0;
  int group = -1;
};

/// A solution of the crew representation. A seat is one place in a task's crew, and `seats` holds the operators of the
/// first task's seats, then those of the second, and so on.
struct CrewSolution : Solution {
  /// By task. The start is negative for a task that a partial plan leaves out.
  std::vector<Span> times;
  /// With -1 for a seat that is open.
  std::vector<int> seats;
  /// By task: the mode, counted among the task's own from 0. If this is empty, every task has its first mode.
  std::vector<int> modes;

  int mode(int task) const { return modes.empty() ? 0 : modes[task]; }
};

/// A schedule whose tasks are done by named operators, in whole ticks: what the crew representation searches on.
struct CrewModel {
  /// One way to do a task.
  struct Mode {
    Time duration = 0;
    int crew = 0;
    double difficulty = 0;
    /// Its number in `layout`, and among the modes of `pooled`.
    int demand = 0;
  };

  /// The seats of a mixed crew that need one skill.
  struct Need {
    int skill = 0;
    int seats = 0;
    auto operator<=>(const Need&) const = default;  // NOLINT(modernize-use-nullptr): it has no pointer
  };

  /// If a task has several modes, `duration` and `difficulty` are the least of any mode, and `crew` is the largest.
  struct Task {
    Time duration = 0;
    /// Whoever has this skill may be in the crew. For a task with `needs` or `same_crew`, it is not one of the user's
    /// skills, but one that is made up for exactly the people who may be in that crew.
    int skill = 0;
    int group = 0;
    /// The task's seats are `first_seat` and those after it; the first `pinned_seats` keep their operators.
    int first_seat = 0;
    int crew = 0;
    int pinned_seats = 0;
    /// A whole number of `difficulty_step`, so that sums are exact.
    double difficulty = 0;
    /// By ergonomic method: the exposure that each worked tick adds.
    std::vector<double> rates;
    /// Empty if the task has only one mode. That mode's `demand` is then the task's own number.
    std::vector<Mode> modes;
    /// Empty unless the crew is mixed. Seats are not tied to needs: a crew is valid if it can be matched to them.
    std::vector<Need> needs;
    bool may_pause = true;
    /// Its place in `shared_crews`, or -1.
    int same_crew = -1;
    /// Whether different crews may do it in parts. Only the relay representation makes use of that.
    bool may_hand_over = false;
  };

  /// Tasks that have the same crew, seat by seat.
  struct SharedCrew {
    std::vector<int> tasks;
    /// The distinct `needs` among them.
    std::vector<std::vector<Need>> needs;
    /// A crew that meets all the `needs`. If there are several lists of needs, choosing one member after another can
    /// run into a dead end, and then this crew is taken.
    std::vector<int> valid_crew;
  };

  /// Operators who together are one resource of `pooled`: all who have some set of skills.
  struct SkillPool {
    int row = 0;
    std::vector<int> people;
    /// True if these people share no skill with anyone else.
    bool separate = false;
    /// A lower bound on how many of them work in any plan.
    int least = 0;
  };

  struct Limit {
    int method = 0;
    double most = 0;
    /// The length of the sliding window that the limit applies to, or kUnlimited for the whole horizon.
    Time window = kUnlimited;
    /// Only the work within this stretch of time counts.
    Span within{0, kUnlimited};

    /// Whether it depends on who does the tasks, and not on when.
    bool is_total() const { return window == kUnlimited && within == Span{0, kUnlimited}; }
  };

  struct Person {
    int calendar = 0;
    /// The objectives of fairness compare the operators within each team.
    int team = 0;
    std::vector<char> has_skill;
    std::vector<Limit> limits;
    /// `cost` is paid if the operator works at all, and `rate` for each tick that they work.
    double cost = 0;
    double rate = 0;
    /// A place in `usual_calendars`.
    int usual_calendar = 0;
  };

  int size() const { return count_of(tasks); }
  int people() const { return count_of(staff); }
  bool can_do(int person, int task) const { return staff[person].has_skill[tasks[task].skill] != 0; }
  bool has_handovers() const { return std::ranges::any_of(tasks, &Task::may_hand_over); }
  int mode_count(int task) const { return std::max(1, count_of(tasks[task].modes)); }
  Mode mode(int task, int number) const {
    const Task& own = tasks[task];
    return own.modes.empty() ? Mode{own.duration, own.crew, own.difficulty, task} : own.modes[number];
  }
  /// The least `measure(mode)` among a task's modes.
  template <class Measure>
  auto least(int task, const Measure& measure) const {
    auto found = measure(mode(task, 0));
    for (int number = 1; number < mode_count(task); ++number) found = std::min(found, measure(mode(task, number)));
    return found;
  }
  int least_crew(int task) const {
    return least(task, [](const Mode& own) { return own.crew; });
  }
  /// The least work of any mode of the task, as its duration times its crew.
  Wide least_work(int task) const {
    return least(task, [](const Mode& own) { return Wide{own.duration} * own.crew; });
  }
  /// The task's first mode with a crew of this size, or -1.
  int mode_with_crew(int task, int crew) const;
  /// False if an earlier task has the same crew.
  bool leads_its_crew(int task) const {
    return tasks[task].same_crew < 0 || shared_crews[tasks[task].same_crew].tasks[0] == task;
  }
  /// Calls `visit(other)` for the task and all that have the same crew.
  template <class Visit>
  void for_each_sharing(int task, const Visit& visit) const {
    if (tasks[task].same_crew < 0) return visit(task);
    for (const int other : shared_crews[tasks[task].same_crew].tasks) visit(other);
  }
  /// The first times from `earliest` on at which a crew with this calendar can do the task.
  Span place(int task, Time duration, const Calendar& calendar, Span earliest) const {
    return calendar.place(earliest, duration, tasks[task].may_pause);
  }

  /// The earliest that an operator can start a task of this group after their last one. Whatever must happen between
  /// two tasks of a route, such as a set-up, is decoded here and nowhere else.
  Time ready_for(Whereabouts last, int group) const { return last.free_from + setups.between(last.group, group); }
  /// The most that `ready_for` can be after the end of the last task.
  Time longest_transition() const { return setups.longest(); }
  /// Whether a schedule's times can be valid for one crew and not for another crew that is free as well. That happens
  /// with calendars, with rests, and with time between tasks.
  bool pauses_depend_on_crews() const;

  /// Empties a profile of `layout`, but for the downtime of the tools and areas.
  void clear_to_downtime(Profile& profile) const {
    profile.clear();
    pooled.add_downtime(profile, 0, horizon, false);
  }

  /// The days that a schedule with this last end takes.
  double days_until(Time makespan) const;
  /// The latest end that takes no more days than these.
  Time end_of_days(double days) const;

  Timing timing;
  Grid grid;
  std::vector<Task> tasks;
  std::vector<Person> staff;
  /// The operators of the pinned seats, and -1 in the others.
  std::vector<int> pinned;
  std::vector<std::vector<int>> skilled;
  std::vector<std::vector<int>> teams;
  std::vector<std::vector<int>> group_members;
  std::vector<Calendar> calendars;
  /// The layout and the capacities of the resources other than people: tools and areas.
  ProfileLayout layout;
  std::vector<Amount> capacities;
  /// The same tasks with `skill_pools` as resources, and without calendars. A mode's label is its number within its
  /// task.
  ScheduleModel pooled;

  Time horizon = 0;
  /// The length of a day in the user's unit, or 0 if none is given.
  double day_length = 0;
  double difficulty_step = 0;
  /// What the spread of loads is divided by to give the mdi, with each task in its least difficult mode.
  double mdi_divisor = 0;
  double least_sum_max = 0;
  /// By ergonomic method: the mean of the tasks' rates.
  std::vector<double> typical_rates;
  bool all_pinned = false;
  /// The earlier plan as a solution that tasks can return to. It may leave a start open, or a crew with `kAnyOperator`.
  std::optional<CrewSolution> reference;
  /// Where `days` counts working days: when each begins, up to the horizon.
  std::vector<Time> day_starts;
  /// A typical step of a load, in units of `difficulty_step`; at least 1.
  double mean_difficulty = 1;
  /// The objectives, in the order of the problem's values.
  std::span<const CrewCriterion* const> criteria = default_crew_criteria;

  std::vector<SharedCrew> shared_crews;
  std::vector<SkillPool> skill_pools;
  Setups setups;
  Targets targets;
  /// A typical change of the operators' cost in one move.
  double cost_scale = 1;
  /// Whether no plan is lost by ending at the horizon. If not, the horizon is only generous.
  bool firm_horizon = true;
  /// What `moved` counts from. If it has no tasks, each task must have its start and its crew of `reference`.
  EarlierPlan earlier;
  /// The calendars as they are without absences, for a start that is `EarlierPlan::kOnceAtWork`.
  std::vector<Calendar> usual_calendars;
  /// The worked time that each hand-over adds to a task.
  Time handover_time = 0;
};

/// Fills a task's seats within `seats`: first with its pinned operators, then with those of `wanted` who have the
/// skills. Seats that are left over get -1.
void seat_crew(const CrewModel& model, int task, const std::vector<int>& wanted, std::vector<int>& seats, int mode = 0);

}  // namespace takt
