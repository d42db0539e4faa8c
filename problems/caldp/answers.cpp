#include "problems/caldp/answers.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "framework/core/text.hpp"
#include "framework/line/line_model.hpp"
#include "problems/caldp/checker.hpp"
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
  const bool is_fewest = goal.order[0] == kStations && inquiry.is_optimal();
  return why_reply(
      "stations", stations, by_work || is_fewest,
      fmt::format("{} {} of work, which is {} takt times{}",
                  instance.costs.size() > 1 ? "Even with the fastest equipment, the tasks are" : "The tasks are",
                  inquiry.time_text(work), plain_number(takts),
                  by_work                      ? ", so one station fewer cannot do it."
                  : is_fewest                  ? ". It is proved that their order and sizes fit no fewer stations."
                  : goal.order[0] == kStations ? ". The search found no line with one fewer, but has no proof."
                                               : ". Fewer stations might do; this line is chosen for its objectives."));
}

PlanNetwork network_of(const Instance& instance, const std::vector<StationReading>& line) {
  PlanNetwork network(instance.task_ids);
  for (int number = 0; number < count_of(line); ++number) {
    double now = 0;
    int before = -1;
    for (const int task : line[number].tasks) {
      const double time = to_double(instance.option(task, line[number].equipment)->time);
      network.tasks[task] = {{now, now + time}, time, instance.variation, 0, to_double(instance.takt_time)};
      now += time;
      if (before >= 0) network.add_hand_over(before, task, fmt::format("station {}", number + 1));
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
  json::object all;
  json::array what_if;
  if (goal.order[0] == kCycleTime && instance.stations > 0) {
    Instance changed = instance;
    ++changed.stations;
    add_what_if(what_if, "One more station", inquiry.search(*make(std::move(changed), kCycleTime), nullptr), problem,
                kCycleTime, now(kCycleTime), inquiry);
  } else if (instance.takt_time < kUnlimited) {
    if (!instance.equip_all_stations)
      all["why"].emplace_array().push_back(why_stations(instance, goal, count_of(line), inquiry));
    const int objective = goal.order[0] == kStations ? kStations : kLineCost;
    inquiry.expect_searches(count_of(kShorterBy));
    for (const int percent : kShorterBy) {
      Instance changed = instance;
      changed.takt_time = shortened(instance.takt_time, percent);
      const std::string change =
          fmt::format("A takt time of {}, {}% shorter{}", inquiry.time_text(to_double(changed.takt_time)), percent,
                      goal.pursues(kErgonomics) ? ", at any ergonomics" : "");
      add_what_if(what_if, change, inquiry.search(*make(std::move(changed), objective), nullptr), problem, objective,
                  goal.pursues(kErgonomics) ? NAN : now(objective), inquiry);
    }
  }
  all["what_if"] = std::move(what_if);
  add_network_answers(all, network_of(instance, line), to_double(instance.takt_time), nullptr, inquiry);
  return all;
}

}  // namespace takt::caldp
