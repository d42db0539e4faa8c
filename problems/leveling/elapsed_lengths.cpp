#include "problems/leveling/elapsed_lengths.hpp"

#include <algorithm>
#include <utility>

#include "framework/core/lists.hpp"
#include "framework/core/text.hpp"
#include "problems/leveling/clock_arcs.hpp"
#include "problems/leveling/clock_pass.hpp"

namespace takt::leveling {

Moment ElapsedLengths::moment_at(Fixed time, Timeline::Side side) const {
  return timeline_.moment_at(to_double(time), side).value_or(timeline_.origin());
}

Fixed ElapsedLengths::working(Elapsed elapsed, Moment from) const {
  return timeline_.time_at(from + seconds_of(elapsed)) - timeline_.time_at(from);
}

ElapsedLengths::Range ElapsedLengths::anywhere(Elapsed elapsed) {
  constexpr std::size_t kMostLengths = 1000;
  if (ranges_.size() >= kMostLengths && !ranges_.contains(elapsed.value)) {
    const Fixed all_worked = timeline_.to_time(seconds_of(elapsed));
    return {std::min<Fixed>(0, all_worked), std::max<Fixed>(0, all_worked)};
  }
  const Fixed at_origin = working(elapsed, timeline_.origin());
  const auto [known, is_new] = ranges_.try_emplace(elapsed.value, Range{at_origin, at_origin});
  Range& range = known->second;
  if (!is_new) return range;
  // Slide the length's beginning to the start of a shift, and its working time does not fall; slide it to the end of
  // one, and it does not rise. That holds for a negative length too. Beyond the last shift, nothing has a date.
  for (const Timeline::Period& period : timeline_.periods()) {
    const Moment last = std::max(timeline_.origin(), timeline_.periods().back().end - seconds_of(elapsed));
    range.most = std::max(range.most, working(elapsed, period.start));
    range.least = std::min(range.least, working(elapsed, std::min(period.end, last)));
  }
  return range;
}

void settle_elapsed_durations(CleanTables& tables, ElapsedLengths& lengths, Instance& instance) {
  std::vector<int> narrowed;
  for (int task = 0; task < instance.rules.size(); ++task) {
    for (Instance::Mode& mode : instance.modes[task]) {
      if (!mode.elapsed) continue;
      const Elapsed given(mode.duration);
      const ElapsedLengths::Range range = lengths.anywhere(given);
      if (instance.modes[task].size() == 1) {
        mode.clock_length = lengths.seconds_of(given);
        mode.duration = range.least;
      } else {
        mode.duration = range.most;
        mode.least_duration = range.least;
        narrowed.push_back(task);
      }
    }
  }
  sort_unique(narrowed);
  if (narrowed.empty()) return;
  instance.rules.narrowings.emplace_back("with each elapsed mode at its longest in working time");
  tables.warn(
      fmt::format("{}: in a task with several modes, an elapsed duration gets the most working time that it "
                  "needs anywhere in the calendar, so a better plan may exist: {}",
                  tables.source(), quoted_list(instance.rules.ids.of(narrowed), 4)));
}

void keep_elapsed_tasks_apart(CleanTables& tables, bool priced, Instance& instance) {
  ScheduleRules& rules = instance.rules;
  const std::vector<int> tasks = numbers_where(
      rules.size(), [&](int task) { return std::ranges::any_of(instance.modes[task], &Instance::Mode::elapsed); });
  std::vector<Wide> loads(instance.resources.size());
  std::vector<int> workers(rules.areas.size()), visitors(rules.areas.size());
  const auto places_of = [&](int task) {
    std::vector<int> places = rules.tasks[task].areas;
    append(places, rules.tasks[task].blocks);
    sort_unique(places);
    return places;
  };
  for (const int task : tasks) {
    for (const Instance::Mode& mode : instance.modes[task]) {
      for (const auto& [resource, amount] : mode.demands) loads[resource] += amount;
    }
    for (const int area : rules.tasks[task].areas) ++workers[area];
    for (const int area : places_of(task)) ++visitors[area];
  }
  std::vector<char> is_paired(rules.size());
  for (const auto& [a, b] : rules.non_parallel) {
    if (std::ranges::binary_search(tasks, a) && std::ranges::binary_search(tasks, b)) is_paired[a] = is_paired[b] = 1;
  }
  const auto is_scarce = [&](const Instance::Demand& demand) {
    const Instance::Resource& own = instance.resources[demand.resource];
    return !own.consumable && ((priced && own.cost > 0) || loads[demand.resource] > own.capacity);
  };
  const auto is_shared = [&](int area) { return workers[area] > 0 && visitors[area] > 1; };
  std::vector<int> held;
  for (const int task : tasks) {
    Instance::Mode& mode = instance.modes[task][0];
    if (mode.clock_length == 0 || rules.tasks[task].pinned >= 0) continue;
    mode.starts_in_shift = is_paired[task] != 0 || std::ranges::any_of(mode.demands, is_scarce) ||
                           std::ranges::any_of(places_of(task), is_shared);
    if (mode.starts_in_shift) held.push_back(task);
  }
  if (held.empty()) return;
  rules.narrowings.emplace_back("with each elapsed task that takes something scarce starting within a shift");
  tables.note(
      Note::Kind::kAssumed,
      fmt::format("{}: these tasks run by the clock and take something scarce, so they start within a shift: {}",
                  tables.source(), quoted_list(rules.ids.of(held), 4)));
}

void end_long_chains(CleanTables& tables, Instance& instance) {
  std::vector<int> held;
  for (const int task : has_breaks(instance) ? needed_chain_ends(instance) : std::vector<int>()) {
    Instance::Mode& mode = instance.modes[task][0];
    mode.ends_chain = true;
    if (!std::exchange(mode.starts_in_shift, true)) held.push_back(task);
  }
  if (held.empty()) return;
  instance.rules.narrowings.emplace_back("with some tasks in long chains of elapsed time starting within a shift");
  tables.warn(
      fmt::format("{}: the chains of elapsed lengths and milestones are too long to plan exactly. {} in them must "
                  "start within a shift, so a better plan may exist: {}",
                  tables.source(), counted(held.size(), "task"), quoted_list(instance.rules.ids.of(held), 4)));
}

}  // namespace takt::leveling
