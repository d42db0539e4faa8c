#pragma once

#include <vector>

#include "framework/crew/crew_model.hpp"

namespace takt {

/// Gives names to the seats of a schedule that was made with pooled skills, and changes no time. It minds skills and
/// calendars, in which no task pauses, and nothing else.
///
/// That is list colouring of an interval graph. Seats go in order of time to the free operator whom others need least.
/// Where nobody is free, a seat takes the place of those that have been hardest to seat least often, as in the ejection
/// search of Nagata and Bräysy (2009). Among operators who are alike it never fails, needs no ejection, and uses the
/// fewest. Otherwise giving up is a guess. A seat costs O(skilled operators).
class CrewNamer {
 public:
  explicit CrewNamer(const CrewModel& model);

  /// Fills the seats of a solution that has its times and modes, but for the tasks of no length. Returns false if it
  /// gives up.
  bool name(CrewSolution& solution, int most_heads, Random& random);
  /// How many operators the last naming took.
  int heads() const { return heads_; }
  /// The work done since the last call.
  std::int64_t take_effort() { return std::exchange(effort_, 0); }

 private:
  struct Seat {
    Span span;
    int skill = 0;
    /// Its place among the solution's.
    int number = 0;
    int ejections = 0;
  };

  void list_seats(const CrewSolution& solution);
  int choose_operator(const Seat& seat, bool may_hire, Random& random);
  /// The part of a route that overlaps a span.
  std::pair<int, int> clashes(int person, Span span) const;

  const CrewModel& model_;
  /// By skill: who has it, those whom others need least first.
  std::vector<std::vector<int>> candidates_;
  std::vector<Seat> seats_;
  /// By operator: their seats in order of time.
  std::vector<std::vector<int>> routes_;
  std::vector<int> waiting_;
  int heads_ = 0;
  bool spares_heads_ = false;
  std::int64_t effort_ = 0;
};

}  // namespace takt
