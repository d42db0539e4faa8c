#include <set>

#include "problems/assignment/answers.hpp"
#include "problems/assignment/checker.hpp"
#include "problems/common/answers/day_sheets.hpp"
#include "problems/common/answers/replies.hpp"

namespace takt::assignment {
namespace {

/// Crews with the same calendars share a clock.
void add_clocks(const Instance& instance, const Reading& reading, PlanNetwork& network) {
  // No replay takes twice as long in worked time, but it may run into a closed fortnight.
  const double until = 3 * last_end_of(reading.times) + 21 * to_double(instance.calendars.day);
  std::map<std::set<int>, int> clocks{{{}, 0}};
  for (int task = 0; task < instance.rules.size(); ++task) {
    std::set<int> calendars;
    for (const int person : reading.crews[task]) calendars.insert(instance.operators[person].calendar);
    calendars.erase(-1);
    const auto [known, is_new] = clocks.try_emplace(calendars, count_of(network.clocks));
    if (is_new) network.clocks.emplace_back(worked_parts(instance, reading.crews[task], {0, until}), until);
    network.tasks[task].clock = known->second;
  }
}

PlanNetwork network_of(const Instance& instance, const Reading& reading) {
  PlanNetwork network(instance.rules.ids);
  std::vector<int> crews;
  std::vector<std::vector<Demand>> tools(instance.capacities.size());
  for (int task = 0; task < instance.rules.size(); ++task) {
    const Instance::Task& given = instance.tasks[task];
    network.tasks[task] = {.planned = reading.times[task],
                           .work = to_double(given.modes[reading.modes[task]].duration),
                           .variation = instance.rules.tasks[task].variation,
                           .deadline = to_double(instance.horizon) + to_double(instance.margin),
                           .may_pause = given.may_pause};
    crews.push_back(count_of(reading.crews[task]));
    for (const auto& [tool, amount] : given.demands)
      tools[tool].push_back({reading.times[task], to_double(amount), task});
  }
  network.keeps_starts = !instance.limits.empty();
  add_clocks(instance, reading, network);
  network.add_rules(instance.rules, crews);
  for (int task = 0; task < instance.rules.size(); ++task) {
    using enum ScheduleRules::Absence::Kind;
    for (const int person : reading.crews[task]) network.add_absences(instance.rules, task, kOperator, person);
    for (const auto& [tool, amount] : instance.tasks[task].demands)
      network.add_absences(instance.rules, task, kResource, tool);
  }
  for (int person = 0; person < instance.operator_ids.size(); ++person) {
    const std::vector<int>& route = reading.routes[person];
    for (std::size_t i = 1; i < route.size(); ++i) {
      network.add_hand_over(route[i - 1], route[i], instance.operator_ids[person], reading.transitions[person][i]);
    }
  }
  for (int tool = 0; tool < count_of(tools); ++tool) {
    network.add_shared(tools[tool], to_double(instance.capacities[tool]), instance.resource_ids[tool]);
  }
  return network;
}

}  // namespace

void add_plan_answers(json::object& answers, const Instance& instance, const Plan& plan, const Inquiry& inquiry) {
  const Reading reading = read_plan(instance, plan);
  // Where a task's parts end depends on when it starts, which a network of whole tasks cannot replay.
  if (reading.parts.empty())
    add_network_answers(answers, network_of(instance, reading),
                        to_double(instance.horizon) + to_double(instance.margin), instance.timeline.get(), inquiry);
  const Fixed day = instance.calendars.on_the_clock ? instance.calendars.day : instance.day_length;
  DaySheets sheets(instance.rules.ids, instance.timeline.get(), to_double(day));
  for (int person = 0; person < instance.operator_ids.size(); ++person) {
    std::vector<DaySheets::Stint> stints;
    for (std::size_t place = 0; place < reading.routes[person].size(); ++place) {
      for (const Interval part : reading.worked_at(person, place))
        stints.push_back({reading.routes[person][place], part});
    }
    sheets.add(instance.operator_ids[person], stints);
  }
  answers["days"] = sheets.take();
}

}  // namespace takt::assignment
