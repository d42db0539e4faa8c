#include "framework/relay/relay_routes.hpp"

namespace takt {

void RelayRoutes::clear() {
  for (std::vector<Stop>& route : routes_) route.clear();
}

const Calendar& RelayRoutes::calendar_of(std::span<const int> crew) {
  int calendar = 0;
  for (const int person : crew) calendar = calendars_.common(calendar, model_.staff[person].calendar);
  return calendars_[calendar];
}

void RelayRoutes::add(int task, const Relay& relay) {
  for (int index = 0; index < count_of(relay.parts); ++index) {
    const Relay::Part& part = relay.parts[index];
    if (part.worked == 0) continue;
    const Stop stop{part.span, part.worked, task, &calendar_of(relay.crew(index))};
    for (const int person : relay.crew(index)) routes_[person].insert(first_after(person, part.span.start), stop);
  }
}

void RelayRoutes::remove(int task, const Relay& relay) {
  for (const int person : relay.seats)
    std::erase_if(routes_[person], [&](const Stop& own) { return own.task == task; });
}

Time RelayRoutes::free_from(int person, int task, Span span) const {
  const int group = model_.tasks[task].group;
  const auto after = [&](const Stop& stop) {
    return model_.ready_for({stop.span.end, model_.tasks[stop.task].group}, group);
  };
  const auto next = first_after(person, span.start);
  if (next != routes_[person].end() &&
      model_.ready_for({span.end, group}, model_.tasks[next->task].group) > next->span.start) {
    return after(*next);
  }
  if (next == routes_[person].begin()) return span.start;
  // A long set-up after one stop may be spared by going behind the next.
  const Time ready = next != routes_[person].end() ? std::min(after(next[-1]), after(*next)) : after(next[-1]);
  return std::max(span.start, ready);
}

double RelayRoutes::overexposure(int person, const std::optional<Stop>& further) {
  double ticks = 0;
  for (const CrewModel::Limit& limit : model_.staff[person].limits) {
    if (further && (limit.is_total() || model_.tasks[further->task].rates[limit.method] == 0)) continue;
    const auto add = [&](const Stop& stop) {
      const double rate = model_.tasks[stop.task].rates[limit.method];
      if (rate > 0) track_.add(stop.span, *stop.calendar, rate);
    };
    const Span near = further ? further->span : Span{0, kUnlimited};
    track_.restart(limit);
    auto stop = first_after(person, near.start - limit.window);
    for (; stop != routes_[person].end() && stop->span.start < near.start; ++stop) add(*stop);
    if (further) add(*further);
    for (; stop != routes_[person].end() && stop->span.start < near.end + limit.window; ++stop) add(*stop);
    ticks += track_.excess() / model_.typical_rates[limit.method];
  }
  return ticks;
}

}  // namespace takt
