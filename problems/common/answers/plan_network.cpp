#include "problems/common/answers/plan_network.hpp"

#include <algorithm>
#include <cassert>
#include <map>

#include "framework/core/lists.hpp"
#include "framework/time/topological_order.hpp"
#include "problems/common/rules/absences.hpp"

namespace takt {
namespace {

Span to_span(Interval times) { return {nearest_fixed(times.start), nearest_fixed(times.end)}; }
Interval to_interval(Span times) { return {to_double(times.start), to_double(times.end)}; }

/// A wall clock rounds to the second, so the last time that it allows has half a second too much.
double whole_seconds(const WallClock& clock, Fixed time) {
  const Fixed second = clock.ticks_in(1);
  return to_double(floor_div(time, second) * second);
}

}  // namespace

PlanNetwork::Clock::Clock(const std::vector<Interval>& periods, double known_until)
    : Calendar(mapped(periods, to_span), nearest_fixed(known_until)) {}

Interval PlanNetwork::Clock::earliest(Interval least, double work, bool may_pause) const {
  if (has_breaks()) return to_interval(place(to_span(least), nearest_fixed(work), may_pause));
  const double start = std::max({least.start, least.end - work, 0.0});
  return {start, start + work};
}

Interval PlanNetwork::Clock::latest(Interval most, double work, bool may_pause) const {
  if (has_breaks()) return to_interval(place_last(to_span(most), nearest_fixed(work), may_pause));
  const double end = std::min(most.start + work, most.end);
  return {end - work, end};
}

double PlanNetwork::Arc::bound(Interval of_from) const {
  if (wall_clock == nullptr) return BasicArc::bound(of_from);
  return to_double(wall_clock->after(elapsed, nearest_fixed(of_from.at(from_finish))));
}

void PlanNetwork::Arc::push(Interval of_from, Interval& earliest) const {
  double& limit = to_finish ? earliest.end : earliest.start;
  limit = std::max(limit, bound(of_from));
}

void PlanNetwork::Arc::pull(Interval of_to, Interval& latest) const {
  if (wall_clock == nullptr || std::isinf(of_to.at(to_finish))) return BasicArc::pull(of_to, latest);
  double& limit = from_finish ? latest.end : latest.start;
  limit =
      std::min(limit, whole_seconds(*wall_clock, wall_clock->last_before(elapsed, nearest_fixed(of_to.at(to_finish)))));
}

Interval PlanNetwork::earliest(int task, Interval least, double work) const {
  const Task& own = tasks[task];
  if (!own.elapsed) return clocks[own.clock].earliest(least, work, own.may_pause);
  const ClockLag length{std::llround(static_cast<double>(own.elapsed->seconds) * work / own.work), own.elapsed->side};
  return to_interval(wall_clock->place(length, to_span(least)));
}

Interval PlanNetwork::latest(int task, Interval most) const {
  const Task& own = tasks[task];
  if (!own.elapsed) return clocks[own.clock].latest(most, own.work, own.may_pause);
  const Span last = wall_clock->place_last(*own.elapsed, to_span(most));
  return {whole_seconds(*wall_clock, last.start), to_double(last.end)};
}

void PlanNetwork::add_absences(const ScheduleRules& rules, int task, Absence::Kind kind, int who) {
  Task& own = tasks[task];
  Interval room{own.release, own.deadline};
  keep_between_absences(rules, kind, who, own.planned, room);
  own.release = room.start;
  own.deadline = room.end;
}

void PlanNetwork::add_hand_over(int from, int to, const std::string& cause, double lag) {
  if (!is_too_large()) arcs.emplace_back(from, to, causes.intern(cause), lag);
}

void PlanNetwork::keep_apart(int a, int b, const std::string& cause) {
  if (a == b || tasks[a].work == 0 || tasks[b].work == 0) return;
  if (tasks[a].planned.start > tasks[b].planned.start) std::swap(a, b);
  add_hand_over(a, b, cause);
}

void PlanNetwork::add_shared(std::vector<Demand> demands, double capacity, const std::string& cause) {
  std::erase_if(demands, [](const Demand& demand) { return demand.amount <= 0 || !overlap(demand.when, demand.when); });
  std::ranges::stable_sort(demands, {}, [](const Demand& demand) { return demand.when.start; });
  // By the time at which a part of the capacity comes free, and the task that held it last. Each task takes the parts
  // that have been free the longest, which leaves the most room.
  std::map<std::pair<double, int>, double> parts{{{-kInfinity, -1}, capacity}};
  for (const Demand& demand : demands) {
    const double negligible = 1e-9 * demand.amount;
    for (double needed = demand.amount; needed > negligible && !parts.empty();) {
      const auto part = parts.begin();
      const auto [free_at, holder] = part->first;
      if (free_at > demand.when.start + slack_at(free_at)) break;
      const double taken = std::min(needed, part->second);
      if (holder >= 0) add_hand_over(holder, demand.task, cause);
      needed -= taken;
      if ((part->second -= taken) <= negligible) parts.erase(part);
    }
    parts[{demand.when.end, demand.task}] += demand.amount;
  }
}

void PlanNetwork::add_rules(const ScheduleRules& rules, const std::vector<int>& crews) {
  assert(rules.size() == count_of(tasks) && crews.size() == tasks.size());
  std::vector<std::vector<Demand>> working(rules.areas.size());
  for (int task = 0; task < rules.size(); ++task) {
    const ScheduleRules::Task& given = rules.tasks[task];
    Task& own = tasks[task];
    own.release = std::max(own.release, to_double(std::max(given.release, given.pinned)));
    own.deadline = std::min(own.deadline, to_double(given.due));
    own.is_pinned = given.pinned >= 0;
    if (given.earliest_end > 0)
      own.release = std::max(own.release, std::min(own.planned.start, to_double(given.earliest_end) - own.work));
    for (const int area : given.areas) {
      add_absences(rules, task, Absence::Kind::kArea, area);
      working[area].push_back({own.planned, rules.area_capacity[area] < 0 ? 1.0 : crews[task], task});
    }
  }
  for (const ScheduleRules::Link& link : rules.links) {
    if (link.from == link.to) continue;
    if (!link.clock_lag) arcs.emplace_back(link.arc(to_double));
    if (link.max_lag < kUnlimited) back_arcs.emplace_back(link.back_arc(to_double));
  }
  for (const auto& [a, b] : rules.non_parallel) keep_apart(a, b, "non-parallel");
  for (int area = 0; area < rules.areas.size(); ++area) {
    add_shared(working[area], rules.area_capacity[area] < 0 ? 1 : rules.area_capacity[area],
               "area " + rules.areas[area]);
  }
  for (int task = 0; task < rules.size() && !is_too_large(); ++task) {
    for (const int area : rules.tasks[task].blocks) {
      const std::string cause = "blocked area " + rules.areas[area];
      for (const Demand& other : working[area]) keep_apart(task, other.task, cause);
    }
  }
}

std::vector<std::vector<int>> PlanNetwork::arcs_into() const {
  std::vector<std::vector<int>> into(tasks.size());
  for (int arc = 0; arc < count_of(arcs); ++arc) into[arcs[arc].to].push_back(arc);
  return into;
}

std::vector<int> PlanNetwork::order() const {
  std::vector<std::vector<int>> successors(tasks.size());
  for (const Arc& arc : arcs) successors[arc.from].push_back(arc.to);
  const std::vector<double> starts = mapped(tasks, [](const Task& task) { return task.planned.start; });
  return topological_order(starts,
                           [&](int task, const auto& visit) { std::ranges::for_each(successors[task], visit); });
}

}  // namespace takt
