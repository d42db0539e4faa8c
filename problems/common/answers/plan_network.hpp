#pragma once

#include <string>
#include <vector>

#include "framework/time/calendar.hpp"
#include "framework/time/wall_clock.hpp"
#include "problems/common/rules/rule_checker.hpp"

namespace takt {

/// A valid plan as a partial order schedule: its links, and the hand-overs of people, tools and places between its
/// tasks. Any times that keep these arcs also keep every capacity.
///
/// The hand-overs of a shared capacity come from chaining (Policella, Smith, Cesta and Oddi 2004), in n log n time. Who
/// hands over to whom is a choice, so slack is what this order leaves, and another order might leave more.
class PlanNetwork {
 public:
  struct Task {
    Interval planned;
    /// Its duration in worked time, and by what share of that it may vary.
    double work = 0;
    double variation = 0;
    double release = 0;
    /// The time after which the task is late.
    double deadline = kInfinity;
    bool is_pinned = false;
    bool may_pause = true;
    /// A place in `clocks`.
    int clock = 0;
    /// Present if its duration runs by the wall clock, while the plan is in working time.
    std::optional<ClockLag> elapsed;
  };

  /// A Calendar, asked in the user's unit as a plan's times are. Its ticks are the steps of Fixed.
  struct Clock : Calendar {
    Clock() = default;
    /// The periods are in order. After `known_until`, work never stops.
    Clock(const std::vector<Interval>& periods, double known_until);
    /// The first place for a task that starts and ends no earlier than `least`.
    Interval earliest(Interval least, double work, bool may_pause) const;
    /// The last place for one that starts and ends no later than `most`.
    Interval latest(Interval most, double work, bool may_pause) const;
  };

  struct Arc : BasicArc<double> {
    Arc(const BasicArc& arc = {}) : BasicArc(arc) {}
    Arc(int first, int second, int why = 0, double wait = 0, bool from_end = true, bool to_end = false)
        : BasicArc{first, second, from_end, to_end, wait}, cause(why) {}
    /// A released name: the time of `from` that the lag counts from.
    double anchor(Interval times) const { return times.at(from_finish); }

    // These hide the methods of BasicArc, which know only of `lag`.
    double bound(Interval of_from) const;
    double shortfall(Interval of_from, Interval of_to) const { return bound(of_from) - of_to.at(to_finish); }
    void push(Interval of_from, Interval& earliest) const;
    void pull(Interval of_to, Interval& latest) const;

    /// Why the one task waits for the other: a place in `causes`.
    int cause = 0;
    /// If there is a wall clock, the lag is `elapsed`, and `lag` is only the working time that it holds in the plan.
    const WallClock* wall_clock = nullptr;
    ClockLag elapsed;
  };

  explicit PlanNetwork(const Names& task_ids) : ids(task_ids), tasks(task_ids.size()) { causes.intern("link"); }

  /// Adds the releases, due times, pins, links in working time, areas, blocks and non-parallel pairs. The tasks must
  /// have their planned times already.
  void add_rules(const ScheduleRules& rules, const std::vector<int>& crews);
  /// Keeps a task from starting or ending within a further absence of something that it uses.
  void add_absences(const ScheduleRules& rules, int task, ScheduleRules::Absence::Kind kind, int who);
  void add_hand_over(int from, int to, const std::string& cause, double lag = 0);
  void add_shared(std::vector<Demand> demands, double capacity, const std::string& cause);
  /// The first place for a task that takes `work`, and the last for one that takes what is planned.
  Interval earliest(int task, Interval least, double work) const;
  Interval latest(int task, Interval most) const;
  /// True if there were too many arcs to keep. No answer may then be given from this network.
  bool is_too_large() const { return lacks_arcs || arcs.size() >= kMostArcs; }
  /// Each task after those that it waits for; in a loop of lags, in order of start.
  std::vector<int> order() const;
  /// By task: the places of the arcs into it.
  std::vector<std::vector<int>> arcs_into() const;

  const Names& ids;
  std::vector<Task> tasks;
  std::vector<Arc> arcs;
  /// Maximum lags, as arcs that point backwards.
  std::vector<Arc> back_arcs;
  /// The reasons why one task waits for another, such as "link", "fitter-2" or "area cockpit".
  Names causes{"cause"};
  /// True if no task may start before its planned time, because that could break a rule which the arcs do not express.
  bool keeps_starts = false;
  /// The calendars of the tasks' crews. The first has no breaks.
  std::vector<Clock> clocks = std::vector<Clock>(1);
  /// For the elapsed lags and durations, if there are any. Its ticks are the steps of Fixed.
  std::shared_ptr<const WallClock> wall_clock;
  /// True if the arcs of those were too many to add.
  bool lacks_arcs = false;

 private:
  static constexpr std::size_t kMostArcs = 3'000'000;

  void keep_apart(int a, int b, const std::string& cause);
};

}  // namespace takt
