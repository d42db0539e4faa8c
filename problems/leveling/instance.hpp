#pragma once

#include <vector>

#include "problems/common/replanning/replan_terms.hpp"
#include "problems/common/rules/rules.hpp"

namespace takt::leveling {

struct ProjectRules;

/// A leveling instance as the user gave it.
struct Instance {
  struct Resource {
    bool consumable = false;
    Fixed cost = kFixedOne;
    Fixed capacity = kUnlimited;
  };

  struct Demand {
    int resource = 0;
    Fixed amount = 0;
  };

  struct Mode {
    bool takes_time() const { return duration > 0 || clock_length > 0; }

    Fixed duration = 0;
    /// The resource that the operators come from, or -1.
    int profile = -1;
    int operators = 0;
    /// What the mode takes of each resource, including the operators of its profile.
    std::vector<Demand> demands;
    /// True if the duration was given as elapsed time, as that of curing is.
    bool elapsed = false;
    /// The seconds of an elapsed duration, if this is the task's only mode. How much working time they hold depends on
    /// when they begin, and `duration` is the least.
    Moment clock_length = 0;

    // Three ways in which takt may plan a mode more strictly than it was given; `loosened` undoes them.
    /// Among several modes, an elapsed one lasts the most working time that it can hold. This is then the least.
    std::optional<Fixed> least_duration;
    /// True if it may not begin in a break, where it could meet another task that runs by the clock, or to end a chain.
    bool starts_in_shift = false;
    /// The resources that it holds throughout, though it needs them for only a part of that time.
    std::vector<int> partly_needed;

    /// True if the search sees what follows this task as waiting for it alone. That is exact if it starts in a shift,
    /// and a relaxation otherwise.
    bool ends_chain = false;
  };

  /// The sum of the tasks' largest crews.
  std::int64_t seats() const;

  ScheduleRules rules;
  Names resource_ids{"resource"};
  std::vector<Resource> resources;
  /// By task, in file order.
  std::vector<std::vector<Mode>> modes;
  Fixed cycle_time = kUnlimited;
  int stations = 1;
  /// What the user keeps free after `cycle_time`.
  Fixed margin = 0;
  /// 0 if it is not given.
  Fixed day_length = 0;
  /// Null if it has no dates.
  std::shared_ptr<const Timeline> timeline;
  /// The seconds by the clock in its unit of time; 0 if that is unknown.
  double clock_unit = 0;
  /// Null unless it has progress, constraints or elapsed lengths. They are already part of the rules above.
  std::shared_ptr<const ProjectRules> project;
  /// The calendars that together are the plant's. Null if there are none, or no dates.
  std::shared_ptr<const Calendars> calendars;
  ReplanTerms replan;
  /// Where this is only the work that is left: the instance with all its tasks, and their progress in `project`.
  std::shared_ptr<const Instance> whole;
  /// The date of `cycle_time`, in the way of a task's `due_at`.
  std::optional<Moment> deadline_at;
};

/// The instance without what reading has made stricter than the user's rules. A bound for that instance also holds for
/// the user's.
Instance loosened(Instance instance);

/// Makes both steps of reading, and stops on errors. `priced` says that the goal includes the cost.
Instance read_instance(Input& input, bool priced = false);

}  // namespace takt::leveling
