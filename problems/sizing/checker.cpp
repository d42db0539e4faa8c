#include "problems/sizing/checker.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "framework/core/lists.hpp"
#include "framework/core/text.hpp"

namespace takt::sizing {
namespace {

/// With shares in place of a sequence, the plan may order the variants in its own way.
std::vector<int> sequence_of(const Instance& instance, const json::array& takts, Verdict& verdict) {
  std::vector<int> sequence = instance.sequence;
  if (!instance.free_order) return sequence;
  for (int takt = 0; takt < std::min(count_of(takts), count_of(sequence)); ++takt) {
    for (const json::value& entry : array_at(takts[takt], "tasks")) {
      const int task = instance.task_ids.find(text_at(entry, "task"));
      const int variant = has(entry, "variant") ? instance.variants.find(text_at(entry, "variant")) : -1;
      if (task >= 0 && variant >= 0) {
        sequence[(takt + instance.stations[instance.tasks[task].station].lead) % count_of(sequence)] = variant;
      }
    }
  }
  if (!std::ranges::is_permutation(sequence, instance.sequence)) {
    verdict.add("the plan's sequence does not have the variants in their shares");
  }
  return sequence;
}

/// `size` is the number of different workers in the crew.
void check_crew(const Instance& instance, int task, int variant, Interval span, const std::vector<std::string>& crew,
                int size, Verdict& verdict) {
  const Instance::Task& own = instance.tasks[task];
  const auto id = [&] { return quote(instance.task_ids[task]); };
  if (own.times[variant] == 0) {
    if (!crew.empty() || std::abs(span.end - span.start) > slack_at(span.end)) {
      verdict.add(fmt::format("variant {} skips task {}, so it takes no time and no workers",
                              quote(instance.variants[variant]), id()));
    }
  } else if (size != count_of(crew) || size < own.min_workers || size > own.max_workers) {
    verdict.add(fmt::format("task {} has {} different workers in a list of {}, and takes {} to {}", id(), size,
                            crew.size(), own.min_workers, own.max_workers));
  } else if (const double time = instance.time(task, variant, size).value();
             std::abs(span.end - span.start - time) > slack_at(span.end)) {
    verdict.add(fmt::format("task {} lasts {}, but takes {} for variant {} with {} workers", id(),
                            show(span.end - span.start), show(time), quote(instance.variants[variant]), size));
  }
}

void read_takt(const Instance& instance, int takt, const json::array& tasks, Reading& reading, Verdict& verdict) {
  const auto entries = entries_by_task(tasks, instance.task_ids, verdict);
  auto& routes = reading.routes.emplace_back();
  std::vector<double> free_from(instance.stations.size());
  std::vector<Demand> demands;
  std::vector<int> workers;
  for (int task = 0; task < count_of(entries); ++task) {
    if (entries[task] == nullptr) continue;
    const json::value& entry = *entries[task];
    const Instance::Task& own = instance.tasks[task];
    const int variant = instance.variant_at(reading.sequence, takt, own.station);
    const std::vector<std::string> crew = names_at(entry, "workers");
    if (!has(entry, "start")) {
      verdict.add(fmt::format("task {} has no start", quote(instance.task_ids[task])));
      continue;
    }
    const double start = number_at(entry, "start");
    const Interval span{start, has(entry, "end")
                                   ? number_at(entry, "end")
                                   : start + instance.time(task, variant, std::max(1, count_of(crew))).value()};
    if (start < free_from[own.station] - slack_at(start)) {
      verdict.add(fmt::format("task {} starts at {}, before station {} is ready for it at {}",
                              quote(instance.task_ids[task]), show(start), quote(instance.station_ids[own.station]),
                              show(free_from[own.station])));
    }
    if (span.end > instance.takt_time() + slack_at(span.end)) {
      verdict.add(fmt::format("task {} ends at {}, {} after the takt time", quote(instance.task_ids[task]),
                              show(span.end), show(span.end - instance.takt_time())));
    }
    free_from[own.station] = span.end;
    workers.clear();
    for (const std::string& name : crew) workers.push_back(reading.workers.intern(name));
    sort_unique(workers);
    check_crew(instance, task, variant, span, crew, count_of(workers), verdict);
    demands.push_back({span, static_cast<double>(crew.size()), task});
    routes.resize(reading.workers.size());
    for (const int worker : workers) routes[worker].push_back({span, 1, task});
  }
  reading.needs.push_back(static_cast<int>(peak_of(demands).load));
  int& moves = reading.moves.emplace_back(0);
  for (int worker = 0; worker < count_of(routes); ++worker) {
    std::vector<Demand>& route = routes[worker];
    if (route.size() < 2) continue;
    std::ranges::sort(route, {}, [](const Demand& job) { return job.when.start; });
    check_one_at_a_time(route, "worker " + printable(reading.workers[worker]), instance.task_ids, verdict);
    for (std::size_t i = 1; i < route.size(); ++i) {
      const int from = instance.tasks[route[i - 1].task].station;
      const int to = instance.tasks[route[i].task].station;
      if (from == to) continue;
      ++moves;
      const double time = route[i].when.start - route[i - 1].when.end;
      if (time >= to_double(instance.walk_time) - slack_at(route[i].when.start) ||
          overlap(route[i].when, route[i - 1].when))
        continue;
      verdict.add(fmt::format("worker {} has {} to go from station {} to station {} at {}, and the walk_time is {}",
                              printable(reading.workers[worker]), show(time), quote(instance.station_ids[from]),
                              quote(instance.station_ids[to]), show(route[i - 1].when.end),
                              show(to_double(instance.walk_time))));
    }
  }
}

}  // namespace

Reading read_plan(const Instance& instance, const Plan& plan, Verdict& verdict) {
  const json::array& takts = array_at(plan, "takts");
  Reading reading;
  reading.sequence = sequence_of(instance, takts, verdict);
  if (takts.size() != reading.sequence.size()) {
    verdict.add(fmt::format("the plan has {} takts, and the sequence has {}", takts.size(), reading.sequence.size()));
  }
  for (int takt = 0; takt < std::min(count_of(takts), count_of(reading.sequence)); ++takt) {
    Verdict own;
    read_takt(instance, takt, array_at(takts[takt], "tasks"), reading, own);
    for (const std::string& rule : own.broken) verdict.add(fmt::format("takt {}: {}", takt + 1, rule));
  }
  return reading;
}

Verdict check(const Instance& instance, const Plan& plan) {
  Verdict verdict;
  const Reading reading = read_plan(instance, plan, verdict);
  verdict.values[kWorkers] = reading.workers.size();
  verdict.values[kWorkerTakts] = std::accumulate(reading.needs.begin(), reading.needs.end(), 0);
  verdict.values[kMoves] = std::accumulate(reading.moves.begin(), reading.moves.end(), 0);
  return verdict;
}

}  // namespace takt::sizing
