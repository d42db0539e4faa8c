#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "framework/crew/crew_model.hpp"

namespace takt {

/// How one task is done: in one part, or in several parts of which each has its own crew.
struct Relay {
  struct Part {
    Span span;
    /// The ticks in the span at which its crew works.
    Time worked = 0;
    /// How many breaks its crew pauses over. Unless the part is the last, it ends at the next one.
    int breaks = 0;
  };

  Span span() const { return {parts.front().span.start, parts.back().span.end}; }
  std::span<const int> crew(int part) const {
    const std::size_t size = seats.size() / parts.size();
    return std::span(seats).subspan(part * size, size);
  }
  /// Fills `staff` with all who work on the task, in order of their numbers.
  void list_staff(std::vector<int>& staff) const {
    staff = seats;
    std::ranges::sort(staff);
    staff.erase(std::unique(staff.begin(), staff.end()), staff.end());
  }

  int mode = 0;
  /// In order of time. There are none until the task has been given a crew.
  std::vector<Part> parts;
  /// The crew of the first part, then that of the second, and so on.
  std::vector<int> seats;
};

/// A solution of the relay representation. As a CrewSolution, it has each task's whole span and its first crew.
struct RelaySolution : CrewSolution {
  std::vector<Relay> relays;
};

}  // namespace takt
