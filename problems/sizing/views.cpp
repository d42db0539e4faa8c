#include "problems/sizing/views.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "framework/core/lists.hpp"
#include "framework/core/text.hpp"
#include "framework/plugin/views.hpp"
#include "problems/sizing/checker.hpp"

namespace takt::sizing {
namespace {

double percent(double share) { return std::round(share * 1e4) / 100; }

/// For one worker, so that a bar above the line is a station that needs help.
json::object stations_by_variant(const Instance& instance) {
  std::vector<std::vector<double>> work(instance.station_ids.size(), std::vector<double>(instance.variants.size()));
  for (const Instance::Task& task : instance.tasks) {
    for (int variant = 0; variant < instance.variants.size(); ++variant)
      work[task.station][variant] += to_double(task.times[variant]);
  }
  return columns_view("Work at each station by variant, for one worker", instance.station_ids.all(),
                      instance.variants.all(), work, instance.takt_time(), "takt time");
}

/// By takt. A plan that the run started from may have another sequence than the line is arranged in.
std::vector<int> takt_bounds(const Line& line, const std::vector<int>& sequence) {
  if (sequence != line.sequence) {
    Line other(line.instance());
    other.arrange(sequence);
    return takt_bounds(other, sequence);
  }
  return mapped(line.takt_at, [&](int takt) { return line.takts[takt]->bound; });
}

}  // namespace

Table takt_table(const Line& line, const Plan& plan) {
  const Reading reading = read_plan(line.instance(), plan);
  const std::vector<int> bounds = takt_bounds(line, reading.sequence);
  Table table("Workers in each takt", {"takt", "bound", "workers"});
  for (int takt = 0; takt < count_of(reading.needs); ++takt) table.add({takt + 1, bounds[takt], reading.needs[takt]});
  table.add({"most", std::ranges::max(bounds), std::ranges::max(reading.needs)});
  return table;
}

Tables digest(const Line& line, const Plan& plan) {
  const Instance& instance = line.instance();
  const Reading reading = read_plan(instance, plan);
  const std::vector<int> bounds = takt_bounds(line, reading.sequence);
  Table takts("Takts", {"takt", "last station holds", "needs at least", "workers", "moves"});
  for (int takt = 0; takt < count_of(reading.needs); ++takt) {
    takts.add(
        {takt + 1, instance.variants[reading.sequence[takt]], bounds[takt], reading.needs[takt], reading.moves[takt]});
  }
  if (instance.variants.size() == 1) takts.remove_column("last station holds");
  if (!plan.contains("workload")) return {takts};
  Table workload("Workload over the cycle", {"routes", "least busy %", "busiest %", "spread %"});
  for (const auto& [key, label] :
       {std::pair{"before_rotation", "before rotation"}, {"after_rotation", "after rotation"}}) {
    const json::value& loads = plan.at("workload").at(key);
    workload.add({label, percent(number_at(loads, "least")), percent(number_at(loads, "most")),
                  percent(number_at(loads, "spread"))});
  }
  return {workload, takts};
}

json::array views(const Instance& instance, const Plan& plan) {
  const Reading reading = read_plan(instance, plan);
  std::vector<int> workers = natural_order(reading.workers.all());
  auto loads = mapped(workers, [&](int worker) { return Bar{"worker " + reading.workers[worker], 0, 100, ""}; });
  json::array charts;
  charts.push_back(stations_by_variant(instance));
  const int takts = count_of(reading.routes);
  const int drawn = std::clamp(static_cast<int>(kMostDrawnRows / instance.task_ids.size()), 1, takts);
  for (int takt = 0; takt < takts; ++takt) {
    GanttView chart(fmt::format("takt {}: {} workers", takt + 1, reading.needs[takt]));
    chart.mark(instance.takt_time(), "takt time");
    if (takt < drawn) chart.set_kinds(instance.station_ids);
    for (std::size_t i = 0; i < workers.size(); ++i) {
      if (takt < drawn) chart.add_row(loads[i].label);
      if (workers[i] >= count_of(reading.routes[takt])) continue;
      for (const Demand& job : reading.routes[takt][workers[i]]) {
        loads[i].value += (job.when.end - job.when.start) / instance.takt_time() / takts;
        if (takt >= drawn) continue;
        const int station = instance.tasks[job.task].station;
        chart.add(loads[i].label, job.when, instance.station_ids[station], instance.station_ids[station],
                  instance.task_ids[job.task] + " on " +
                      instance.variants[instance.variant_at(reading.sequence, takt, station)]);
      }
    }
    if (takt >= drawn) continue;
    charts.push_back(chart.to_json(
        drawn == takts ? "Routes in" : fmt::format("Routes, for {} of {} takts (plan.csv has all), in", drawn, takts)));
  }
  for (Bar& bar : loads) bar.value = percent(bar.value);
  if (!loads.empty()) charts.push_back(bars_view("Share of the cycle at work, in percent", loads));
  return charts;
}

}  // namespace takt::sizing
