#include "framework/relay/relay_placer.hpp"

namespace takt {

RelayPlacer::RelayPlacer(const CrewModel& model)
    : model_(model), routes_(model), builder_(model, routes_), profile_(model.layout), is_placed_(model.size()) {}

void RelayPlacer::reset(const Request& request) {
  request_ = request;
  routes_.clear();
  model_.clear_to_downtime(profile_);
  std::ranges::fill(is_placed_, 0);
}

/// Returns whether a task with the same crew is placed, and so has settled this task's crew.
bool RelayPlacer::take_shared_crew(int task) {
  int settled = -1;
  model_.for_each_sharing(task, [&](int other) { settled = is_placed_[other] != 0 ? other : settled; });
  if (settled < 0) return false;
  request_.relays[task].seats = request_.relays[settled].seats;
  request_.relays[task].parts.resize(1);
  return true;
}

Span RelayPlacer::fit(int task, int /*position*/, Span earliest) {
  Relay& own = request_.relays[task];
  const CrewModel::Mode mode = model_.mode(task, own.mode);
  const bool chooses = !take_shared_crew(task) && (request_.is_open[task] != 0 || own.parts.empty());
  const auto room_from = [&](Time start, Time length) {
    return length == 0 ? start : profile_.fit(mode.demand, start, kUnlimited, length, model_.capacities.data());
  };
  for (;;) {
    earliest.start = room_from(earliest.start, mode.duration);
    if (chooses) {
      builder_.dispatch(task, own.mode, earliest, request_.preferences, *request_.random, built_);
    } else {
      builder_.follow(task, own, earliest, request_.keeps_starts, built_);
    }
    const Span span = built_.span();
    const auto is_too_long = [&](Time length) { return room_from(span.start, length) != span.start; };
    if (!is_too_long(span.end - span.start)) {
      std::swap(own, built_);
      return span;
    }
    // It must begin after the first tick at which it lacks a tool or an area.
    earliest.start = span.start + first_where(1, span.end - span.start, is_too_long);
  }
}

bool RelayPlacer::place(int task, Span span) {
  is_placed_[task] = 1;
  routes_.add(task, request_.relays[task]);
  profile_.add(model_.mode(task, request_.relays[task].mode).demand, span);
  const Span latest = request_.latest[task];
  return static_cast<double>(std::max<Time>({0, span.end - latest.end, span.start - latest.start})) <=
         request_.allowance;
}

void RelayPlacer::unplace(int task, Span span) {
  is_placed_[task] = 0;
  routes_.remove(task, request_.relays[task]);
  profile_.remove(model_.mode(task, request_.relays[task].mode).demand, span);
}

}  // namespace takt
