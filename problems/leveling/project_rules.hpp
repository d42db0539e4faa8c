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
  };

  struct Constraint {
    enum class Kind { kNoEarlier, kNoLater, kOn, kMandatory, kDeadline };
    Kind kind = Kind::kNoEarlier;
    bool on_finish = false;
    Fixed time = 0;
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
};

/// Reads the tables `project_tasks` and `project_constraints`, and their settings.
ProjectRules read_project_rules(CleanTables& tables, Instance& instance);

/// Notes the links, modes and resources as the instance has them now.
void remember_given(const Instance& instance, ProjectRules& project);

/// Turns a project's rules into leveling's own: pins, releases, due times, targets, and lags in working time.
///
/// It visits the tasks in topological order and keeps their earliest times, as the critical path method does (Kelley
/// and Walker 1959), because each rule depends on them: they tell which dates can be met, and where an elapsed length
/// falls in the calendar. Work that began out of sequence follows Primavera's retained logic. It takes O(links + tasks
/// log tasks).
///
/// All is exact, except for elapsed lengths when tasks may move, as they do if the plan is `priced`. Those get the most
/// working time that they can hold, and the rules are marked as narrowed.
void apply_project_rules(CleanTables& tables, ProjectRules project, bool priced, Instance& instance);

}  // namespace takt::leveling
