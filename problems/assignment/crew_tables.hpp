#pragma once

#include <vector>

#include "problems/assignment/instance.hpp"

namespace takt::assignment {

/// The tables `modes` and `needs`, which say what crew a task takes where its own row does not.
class CrewTables {
 public:
  explicit CrewTables(const CleanTables& tables) : modes_(tables.sheet("modes")), needs_(tables.sheet("needs")) {}

  /// Reads the two tables. Call it once the tasks' identifiers and the operators are known.
  void read(Instance& instance);
  /// Gives a task its modes, skill and needs.
  void fill(const Row& row, Instance& instance, Instance::Task& task) const;

 private:
  const Sheet& modes_;
  const Sheet& needs_;
  /// By task.
  std::vector<std::vector<Instance::Mode>> task_modes_;
  std::vector<std::vector<Instance::Need>> task_needs_;
};

}  // namespace takt::assignment
