#include "problems/sizing/takt_plan.hpp"

#include "problems/sizing/checker.hpp"

namespace takt::sizing {
namespace {

ScheduleSolution schedule_of(const ScheduleModel& model, const std::vector<Time>& starts,
                             const std::vector<int>& crews) {
  ScheduleSolution schedule;
  for (int task = 0; task < count_of(starts); ++task) {
    int mode = model.first_mode[task];
    while (mode + 1 < model.first_mode[task + 1] && model.modes[mode].label < crews[task]) ++mode;
    schedule.modes.push_back(mode);
    schedule.times.push_back({starts[task], starts[task] + model.durations[mode]});
  }
  return schedule;
}

}  // namespace

TaktPlan::TaktPlan(const Takt& takt, const std::vector<Time>& starts, const std::vector<int>& crews)
    : TaktPlan(takt, schedule_of(takt.model, starts, crews)) {}

TaktPlan::TaktPlan(const Takt& takt, ScheduleSolution found) : schedule(std::move(found)) {
  const Roster named = roster(takt);
  need = named.people;
  moves = named.moves;
}

Roster TaktPlan::roster(const Takt& takt) const {
  std::vector<Engagement> jobs;
  jobs.reserve(schedule.modes.size());
  for (int task = 0; task < count_of(schedule.modes); ++task) {
    jobs.push_back({task, schedule.times[task], takt.model.modes[schedule.modes[task]].label, takt.station_of[task]});
  }
  return name_people(jobs);
}

void LineSolution::absorb(const LineSolution& other, const Line& line) {
  takts.resize(other.takts.size());
  for (std::size_t i = 0; i < takts.size(); ++i) {
    if (other.takts[i] && (!takts[i] || other.takts[i]->beats(*takts[i]))) takts[i] = other.takts[i];
  }
  evaluate(line);
}

void LineSolution::evaluate(const Line& line) {
  values = {};
  for (std::size_t i = 0; i < takts.size(); ++i) {
    if (!takts[i]) continue;
    values[kWorkers] = std::max<double>(values[kWorkers], takts[i]->need);
    values[kWorkerTakts] += takts[i]->need * line.takts[i]->repeats;
    values[kMoves] += takts[i]->moves * line.takts[i]->repeats;
  }
}

}  // namespace takt::sizing
