#pragma once

#include <vector>

#include "problems/assignment/instance.hpp"

namespace takt::assignment {

/// The tables `modes` and `needs`, which say what crew a task takes where its own row does not.
class CrewTables {
 public:
  /// Opens them. Without a table `tasks`, that follows from the modes.
  explicit CrewTables(Input& input);

  /// The columns that `tasks` must have.
  std::vector<std::string> required_columns() const;
  const Sheet& needs() const { return needs_; }

  /// Once the tasks' ids and the operators are known.
  void read(Instance& instance);
  /// Gives a task its modes, skill and needs.
  void fill(const Row& row, Instance& instance, Instance::Task& task) const;

 private:
  /// Stands for a table that only has such a name, and is left unread.
  Sheet none_;
  Sheet& modes_;
  Sheet& needs_;
  /// By task.
  std::vector<std::vector<Instance::Mode>> task_modes_;
  std::vector<std::vector<Instance::Need>> task_needs_;
};

}  // namespace takt::assignment
