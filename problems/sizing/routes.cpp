#include <algorithm>

#include "framework/core/lists.hpp"
#include "problems/sizing/line_solution.hpp"

namespace takt::sizing {
namespace {

/// The places of the values from the least to the greatest.
std::vector<int> ranking(const std::vector<double>& values) {
  return numbers_by(values.size(), [&](int i) { return values[i]; });
}

json::object workload_of(const std::vector<double>& loads, double cycle) {
  const double least = loads.empty() ? 0 : std::ranges::min(loads);
  const double most = loads.empty() ? 0 : std::ranges::max(loads);
  return {{"least", least / cycle}, {"most", most / cycle}, {"spread", (most - least) / cycle}};
}

json::array entries_of(const Line& line, int position, const TaktPlan& plan, const std::vector<int>& worker_of) {
  const Instance& instance = line.instance();
  const Takt& takt = *line.takts[line.takt_at[position]];
  std::vector<int> scheduled(instance.tasks.size(), -1);
  for (int task = 0; task < count_of(takt.task_of); ++task) scheduled[takt.task_of[task]] = task;
  std::vector<Time> now(instance.stations.size());
  json::array entries;
  for (int task = 0; task < count_of(scheduled); ++task) {
    const int station = instance.tasks[task].station;
    const Span span = scheduled[task] >= 0 ? plan.schedule.times[scheduled[task]] : Span{now[station], now[station]};
    now[station] = span.end;
    std::vector<int> crew;
    for (const int route : scheduled[task] >= 0 ? plan.crews[scheduled[task]] : std::span<const int>())
      crew.push_back(worker_of[route] + 1);
    std::ranges::sort(crew);
    entries.push_back({{"task", instance.task_ids[task]},
                       {"station", instance.station_ids[station]},
                       {"variant", instance.variants[instance.variant_at(line.sequence, position, station)]},
                       {"start", line.time_of(span.start)},
                       {"end", line.time_of(span.end)},
                       {"workers", json::array(crew.begin(), crew.end())}});
  }
  return entries;
}

/// With the workers that the plan names, if their routes hold, and with those that takt would name.
std::vector<TaktPlan> read_takt(const Line& line, const Takt& takt, const json::array& entries) {
  std::vector<const json::value*> given(line.instance().tasks.size());
  for (const json::value& entry : entries) {
    if (const int task = line.instance().task_ids.find(text_at(entry, "task")); task >= 0 && has(entry, "start")) {
      given[task] = &entry;
    }
  }
  std::vector<Time> starts;
  std::vector<int> crews;
  std::vector<std::vector<int>> workers;
  Names names("worker");
  for (const int task : takt.task_of) {
    if (given[task] == nullptr) return {};
    starts.push_back(std::max<Time>(0, line.ticks_of(number_at(*given[task], "start"))));
    workers.emplace_back();
    for (const std::string& name : names_at(*given[task], "workers")) workers.back().push_back(names.intern(name));
    crews.push_back(count_of(workers.back()));
  }
  ScheduleSolution schedule = schedule_of(takt, starts, crews);
  for (int task = 0; task < count_of(starts); ++task) {
    // A task that has become longer pushes the rest of its station on.
    const Time ready =
        task > 0 && takt.station_of[task] == takt.station_of[task - 1] ? schedule.times[task - 1].end : 0;
    const Time start = std::max(ready, starts[task]);
    schedule.times[task] = {start, start + takt.model.durations[schedule.modes[task]]};
    if (schedule.times[task].end > line.takt_time) return {};
  }
  std::vector<TaktPlan> plans;
  if (std::optional<TaktPlan> named = TaktPlan::with_workers(takt, schedule, workers))
    plans.push_back(std::move(*named));
  plans.emplace_back(takt, std::move(schedule));
  return plans;
}

}  // namespace

Plan to_plan(const Line& line, const LineSolution& solution) {
  int workers = 0;
  for (const TaktPlanPtr& plan : solution.takts) workers = std::max(workers, plan->people);
  std::vector<double> unrotated(workers);
  std::vector<double> rotated(workers);
  json::array takts;
  for (int position = 0; position < count_of(line.sequence); ++position) {
    const TaktPlan& plan = *solution.takts[line.takt_at[position]];
    std::vector<double> loads(workers);
    for (int task = 0; task < count_of(plan.schedule.times); ++task) {
      for (const int route : plan.crews[task]) {
        loads[route] += line.time_of(plan.schedule.times[task].end - plan.schedule.times[task].start);
      }
    }
    const std::vector<int> routes = ranking(loads);
    const std::vector<int> rested = ranking(rotated);
    std::vector<int> worker_of(workers);
    for (int rank = 0; rank < workers; ++rank) {
      const int route = routes[workers - 1 - rank];
      rotated[worker_of[route] = rested[rank]] += loads[route];
      unrotated[route] += loads[route];
    }
    takts.emplace_back(json::object()).as_object()["tasks"] = entries_of(line, position, plan, worker_of);
  }
  const double cycle = line.instance().takt_time() * count_of(line.sequence);
  return {{"takt_time", line.instance().takt_time()},
          {"sequence", to_array(line.instance().variants.of(line.sequence))},
          {"workload",
           {{"before_rotation", workload_of(unrotated, cycle)}, {"after_rotation", workload_of(rotated, cycle)}}},
          {"takts", std::move(takts)}};
}

LineSolution from_plan(const Line& line, const Plan& plan) {
  LineSolution solution(line);
  const json::array& takts = array_at(plan, "takts");
  for (int position = 0; position < std::min(count_of(takts), count_of(line.sequence)); ++position) {
    const int takt = line.takt_at[position];
    for (TaktPlan& own : read_takt(line, *line.takts[takt], array_at(takts[position], "tasks"))) {
      solution.offer(takt, std::make_shared<TaktPlan>(std::move(own)));
    }
  }
  return solution;
}

}  // namespace takt::sizing
