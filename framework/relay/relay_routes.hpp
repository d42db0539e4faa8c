#pragma once

#include <optional>
#include <span>
#include <vector>

#include "framework/crew/exposure.hpp"
#include "framework/relay/relay.hpp"

namespace takt {

/// Each operator's parts of tasks, in order of time. Parts may be added in any order, each in O(route).
class RelayRoutes {
 public:
  struct Stop {
    Span span;
    Time worked = 0;
    int task = 0;
    /// The calendar of the part's whole crew.
    const Calendar* calendar = nullptr;
  };

  /// The model must outlive this.
  explicit RelayRoutes(const CrewModel& model) : model_(model), calendars_(model.calendars), routes_(model.people()) {}

  void clear();
  void add(int task, const Relay& relay);
  void remove(int task, const Relay& relay);
  std::span<const Stop> of(int person) const { return routes_[person]; }
  const Calendar& calendar_of(std::span<const int> crew);

  /// The span's own start if the operator is free for it, with time for the set-ups before and after it. Otherwise a
  /// later time, before which no such work can start.
  Time free_from(int person, int task, Span span) const;
  /// By how much the operator is over their limits on exposure, in ticks of a typical task. With a `further` stop, it
  /// is only about the limits that depend on time, and only about the work around that stop.
  double overexposure(int person, const std::optional<Stop>& further = {});

 private:
  std::vector<Stop>::const_iterator first_after(int person, Time time) const {
    return std::ranges::upper_bound(routes_[person], time, {}, [](const Stop& stop) { return stop.span.end; });
  }

  const CrewModel& model_;
  CalendarBook calendars_;
  std::vector<std::vector<Stop>> routes_;
  ExposureTrack track_{kUnlimited, 0};
};

}  // namespace takt
