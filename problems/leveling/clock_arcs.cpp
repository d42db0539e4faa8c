#include "problems/leveling/clock_arcs.hpp"

#include <algorithm>
#include <map>

#include "framework/core/error.hpp"
#include "framework/core/limits.hpp"
#include "framework/core/lists.hpp"
#include "problems/leveling/clock_pass.hpp"

namespace takt::leveling {
namespace {

/// What a moment waits for. It is the latest of all these.
struct Waits {
  void add(int task, bool finish, Moment seconds) {
    Moment& known = events.try_emplace({task, finish}, seconds).first->second;
    known = std::max(known, seconds);
  }
  Waits later_by(Moment seconds) const {
    Waits later = *this;
    for (auto& [event, own] : later.events) own += seconds;
    if (later.date) *later.date += seconds;
    return later;
  }

  /// By task, and whether it is its finish: the seconds after that.
  std::map<std::pair<int, bool>, Moment> events;
  std::optional<Moment> date;
};

/// Goes through the tasks as a ClockPass does, with Waits in place of moments.
class ClockArcMaker {
 public:
  /// A floating task that waits for more than `most_events` ends its chain.
  explicit ClockArcMaker(const Instance& instance, std::size_t most_events = SIZE_MAX)
      : instance_(instance),
        given_(instance.rules),
        rules_(instance),
        most_events_(most_events),
        waits_(given_.size()) {}

  /// Returns false as soon as more than so many events have been passed along links.
  bool run(std::size_t most_steps) {
    const LinkOrder order(given_);
    made_.lengths.resize(given_.size());
    for (const int task : order.tasks) {
      Waits waits{.date = rules_.floats(task) ? rules_.not_before(task) : std::nullopt};
      for (const int index : order.into[task]) {
        follow(given_.links[index], waits);
        if (steps_ > most_steps) return false;
      }
      if (rules_.floats(task)) settle_floating(task, waits);
      limit_finish(task, waits);
      waits_[task] = std::move(waits);
    }
    return true;
  }

  ClockArcs take_arcs() { return std::move(made_); }
  const std::vector<int>& chain_ends() const { return chain_ends_; }

 private:
  Waits waits_of(int task, bool finish) {
    if (const std::optional<Span> fixed = given_.tasks[task].fixed_at) return {.date = fixed->at(finish)};
    const std::optional<Waits>& known = waits_[task];
    Waits waits =
        known && (finish || rules_.floats(task)) ? known->later_by(finish ? rules_.length(task) : 0) : Waits();
    if (!known || !rules_.floats(task)) waits.add(task, finish, 0);
    steps_ += waits.events.size();
    return waits;
  }

  void follow(const ScheduleRules::Link& link, Waits& own) {
    const std::optional<Moment> lag = rules_.lag_of(link);
    if (!lag) return;
    const Waits waits = waits_of(link.from, link.from_finish).later_by(*lag);
    if (link.clock_lag) add_arcs(waits, link.to, link.to_finish);
    if (!waits_[link.from] || (!link.to_finish && !rules_.floats(link.to))) return;
    const Moment back = link.to_finish ? rules_.length(link.to) : 0;
    for (const auto& [event, seconds] : waits.events) {
      // The task's own working time says as much as the end of a shift that it follows at once.
      if (seconds == 0 && rules_.side(event.first, event.second) == Timeline::Side::kEnd) continue;
      own.add(event.first, event.second, seconds - back);
    }
    if (waits.date) own.date = std::max(own.date, std::optional(*waits.date - back));
  }

  void settle_floating(int task, Waits& start) {
    const Moment length = rules_.length(task);
    if (length > 0) {
      made_.lengths[task] = {length, rules_.side(task, false)};
      add_arcs(start, task, false);
      add_arcs(start.later_by(length), task, true);
    }
    if (instance_.modes[task][0].ends_chain || should_end_chain(task, start)) {
      start.events.clear();
      chain_ends_.push_back(task);
    }
    if (length > 0) start.add(task, true, -length);
    start.add(task, false, 0);
  }

