#include "problems/sizing/takt_plan.hpp"

#include <algorithm>
#include <map>

#include "framework/core/lists.hpp"
#include "problems/common/people.hpp"

namespace takt::sizing {
namespace {

/// Where a worker is after their last task so far.
struct Position {
  Time free_from = 0;
  int station = -1;

  bool is_ready(const Takt& takt, const Engagement& job) const {
    return free_from + (station >= 0 && station != job.place ? takt.walk_time : 0) <= job.span.start;
  }
};

std::vector<Engagement> jobs_of(const Takt& takt, const ScheduleSolution& schedule) {
  return mapped(numbers_below(schedule.modes.size()), [&](int task) {
    return Engagement{task, schedule.times[task], takt.model.modes[schedule.modes[task]].label, takt.station_of[task]};
  });
}

std::vector<Engagement> in_order_of_start(std::vector<Engagement> jobs) {
  std::ranges::stable_sort(jobs, {}, [](const Engagement& job) { return job.span.start; });
  return jobs;
}

/// Each task takes those who are at its station, then those who can walk there in time, then new workers. Those who
/// have been idle longest walk first, as the others may be needed where they are. It costs O(tasks * workers).
Roster name_with_walks(const Takt& takt, const std::vector<Engagement>& jobs) {
  Roster roster{std::vector<std::vector<int>>(jobs.size())};
  std::vector<Position> workers;
  for (const Engagement& job : in_order_of_start(jobs)) {
    while (count_of(roster.crews[job.task]) < job.crew) {
      const auto rank = [&](const Position& at) {
        return std::tuple(!at.is_ready(takt, job), at.station != job.place, at.free_from);
      };
      auto best = std::ranges::min_element(workers, {}, rank);
      if (best == workers.end() || !best->is_ready(takt, job)) best = workers.emplace(workers.end());
      roster.moves += best->station >= 0 && best->station != job.place ? 1 : 0;
      roster.crews[job.task].push_back(static_cast<int>(best - workers.begin()));
      *best = {job.span.end, job.place};
    }
  }
  roster.people = count_of(workers);
  return roster;
}

}  // namespace

ScheduleSolution schedule_of(const Takt& takt, const std::vector<Time>& starts, const std::vector<int>& sizes) {
  const ScheduleModel& model = takt.model;
  ScheduleSolution schedule;
  for (int task = 0; task < count_of(starts); ++task) {
    int mode = model.first_mode[task];
    while (mode + 1 < model.first_mode[task + 1] && model.modes[mode].label < sizes[task]) ++mode;
    schedule.modes.push_back(mode);
    schedule.times.push_back({starts[task], starts[task] + model.durations[mode]});
  }
  return schedule;
}

TaktPlan::TaktPlan(const Takt& takt, const std::vector<Time>& starts, const std::vector<int>& sizes)
    : TaktPlan(takt, schedule_of(takt, starts, sizes)) {}

TaktPlan::TaktPlan(const Takt& takt, ScheduleSolution found) : schedule(std::move(found)) {
  const std::vector<Engagement> jobs = jobs_of(takt, schedule);
  const Roster roster = takt.walk_time > 0 ? name_with_walks(takt, jobs) : name_people(jobs);
  crews = Buckets<int>(roster.crews);
  people = roster.people;
  need = takt.walk_time > 0 ? peak_people(jobs) : people;
  moves = roster.moves;
}

std::optional<TaktPlan> TaktPlan::with_workers(const Takt& takt, ScheduleSolution found,
                                               const std::vector<std::vector<int>>& workers) {
  const std::vector<Engagement> jobs = jobs_of(takt, found);
  TaktPlan plan;
  std::map<int, int> numbers;
  std::vector<Position> positions;
  std::vector<std::vector<int>> numbered(jobs.size());
  for (const Engagement& job : in_order_of_start(jobs)) {
    if (count_of(workers[job.task]) != job.crew) return {};
    for (const int worker : workers[job.task]) {
      const int number = numbered[job.task].emplace_back(numbers.try_emplace(worker, count_of(numbers)).first->second);
      positions.resize(numbers.size());
      Position& at = positions[number];
      if (!at.is_ready(takt, job)) return {};
      plan.moves += at.station >= 0 && at.station != job.place ? 1 : 0;
      at = {job.span.end, job.place};
    }
  }
  plan.schedule = std::move(found);
  plan.crews = Buckets<int>(numbered);
  plan.people = count_of(numbers);
  plan.need = peak_people(jobs);
  return plan;
}

}  // namespace takt::sizing
