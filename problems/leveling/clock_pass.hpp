#pragma once

#include <optional>
#include <vector>

#include "framework/plugin/plan_format.hpp"
#include "framework/time/wall_clock.hpp"
#include "problems/common/rules/rule_checker.hpp"
#include "problems/leveling/instance.hpp"

/// Where a plan in working time stands on the clock.
///
/// Work starts and ends within the shifts, so its working time gives its date. A milestone or a cure floats: it can
/// start or end anywhere in a break, and does so as early as its links allow. Work that ends on Friday at 17:00, a lag
/// of one elapsed day and a cure of two put the cure from Saturday to Monday, 17:00. Work whose finish waits for such a
/// moment counts as finished then, and not at the end of the shift before.
namespace takt::leveling {

/// Whether the instance has dates, and breaks between its shifts.
bool has_breaks(const Instance& instance);
/// Whether some lag or duration runs by the clock.
bool runs_by_clock(const Instance& instance);

/// How the tasks and links meet the clock. It reads the instance as that is at each call.
class ClockRules {
 public:
  /// The instance must have breaks, and outlive this.
  explicit ClockRules(const Instance& instance) : instance_(instance), clock_(instance.timeline) {}

  const WallClock& clock() const { return clock_; }
  bool floats(int task) const;
  /// 0 unless the task runs by the clock.
  Moment length(int task) const { return instance_.modes[task][0].clock_length; }
  /// The earliest that a task's start or finish can be within a break.
  Timeline::Side side(int task, bool finish) const;
  /// The dates that a floating task's release stands for, and any task's due time or the deadline.
  std::optional<Moment> not_before(int task) const;
  std::optional<Moment> not_after(int task) const;
  /// The seconds by which a link holds back the clock of its second task. Nothing if it counts only in working time.
  std::optional<Moment> lag_of(const ScheduleRules::Link& link) const;

 private:
  const Instance& instance_;
  WallClock clock_;
};

/// The links into each task, and an order in which each task follows its predecessors unless links form a loop.
struct LinkOrder {
  explicit LinkOrder(const ScheduleRules& rules);

  std::vector<int> tasks;
  /// By task: places in the rules' links.
  std::vector<std::vector<int>> into;
};

/// A forward pass by the clock over tasks whose working times are known. It costs O(log shifts) for each task and link.
class ClockPass {
 public:
  explicit ClockPass(const Instance& instance);

  const ClockRules& rules() const { return rules_; }
  /// Gives a task the earliest moments that these working times and links allow, and returns them. A floating task's
  /// may lie beyond the times, which are then too early.
  Span settle(int task, Span times, const std::vector<int>& links);
  Span moments(int task) const { return moments_[task]; }
  /// The moment that a link demands. Nothing if it counts only in working time, or its first task is not settled.
  std::optional<Moment> demand_of(const ScheduleRules::Link& link) const;

 private:
  const ScheduleRules& given_;
  ClockRules rules_;
  std::vector<Span> moments_;
  std::vector<char> is_settled_;
};

/// Reports what these times break of the rules that run by the clock. It does nothing if a time is not known.
void check_clock(const Instance& instance, const std::vector<Interval>& times, Verdict& verdict);

/// The end of a task with this start, where no link asks for a later one.
double end_after(const Instance& instance, int task, const Instance::Mode& mode, double start);

/// Gives a whole plan the dates of a ClockPass, for which its working times alone do not suffice.
void date_by_clock(const Instance& instance, Plan& plan);

}  // namespace takt::leveling
