#pragma once

#include <vector>

#include "framework/time/network.hpp"

namespace takt {

/// The temporal rules of an instance, in ticks: the network of arcs, and each task's own earliest and latest times.
struct Timing {
  /// The earliest times when time runs forwards, or backwards from `deadline`.
  Earliest earliest(Time deadline, bool mirrored) const;
  /// The latest times with which all can end by `deadline`, in either direction of time.
  std::vector<Span> latest(Time deadline, bool mirrored) const;
  const Network& network(bool mirrored) const { return mirrored ? backward : forward; }
  /// A horizon that loses no instance: if there is any plan, then there is one that ends by this time.
  Time safe_horizon() const;

  Network forward;
  Network backward;
  /// Each task's own earliest and latest start and end.
  std::vector<Span> floors;
  std::vector<Span> ceilings;
  /// The last time for which a task may have to wait for a reason other than these, such as the end of an absence.
  Time last_event = 0;
};

/// A Timing in which no task has a release or a due time.
Timing make_timing(std::vector<Length> lengths, std::vector<Arc> arcs);

}  // namespace takt
