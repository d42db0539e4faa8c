#pragma once

#include <optional>
#include <vector>

#include "framework/crew/crew_state.hpp"
#include "framework/crew/exposure.hpp"

namespace takt {

/// Finds a crew and a time for a freed task in the gaps that the placed tasks leave, moving none of them.
///
/// It ranks the gaps in the routes of a sample of the skilled operators. It then tries the best few, with the task at
/// one end of the gap and with the best other operators who are free then. A place that it finds keeps every rule of
/// the routes, tools, areas, calendars and limits. But it may find none where one exists. Its cost does not grow with
/// the number of tasks.
class GapFinder {
 public:
  /// What counts against a place, in steps of energy.
  struct Weights {
    /// For each switch that it adds.
    double switching = 0;
    /// For each unit of difficulty, and each tick, that an operator already has.
    double load = 0;
    double worked = 0;
    double cost = 0;
    double hiring = 0;
    /// For each tick that the task starts later, that it is late, and that the gap is longer than it needs.
    double urgency = 0;
    double lateness = 0;
    double waste = 0;
    double noise = 0;
    /// The chance that a task goes to the end of its gap, unless a task of its group at one end decides that.
    double late_end = 0;
  };

  struct Request {
    int task = 0;
    CrewModel::Mode mode;
    /// The earliest and the latest that it may start and end.
    Span floor;
    Span ceiling;
    /// In a long route, only the gaps around this time are looked at.
    Time near = 0;
    /// A whole and valid crew that it must have, or none.
    std::span<const int> crew;
  };

  explicit GapFinder(CrewState& state) : state_(state), model_(state.model()), matcher_(model_) {}

  std::optional<Span> find(const Request& request, const Weights& weights, Random& random);
  /// The crew of the place that `find` has returned last.
  std::span<const int> crew() const { return crew_; }

 private:
  struct Gap {
    double score;
    int person;
    Span room;
    bool late_end;
  };

  void list_gaps(int person, Random& random);
  double reluctance(int person) const;
  std::optional<Span> try_gap(int lead, Span room, Random& random);
  bool complete_crew(Span span, int calendar, Time& next_try, Random& random);
  Time next_free(int person, Span span) const;
  int switches_added(std::span<const CrewRoutes::Stop> route, int place) const;
  Time rest_needed(int person, Span span, int calendar);

  CrewState& state_;
  const CrewModel& model_;
  const CrewRoutes* routes_ = nullptr;
  Request request_;
  Weights weights_;
  /// How many operators at the front of `crew_` had their seats before the search.
  int given_ = 0;
  std::vector<int> crew_;
  std::vector<Gap> gaps_;
  std::vector<std::pair<double, int>> partners_;
  CrewMatcher matcher_;
  ExposureTrack track_{kUnlimited, 0};
};

}  // namespace takt
