#pragma once

#include <optional>
#include <vector>

#include "framework/crew/crew_criterion.hpp"
#include "framework/resources/calendar.hpp"
#include "framework/schedule/model.hpp"

namespace takt {

/// The days that a time reaches into.
inline double whole_days(double makespan, double day_length) {
  return std::max(0.0, std::ceil(makespan / day_length - 1e-9));
}

/// In a plan to stay near to: a seat that it says nothing about.
inline constexpr int kAnyOperator = -2;

/// Times, and the operators of every task one after another.
struct CrewSolution : Solution {
  /// With a negative start for a task that a partial plan leaves open.
  std::vector<Span> times;
  /// With -1 for a seat that is open.
  std::vector<int> seats;
};

/// A schedule whose tasks are done by named operators, in whole ticks: what the crew representation searches on.
struct CrewModel {
  struct Task {
    Time duration = 0;
    int skill = 0;
    int group = 0;
    /// The task's seats are `first_seat` and those after it; the first `pinned_seats` keep their operators.
    int first_seat = 0;
    int crew = 0;
    int pinned_seats = 0;
    /// A whole number of `difficulty_step`, so that sums are exact.
    double difficulty = 0;
    /// By method, for each worked tick.
    std::vector<double> rates;
  };

  struct Limit {
    int method = 0;
    double most = 0;
    /// kUnlimited for the whole horizon.
    Time window = kUnlimited;
  };

  struct Person {
    int calendar = 0;
    /// The operators whom equity compares this one with.
    int team = 0;
    std::vector<char> has_skill;
    std::vector<Limit> limits;
  };

  int size() const { return count_of(tasks); }
  int people() const { return count_of(staff); }
  bool can_do(int person, int task) const { return staff[person].has_skill[tasks[task].skill] != 0; }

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
  /// Tools and places; a task's demand has the task's number.
  ProfileLayout layout;
  std::vector<Amount> capacities;
  /// The same tasks with each skill as a pooled resource and without calendars.
  ScheduleModel pooled;

  Time horizon = 0;
  /// In the user's unit; 0 if there is none.
  double day_length = 0;
  double difficulty_step = 0;
  /// What the spread of loads is divided by to give the mdi.
  double mdi_divisor = 0;
  double least_sum_max = 0;
  /// By method: the mean over the tasks.
  std::vector<double> typical_rates;
  bool all_pinned = false;
  /// The plan that `moved` counts from. It may leave a start open, or a crew with `kAnyOperator`.
  std::optional<CrewSolution> reference;
  /// Where `days` counts working days: when each begins, up to the horizon.
  std::vector<Time> day_starts;
  /// A typical step of a load, in units of `difficulty_step`; at least 1.
  double mean_difficulty = 1;
  /// The objectives, in the order of the problem's values.
  std::span<const CrewCriterion* const> criteria = released_crew_criteria();
};

/// Seats that are all the pinned operators, then those of `wanted` who can sit there, and -1 for the rest.
void seat_crew(const CrewModel& model, int task, const std::vector<int>& wanted, std::vector<int>& seats);

}  // namespace takt
