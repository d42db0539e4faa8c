#pragma once

#include <vector>

#include "problems/assignment/instance.hpp"

namespace takt::assignment {

/// Reads `operators`, once the calendars are read. Without a column of skills, everyone has the one that all tasks
/// need.
void read_staff(CleanTables& tables, Instance& instance);

/// The one skill that a task's row names, once the staff is read.
int read_skill(const Row& row, Instance& instance);

/// The tables `modes` and `needs`, which say what crew a task takes where its own row does not.
class CrewReader {
 public:
  explicit CrewReader(const CleanTables& tables) : modes_(tables.sheet("modes")), needs_(tables.sheet("needs")) {}

  /// Reads the two tables. Call it once the tasks' identifiers and the operators are known.
  void read(Instance& instance);
  /// Gives a task its modes, skill and needs.
  void fill(const Row& row, Instance& instance, Instance::Task& task) const;

 protected:
  const Sheet& modes_;
  const Sheet& needs_;

 private:
  /// By task.
  std::vector<std::vector<Instance::Mode>> task_modes_;
  std::vector<std::vector<Instance::Need>> task_needs_;
};

}  // namespace takt::assignment
