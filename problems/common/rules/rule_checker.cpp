#include "problems/common/rules/rule_checker.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "framework/core/lists.hpp"
#include "framework/core/text.hpp"
#include "problems/common/rules/absences.hpp"

namespace takt {
namespace {

std::string stretch_text(Interval interval, const Verdict& verdict) {
  return fmt::format("from {} to {}", verdict.when(interval.start), verdict.when(interval.end, Timeline::Side::kEnd));
}

void check_task_limits(const ScheduleRules& rules, int task, Interval own, Verdict& verdict) {
  const ScheduleRules::Task& given = rules.tasks[task];
  const auto report = [&](bool at_end, std::string_view limit, Fixed value) {
    const Timeline::Side side = at_end ? Timeline::Side::kEnd : Timeline::Side::kStart;
    const double by = std::abs(own.at(at_end) - to_double(value));
    verdict.add(fmt::format("task {} {} at {}, {} {} {}", quote(rules.ids[task]), at_end ? "ends" : "starts",
                            verdict.when(own.at(at_end), side), length_text(rules, by), limit,
                            verdict.when(to_double(value), side)));
  };
  if (rules.repeats_the_past(task, own.start)) {
    verdict.add(
        fmt::format("task {} is under way, so the plan must give the work that is left from {} on; it still has the "
                    "start {}, and takt solve --start replans it",
                    quote(rules.ids[task]), verdict.when(to_double(rules.status_date), Timeline::Side::kStart),
                    verdict.when(own.start, Timeline::Side::kStart)));
  } else if (own.start < to_double(given.release) - slack_at(own.start)) {
    report(false, given.release == rules.status_date ? "before the status date of" : "before its release at",
           given.release);
  }
  if (own.end > to_double(given.due) + slack_at(own.end)) report(true, "after its due time of", given.due);
  if (given.earliest_end > 0 && own.end < to_double(given.earliest_end) - slack_at(own.end))
    report(true, "sooner than its link from work that has begun allows, at", given.earliest_end);
  if (given.pinned >= 0 && std::abs(own.start - to_double(given.pinned)) > slack_at(own.start)) {
    report(false, "away from its pinned start of", given.pinned);
  }
}

void check_link(const ScheduleRules& rules, const ScheduleRules::Link& link, const std::vector<Interval>& times,
                Verdict& verdict) {
  const double first = link.from_finish ? times[link.from].end : times[link.from].start;
  const double gap = (link.to_finish ? times[link.to].end : times[link.to].start) - first;
  const bool short_gap = gap < to_double(link.min_lag) - slack_at(first);
  if (!short_gap && gap <= to_double(link.max_lag) + slack_at(first)) return;
  const double limit = to_double(short_gap ? link.min_lag : link.max_lag);
  const auto moment = [&](int task, bool at_end) {
    return fmt::format("{} {} at {}", quote(rules.ids[task]), at_end ? "ends" : "starts",
                       verdict.when(times[task].at(at_end), at_end ? Timeline::Side::kEnd : Timeline::Side::kStart));
  };
  const std::string dates =
      rules.timeline ? ": " + moment(link.from, link.from_finish) + ", and " + moment(link.to, link.to_finish) : "";
  verdict.add(fmt::format("the {}{} link from {} to {} has a lag of {}, {} {} of {}{}", link.from_finish ? 'F' : 'S',
                          link.to_finish ? 'F' : 'S', quote(rules.ids[link.from]), quote(rules.ids[link.to]),
                          length_text(rules, gap), length_text(rules, std::abs(gap - limit)),
                          short_gap ? "under its minimum" : "over its maximum", length_text(rules, limit), dates));
}

}  // namespace

bool overlap(Interval a, Interval b) { return std::max(a.start, b.start) + slack_at(a.end) < std::min(a.end, b.end); }

std::vector<int> by_start(const std::vector<Interval>& times) {
  std::vector<int> tasks = numbers_where(count_of(times), [&](int task) { return times[task].known(); });
  std::ranges::stable_sort(tasks, {}, [&](int task) { return times[task].start; });
  return tasks;
}

std::vector<LoadStep> load_steps(const std::vector<Demand>& demands) {
  std::vector<LoadStep> changes;
  for (const Demand& demand : demands) {
    if (demand.amount == 0 || !overlap(demand.when, demand.when)) continue;
    changes.push_back({demand.when.start, demand.amount});
    changes.push_back({demand.when.end, -demand.amount});
  }
  std::ranges::sort(changes, {}, &LoadStep::time);
  std::vector<LoadStep> steps;
  long double load = 0;
  for (const LoadStep& change : changes) {
    if (steps.empty() || change.time > steps.back().time + slack_at(change.time)) steps.push_back({change.time});
    load += change.load;
    steps.back().load = static_cast<double>(std::round(load * kFixedOne) / kFixedOne);
  }
  return steps;
}

LoadStep peak_of(const std::vector<Demand>& demands) {
  const std::vector<LoadStep> steps = load_steps(demands);
  return steps.empty() ? LoadStep{} : *std::ranges::max_element(steps, {}, &LoadStep::load);
}

void check_capacity(const std::vector<Demand>& demands, double capacity, const std::string& what, const Names& ids,
                    Verdict& verdict) {
  const std::vector<LoadStep> steps = load_steps(demands);
  for (std::size_t i = 0; i + 1 < steps.size() && verdict.wants_more(); ++i) {
    if (steps[i].load <= capacity * (1 + 1e-12)) continue;
    const Interval stretch{steps[i].time, steps[i + 1].time};
    std::vector<std::string> involved;
    for (const Demand& demand : demands) {
      if (demand.amount <= 0 || !overlap(demand.when, stretch)) continue;
      involved.push_back(demand.task >= 0 ? quote(ids[demand.task]) : "(" + show(demand.amount) + " absent)");
    }
    verdict.add(fmt::format("{} holds {} {}, {} over its capacity of {}: tasks {}", what, show(steps[i].load),
                            stretch_text(stretch, verdict), show(steps[i].load - capacity), show(capacity),
                            join(involved, ", ", 8)));
  }
}

void check_one_at_a_time(std::vector<Demand> route, const std::string& who, const Names& ids, Verdict& verdict) {
  std::ranges::sort(route, {}, [](const Demand& demand) { return demand.when.start; });
  const Demand* latest = nullptr;
  for (const Demand& next : route) {
    if (latest != nullptr && overlap(latest->when, next.when)) {
      verdict.add(fmt::format("{} does {} and {} at once, {}", who, quote(ids[latest->task]), quote(ids[next.task]),
                              stretch_text({next.when.start, std::min(latest->when.end, next.when.end)}, verdict)));
    }
    if (latest == nullptr || next.when.end > latest->when.end) latest = &next;
  }
}

std::string length_text(const ScheduleRules& rules, double length) {
  return rules.timeline ? rules.time_text(length) : show(length);
}

bool is_done(const json::value& entry) { return has(entry, "done") && entry.at("done") == true; }

std::vector<const json::value*> entries_by_task(const json::array& entries, const Names& ids, Verdict& verdict,
                                                const Names* done) {
  std::vector<const json::value*> found(ids.size());
  for (const json::value& entry : entries) {
    const std::string id = text_at(entry, "task");
    // Most plans list the tasks in their order.
    const auto place = static_cast<int>(&entry - entries.data());
    const int task = place < ids.size() && ids[place] == id ? place : ids.find(id);
    if (task < 0 && done != nullptr && done->find(id) >= 0) continue;
    if (task >= 0 && is_done(entry))
      verdict.add("task " + quote(id) + " is marked as done, which the instance does not say");
    if (task < 0) {
      verdict.add("task " + quote(id) + " is not in the instance" +
                  (verdict.broken_count < 20 ? suggest(id, ids.all()) : ""));
    } else if (std::exchange(found[task], &entry) != nullptr) {
      verdict.add("task " + quote(id) + " is in the plan twice");
    }
  }
  for (int task = 0; task < ids.size(); ++task) {
    if (found[task] == nullptr) verdict.add("task " + quote(ids[task]) + " is missing from the plan");
  }
  return found;
}

void check_rules(const ScheduleRules& rules, const std::vector<Interval>& times, const std::vector<int>& crews,
                 Verdict& verdict) {
  std::vector<std::vector<Demand>> working(rules.areas.size());
  for (int task = 0; task < rules.size(); ++task) {
    if (!times[task].known()) continue;
    check_task_limits(rules, task, times[task], verdict);
    for (const int area : rules.tasks[task].areas) {
      working[area].push_back({times[task], rules.area_capacity[area] < 0 ? 1.0 : crews[task], task});
    }
  }
  for (const ScheduleRules::Link& link : rules.links) {
    if (times[link.from].known() && times[link.to].known()) check_link(rules, link, times, verdict);
  }
  for (const auto& [a, b] : rules.non_parallel) {
    if (!overlap(times[a], times[b])) continue;
    verdict.add(fmt::format(
        "the non-parallel tasks {} and {} overlap {}", quote(rules.ids[a]), quote(rules.ids[b]),
        stretch_text({std::max(times[a].start, times[b].start), std::min(times[a].end, times[b].end)}, verdict)));
  }
  for (int area = 0; area < rules.areas.size(); ++area) {
    check_capacity(working[area], rules.area_capacity[area] < 0 ? 1 : rules.area_capacity[area],
                   "area " + quote(rules.areas[area]), rules.ids, verdict);
    check_absences(rules, Absence::Kind::kArea, area, working[area], verdict);
  }
  for (int task = 0; task < rules.size(); ++task) {
    for (const int area : rules.tasks[task].blocks) {
      for (const Demand& other : working[area]) {
        if (other.task == task || !overlap(other.when, times[task]) || !verdict.wants_more()) continue;
        verdict.add(fmt::format("task {} works in area {} while {} blocks it {}", quote(rules.ids[other.task]),
                                quote(rules.areas[area]), quote(rules.ids[task]), stretch_text(times[task], verdict)));
      }
    }
  }
}

}  // namespace takt
