#pragma once

#include <span>
#include <vector>

#include "framework/crew/crew_seating.hpp"

namespace takt {

/// A schedule seen by operator. Each operator's route is their tasks in order of time, and a stop is one task on a
/// route. It also holds the loads of the tools and areas. Taking a task out or putting it in costs O(log(route)) and a
/// short copy for each member of its crew, whatever else is in the schedule.
class CrewRoutes {
 public:
  struct Stop {
    Span span;
    int task = 0;
    int group = 0;
    /// The calendar of the task's whole crew, by its number in `calendars`.
    int calendar = 0;
  };

  /// The arguments must outlive this.
  CrewRoutes(const CrewModel& model, const CrewSeating& seating);

  /// Builds all routes from a schedule and the seating's crews. The list must be in order of start.
  void follow(std::span<const int> list, std::span<const Span> times);
  /// These use the crew and the mode that the task has in the seating when they are called.
  void insert(int task, Span span);
  void erase(int task, Span span);

  std::span<const Stop> of(int person) const { return routes_[person]; }
  /// The place in a route of the first stop that ends after a time.
  int first_after(int person, Time time) const {
    const std::vector<Stop>& route = routes_[person];
    return static_cast<int>(std::ranges::upper_bound(route, time, {}, [](const Stop& stop) { return stop.span.end; }) -
                            route.begin());
  }
  /// The times that a task of this group may take if it goes into a route just before the stop at `place`.
  Span room_before(int person, int place, int group) const {
    const std::vector<Stop>& route = routes_[person];
    Span room{0, kUnlimited};
    if (place > 0) room.start = model_.ready_for({route[place - 1].span.end, route[place - 1].group}, group);
    if (place < count_of(route)) room.end = route[place].span.start - model_.ready_for({0, group}, route[place].group);
    return room;
  }
  const Profile& profile() const { return profile_; }
  /// Calendars of crews are made as they are needed, which changes nothing that can be seen.
  CalendarBook& calendars() const { return calendars_; }
  int switches() const { return switches_; }
  /// Whether every operator is ready in time for each of their stops. Taking a task out can break that, as the way from
  /// the stop before it to the one after it may be longer than the way through it.
  bool can_be_kept() const { return late_arrivals_ == 0; }

  // A released name.
  bool has_time_for_setups() const { return can_be_kept(); }

 private:
  /// What a task has added to the profile.
  struct Load {
    int demand = 0;
    Span span;
    bool operator==(const Load&) const = default;
  };

  Stop stop_of(int task, Span span) const;
  void set_load(int task, Load load);
  void tally(const std::vector<Stop>& route, int first, int last, int sign);

  const CrewModel& model_;
  const CrewSeating& seating_;
  mutable CalendarBook calendars_;
  std::vector<std::vector<Stop>> routes_;
  Profile profile_;
  std::vector<Load> loads_;
  int switches_ = 0;
  int late_arrivals_ = 0;
};

}  // namespace takt
