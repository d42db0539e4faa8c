#include "problems/common/rules/rule_timing.hpp"

#include <algorithm>

#include "framework/core/error.hpp"
#include "framework/core/text.hpp"

namespace takt {
namespace {

std::string chain_text(const std::vector<int>& chain, const Names& ids) {
  constexpr std::size_t kEnds = 12;
  std::vector<std::string> names = ids.of(chain);
  if (names.size() > 2 * kEnds + 1) {
    names[kEnds] = fmt::format("({} more)", names.size() - 2 * kEnds);
    names.erase(names.begin() + kEnds + 1, names.end() - kEnds);
  }
  return printable(join(names, " -> "));
}

}  // namespace

void include_times(Grid& grid, const ScheduleRules& rules) {
  for (const ScheduleRules::Task& task : rules.tasks) {
    grid.include(task.release);
    grid.include(task.earliest_end);
    grid.include(std::max<Fixed>(task.pinned, 0));
  }
  for (const ScheduleRules::Link& link : rules.links) {
    grid.include(link.min_lag);
    grid.include(link.max_lag);
  }
  for (const ScheduleRules::Absence& absence : rules.absences) {
    grid.include(absence.start);
    grid.include(absence.end);
  }
}

Targets make_targets(const ScheduleRules& rules, const Grid& grid) {
  Targets targets;
  for (int task = 0; task < rules.size(); ++task) {
    const ScheduleRules::Task& own = rules.tasks[task];
    if (own.target == kUnlimited) continue;
    targets.add(task, static_cast<double>(static_cast<long double>(own.target) / grid.step()),
                own.weight * grid.value(1));
  }
  return targets;
}

Timing make_timing(const ScheduleRules& rules, const Grid& grid, std::vector<Length> lengths) {
  std::vector<Arc> arcs;
  const auto in_ticks = [&](Fixed lag) { return grid.ticks(lag); };
  for (const ScheduleRules::Link& link : rules.links) {
    arcs.push_back(link.arc(in_ticks));
    if (link.max_lag < kUnlimited) arcs.push_back(link.back_arc(in_ticks));
  }
  Timing timing = make_timing(std::move(lengths), std::move(arcs));
  for (int task = 0; task < rules.size(); ++task) {
    const ScheduleRules::Task& given = rules.tasks[task];
    timing.floors[task] = {grid.ticks(std::max(given.release, given.pinned)), grid.ticks(given.earliest_end)};
    timing.ceilings[task] = {given.pinned >= 0 ? grid.ticks(given.pinned) : kUnlimited, grid.ticks(given.due)};
  }
  for (const ScheduleRules::Absence& absence : rules.absences)
    timing.last_event = std::max(timing.last_event, grid.ticks(absence.end < kUnlimited ? absence.end : absence.start));
  // Lateness is summed over the tasks, and unscheduling can push a task out many times.
  if (timing.safe_horizon() > kUnlimited / 64 / rules.size()) {
    refuse("the times could overflow: in steps of {} they add up to more than {}; use fewer decimals or smaller times",
           exact(grid.value(1)), kUnlimited / 64 / rules.size());
  }
  return timing;
}

std::vector<std::string> timing_obstacles(const Timing& timing, const ScheduleRules& rules, const Grid& grid,
                                          Time deadline, const std::string& deadline_name) {
  Earliest earliest = timing.earliest(deadline, false);
  if (!earliest.loop.empty()) {
    earliest.loop.push_back(earliest.loop.front());
    return {"the links form a loop that cannot be met: " + chain_text(earliest.loop, rules.ids) +
            " leads back to a later time than it starts from"};
  }
  const auto because = [&](int task) {
    const std::vector<int> chain = earliest.chain_to(task);
    const Time from = timing.floors[chain.front()].start;
    return fmt::format("the chain {}{}", chain_text(chain, rules.ids),
                       from > 0 ? ", which cannot begin before " + rules.when_text(grid.value(from)) + "," : "");
  };
  std::vector<std::string> obstacles;
  const int last = static_cast<int>(std::ranges::max_element(earliest.times, {}, &Span::end) - earliest.times.begin());
  if (earliest.times[last].end > deadline) {
    obstacles.push_back(fmt::format("{} ends at {} at the earliest, after the {}", because(last),
                                    rules.when_text(grid.value(earliest.times[last].end), Timeline::Side::kEnd),
                                    deadline_name));
  }
  for (int task = 0; task < rules.size() && obstacles.size() < 10; ++task) {
    const Span first = earliest.times[task];
    if (first.start > timing.ceilings[task].start) {
      obstacles.push_back(fmt::format("task {} is pinned at {}, but {} lets it start at {} at the earliest",
                                      quote(rules.ids[task]), rules.when_text(to_double(rules.tasks[task].pinned)),
                                      because(task), rules.when_text(grid.value(first.start))));
    } else if (first.end > timing.ceilings[task].end) {
      obstacles.push_back(fmt::format("task {} is due at {}, but {} ends at {} at the earliest", quote(rules.ids[task]),
                                      rules.when_text(to_double(rules.tasks[task].due), Timeline::Side::kEnd),
                                      because(task), rules.when_text(grid.value(first.end), Timeline::Side::kEnd)));
    }
  }
  return obstacles;
}

}  // namespace takt
