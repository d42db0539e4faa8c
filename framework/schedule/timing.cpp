#include "framework/schedule/timing.hpp"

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

Earliest Timing::earliest(Time deadline, bool mirrored) const {
  if (!mirrored) return earliest_times(forward, floors);
  std::vector<Span> turned;
  turned.reserve(ceilings.size());
  for (const Span& latest : ceilings) {
    turned.push_back({deadline - std::min(deadline, latest.end), deadline - std::min(deadline, latest.start)});
  }
  return earliest_times(backward, std::move(turned));
}

std::vector<Span> Timing::latest(Time deadline, bool mirrored) const {
  std::vector<Span> times = earliest(deadline, !mirrored).times;
  for (Span& span : times) span = span.mirrored(deadline);
  return times;
}

Time Timing::safe_horizon() const {
  Wide total = 0;
  Time last_floor = 0;
  for (int task = 0; task < forward.size(); ++task) {
    const Length length = forward.length(task);
    Time longest_lag = 0;
    for (const Arc& arc : forward.lags_from(task)) longest_lag = std::max(longest_lag, arc.lag);
    total += (length.most < kUnlimited ? length.most : length.least) + longest_lag;
    last_floor = std::max(last_floor, floors[task].start);
  }
  return static_cast<Time>(std::min<Wide>(total + last_floor, kUnlimited));
}

void include_times(Grid& grid, const ScheduleRules& rules) {
  for (const ScheduleRules::Task& task : rules.tasks) {
    grid.include(task.release);
    grid.include(std::max<Fixed>(task.pinned, 0));
  }
  for (const ScheduleRules::Link& link : rules.links) {
    grid.include(link.min_lag);
    grid.include(link.max_lag);
  }
}

Timing make_timing(std::vector<Length> lengths, std::vector<Arc> arcs) {
  Timing timing;
  timing.floors.assign(lengths.size(), {0, 0});
  timing.ceilings.assign(lengths.size(), {kUnlimited, kUnlimited});
  timing.forward = Network(std::move(lengths), std::move(arcs));
  timing.backward = timing.forward.mirrored();
  return timing;
}

Timing make_timing(const ScheduleRules& rules, const Grid& grid, std::vector<Length> lengths) {
  std::vector<Arc> arcs;
  for (const ScheduleRules::Link& link : rules.links) {
    arcs.push_back({link.from, link.to, link.from_finish, link.to_finish, grid.ticks(link.min_lag)});
    if (link.max_lag < kUnlimited) {
      arcs.push_back({link.to, link.from, link.to_finish, link.from_finish, -grid.ticks(link.max_lag)});
    }
  }
  Timing timing = make_timing(std::move(lengths), std::move(arcs));
  for (int task = 0; task < rules.size(); ++task) {
    const ScheduleRules::Task& given = rules.tasks[task];
    timing.floors[task].start = grid.ticks(std::max(given.release, given.pinned));
    timing.ceilings[task] = {given.pinned >= 0 ? grid.ticks(given.pinned) : kUnlimited, grid.ticks(given.due)};
  }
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
                       from > 0 ? ", which cannot begin before " + show(grid.value(from)) + "," : "");
  };
  std::vector<std::string> obstacles;
  const int last = static_cast<int>(std::ranges::max_element(earliest.times, {}, &Span::end) - earliest.times.begin());
  if (earliest.times[last].end > deadline) {
    obstacles.push_back(fmt::format("{} ends at {} at the earliest, after the {}", because(last),
                                    show(grid.value(earliest.times[last].end)), deadline_name));
  }
  for (int task = 0; task < rules.size() && obstacles.size() < 10; ++task) {
    const Span first = earliest.times[task];
    if (first.start > timing.ceilings[task].start) {
      obstacles.push_back(fmt::format("task {} is pinned at {}, but {} lets it start at {} at the earliest",
                                      quote(rules.ids[task]), show(to_double(rules.tasks[task].pinned)), because(task),
                                      show(grid.value(first.start))));
    } else if (first.end > timing.ceilings[task].end) {
      obstacles.push_back(fmt::format("task {} is due at {}, but {} ends at {} at the earliest", quote(rules.ids[task]),
                                      show(to_double(rules.tasks[task].due)), because(task),
                                      show(grid.value(first.end))));
    }
  }
  return obstacles;
}

int Places::add_row(Amount capacity, std::string label) {
  capacities_.push_back(capacity);
  labels_.push_back(std::move(label));
  return first_row_ + count_of(capacities_) - 1;
}

Places::Places(const ScheduleRules& rules, int first_row) : first_row_(first_row), claims_(rules.size()) {
  std::vector<std::vector<int>> workers(rules.areas.size());
  std::vector<std::vector<int>> blockers(rules.areas.size());
  for (int task = 0; task < rules.size(); ++task) {
    for (const int area : rules.tasks[task].areas) workers[area].push_back(task);
    for (const int area : rules.tasks[task].blocks) blockers[area].push_back(task);
  }
  for (int area = 0; area < rules.areas.size(); ++area) {
    if (workers[area].empty()) continue;
    const std::string label = "area " + quote(rules.areas[area]);
    const auto works = [&](int task) { return std::ranges::binary_search(workers[area], task); };
    if (rules.area_capacity[area] < 0) {
      // One row serves: a worker takes all of it, and each blocker one share.
      std::erase_if(blockers[area], works);
      if (workers[area].size() + blockers[area].size() < 2) continue;
      const Amount shares = std::max(1, count_of(blockers[area]));
      const int row = add_row(shares, label);
      for (const int task : workers[area]) claims_[task].push_back({{row, shares, shares}});
      for (const int task : blockers[area]) claims_[task].push_back({{row, 1, 1}});
      continue;
    }
    const int crews = add_row(rules.area_capacity[area], label);
    for (const int task : workers[area]) claims_[task].push_back({{crews, 1, 1}, true});
    if (blockers[area].empty()) continue;
    // Two more rows count the workers and the blockers; each kind needs the other's row to be empty.
    const Amount all = count_of(workers[area]) + count_of(blockers[area]);
    const int working = add_row(all, label);
    const int blocking = add_row(all, label);
    const auto blocks = [&](int task) { return std::ranges::binary_search(blockers[area], task); };
    std::vector<int> involved;
    std::ranges::set_union(workers[area], blockers[area], std::back_inserter(involved));
    for (const int task : involved) {
      claims_[task].push_back({{working, blocks(task) ? all : 0, works(task) ? 1 : 0}});
      claims_[task].push_back({{blocking, works(task) ? all : 0, blocks(task) ? 1 : 0}});
    }
  }
  for (const auto& [a, b] : rules.non_parallel) {
    const int row =
        add_row(1, fmt::format("the non-parallel pair {} and {}", quote(rules.ids[a]), quote(rules.ids[b])));
    for (const int task : {a, b}) claims_[task].push_back({{row, 1, 1}});
  }
}

void Places::add_uses(int task, int crew, std::vector<Use>& uses) const {
  for (const Claim& claim : claims_[task]) {
    if (!claim.by_crew) uses.push_back(claim.use);
    if (claim.by_crew && crew > 0) uses.push_back({claim.use.row, crew, crew});
  }
}

}  // namespace takt
