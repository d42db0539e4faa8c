#pragma once

#include <vector>

#include "framework/time/network.hpp"

namespace takt {

/// The limits of each task in ticks, and the network between them.
struct Timing {
  /// The earliest times when time runs forwards, or backwards from `deadline`.
  Earliest earliest(Time deadline, bool mirrored) const;
  /// The latest times with which all can end by `deadline`, in either direction of time.
  std::vector<Span> latest(Time deadline, bool mirrored) const;
  const Network& network(bool mirrored) const { return mirrored ? backward : forward; }
  /// A time by which some plan ends, if there is any.
  Time safe_horizon() const;

  Network forward;
  Network backward;
  /// Each task's own earliest and latest start and end.
  std::vector<Span> floors;
  std::vector<Span> ceilings;
};

/// Without limits of their own on any task.
Timing make_timing(std::vector<Length> lengths, std::vector<Arc> arcs);

}  // namespace takt
