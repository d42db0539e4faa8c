#pragma once

#include <string>
#include <vector>

#include "framework/time/clock_timing.hpp"
#include "problems/leveling/instance.hpp"

namespace takt::leveling {

/// The rules of a ClockPass in a form that needs only the tasks' working times.
///
/// The working time of a floating task does not tell where in a break it is. So whatever holds it back there must also
/// hold back what follows it: after "A, one elapsed day, a milestone, two elapsed days, B", there is an arc of three
/// days from A to B. With an arc for each such path, times in working time meet the arcs exactly when there are moments
/// that meet the links (as for any simple temporal network; Dechter, Meiri and Pearl 1991).
///
/// A chain of k floating tasks with elapsed lengths gives O(k^2) arcs, and all else is linear. A task that starts
/// within a shift can end such a chain, as its working time tells its moment.
struct ClockArcs {
  /// A limit by the clock on the start or finish of a task.
  struct Limit {
    int task = 0;
    bool finish = false;
    Moment moment = 0;
  };
  /// A task whose start or finish, taken at `side`, must be no later than the limit, so that `late_task` can end by
  /// its date.
  struct Ceiling : Limit {
    Timeline::Side side = Timeline::Side::kEnd;
    int late_task = 0;
  };

  std::vector<ClockArc> arcs;
  /// By task.
  std::vector<std::optional<ClockLag>> lengths;
  std::vector<Limit> floors;
  std::vector<Ceiling> ceilings;
  /// The tasks that the dates alone make too late.
  std::vector<int> late_tasks;
};

/// The instance must have breaks. Throws an InputError beyond the limit of links.
ClockArcs clock_arcs_of(const Instance& instance);

/// The tasks that must end their chains, so that the arcs grow no faster than the links. There are none unless a chain
/// has about a thousand floating tasks. Which ones they are is a greedy choice.
std::vector<int> needed_chain_ends(const Instance& instance);

/// Includes in the grid all that the arcs can lead to.
void include_times(Grid& grid, const Instance& instance, const ClockArcs& arcs);

/// Adds the arcs' floors and ceilings to a timing in ticks. Returns the tasks that cannot end by their dates.
std::vector<int> add_to_timing(const ClockArcs& arcs, const ClockTiming& by_clock, Timing& timing);

}  // namespace takt::leveling
