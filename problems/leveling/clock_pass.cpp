#include "problems/leveling/clock_pass.hpp"

#include <algorithm>

#include "framework/core/lists.hpp"
#include "framework/core/text.hpp"
#include "framework/time/topological_order.hpp"

namespace takt::leveling {
namespace {

Span fixed_times(Interval times) { return {nearest_fixed(times.start), nearest_fixed(times.end)}; }

ClockPass settle_all(const Instance& instance, const std::vector<Interval>& times) {
  const LinkOrder order(instance.rules);
  ClockPass pass(instance);
  for (const int task : order.tasks) pass.settle(task, fixed_times(times[task]), order.into[task]);
  return pass;
}

}  // namespace

bool has_breaks(const Instance& instance) {
  return instance.timeline && !instance.timeline->is_elapsed() && !instance.timeline->periods().empty();
}

bool runs_by_clock(const Instance& instance) {
  return instance.project &&
         (std::ranges::any_of(instance.rules.links, [](const auto& link) { return link.clock_lag.has_value(); }) ||
          std::ranges::any_of(instance.modes, [](const auto& modes) { return modes[0].clock_length > 0; }));
}

bool ClockRules::floats(int task) const {
  const ScheduleRules::Task& own = instance_.rules.tasks[task];
  const std::vector<Instance::Mode>& modes = instance_.modes[task];
  return !own.fixed_at && modes.size() == 1 && (modes[0].clock_length > 0 || modes[0].duration == 0);
}

Timeline::Side ClockRules::side(int task, bool finish) const {
  using enum Timeline::Side;
  const std::vector<Instance::Mode>& modes = instance_.modes[task];
  if (floats(task) && length(task) == 0)
    return modes[0].starts_in_shift ? kStart : instance_.rules.tasks[task].marks.value_or(kEnd);
  if (floats(task)) return !finish && modes[0].starts_in_shift ? kStart : kEnd;
  // Which mode is taken is not known here, so one that could end within a break counts as ending after it.
  const auto may_float = [](const Instance::Mode& mode) { return mode.elapsed || mode.duration == 0; };
  return finish && std::ranges::none_of(modes, may_float) ? kEnd : kStart;
}

std::optional<Moment> ClockRules::not_before(int task) const {
  const ScheduleRules::Task& own = instance_.rules.tasks[task];
  const Fixed floor = std::max(own.release, own.pinned);
  // A date without a clock time, like a bare number, means the start of the next shift.
  if (own.release_at && *own.release_at != midnight_before(*own.release_at) && clock_.time_at(*own.release_at) == floor)
    return own.release_at;
  return own.marks == Timeline::Side::kEnd ? std::nullopt
                                           : std::optional(clock_.moment_at(floor, Timeline::Side::kStart));
}

std::optional<Moment> ClockRules::not_after(int task) const {
  const ScheduleRules::Task& own = instance_.rules.tasks[task];
  std::optional<Moment> last;
  for (const auto& [moment, time] :
       {std::pair(own.due_at, own.due), std::pair(instance_.deadline_at, instance_.cycle_time)}) {
    if (moment && time > 0 && clock_.time_at(*moment) == time) last = std::min(last.value_or(*moment), *moment);
  }
  return last;
}

std::optional<Moment> ClockRules::lag_of(const ScheduleRules::Link& link) const {
  if (link.clock_lag) return link.clock_lag;
  const bool meets_a_break = floats(link.to) || (link.to_finish && length(link.from) > 0);
  return link.min_lag == 0 && meets_a_break ? std::optional<Moment>(0) : std::nullopt;
}

LinkOrder::LinkOrder(const ScheduleRules& rules) : into(rules.size()) {
  std::vector<std::vector<int>> successors(rules.size());
  for (int index = 0; index < count_of(rules.links); ++index) {
    into[rules.links[index].to].push_back(index);
    successors[rules.links[index].from].push_back(rules.links[index].to);
  }
  tasks = topological_order(std::vector<double>(rules.size()),
                            [&](int task, const auto& visit) { std::ranges::for_each(successors[task], visit); });
}

ClockPass::ClockPass(const Instance& instance)
    : given_(instance.rules), rules_(instance), moments_(given_.size()), is_settled_(given_.size()) {}

std::optional<Moment> ClockPass::demand_of(const ScheduleRules::Link& link) const {
  const std::optional<Moment> lag = rules_.lag_of(link);
  if (!lag || is_settled_[link.from] == 0 || link.from == link.to) return {};
  return moments_[link.from].at(link.from_finish) + *lag;
}

Span ClockPass::settle(int task, Span times, const std::vector<int>& links) {
  const WallClock& clock = rules_.clock();
  Span own = given_.tasks[task].fixed_at.value_or(Span{clock.moment_at(times.start, rules_.side(task, false)),
                                                       clock.moment_at(times.end, rules_.side(task, true))});
  if (rules_.floats(task)) {
    const Moment length = rules_.length(task);
    Moment start = std::max({own.start, own.end - length, rules_.not_before(task).value_or(own.start)});
    for (const int index : links) {
      const ScheduleRules::Link& link = given_.links[index];
      if (const std::optional<Moment> demand = demand_of(link))
        start = std::max(start, *demand - (link.to_finish ? length : 0));
    }
    own = {start, start + length};
  } else {
    for (const int index : links) {
      if (given_.links[index].to_finish) own.end = std::max(own.end, demand_of(given_.links[index]).value_or(own.end));
    }
  }
  is_settled_[task] = 1;
  return moments_[task] = own;
}

void check_clock(const Instance& instance, const std::vector<Interval>& times, Verdict& verdict) {
  const auto is_sound = [](Interval own) { return own.known() && own.start >= 0; };
  if (!runs_by_clock(instance) || !std::ranges::all_of(times, is_sound)) return;
  const ScheduleRules& given = instance.rules;
  const LinkOrder order(given);
  ClockPass pass(instance);
  const ClockRules& rules = pass.rules();
  const auto moment_of = [&](int task, bool finish, Timeline::Side side) {
    return rules.clock().moment_at(nearest_fixed(times[task].at(finish)), side);
  };
  const auto is_too_early = [&](int task, bool finish, Moment needed) {
    return moment_of(task, finish, Timeline::Side::kStart) < needed;
  };
  const auto planned = [&](int task, bool finish) {
    return verdict.when(times[task].at(finish), finish ? Timeline::Side::kEnd : Timeline::Side::kStart);
  };
  for (const int task : order.tasks) {
    for (const int index : order.into[task]) {
      const ScheduleRules::Link& link = given.links[index];
      if (!link.clock_lag) continue;
      const Moment needed = pass.demand_of(link).value_or(
          moment_of(link.from, link.from_finish, rules.side(link.from, link.from_finish)) + *link.clock_lag);
      if (!is_too_early(task, link.to_finish, needed)) continue;
      verdict.add(fmt::format("task {} {} at {}, but its lag of {} after {} runs until {}", quote(given.ids[task]),
                              link.to_finish ? "ends" : "starts", planned(task, link.to_finish),
                              clock_length_text(*link.clock_lag), quote(given.ids[link.from]), readable(needed)));
    }
    const Span own = pass.settle(task, fixed_times(times[task]), order.into[task]);
    if (!rules.floats(task) && (given.tasks[task].fixed_at || own.end == moment_of(task, true, rules.side(task, true))))
      continue;
    if (rules.length(task) > 0 && (is_too_early(task, false, own.start) || is_too_early(task, true, own.end))) {
      verdict.add(fmt::format("task {} takes {}, from {} to {}, but the plan has it from {} to {}",
                              quote(given.ids[task]), clock_length_text(rules.length(task)), readable(own.start),
                              readable(own.end), planned(task, false), planned(task, true)));
    }
    if (const std::optional<Moment> last = rules.not_after(task); last && own.end > *last) {
      verdict.add(fmt::format("task {} ends at {} by the clock, and must end by {}", quote(given.ids[task]),
                              readable(own.end), readable(*last)));
    }
  }
}

double end_after(const Instance& instance, int task, const Instance::Mode& mode, double start) {
  if (mode.clock_length == 0) return start + to_double(mode.duration);
  const ClockRules rules(instance);
  const Moment first = rules.clock().moment_at(nearest_fixed(start), rules.side(task, false));
  return to_double(rules.clock().time_at(std::max(first, rules.not_before(task).value_or(first)) + mode.clock_length));
}

void date_by_clock(const Instance& instance, Plan& plan) {
  const auto is_milestone = [](const std::vector<Instance::Mode>& modes) { return modes[0].duration == 0; };
  if (!has_breaks(instance) || (!instance.project && std::ranges::none_of(instance.modes, is_milestone))) return;
  const Names& ids = instance.rules.ids;
  std::vector<Interval> times(ids.size());
  std::vector<json::object*> entries(ids.size());
  for (json::value& entry : plan.at("tasks").as_array()) {
    const int task = ids.find(text_at(entry, "task"));
    if (task < 0) continue;
    times[task] = {number_at(entry, "start"), number_at(entry, "end")};
    entries[task] = has(entry, "end_at") ? &entry.as_object() : nullptr;
  }
  const ClockPass pass = settle_all(instance, times);
  for (int task = 0; task < ids.size(); ++task) {
    if (entries[task] == nullptr || instance.modes[task].size() > 1) continue;
    (*entries[task])["start_at"] = iso_text(pass.moments(task).start);
    (*entries[task])["end_at"] = iso_text(pass.moments(task).end);
  }
}

}  // namespace takt::leveling
