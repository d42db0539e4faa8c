#pragma once

#include <vector>

#include "framework/crew/crew_model.hpp"

namespace takt {

/// Chooses the operators for a schedule that was made with pooled skills, without changing any time. It respects skills
/// and calendars, and no other rule. No task may pause over a break.
///
/// That is list colouring of an interval graph. Seats go in order of time to the free operator whom others need least.
/// Where nobody is free, two operators exchange a Kempe chain of seats. Where that fails too, the seat takes the place
/// of those that have been easiest to seat, as in the ejection search of Nagata and Bräysy (2009). Among operators who
/// are alike it needs neither, and uses the fewest. Otherwise giving up is a guess. Most seats cost O(skilled
/// operators).
class CrewNamer {
 public:
  explicit CrewNamer(const CrewModel& model);

  /// Fills the seats of a solution that has its times and modes. Tasks of no length are skipped. Returns false if more
  /// than `most_open` seats stay open.
  bool name(CrewSolution& solution, int most_heads, int most_open, Random& random);
  /// How many operators the last naming took.
  int heads() const { return heads_; }
  /// The effort spent since the last call.
  std::int64_t take_effort() { return std::exchange(effort_, 0); }

 private:
  static constexpr double kNearInDurations = 8;

  struct Seat {
    Span span;
    int skill = 0;
    /// The seat's place in CrewSolution::seats.
    int number = 0;
    int ejections = 0;
  };

  void list_seats(const CrewSolution& solution);
  /// From the seat's end to the operator's next break; negative if they are not at work for the whole seat.
  Time spare_time(int person, const Seat& seat) const;
  int free_operator(const Seat& seat, bool may_hire);
  int make_room(const Seat& seat, Random& random);
  bool exchange(int person, int other, const Seat& seat);
  /// The part of a route that overlaps a span.
  std::pair<int, int> clashes(int person, Span span) const;

  const CrewModel& model_;
  /// By skill: the operators who have it. Those whose other skills are least in demand come first.
  std::vector<std::vector<int>> candidates_;
  std::vector<Seat> seats_;
  /// By operator: their seats in order of time.
  std::vector<std::vector<int>> routes_;
  std::vector<int> waiting_;
  std::vector<int> idle_;
  std::vector<int> part_;
  int heads_ = 0;
  bool spares_heads_ = false;
  std::int64_t effort_ = 0;
};

}  // namespace takt
