#include "problems/assignment/checker.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "framework/core/lists.hpp"
#include "framework/core/text.hpp"
#include "framework/crew/crew_model.hpp"
#include "problems/assignment/crew_checker.hpp"
#include "problems/assignment/objectives.hpp"
#include "problems/common/rules/tardiness.hpp"

namespace takt::assignment {
namespace {

Instance::Mode mode_of(const Instance& instance, const Reading& reading, int task) {
  return instance.tasks[task].modes[reading.modes[task]];
}

double difficulty_of(const Instance& instance, const Reading& reading, int task) {
  return to_double(mode_of(instance, reading, task).duration) * std::pow(to_double(instance.tasks[task].rula) / 100, 2);
}

/// Where a task ends if the plan does not say: after its duration of worked time.
double implied_end(const Instance& instance, const std::vector<int>& crew, double start, double duration) {
  for (int doublings = 0; doublings < 24; ++doublings) {
    double left = duration;
    for (const Interval part : worked_parts(instance, crew, {start, start + std::ldexp(duration, doublings)})) {
      if (left <= part.end - part.start + slack_at(part.end)) return part.start + left;
      left -= part.end - part.start;
    }
  }
  return start + duration;
}

void check_duration(const Instance& instance, int task, double duration, Interval span,
                    const std::vector<Interval>& parts, Verdict& verdict) {
  const std::string id = quote(instance.rules.ids[task]);
  double worked = duration == 0 ? span.end - span.start : 0;
  for (const Interval part : parts) worked += part.end - part.start;
  if (std::abs(worked - duration) > slack_at(span.end)) {
    verdict.add(fmt::format("task {} gets {} of worked time from {} to {}, but takes {}", id, show(worked),
                            show(span.start), show(span.end), show(duration)));
  } else if (!parts.empty() && (parts.front().start > span.start + slack_at(span.start) ||
                                parts.back().end < span.end - slack_at(span.end))) {
    verdict.add(fmt::format("task {} starts or ends while its crew is not at work: it is worked from {} to {}", id,
                            show(parts.front().start), show(parts.back().end)));
  } else if (!instance.tasks[task].may_pause && span.end - span.start > duration + slack_at(span.end)) {
    verdict.add(fmt::format("task {} may not pause, but runs over a break of its crew between {} and {}", id,
                            show(span.start), show(span.end)));
  }
  if (span.end > to_double(instance.horizon) + slack_at(span.end)) {
    verdict.add(fmt::format("task {} ends at {}, {} after the horizon of {}", id, show(span.end),
                            show(span.end - to_double(instance.horizon)), show(to_double(instance.horizon))));
  }
}

void check_operator(const Instance& instance, const Reading& reading, int person, Verdict& verdict) {
  const std::string who = "operator " + quote(instance.operator_ids[person]);
  auto route = mapped(reading.routes[person], [&](int task) { return Demand{reading.times[task], 1, task}; });
  check_one_at_a_time(route, who, instance.rules.ids, verdict);
  for (std::size_t i = 1; i < route.size(); ++i) {
    const Demand& from = route[i - 1];
    const Demand& to = route[i];
    const double setup = reading.transitions[person][i];
    if (overlap(from.when, to.when) || from.when.end + setup <= to.when.start + slack_at(to.when.start)) continue;
    verdict.add(fmt::format("{} has {} between task {} and task {}, and the set-up takes {}", who,
                            show(to.when.start - from.when.end), quote(instance.rules.ids[from.task]),
                            quote(instance.rules.ids[to.task]), show(setup)));
  }
  for (const Instance::Limit& limit : instance.limits) {
    if (!limit.binds(person)) continue;
    const Exposure worst = worst_exposure(instance, reading, person, limit);
    if (worst.amount <= limit.most + 1e-6 + 1e-10 * limit.most) continue;
    const std::string when = !worst.window.known() ? "over the whole horizon"
                                                   : fmt::format("in the window from {} to {}",
                                                                 show(worst.window.start), show(worst.window.end));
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

std::vector<Interval> worked_parts(const Instance& instance, const std::vector<int>& crew, Interval span) {
  std::vector<Interval> parts = {span};
  for (const int person : crew) {
    std::vector<Interval> shared;
    for (const Interval part : parts) append(shared, working_times(instance, person, part));
    parts = std::move(shared);
  }
  return parts;
}

std::vector<Interval> working_times(const Instance& instance, int person, Interval within) {
  const int calendar = instance.operators[person].calendar;
  if (calendar < 0) return {within};
  std::vector<Interval> parts;
  for (const Shift& shift :
       instance.calendars.hours[calendar].within(nearest_fixed(within.start) - 1, nearest_fixed(within.end) + 1)) {
    const Interval part{std::max(to_double(shift.start), within.start), std::min(to_double(shift.end), within.end)};
    // Tighter than `overlap`, as a task may start in the last millionth of a shift.
    if (part.end - part.start > slack_at(part.end) / 4) parts.push_back(part);
  }
  return parts;
}

Reading read_plan(const Instance& instance, const Plan& plan, Verdict& verdict) {
  const int tasks = instance.rules.size();
  const int people = instance.operator_ids.size();
  Reading reading{std::vector<Interval>(tasks),
                  std::vector<std::vector<int>>(tasks),
                  std::vector<std::vector<Interval>>(tasks),
                  std::vector<std::vector<int>>(people),
                  std::vector<double>(people),
                  std::vector<int>(people),
                  std::vector<char>(tasks),
                  std::vector<int>(tasks),
                  std::vector<Fixed>(people),
                  std::vector<std::vector<double>>(people)};
  const auto entries = entries_by_task(array_at(plan, "tasks"), instance.rules.ids, verdict);
  for (int task = 0; task < tasks; ++task) {
    if (entries[task] == nullptr) continue;
    const json::value& entry = *entries[task];
    reading.modes[task] = read_mode(instance, task, entry, verdict);
    const Instance::Mode mode = mode_of(instance, reading, task);
    const std::vector<int>& crew = reading.crews[task] = read_crew(instance, task, mode.operators, entry, verdict);
    reading.has_crew[task] = has(entry, "operators") && !array_at(entry, "operators").empty() ? 1 : 0;
    if (!has(entry, "start")) {
      verdict.add(fmt::format("task {} has no start", quote(instance.rules.ids[task])));
      continue;
    }
    const double start = number_at(entry, "start");
    const double duration = to_double(mode.duration);
    const Interval span = reading.times[task] = {
        start, has(entry, "end") ? number_at(entry, "end") : implied_end(instance, crew, start, duration)};
    if (duration > 0) reading.worked[task] = worked_parts(instance, crew, span);
    check_duration(instance, task, duration, span, reading.worked[task], verdict);
  }
  for (const int task : by_start(reading.times)) {
    const Fixed duration = mode_of(instance, reading, task).duration;
    if (duration == 0) continue;
    for (const int person : reading.crews[task]) {
      std::vector<int>& route = reading.routes[person];
      const int last_group = route.empty() ? -1 : instance.tasks[route.back()].group;
      reading.switches[person] += last_group >= 0 && last_group != instance.tasks[task].group ? 1 : 0;
      reading.transitions[person].push_back(to_double(instance.setup(last_group, instance.tasks[task].group)));
      route.push_back(task);
      reading.loads[person] += difficulty_of(instance, reading, task);
      reading.worked_time[person] = std::min(kUnlimited, reading.worked_time[person] + duration);
    }
  }
  return reading;
}

Exposure worst_exposure(const Instance& instance, const Reading& reading, int person, const Instance::Limit& limit) {
  std::vector<Demand> work;
  double total = 0;
  double longest = 0;
  const Interval within{limit.start > 0 ? to_double(limit.start) : -kInfinity, to_double(limit.end)};
  for (const int task : reading.routes[person]) {
    for (Interval part : reading.worked[task]) {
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
  Verdict verdict;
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
    difficulty += difficulty_of(instance, reading, task);
  }
  check_rules(instance.rules, reading.times, crew_sizes, verdict);
  for (int k = 0; k < instance.resource_ids.size(); ++k) {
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
