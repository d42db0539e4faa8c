#pragma once

#include <span>

#include "framework/crew/crew_seating.hpp"
#include "framework/crew/exposure.hpp"

namespace takt {

/// A dispatching rule: it gives each open seat of a task in turn to the operator who can end the task first, give or
/// take some preferences. It is greedy, and costs O(open seats * skilled operators).
class CrewDispatcher {
 public:
  /// What counts against giving a seat to an operator. Each weight is in ticks, and is added to the time at which they
  /// could end the task.
  struct Preferences {
    double idle = 0;
    double switching = 0;
    /// For each unit of difficulty that an operator already has.
    double load = 0;
    double noise = 0;
    /// For each tick that an operator already works, and for each unit of cost that they add.
    double worked = 0;
    double cost = 0;
    /// For an operator who has no task yet.
    double hiring = 0;
    /// Once `most_heads` operators work, another is taken only if nobody else can do the task. The same holds for the
    /// operator who is `barred`.
    int most_heads = INT32_MAX;
    int barred = -1;
  };

  /// The arguments must outlive this.
  CrewDispatcher(const CrewModel& model, CrewSeating& seating, CalendarBook& calendars,
                 std::vector<std::vector<ExposureTrack>>& tracks)
      : model_(model), seating_(seating), calendars_(calendars), tracks_(tracks), matcher_(model) {}

  /// Fills the open seats of a task, and returns the effort that this took.
  std::int64_t fill(int task, Span earliest, std::span<const Whereabouts> people, const Preferences& preferences,
                    Random& random);

 private:
  double reluctance(int task, int person, const Preferences& preferences) const;
  double rest_before(int task, int person, Span span, const Calendar& calendar);

  const CrewModel& model_;
  CrewSeating& seating_;
  CalendarBook& calendars_;
  /// By operator.
  std::vector<std::vector<ExposureTrack>>& tracks_;
  CrewMatcher matcher_;
};

}  // namespace takt
