#pragma once

#include <functional>
#include <vector>

#include "framework/line/line_model.hpp"

namespace takt {

struct Stretch;

/// What the rest of the line means for a stretch of it.
struct Surroundings {
  static constexpr int kEndOfLine = 1 << 30;

  /// The stretch's stations must stand between these positions.
  int position_before = 0;
  int position_after = kEndOfLine;
  /// Whether a task outside the stretch is at a later station, which on a U is one nearer the bend. It may be unset if
  /// there is none.
  std::function<bool(int task)> is_further_on;
  /// Searches a U as if it were straight, with nothing on the way out.
  bool is_straight = false;
};

/// LineRules as a search of a stretch meets them. Tasks have the stretch's numbers, and positions count from 1 at the
/// end that the search begins at.
struct StretchRules {
  StretchRules(const LineModel& whole, const Stretch& stretch, const Surroundings& around);

  const LineModel* model;
  bool is_u;
  /// Whether it matters where a station stands, because tasks are fixed or moves are limited.
  bool minds_positions;
  bool minds_moves;
  /// The first position that is beyond the stretch.
  int end;
  /// The tasks that are moved whatever the search does, as their homes lie outside the stretch.
  int homeless = 0;
  /// False if one of those is fixed.
  bool is_possible = true;

  /// As in LineRules, within the stretch.
  std::vector<int> mates;
  std::vector<int> homes;
  std::vector<char> fixed;
  /// Whether the task needs copies of its station with some equipment, under Parallel::kLongTasks.
  std::vector<char> is_long;
  /// On a U, a task that waits for one further on can only be on the way out, and one that such a task waits for can
  /// only be on the way in.
  std::vector<char> only_out;
  std::vector<char> only_in;

  /// For the guidance: what each moved task and each machine adds to a partial line's score.
  double move_weight = 0;
  double machine_weight = 0;
};

}  // namespace takt
