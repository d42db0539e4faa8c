#include "problems/assignment/checker.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "framework/core/lists.hpp"
#include "framework/core/text.hpp"
#include "framework/crew/crew_model.hpp"
#include "problems/assignment/crew_checker.hpp"
#include "problems/assignment/objectives.hpp"
#include "problems/common/rules/absences.hpp"
#include "problems/common/rules/tardiness.hpp"

namespace takt::assignment {
namespace {

void check_operator(const Instance& instance, const Reading& reading, int person, Verdict& verdict) {
  const std::string who = "operator " + quote(instance.operator_ids[person]);
  const auto stop_at = [&](int place) { return Demand{reading.held[person][place], 1, reading.routes[person][place]}; };
  const std::vector<Demand> route = mapped(numbers_below(reading.routes[person].size()), stop_at);
  check_absences(instance.rules, Absence::Kind::kOperator, person, route, verdict);
  check_one_at_a_time(route, who, instance.rules.ids, verdict);
  for (std::size_t i = 1; i < route.size(); ++i) {
    const Demand& from = route[i - 1];
    const Demand& to = route[i];
    const double setup = reading.transitions[person][i];
    if (overlap(from.when, to.when) || from.when.end + setup <= to.when.start + slack_at(to.when.start)) continue;
    verdict.add(fmt::format("{} has {} between task {} and task {}, and the set-up takes {}", who,
                            length_text(instance.rules, to.when.start - from.when.end),
                            quote(instance.rules.ids[from.task]), quote(instance.rules.ids[to.task]),
                            length_text(instance.rules, setup)));
  }
  for (const Instance::Limit& limit : instance.limits) {
    if (!limit.binds(person)) continue;
    const Exposure worst = worst_exposure(instance, reading, person, limit);
    if (worst.amount <= limit.most + 1e-6 + 1e-10 * limit.most) continue;
    const std::string when = !worst.window.known()
                                 ? "over the whole horizon"
                                 : fmt::format("in the window from {} to {}", verdict.when(worst.window.start),
                                               verdict.when(worst.window.end, Timeline::Side::kEnd));
    verdict.add(fmt::format("{} has a {} exposure of {} {}, {} over the limit of {}", who,
                            quote(instance.methods[limit.method]), show(worst.amount), when,
                            show(worst.amount - limit.most), show(limit.most)));
  }
}

void add_staff_values(const Instance& instance, const Reading& reading, Values& values) {
  std::vector<Fixed> times;
  double cost = 0;
  for (int person = 0; person < instance.operator_ids.size(); ++person) {
    if (reading.routes[person].empty()) continue;
    times.push_back(reading.worked_time[person]);
    cost += instance.operators[person].cost + instance.operators[person].rate * to_double(times.back());
  }
  values[kOperators] = count_of(times);
  values[kSpread] = times.empty() ? 0 : to_double(std::ranges::max(times) - std::ranges::min(times));
  if (instance.has_costs()) values[kCrewCost] = cost;
}

}  // namespace

Exposure worst_exposure(const Instance& instance, const Reading& reading, int person, const Instance::Limit& limit) {
  std::vector<Demand> work;
  double total = 0;
  double longest = 0;
  const Interval within{limit.start > 0 ? to_double(limit.start) : -kInfinity, to_double(limit.end)};
  for (std::size_t place = 0; place < reading.routes[person].size(); ++place) {
    const int task = reading.routes[person][place];
    for (Interval part : reading.worked_at(person, place)) {
      part = {std::max(part.start, within.start), std::min(part.end, within.end)};
      if (part.start >= part.end) continue;
      work.push_back({part, instance.tasks[task].scores[limit.method], task});
      total += work.back().amount * (part.end - part.start);
      longest = std::max(longest, part.end - part.start);
    }
  }
  if (limit.window == kUnlimited) {
    if (limit.start == 0 && limit.end == kUnlimited) return {total, {}};
    return {total,
            {to_double(limit.start), limit.end < kUnlimited || work.empty() ? within.end : work.back().when.end}};
  }
  const auto start_of = [](const Demand& part) { return part.when.start; };
  std::ranges::sort(work, {}, start_of);
  const double length = to_double(limit.window);
  Exposure worst;
  for (const Demand& edge : work) {
    for (const double from : {edge.when.start, std::max(0.0, edge.when.end - length)}) {
      double amount = 0;
      for (auto part = std::ranges::lower_bound(work, from - longest, {}, start_of);
           part != work.end() && part->when.start < from + length; ++part) {
        amount +=
            part->amount * std::max(0.0, std::min(from + length, part->when.end) - std::max(from, part->when.start));
      }
      if (amount > worst.amount) worst = {amount, {from, from + length}};
    }
  }
  return worst;
}

std::pair<double, double> equity_of(const std::vector<std::vector<double>>& loads, double difficulty) {
  double sum_max = 0;
  double spread = 0;
  int people = 0;
  for (const std::vector<double>& team : loads) {
    if (!team.empty()) sum_max += std::ranges::max(team);
    people += count_of(team);
    for (const double a : team) {
      for (const double b : team) spread += std::abs(a - b) > 1e-13 * a ? std::abs(a - b) : 0;
    }
  }
  const double divisor = 2 * (people - 1) * difficulty;
  return {sum_max, divisor > 0 ? spread / divisor : 0};
}

Verdict check(const Instance& instance, const Plan& plan) {
  Verdict verdict{.timeline = instance.timeline.get()};
  const Reading reading = read_plan(instance, plan, verdict);
  std::vector<int> crew_sizes;
  std::vector<std::vector<Demand>> demands(instance.capacities.size());
  double makespan = 0;
  double difficulty = 0;
  for (int task = 0; task < instance.rules.size(); ++task) {
    crew_sizes.push_back(count_of(reading.crews[task]));
    for (const auto& [resource, amount] : instance.tasks[task].demands) {
      demands[resource].push_back({reading.times[task], to_double(amount), task});
    }
    makespan = std::max(makespan, reading.times[task].end);
    difficulty += instance.tasks[task].difficulty(instance.tasks[task].modes[reading.modes[task]].duration);
  }
  check_rules(instance.rules, reading.times, crew_sizes, verdict);
  for (int k = 0; k < instance.resource_ids.size(); ++k) {
    check_absences(instance.rules, Absence::Kind::kResource, k, demands[k], verdict);
    append(demands[k], units_out(instance.rules, k));
    check_capacity(demands[k], to_double(instance.capacities[k]), "resource " + quote(instance.resource_ids[k]),
                   instance.rules.ids, verdict);
  }
  std::vector<std::vector<double>> loads(instance.skills.size());
  for (int person = 0; person < instance.operator_ids.size(); ++person) {
    check_operator(instance, reading, person, verdict);
    loads[instance.operators[person].skills[0]].push_back(reading.loads[person]);
  }
  check_same_crews(instance, reading, verdict);
  add_staff_values(instance, reading, verdict.values);
  if (instance.rules.has_targets()) verdict.values[kCrewTardiness] = tardiness_of(instance.rules, reading.times);
  verdict.values[kCrewMakespan] = makespan;
  if (instance.has_handovers()) {
    verdict.values[kHandovers] = 0;
    for (const auto& [task, parts] : reading.parts) verdict.values[kHandovers] += count_of(parts) - 1;
  }
  if (instance.counts_working_days) {
    verdict.values[kDays] =
        makespan > 0 ? std::max(1, count_of(working_day_starts(instance, nearest_fixed(makespan)))) : 0;
  } else if (instance.day_length > 0) {
    verdict.values[kDays] = whole_days(makespan, to_double(instance.day_length));
  }
  verdict.values[kSwitches] = std::accumulate(reading.switches.begin(), reading.switches.end(), 0);
  std::tie(verdict.values[kSumMax], verdict.values[kMdi]) = equity_of(loads, difficulty);
  return verdict;
}

}  // namespace takt::assignment
