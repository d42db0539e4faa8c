#pragma once

#include <functional>
#include <string>
#include <vector>

#include "framework/time/earlier_plan.hpp"
#include "problems/common/replanning/replan_terms.hpp"

namespace takt {

/// The earlier plan of a replan, in the user's names and units. It counts the moves of a plan plainly, for the
/// checkers.
class Baseline {
 public:
  using Crew = std::vector<std::string>;

  /// What a problem with named operators knows of them. Without these, no names are compared.
  struct People {
    /// The first time from the status date on at which a whole crew is on shift.
    std::function<double(const Crew&)> first_at_work;
    /// Those of the crew of a task under way who are there to go on with it.
    std::function<Crew(int task, const Crew&)> stayers;
  };

  struct Task {
    /// Whether the earlier plan has the task, and its times there as far as they are given.
    bool is_listed = false;
    Interval planned;
    /// The start at which it has not moved, or infinity for any. For work under way, that is when its crew can go on.
    double start = kInfinity;
    /// True for work under way whose crew is not given. It must go on when its new crew can.
    bool goes_on_with_any = false;
    /// From 0, or -1 for any.
    int mode = -1;
    /// All who worked on it, in order of their names. Empty for any.
    Crew crew;
    /// As in EarlierPlan.
    bool is_frozen = false;
    Crew stayers;
  };

  /// The places of these among a problem's objectives.
  struct Objectives {
    int tardiness;
    int moved;
    int frozen;
  };

  /// The rules must outlive this. The plan must be that of `terms`, if they have one.
  Baseline(const ScheduleRules& rules, const ReplanTerms& terms, Plan plan, People people = {});

  const Plan& plan() const { return plan_; }
  const ScheduleRules& rules() const { return rules_; }
  const Task& operator[](int task) const { return tasks_[task]; }
  /// Whether a replan should keep near to this plan though the goal does not say so. It should for a plan of `--start`
  /// if work has begun, someone is absent or a date was edited; and for the table `previous` unless the objectives are
  /// named.
  bool asks_to_be_kept() const { return is_from_table_ ? !has_own_goal_ : rules_.is_disturbed() || is_edited_; }

  /// Tells of the tasks that should have ended by now and have no progress, which the user may have forgotten.
  void tell_of_overdue(CleanTables& notes) const;

  /// How a plan's entry differs, and how a whole plan does.
  Moves moves_of(int task, const json::value& entry) const;
  Moves moves_of(const Plan& plan) const;
  /// For a checker: sets `moved`, and `frozen_moved` if the goal has it.
  void add_values(const Plan& plan, const Goal& goal, Objectives places, Values& values) const;
  /// All who work on an entry's task, in order of their names; nobody if no names are compared.
  Crew staff_of(const json::value& entry) const;

  /// The goal's order for this replan. With `keeps_near`, `moved` goes in after the first `kept_first` objectives
  /// unless the goal has it, and the tardiness before it. `frozen_moved` comes before all else. Only where an instance
  /// names both its earlier plan and its objectives, and freezes nothing, does it come last.
  std::vector<int> order_for(const Goal& goal, Objectives places, bool keeps_near, int kept_first = 0) const;

  /// The times that a model's grid must hold, and its horizon reach.
  std::vector<Fixed> times() const;
  /// The same plan for the search. `mode_of` gives the model's number for a mode, or -1 if it lacks that mode.
  EarlierPlan in_ticks(const Grid& grid, const std::function<int(int task, int mode)>& mode_of,
                       const Names* operators = nullptr) const;

 private:
  void read_task(int task, const json::value& entry, Fixed freeze);

  const ScheduleRules& rules_;
  Plan plan_;
  People people_;
  Fixed tolerance_;
  bool has_own_goal_;
  bool is_from_table_;
  std::vector<Task> tasks_;
  bool is_edited_ = false;
};

}  // namespace takt
