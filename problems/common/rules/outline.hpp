#pragma once

#include <string>
#include <vector>

#include "problems/common/rules/rules.hpp"

namespace takt {

/// The summary rows of a table of tasks. Each stands for the rows below it that have a deeper `outline_level`, and is
/// no task itself.
struct Outline {
  struct Summary {
    std::string name;
    int level = 0;
    /// The summary's tasks are those from `first` up to, but not including, `last`.
    int first = 0;
    int last = 0;
  };

  /// The tasks that a row stands for, in the same way: a task stands for itself.
  std::pair<int, int> tasks_of(int row) const {
    const int index = row - count_of(levels);
    return index < 0 ? std::pair(row, row + 1) : std::pair(summaries[index].first, summaries[index].last);
  }

  /// The rows are numbered with the tasks first, and then the summaries.
  Names ids{"task"};
  /// By task.
  std::vector<int> levels;
  std::vector<Summary> summaries;
  /// The links as the user gave them, between rows of either kind.
  std::vector<ScheduleRules::Link> links;
};

inline int outline_level(const Row& row) { return row["outline_level"].whole(1, 0, 100); }

/// Reads the rows that were set aside, and passes their times on to their tasks. The outline has no links yet.
Outline read_outline(CleanTables& tables, const Sheet& tasks, ScheduleRules& rules);

/// The links between tasks that the outline's links stand for.
std::vector<ScheduleRules::Link> links_of_tasks(CleanTables& tables, const Outline& outline);

}  // namespace takt
