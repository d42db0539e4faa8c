#include "framework/crew/crew_evaluation.hpp"

#include <algorithm>

#include "framework/network/serial.hpp"

namespace takt {

CrewEvaluation::CrewEvaluation(const CrewModel& model, const CrewSeating& seating, const CrewWindows& windows,
                               const CrewAim& aim, double tardiness_weight)
    : model_(model),
      seating_(seating),
      windows_(windows),
      aim_(aim),
      tardiness_weight_(tardiness_weight),
      route_ends_(model.people()) {}

CrewTotals CrewEvaluation::totals(const CrewSchedule& schedule) const {
  const std::span<const Span> times = schedule.measured ? schedule.times : std::span<const Span>();
  return {model_, seating_.seats(), seating_.loads(), times, schedule.switches, schedule.moved, scratch_};
}

/// In ticks of a typical task.
double CrewEvaluation::total_overexposure() const {
  if (seating_.methods() == 0) return 0;
  double ticks = 0;
  for (int person = 0; person < model_.people(); ++person) {
    for (const CrewModel::Limit& limit : model_.staff[person].limits) {
      const double over = seating_.exposure(person, limit.method) - limit.most;
      if (limit.window == kUnlimited && over > 1e-11 * (1 + limit.most)) {
        ticks += over / model_.typical_rates[limit.method];
      }
    }
  }
  return ticks;
}

double CrewEvaluation::energy(const CrewSchedule& schedule) const {
  const CrewTotals own = totals(schedule);
  double total = aim_.violation_weight() * violation(schedule);
  for (const int k : aim_.limited()) total += aim_.overshoot_weight(k) * aim_.overshoot(k, own);
  return total + aim_.pursued().energy(own);
}

Values CrewEvaluation::values(const CrewSchedule& schedule) const {
  const CrewTotals own = totals(schedule);
  Values values{};
  for (int k = 0; k < count_of(model_.criteria); ++k) values[k] = model_.criteria[k]->value(own);
  return values;
}

bool CrewEvaluation::has_moved(int task, Span span) const {
  const CrewSolution& reference = *model_.reference;
  const auto earlier = std::span(reference.seats).subspan(model_.tasks[task].first_seat, model_.tasks[task].crew);
  const bool any_crew = earlier.empty() || earlier[0] == kAnyOperator;
  return (reference.times[task].start >= 0 && reference.times[task].start != span.start) ||
         (!any_crew && !std::ranges::is_permutation(earlier, seating_.crew(task)));
}

bool CrewEvaluation::follow_routes(CrewSchedule& schedule) const {
  std::ranges::fill(route_ends_, RouteEnd{});
  bool possible = true;
  int switches = 0;
  for (const int task : schedule.list) {
    const CrewModel::Task& own = model_.tasks[task];
    if (own.duration == 0) continue;
    for (const int person : seating_.crew(task)) {
      const RouteEnd last = std::exchange(route_ends_[person], {schedule.times[task].end, own.group});
      possible &= last.time <= schedule.times[task].start;
      switches += static_cast<int>(last.group >= 0) & static_cast<int>(last.group != own.group);
    }
  }
  schedule.switches = switches;
  return possible;
}

void CrewEvaluation::measure(CrewSchedule& schedule) const {
  // A missed lag is harder to mend than the same lateness.
  constexpr Time kBrokenLagWeight = 2;
  const std::span<const Span> latest = windows_.latest();
  schedule.late.clear();
  schedule.moved = 0;
  for (int task = 0; task < count_of(latest); ++task) {
    schedule.late.note(task, schedule.times[task], latest[task]);
    if (model_.reference) schedule.moved += has_moved(task, schedule.times[task]) ? 1 : 0;
  }
  const Network& network = model_.timing.forward;
  const Time broken = network.has_lags() ? broken_lags(network, schedule.times) : 0;
  schedule.violation = static_cast<double>(schedule.late.worst + kBrokenLagWeight * broken) +
                       tardiness_weight_ * static_cast<double>(schedule.late.total) + schedule.overexposure;
  schedule.measured = true;
}

std::string CrewEvaluation::inconsistency(const CrewSchedule& schedule) const {
  if (!seating_.is_consistent()) return "the loads or exposures are not those of the crews";
  CrewSchedule fresh = schedule;
  if (!follow_routes(fresh)) return "an operator does two tasks at once, or not in the order of the list";
  measure(fresh);
  if (fresh.switches != schedule.switches) return "the switches are not those of the routes";
  if (fresh.moved != schedule.moved || !same_total(fresh.violation, schedule.violation)) {
    return "the lateness or the moved tasks are not those of the times";
  }
  return {};
}

}  // namespace takt
