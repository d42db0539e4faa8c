#include "framework/time/timing.hpp"

#include <algorithm>

#include "framework/core/lists.hpp"

namespace takt {

Earliest Timing::earliest(Time deadline, bool mirrored) const {
  if (!mirrored) return earliest_times(forward, floors);
  const auto turned = [&](Span latest) {
    return Span{std::min(deadline, latest.start), std::min(deadline, latest.end)}.mirrored(deadline);
  };
  return earliest_times(backward, mapped(ceilings, turned));
}

std::vector<Span> Timing::latest(Time deadline, bool mirrored) const {
  std::vector<Span> times = earliest(deadline, !mirrored).times;
  for (Span& span : times) span = span.mirrored(deadline);
  return times;
}

Time Timing::safe_horizon() const {
  Wide total = 0;
  Time last_floor = last_event;
  for (int task = 0; task < forward.size(); ++task) {
    const Length length = forward.length(task);
    Time longest_lag = 0;
    for (const Arc& arc : forward.lags_from(task)) longest_lag = std::max(longest_lag, arc.lag);
    total += (length.most < kUnlimited ? length.most : length.least) + longest_lag;
    last_floor = std::max({last_floor, floors[task].start, floors[task].end});
  }
  return static_cast<Time>(std::min<Wide>(total + last_floor, kUnlimited));
}

Timing make_timing(std::vector<Length> lengths, std::vector<Arc> arcs) {
  Timing timing;
  timing.floors.assign(lengths.size(), {0, 0});
  timing.ceilings.assign(lengths.size(), {kUnlimited, kUnlimited});
  timing.forward = Network(std::move(lengths), std::move(arcs));
  timing.backward = timing.forward.mirrored();
  return timing;
}

}  // namespace takt
