#include "framework/crew/crew_evaluation.hpp"

#include <algorithm>

#include "framework/core/lists.hpp"
#include "framework/schedule/serial.hpp"

namespace takt {

CrewEvaluation::CrewEvaluation(const CrewModel& model, const CrewSeating& seating, const CrewWindows& windows,
                               const CrewAim& aim, double tardiness_weight)
    : model_(model),
      seating_(seating),
      windows_(windows),
      aim_(aim),
      tardiness_weight_(tardiness_weight),
      moves_(model),
      route_ends_(model.people()) {
  for (int person = 0; person < model.people(); ++person) {
    for (const CrewModel::Limit& limit : model.staff[person].limits) {
      if (limit.is_total()) total_limits_.emplace_back(person, limit);
    }
  }
}

CrewTotals CrewEvaluation::totals(const CrewSchedule& schedule) const {
  const std::span<const Span> times = schedule.measured ? schedule.times : std::span<const Span>();
  return {model_,
          seating_.seats(),
          seating_.loads(),
          times,
          schedule.switches,
          schedule.moved.all,
          scratch_,
          seating_.worked(),
          seating_.heads(),
          seating_.difficulty(),
          schedule.moved.frozen};
}

/// In ticks of a typical task.
double CrewEvaluation::total_overexposure() const {
  double ticks = 0;
  for (const auto& [person, limit] : total_limits_) {
    const double over = seating_.exposure(person, limit.method) - limit.most;
    if (over > 1e-11 * (1 + limit.most)) ticks += over / model_.typical_rates[limit.method];
  }
  return ticks;
}

double CrewEvaluation::energy(const CrewSchedule& schedule) const {
  return aim_.energy(totals(schedule), violation(schedule));
}

Values CrewEvaluation::values(const CrewSchedule& schedule) const {
  const CrewTotals own = totals(schedule);
  Values values{};
  for (int k = 0; k < count_of(model_.criteria); ++k) values[k] = model_.criteria[k]->value(own);
  return values;
}

bool CrewEvaluation::follow_routes(CrewSchedule& schedule) const {
  std::ranges::fill(route_ends_, Whereabouts{});
  bool possible = true;
  int switches = 0;
  for (const int task : schedule.list) {
    const CrewModel::Task& own = model_.tasks[task];
    if (seating_.mode(task).duration == 0) continue;
    for (const int person : seating_.crew(task)) {
      const Whereabouts last = std::exchange(route_ends_[person], {schedule.times[task].end, own.group});
      possible &= model_.ready_for(last, own.group) <= schedule.times[task].start;
      switches += static_cast<int>(last.group >= 0) & static_cast<int>(last.group != own.group);
    }
  }
  schedule.switches = switches;
  return possible;
}

void CrewEvaluation::measure(CrewSchedule& schedule) const {
  const std::span<const Span> latest = windows_.latest();
  schedule.late.clear();
  schedule.moved = {};
  for (int task = 0; task < count_of(latest); ++task) {
    schedule.late.note(task, schedule.times[task], latest[task]);
    if (model_.reference) schedule.moved += moves_of(task, schedule.times[task]);
  }
  const Network& network = model_.timing.forward;
  schedule.broken_lags = network.has_lags() ? broken_lags(network, schedule.times) : 0;
  schedule.sum_violation(tardiness_weight_);
}

void CrewEvaluation::remeasure(CrewSchedule& schedule, std::span<const int> changed) const {
  suspects_ = schedule.late.tasks;
  std::erase_if(suspects_, [&](int task) { return contains(changed, task); });
  append(suspects_, changed);
  schedule.late.clear();
  for (const int task : suspects_) schedule.late.note(task, schedule.times[task], windows_.latest()[task]);
  for (const int task : model_.reference ? changed : std::span<const int>()) {
    schedule.moved += moves_of(task, schedule.times[task]);
  }
  if (schedule.broken_lags > 0) schedule.broken_lags = broken_lags(model_.timing.forward, schedule.times);
  schedule.sum_violation(tardiness_weight_);
}

std::string CrewEvaluation::inconsistency(const CrewSchedule& schedule) const {
  if (!seating_.is_consistent()) return "a crew is not valid, or the totals are not those of the crews";
  if (seating_.has_open_seats()) return "a seat is open";
  CrewSchedule fresh = schedule;
  ListSorter().by_start(fresh.list, fresh.times);
  if (!follow_routes(fresh)) return "an operator does two tasks at once, or has no time for a set-up";
  measure(fresh);
  if (fresh.switches != schedule.switches) return "the switches are not those of the routes";
  if (fresh.moved != schedule.moved || !same_total(fresh.violation, schedule.violation)) {
    return "the lateness or the moved tasks are not those of the times";
  }
  return {};
}

}  // namespace takt
