#pragma once

#include <vector>

#include "framework/time/network.hpp"

namespace takt {

/// A scheduled task that needs a number of interchangeable people.
struct Engagement {
  int task = 0;
  Span span;
  int crew = 0;
  /// Where it is done, or -1.
  int place = -1;
};

struct Roster {
  /// The people of each job, numbered from 0.
  std::vector<std::vector<int>> crews;
  int people = 0;
  /// How often someone's next job is in another place.
  int moves = 0;
};

/// The largest number of people who work at the same time.
int peak_people(const std::vector<Engagement>& jobs);

/// Staffs the jobs with as many people as are at work at the peak, and keeps them in their places where it can.
Roster name_people(const std::vector<Engagement>& jobs);

}  // namespace takt
