#pragma once

#include <optional>
#include <span>
#include <vector>

#include "framework/time/timing.hpp"
#include "framework/time/wall_clock.hpp"

namespace takt {

/// A precedence whose lag runs by the clock: the start or finish of `to` is no earlier than the end of that lag.
struct ClockArc {
  int from = 0;
  int to = 0;
  bool from_finish = true;
  bool to_finish = false;
  ClockLag lag;
};

/// The lags and durations of an instance that run by the clock, while its ticks are working time. They come on top of
/// a Timing that has each of them at the least working time that it can hold. So whatever reads only the Timing, as
/// windows and bounds do, sees a relaxation, and whatever places tasks must ask here too.
///
/// Each arc must lead along the Timing's arcs. All is exact, and costs a query of the WallClock for each arc.
class ClockTiming {
 public:
  /// The direction of time. Mirrored, it runs back from the deadline.
  struct View {
    bool mirrored = false;
    Time deadline = 0;
  };

  ClockTiming() = default;
  /// `lengths` are by task. A task that has one must have only one mode.
  ClockTiming(WallClock clock, std::vector<ClockArc> arcs, std::vector<std::optional<ClockLag>> lengths);

  bool empty() const { return lengths_.empty(); }
  const WallClock& clock() const { return clock_; }
  const std::vector<ClockArc>& arcs() const { return arcs_; }
  std::optional<ClockLag> length(int task) const { return empty() ? std::nullopt : lengths_[task]; }

  /// Raises a task's earliest times to what the arcs from the placed tasks demand.
  Span earliest_after(int task, Span earliest, const Span* times, View view) const;
  /// The first times of a task that has a length here.
  Span place(int task, Span earliest, View view) const;
  /// Visits the arcs that leave a task as plain ones, with the lags that they have if the task is at these times.
  template <class Visit>
  void for_each_arc_from(int task, Span times, View view, const Visit& visit) const {
    for (const ClockArc& arc : (view.mirrored ? into_ : from_)[task]) visit(plain(arc, times, view));
  }
  /// The sum of the ticks by which the times break the arcs and lengths.
  Time broken(std::span<const Span> times, View view) const;

  /// Raises the floors to the times of a forward pass by the clock. They are exact unless arcs form a loop.
  void raise_floors(Timing& timing) const;

 private:
  /// `source` are the times of the task that the arc leaves in this view.
  Arc plain(const ClockArc& arc, Span source, View view) const;

  WallClock clock_;
  std::vector<ClockArc> arcs_;
  Buckets<ClockArc> into_, from_;
  std::vector<std::optional<ClockLag>> lengths_;
};

}  // namespace takt
