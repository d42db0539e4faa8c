#include <algorithm>

#include "framework/core/lists.hpp"
#include "framework/core/text.hpp"
#include "framework/schedule/model.hpp"
#include "problems/common/answers/day_sheets.hpp"
#include "problems/common/answers/replies.hpp"
#include "problems/leveling/answers.hpp"
#include "problems/leveling/checker.hpp"
#include "problems/leveling/clock_arcs.hpp"
#include "problems/leveling/clock_pass.hpp"
#include "problems/leveling/plant_shifts.hpp"
#include "problems/leveling/project_rules.hpp"

namespace takt::leveling {
namespace {

/// Whether all who take a resource are named, so that their routes are its hand-overs.
bool is_all_named(const Reading& reading, int resource, const std::vector<Demand>& demands) {
  return reading.operators.size() > 0 && std::ranges::all_of(demands, [&](const Demand& demand) {
           return reading.modes[demand.task]->profile == resource &&
                  demand.amount == reading.modes[demand.task]->operators;
         });
}

/// The tasks must have their planned times already.
void add_clock(const Instance& instance, PlanNetwork& network) {
  // Each simulated run would ask the calendar for each of these arcs.
  constexpr std::size_t kFreeArcs = 20'000;
  const ClockArcs given = clock_arcs_of(instance);
  network.lacks_arcs = given.arcs.size() > kFreeArcs + 4 * instance.rules.links.size();
  if (network.lacks_arcs) return;
  network.wall_clock = std::make_shared<WallClock>(instance.timeline);
  const WallClock& clock = *network.wall_clock;
  for (int task = 0; task < instance.rules.size(); ++task) {
    PlanNetwork::Task& own = network.tasks[task];
    if ((own.elapsed = given.lengths[task])) own.work = to_double(clock.ticks_in(own.elapsed->seconds));
  }
  for (const ClockArc& arc : given.arcs) {
    if (arc.from == arc.to) continue;
    PlanNetwork::Arc& own = network.arcs.emplace_back(arc.from, arc.to, 0, 0, arc.from_finish, arc.to_finish);
    own.wall_clock = &clock;
    own.elapsed = arc.lag;
    own.lag = own.bound(network.tasks[arc.from].planned) - own.anchor(network.tasks[arc.from].planned);
  }
  for (const ClockArcs::Limit& floor : given.floors) {
    PlanNetwork::Task& own = network.tasks[floor.task];
    const double length = floor.finish ? own.planned.end - own.planned.start : 0;
    own.release = std::max(own.release, to_double(clock.time_at(floor.moment)) - length);
  }
  for (const ClockArcs::Ceiling& ceiling : given.ceilings) {
    PlanNetwork::Task& own = network.tasks[ceiling.task];
    const double length = ceiling.finish ? 0 : own.planned.end - own.planned.start;
    own.deadline = std::min(own.deadline, to_double(clock.time_at(ceiling.moment)) + length);
  }
}

PlanNetwork network_of(const Instance& instance, const Goal& goal, const Reading& reading) {
  PlanNetwork network(instance.rules.ids);
  const double cycle = to_double(instance.cycle_time);
  std::vector<int> crews;
  for (int task = 0; task < instance.rules.size(); ++task) {
    PlanNetwork::Task& own = network.tasks[task] = {reading.times[task], to_double(reading.modes[task]->duration),
                                                    instance.rules.tasks[task].variation};
    const int station = station_of(instance, own.planned.start);
    own.release = station > 0 ? station * cycle : 0;
    own.deadline = (station + 1) * cycle + to_double(instance.margin);
    // Only what is left of the work can still vary.
    if (instance.project && instance.project->tasks[task].has_started() && own.work > 0) {
      const double left =
          instance.project->tasks[task].is_done() ? 0 : own.planned.end - to_double(instance.project->status);
      own.variation *= std::clamp(left / own.work, 0.0, 1.0);
    }
    crews.push_back(reading.modes[task]->operators);
    for (const Instance::Demand& demand : reading.modes[task]->demands)
      network.add_absences(instance.rules, task, ScheduleRules::Absence::Kind::kResource, demand.resource);
  }
  if (runs_by_clock(instance)) add_clock(instance, network);
  network.add_rules(instance.rules, crews);
  for (int person = 0; person < reading.operators.size(); ++person) {
    const std::vector<Demand>& route = reading.routes[person];
    for (std::size_t i = 1; i < route.size(); ++i)
      network.add_hand_over(route[i - 1].task, route[i].task, reading.operators[person]);
  }
  for (int k = 0; k < instance.resource_ids.size(); ++k) {
    const Instance::Resource& resource = instance.resources[k];
    for (const std::vector<Demand>& demands : reading.demands[k]) {
      if (resource.consumable || is_all_named(reading, k, demands)) continue;
      const bool is_chosen = goal.pursues(kCost) && resource.cost > 0;
      const double level = is_chosen ? peak_of(demands).load : to_double(resource.capacity);
      if (std::isfinite(level)) network.add_shared(demands, level, instance.resource_ids[k]);
    }
  }
  return network;
}

/// For the named operators. A dated plan without any has them for its resources.
json::array day_sheets(const Instance& instance, const Reading& reading) {
  DaySheets sheets(instance.rules.ids, instance.timeline.get(), to_double(instance.day_length));
  const auto add = [&](const std::string& who, const std::vector<Demand>& jobs) {
    sheets.add(who, mapped(jobs, [](const Demand& job) { return DaySheets::Stint{job.task, job.when}; }));
  };
  const std::vector<int> people = natural_order(reading.operators.all());
  const PlantShifts shifts(instance, last_end_of(reading.times));
  for (const int person : people) {
    if (shifts.names().size() == 0) add(reading.operators[person], reading.routes[person]);
    const std::vector<std::vector<Demand>> pieces = shifts.cut(reading.routes[person]);
    for (int shift = 0; shift < count_of(pieces); ++shift)
      add(reading.operators[person] + " (" + shifts.names()[shift] + ")", pieces[shift]);
  }
  for (int k = 0; k < instance.resource_ids.size() && people.empty() && instance.timeline; ++k) {
    if (!instance.resources[k].consumable) add(instance.resource_ids[k], reading.demands_on(k));
  }
  return sheets.take();
}

}  // namespace

void add_plan_answers(json::object& answers, const Instance& instance, const Goal& goal, const Plan& plan,
                      const Inquiry& inquiry) {
  Reading reading = read_plan(instance, plan);
  for (std::vector<Demand>& route : reading.routes)
    std::ranges::sort(route, {}, [](const Demand& job) { return job.when.start; });
  const double deadline = instance.stations * to_double(instance.cycle_time) + to_double(instance.margin);
  add_network_answers(answers, network_of(instance, goal, reading), deadline, instance.timeline.get(), inquiry);
  answers["days"] = day_sheets(instance, reading);
}

}  // namespace takt::leveling
