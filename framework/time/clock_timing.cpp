#include "framework/time/clock_timing.hpp"

#include <algorithm>

namespace takt {

ClockTiming::ClockTiming(WallClock clock, std::vector<ClockArc> arcs, std::vector<std::optional<ClockLag>> lengths)
    : clock_(std::move(clock)), arcs_(std::move(arcs)), lengths_(std::move(lengths)) {
  std::vector<std::vector<ClockArc>> into(lengths_.size()), from(lengths_.size());
  for (const ClockArc& arc : arcs_) {
    into[arc.to].push_back(arc);
    from[arc.from].push_back(arc);
  }
  into_ = Buckets(into);
  from_ = Buckets(from);
}

Arc ClockTiming::plain(const ClockArc& arc, Span source, View view) const {
  if (!view.mirrored) {
    const Time time = source.at(arc.from_finish);
    return {arc.from, arc.to, arc.from_finish, arc.to_finish, clock_.after(arc.lag, time) - time};
  }
  const Time time = source.mirrored(view.deadline).at(arc.to_finish);
  return {arc.to, arc.from, !arc.to_finish, !arc.from_finish, time - clock_.last_before(arc.lag, time)};
}

Span ClockTiming::earliest_after(int task, Span earliest, const Span* times, View view) const {
  for (const ClockArc& arc : (view.mirrored ? from_ : into_)[task]) {
    const Span source = times[view.mirrored ? arc.to : arc.from];
    if (source.start > -kUnlimited) plain(arc, source, view).push(source, earliest);
  }
  return earliest;
}

Span ClockTiming::place(int task, Span earliest, View view) const {
  const ClockLag own = lengths_[task].value_or(ClockLag());
  if (!view.mirrored) return clock_.place(own, earliest);
  return clock_.place_last(own, earliest.mirrored(view.deadline)).mirrored(view.deadline);
}

Time ClockTiming::broken(std::span<const Span> times, View view) const {
  const auto forwards = [&](int task) { return view.mirrored ? times[task].mirrored(view.deadline) : times[task]; };
  Time total = 0;
  for (const ClockArc& arc : arcs_) {
    const Span source = forwards(arc.from);
    total += std::max<Time>(0, plain(arc, source, {}).shortfall(source, forwards(arc.to)));
  }
  for (int task = 0; task < count_of(lengths_); ++task) {
    if (!lengths_[task]) continue;
    const Span own = forwards(task);
    const Span right = place(task, own, {});
    total += right.start - own.start + right.end - own.end;
  }
  return total;
}

void ClockTiming::raise_floors(Timing& timing) const {
  const Network& network = timing.forward;
  std::vector<Span>& floors = timing.floors;
  for (int group = 0; group < network.group_count(); ++group) {
    for (const int task : network.group(group)) {
      Span own = earliest_after(task, floors[task], floors.data(), {});
      for (const int other : network.predecessors(task)) own.start = std::max(own.start, floors[other].end);
      for (const Arc& arc : network.lags_into(task)) arc.push(floors[arc.from], own);
      const Length plain_length = network.length(task);
      own = {std::max(own.start, own.end - plain_length.most), std::max(own.end, own.start + plain_length.least)};
      floors[task] = lengths_[task] ? place(task, own, {}) : own;
    }
  }
}

}  // namespace takt
