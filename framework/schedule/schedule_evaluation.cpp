#include "framework/schedule/schedule_evaluation.hpp"

#include <algorithm>

#include "framework/schedule/serial.hpp"

namespace takt {

ScheduleEvaluation::ScheduleEvaluation(const ScheduleModel& model, const Staffing& staffing,
                                       const DeadlineWindows& windows, const SchedulePenalties& penalties,
                                       const Section& schedule)
    : model_(model),
      staffing_(staffing),
      windows_(windows),
      penalties_(penalties),
      tardiness_weight_(schedule.real("tardiness")),
      late_step_(schedule.real("late_step") * model.mean_duration) {
  // A strict policy's cost weighs less than a tick, so any other term would drown it.
  if (penalties.policy() == SchedulePenalties::Policy::kStrict) return;
  spread_weight_ = schedule.real("spread");
  crowding_weight_ = schedule.real("crowding");
}

double ScheduleEvaluation::staffing_energy() const {
  double total = penalties_.cost_weight() * std::max(0.0, staffing_.cost() - penalties_.budget());
  if (!model_.consumables.empty()) total += penalties_.excess_weight() * staffing_.excess();
  if (crowding_weight_ == 0) return total;
  // The 8-norm of the resources' utilizations: a maximum that also feels the runners-up.
  double sum = 0;
  for (const int row : model_.pooled_rows) {
    const double use = staffing_.busy(row, windows_.deadline());
    const double fourth = use * use * use * use;
    sum += fourth * fourth;
  }
  return total + crowding_weight_ * static_cast<double>(windows_.deadline()) * std::sqrt(std::sqrt(std::sqrt(sum)));
}

double ScheduleEvaluation::mode_energy(int mode) const {
  // An overloaded resource counts for little more than a full one, or it alone would decide every mode.
  constexpr double kMostUtilization = 1.2;
  const ScheduleModel::Mode& chosen = model_.modes[mode];
  const Time deadline = windows_.deadline();
  double total = 0;
  for (const Use& use : chosen.uses) {
    const double room = std::max(1.0, staffing_.room(use.row, deadline));
    const double busy = std::min(kMostUtilization, staffing_.work(use.row) / room);
    total += busy * busy * busy * busy * static_cast<double>(use.take) * static_cast<double>(chosen.duration) *
             static_cast<double>(deadline) / room;
  }
  if (model_.consumables.empty()) return total;
  const bool priced = penalties_.policy() == SchedulePenalties::Policy::kPriced && penalties_.levels_matter();
  for (int k = 0; priced && k < count_of(model_.consumables); ++k) {
    total += penalties_.cost_weight() * model_.consumables[k].cost * static_cast<double>(chosen.consumption[k]);
  }
  return total + penalties_.excess_weight() * staffing_.excess_with(chosen.task, mode);
}

double ScheduleEvaluation::least_timing_energy(const DecodedSchedule& kept) const {
  // The guess: one move seldom lowers the work moment by more than 2%.
  constexpr double kMomentThatStays = 0.98;
  // Work that is more than a resource has room for must end late.
  const Time deadline = windows_.deadline();
  double overflow = 0;
  for (const int row : model_.pooled_rows) {
    overflow =
        std::max(overflow, (staffing_.busy(row, deadline) - 1) * static_cast<double>(deadline) / model_.stations);
  }
  return overflow + kMomentThatStays * moment_energy(kept.work_moment);
}

void ScheduleEvaluation::measure(DecodedSchedule& schedule) const {
  const std::span<const Span> latest = windows_.latest(schedule.mirrored);
  schedule.late.note_all(schedule.times, latest);
  double moment = 0;
  for (int task = 0; spread_weight_ > 0 && task < count_of(latest); ++task) {
    moment += moment_of(staffing_.mode(task), schedule.times[task]);
  }
  schedule.work_moment = moment;
  measure_lags(schedule);
}

void ScheduleEvaluation::measure_lags(DecodedSchedule& schedule) const {
  const Network& network = model_.timing.network(schedule.mirrored);
  schedule.broken_lags = network.has_lags() ? broken_lags(network, schedule.times) : 0;
  if (!model_.by_clock.empty())
    schedule.broken_lags += model_.by_clock.broken(schedule.times, {schedule.mirrored, windows_.deadline()});
}

double ScheduleEvaluation::violation(const DecodedSchedule& schedule) const {
  // Mirrored, a late task starts before time 0, which no user could be shown.
  if (schedule.mirrored) return kInfinity;
  return static_cast<double>(schedule.late.worst + schedule.broken_lags) +
         1e-3 * static_cast<double>(schedule.late.total) + model_.mean_duration * staffing_.excess();
}

Amount ScheduleEvaluation::peak(const DecodedSchedule& schedule, int station, int row) const {
  const Span span = model_.station_span(station, windows_.deadline(), schedule.mirrored);
  return span.start < span.end ? schedule.loads().peak(row, span.start, span.end) : 0;
}

Values ScheduleEvaluation::values(const DecodedSchedule& schedule) const {
  Values values{};
  values[kCost] = staffing_.consumption_cost();
  for (int station = 0; station < model_.stations; ++station) {
    for (const int row : model_.priced_rows) {
      values[kCost] += model_.renewables[row].cost * static_cast<double>(peak(schedule, station, row));
    }
  }
  Time makespan = 0;
  for (const Span& span : schedule.times) {
    makespan = std::max(makespan, schedule.mirrored ? windows_.deadline() - span.start : span.end);
  }
  values[kMakespan] = model_.grid.value(makespan);
  return values;
}

std::string ScheduleEvaluation::inconsistency(const DecodedSchedule& schedule) const {
  if (std::string fault = staffing_.inconsistency(); !fault.empty()) return fault;
  DecodedSchedule fresh(model_);
  fresh.mirrored = schedule.mirrored;
  fresh.times = schedule.times;
  model_.add_downtime(fresh.profile, 0, windows_.deadline(), schedule.mirrored);
  std::vector<char> listed(model_.size());
  for (const int task : schedule.list) {
    const Span own = schedule.times[task];
    const auto blame = [task](const char* fault) { return "task " + std::to_string(task) + fault; };
    if (std::exchange(listed[task], 1) != 0) return blame(" is twice in the list");
    const bool has_its_length =
        model_.by_clock.length(task) || own.end - own.start == model_.durations[staffing_.mode(task)];
    if (own.start < 0 || !has_its_length) {
      return blame(" has not the times of its mode");
    }
    for (const int other : model_.timing.network(schedule.mirrored).predecessors(task)) {
      if (listed[other] == 0 || schedule.times[other].end > own.start) return blame(" is before a predecessor");
    }
    fresh.profile.add(staffing_.mode(task), own);
  }
  if (!fresh.profile.has_loads_of(schedule.loads())) return "the profile is not the sum of the tasks";
  measure(fresh);
  if (fresh.late.tasks.size() != schedule.late.tasks.size() ||
      !same_total(timing_energy(fresh), timing_energy(schedule))) {
    return "the lateness or the work moment is not that of the times";
  }
  for (int station = 0; station < model_.stations && is_valid(fresh); ++station) {
    for (int row = 0; row < model_.rows(); ++row) {
      if (peak(fresh, station, row) > staffing_.level(station, row)) return "a load is over its level";
    }
  }
  return {};
}

}  // namespace takt
