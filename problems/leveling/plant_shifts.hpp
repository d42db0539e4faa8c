#pragma once

#include <vector>

#include "problems/leveling/checker.hpp"

namespace takt::leveling {

/// The shifts of a plant that works more than one. A leveled crew is needed once on each of them.
///
/// Calendars with their own names are the shifts; where two overlap, the later takes over when the earlier ends. In a
/// single calendar, a day of more than 13 hours is cut where one row ends as the next begins, or else into equal parts
/// of about 8 hours. That is a guess.
class PlantShifts {
 public:
  /// Covers the working time up to `until`.
  PlantShifts(const Instance& instance, double until);

  /// None if the plant works one shift, or has no dates.
  const Names& names() const { return names_; }
  /// By shift: the pieces of these jobs that fall into it.
  std::vector<std::vector<Demand>> cut(const std::vector<Demand>& jobs) const;

 private:
  /// One shift on one day, or a part of it, in working time.
  struct Turn {
    Interval when;
    int shift = 0;
  };

  void add_turn(const Instance& instance, Fixed start, Fixed end, const std::string& name);

  Names names_{"shift"};
  std::vector<Turn> turns_;
};

/// By shift: how many of the plan's named people have work on it. Empty unless the plant works several shifts.
std::vector<std::pair<std::string, int>> people_by_shift(const Instance& instance, const Reading& reading);

}  // namespace takt::leveling
