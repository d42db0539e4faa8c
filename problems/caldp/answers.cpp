#include "problems/caldp/answers.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "framework/core/text.hpp"
#include "framework/line/line_model.hpp"
#include "problems/caldp/checker.hpp"
#include "problems/caldp/ladder.hpp"
#include "problems/caldp/station_risk.hpp"
#include "problems/caldp/today.hpp"
#include "problems/caldp/views.hpp"
#include "problems/common/answers/replies.hpp"

namespace takt::caldp {
namespace {

json::object why_stations(const Instance& instance, const Goal& goal, int stations, const Inquiry& inquiry) {
  double work = 0;
  for (const auto& options : instance.options) {
    work += to_double(
        std::ranges::min_element(options, {}, [](const auto& option) { return option.second.time; })->second.time);
  }
  const double takts = work / to_double(instance.takt_time);
  const bool by_work = is_below(stations - 1, takts);
  // Beyond today's number, the fewest added stations are the fewest of all.
  const bool counts_stations =
      goal.order[0] == kStations || (goal.order[0] == kAddedStations && stations > stations_today(instance));
  const bool is_fewest = counts_stations && inquiry.is_optimal();
  return why_reply(
      "stations", stations, by_work || is_fewest,
      fmt::format("{} {} of work, which is {} takt times{}",
                  instance.costs.size() > 1 ? "Even with the fastest equipment, the tasks are" : "The tasks are",
                  inquiry.time_text(work), plain_number(takts),
                  by_work     ? ", so one station fewer cannot do it."
                  : is_fewest ? ". It is proved that their order and sizes fit no fewer stations."
                  : goal.order[0] == kAddedStations && !counts_stations
                      ? ". Fewer stations might do; this line is chosen to move the fewest tasks."
                  : counts_stations ? ". The search found no line with one fewer, but has no proof."
                                    : ". Fewer stations might do; this line is chosen for its objectives."));
}

void add_shorter_takts(const Instance& instance, const Problem& problem, const Plan& plan, const MakeProblem& make,
                       Inquiry& inquiry, json::array& what_if) {
  const Goal& goal = problem.goal();
  const int objective = goal.order[0] == kStations || !has_data_for(instance, kLineCost) ? kStations : kLineCost;
  const double now =
      goal.pursues(kErgonomics) ? NAN : number_at(plan.at("objectives"), goal.objectives[objective].name);
  for (const int percent : kShorterBy) {
    Instance changed = instance;
    changed.takt_time = shortened(instance.takt_time, percent);
    const std::string change = fmt::format("A takt time of {}, {}% shorter{}", inquiry.time_text(changed.pace()),
                                           percent, goal.pursues(kErgonomics) ? ", at any ergonomics" : "");
    add_what_if(what_if, change, inquiry.search(*make(std::move(changed), objective), nullptr), problem, objective, now,
                inquiry);
  }
}

/// A station with copies counts as one that is so many times as fast.
PlanNetwork network_of(const Instance& instance, const std::vector<StationReading>& line) {
  PlanNetwork network(instance.task_ids);
  for (int number = 0; number < count_of(line); ++number) {
    const StationReading& station = line[number];
    const bool walks = !station.way_out.empty() && station.way_out.size() < station.tasks.size();
    const double first = walks ? to_double(instance.walk_time) / station.copies : 0;
    double now = first;
    int before = -1;
    for (const int task : station.tasks) {
      const double time = to_double(instance.option(task, station.equipment)->time) / station.copies;
      network.tasks[task] = {{now, now + time}, time, instance.variation_of(task), first, instance.pace()};
      now += time;
      if (before >= 0)
        network.add_hand_over(before, task, "station " + instance.station_labels.label(station.position));
      before = task;
    }
  }
  return network;
}

}  // namespace

json::object answers(const Instance& instance, const Problem& problem, const Plan& plan, const MakeProblem& make,
                     Inquiry& inquiry) {
  const std::vector<StationReading> line = read_plan(instance, plan);
  const Goal& goal = problem.goal();
  const auto now = [&](int objective) { return number_at(plan.at("objectives"), goal.objectives[objective].name); };
  const auto stations = static_cast<int>(now(kStations));
  const bool is_paced_plant = instance.is_plant_line() && instance.takt_time < kUnlimited;
  json::object all;
  json::array what_if;
  if (goal.order[0] == kCycleTime && instance.stations > 0) {
    Instance changed = instance;
    ++changed.stations;
    add_what_if(what_if, "One more station", inquiry.search(*make(std::move(changed), kCycleTime), nullptr), problem,
                kCycleTime, now(kCycleTime), inquiry);
  } else if (instance.takt_time < kUnlimited) {
    if (!instance.equip_all_stations)
      all["why"].emplace_array().push_back(why_stations(instance, goal, stations, inquiry));
    const bool rebalances = instance.has_stations_today();
    inquiry.expect_searches((rebalances ? 1 : count_of(kShorterBy)) + (is_paced_plant ? count_of(kLadderRates) : 0));
    if (!rebalances) {
      add_shorter_takts(instance, problem, plan, make, inquiry, what_if);
    } else if (stations > 1) {
      Instance changed = instance;
      changed.stations = stations - 1;
      add_what_if(what_if, "One station fewer", inquiry.search(*make(std::move(changed), kMovedTasks), nullptr),
                  problem, kMovedTasks, now(kMovedTasks), inquiry);
    }
    if (is_paced_plant) all["ladder"] = demand_ladder(instance, plan, make, inquiry);
  }
  all["what_if"] = std::move(what_if);
  add_network_answers(all, network_of(instance, line), instance.pace(), nullptr, inquiry);
  if (is_paced_plant && all.contains("risk")) add_station_risk(instance, line, inquiry, all["risk"].as_object());
  return all;
}

}  // namespace takt::caldp
