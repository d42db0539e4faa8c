#pragma once

#include <algorithm>

#include "framework/core/numbers.hpp"

namespace takt {

/// A stretch of time from `start` up to, but not including, `end`. Where a Span is called `earliest` or `latest`, its
/// two members are separate limits on a task's start and on its end.
struct Span {
  Time start = 0;
  Time end = 0;

  Time at(bool finish) const { return finish ? end : start; }
  /// The same stretch when time runs backwards from a deadline.
  Span mirrored(Time deadline) const { return {deadline - end, deadline - start}; }
  bool operator==(const Span&) const = default;
};

/// A precedence with a minimum lag: the start or finish of `to` is at least `lag` after the start or finish of `from`.
/// A maximum lag is such an arc the other way round, with a negative lag. For example, "B starts at most 5 after A
/// ends" is the arc from the start of B to the finish of A with the lag -5.
///
/// Every forward and backward pass applies arcs through these methods. `Times` is a Span where the lag is a whole
/// number, and an Interval where it is in the user's unit.
template <class Lag>
struct BasicArc {
  int from = 0;
  int to = 0;
  bool from_finish = true;
  bool to_finish = false;
  Lag lag = 0;

  /// The earliest time that the arc allows for the start or finish of `to`.
  template <class Times>
  Lag bound(Times of_from) const {
    return of_from.at(from_finish) + lag;
  }
  /// By how much the two tasks' times break the arc. It is negative if they leave time to spare.
  template <class Times>
  Lag shortfall(Times of_from, Times of_to) const {
    return bound(of_from) - of_to.at(to_finish);
  }
  /// The step of a forward pass: raises the earliest times of `to` to what the times of `from` demand.
  template <class Times>
  void push(Times of_from, Times& earliest) const {
    Lag& limit = to_finish ? earliest.end : earliest.start;
    limit = std::max(limit, bound(of_from));
  }
  /// The step of a backward pass: lowers the latest times of `from` to what the times of `to` demand.
  template <class Times>
  void pull(Times of_to, Times& latest) const {
    Lag& limit = from_finish ? latest.end : latest.start;
    limit = std::min(limit, of_to.at(to_finish) - lag);
  }
};

using Arc = BasicArc<Time>;

}  // namespace takt
