#pragma once

#include <string>
#include <vector>

#include "problems/leveling/instance.hpp"

namespace takt::leveling {

/// What a project says beyond leveling's own rules: progress, and dates that are wishes where they cannot be met.
struct ProjectRules {
  struct Task {
    bool has_started() const { return actual_start >= 0; }
    bool is_done() const { return actual_finish >= 0; }

    /// The task's number in the tool that it came from.
    std::string uid;
    /// Negative if not given.
    Fixed actual_start = -1;
    Fixed actual_finish = -1;
    Fixed remaining = -1;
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

}  // namespace takt::leveling
