#pragma once

#include <string>
#include <vector>

#include "problems/common/rules/progress.hpp"
#include "problems/leveling/instance.hpp"

namespace takt::leveling {

/// What a project says beyond leveling's own rules: progress, and dates that are wishes where they cannot be met.
struct ProjectRules {
  struct Task : Progress {
    Task(std::string number = {}, Fixed start = -1, Fixed finish = -1, Fixed left = -1)
        : Progress{start, finish, left}, uid(std::move(number)) {}

    /// The task's number in the tool that it came from.
    std::string uid;
    /// The dates that the tool has worked out.
    std::optional<Event> stored_start;
    std::optional<Event> stored_finish;
    /// The work is to end then, whatever its duration says.
    std::optional<Event> expected_finish;
    /// True if `planned_start` does not hold it back.
    bool may_start_early = false;
    /// True if it pauses on purpose, and so lasts as long as its stored dates say.
    bool is_split = false;
  };

  /// A resource's work on a row of the outline, as the tool has it.
  struct Assignment {
    int row = 0;
    int resource = 0;
    std::string uid;
    /// Negative if they are not given. The work of a material is its quantity.
    Fixed units = -1;
    Fixed work = -1;
    Fixed actual_work = -1;
  };

  struct Constraint {
    enum class Kind { kNoEarlier, kNoLater, kOn, kMandatory, kDeadline };
    Kind kind = Kind::kNoEarlier;
    bool on_finish = false;
    Fixed time = 0;
    std::optional<Moment> moment;
  };

  /// By row of the outline: the tasks, and then the summaries.
  std::vector<Task> tasks;
  /// By task, with those of its summaries.
  std::vector<std::vector<Constraint>> constraints;
  /// The status date. No work that is left may begin before it.
  Fixed status = 0;
  /// True if the rest of a task that began before its predecessors ended must still wait for them.
  bool retains_logic = true;
  /// The links, modes and resources as they were given, before progress and constraints changed them. The plan's
  /// Project XML is written from these.
  std::vector<ScheduleRules::Link> links;
  std::vector<std::vector<Instance::Mode>> modes;
  std::vector<Instance::Resource> resources;
  std::optional<Moment> status_at;
  /// The project's own start. It is after time 0 where some work was, or may be, before it.
  Fixed planned_start = 0;
  std::vector<Assignment> assignments;
  /// By resource: its number in the tool, if it has one.
  std::vector<std::string> resource_uids;
  /// The last end when only links and dates hold tasks back.
  Fixed earliest_finish = 0;
};

/// Reads the tables whose names begin with `project_`, and their settings.
ProjectRules read_project_rules(CleanTables& tables, Instance& instance);

/// Notes the links, modes and resources as the instance has them now.
void remember_given(const Instance& instance, ProjectRules& project);

/// Turns a project's rules into leveling's own: pins, releases, due times, targets, and lengths by the clock.
///
/// It visits the tasks in topological order and keeps their earliest times, as the critical path method does (Kelley
/// and Walker 1959), because each rule depends on them: they tell which dates can be met, and which work has begun out
/// of sequence. That follows Primavera's retained logic. It takes O(links + tasks log tasks), and is exact unless it
/// marks the rules as narrowed. `priced` says that the goal includes the cost.
void apply_project_rules(CleanTables& tables, ProjectRules project, bool priced, Instance& instance);

}  // namespace takt::leveling
