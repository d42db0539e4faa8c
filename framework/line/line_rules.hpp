#pragma once

#include <span>
#include <vector>

#include "framework/core/buckets.hpp"

namespace takt {

/// How many copies of a station may stand side by side, each taking every so-manyth piece.
enum class Parallel {
  kNo,
  /// As many as the station's longest task needs.
  kLongTasks,
  /// Any number up to a limit.
  kAny
};

/// What a plant's line has beyond tasks, precedences and equipment. With the defaults there is none of it, and the
/// lists are empty; with `any`, each list by task has an entry for every task.
struct LineRules {
  /// The time of each variant, for a task with an equipment. `option` is its place in `LineModel::loads`.
  std::span<const Time> variant_times_of(std::size_t option) const {
    return std::span(variant_times).subspan(option * variants, variants);
  }

  /// Whether there is any rule below.
  bool any = false;
  /// True if the U is the only one, so that every straight line of the plain problem is a line of this one.
  bool is_only_u = false;
  /// Whether the objectives after kCycleTime are those of LineObjective. If not, their places are the criteria's.
  bool has_objectives = false;

  /// On a U, the product passes the stations on the way in, and again in reverse on the way out.
  bool is_u = false;
  /// The time that a station needs besides, if it has tasks on both sides of the U.
  Time walk = 0;

  Parallel parallel = Parallel::kNo;
  int most_copies = 1;

  int variants = 0;
  std::vector<Time> variant_times;
  /// Each variant's time at a station, over its copies, must be below this. It is in the user's unit.
  double variant_below = kInfinity;

  /// By task: the tasks that must be on other stations.
  Buckets<int> apart;
  /// The tasks that must share a station form a ring. This is the next of each task's ring, or the task itself.
  std::vector<int> mates;

  /// By task: the kind of machine that it needs, or -1.
  std::vector<int> machines;
  int machine_kinds = 0;
  int most_kinds_at_station = 1;

  /// By task: the position of its station today, or 0; and whether it must stay there.
  std::vector<int> homes;
  std::vector<char> fixed;
  bool has_fixed = false;
  /// Today's positions in rising order, and the number of stations that they make with their copies.
  std::vector<int> positions_today;
  int stations_today = 0;
  /// Whether the goal counts moved tasks. The search then keeps tasks at home even while it pursues something else.
  bool minds_moves = false;
};

}  // namespace takt