  /// A task that can start within a shift at the earliest loses least by it, and so is taken sooner.
  bool should_end_chain(int task, const Waits& start) const {
    // Waiting for the next shift could break a pin or a due time.
    if (given_.tasks[task].pinned >= 0 || given_.tasks[task].due < kUnlimited) return false;
    const WallClock& clock = rules_.clock();
    return start.events.size() > most_events_ ||
           (start.events.size() > most_events_ / 4 && start.date &&
            clock.moment_at(clock.time_at(*start.date), Timeline::Side::kStart) == start.date);
  }

  void limit_finish(int task, const Waits& waits) {
    const std::optional<Moment> last = rules_.not_after(task);
    if (!last) return;
    const Moment latest = *last - rules_.length(task);
    if (waits.date > latest) made_.late_tasks.push_back(task);
    for (const auto& [event, seconds] : waits.events)
      made_.ceilings.push_back(
          {{event.first, event.second, latest - seconds}, rules_.side(event.first, event.second), task});
  }

  void add_arcs(const Waits& waits, int task, bool finish) {
    for (const auto& [event, seconds] : waits.events)
      made_.arcs.push_back(
          {event.first, task, event.second, finish, {seconds, rules_.side(event.first, event.second)}});
    if (waits.date) made_.floors.push_back({task, finish, *waits.date});
  }

  const Instance& instance_;
  const ScheduleRules& given_;
  ClockRules rules_;
  std::size_t most_events_;
  ClockArcs made_;
  std::vector<int> chain_ends_;
  /// By task, once it is settled: what the start of a floating one waits for, and what the finish of another does
  /// besides its own working time.
  std::vector<std::optional<Waits>> waits_;
  std::size_t steps_ = 0;
};

}  // namespace

ClockArcs clock_arcs_of(const Instance& instance) {
  ClockArcMaker maker(instance);
  if (!maker.run(limits::kLinks))
    refuse("the chains of milestones and elapsed lengths stand for more than the limit of {} links", limits::kLinks);
  return maker.take_arcs();
}

std::vector<int> needed_chain_ends(const Instance& instance) {
  // An exact plan is worth some hundreds of megabytes. Once that is given up, shorter chains lose little more.
  constexpr std::size_t kExactSteps = 1'500'000;
  constexpr std::size_t kFreeSteps = 300'000;
  constexpr std::size_t kStepsForLink = 16;
  const std::size_t links = instance.rules.links.size();
  if (ClockArcMaker(instance).run(kExactSteps + kStepsForLink * links)) return {};
  ClockArcMaker maker(instance, kStepsForLink + kFreeSteps / links);
  maker.run(limits::kLinks);
  return maker.chain_ends();
}

void include_times(Grid& grid, const Instance& instance, const ClockArcs& arcs) {
  const Timeline& timeline = *instance.timeline;
  const WallClock clock(instance.timeline);
  WallClock::include_shifts(timeline, grid);
  for (const ClockArc& arc : arcs.arcs) grid.include(timeline.to_time(arc.lag.seconds));
  for (const std::optional<ClockLag>& length : arcs.lengths)
    grid.include(length ? timeline.to_time(length->seconds) : 0);
  for (const ClockArcs::Limit& floor : arcs.floors) grid.include(std::max<Fixed>(0, clock.time_at(floor.moment)));
}

std::vector<int> add_to_timing(const ClockArcs& arcs, const ClockTiming& by_clock, Timing& timing) {
  const WallClock& clock = by_clock.clock();
  for (const auto& [task, finish, moment] : arcs.floors) {
    Time& floor = finish ? timing.floors[task].end : timing.floors[task].start;
    floor = std::max(floor, clock.time_at(moment));
  }
  by_clock.raise_floors(timing);
  std::vector<int> late = arcs.late_tasks;
  for (const ClockArcs::Ceiling& own : arcs.ceilings) {
    const Time at = clock.time_at(own.moment);
    const Time last = first_where(at - clock.ticks_in(2), at + 1,
                                  [&](Time time) { return clock.moment_at(time, own.side) > own.moment; }) -
                      1;
    Time& ceiling = own.finish ? timing.ceilings[own.task].end : timing.ceilings[own.task].start;
    ceiling = std::min(ceiling, last);
    if (timing.floors[own.task].at(own.finish) > last) late.push_back(own.late_task);
  }
  sort_unique(late);
  return late;
}

}  // namespace takt::leveling
