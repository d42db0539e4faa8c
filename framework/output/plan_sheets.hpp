#pragma once

#include <string>

#include "framework/plugin/problem.hpp"

namespace takt {

/// The sheet "by task", which is also plan.csv. The plans of a front are told apart by a first column `solution`.
/// A list that is too long for one cell goes on in further columns.
Table task_sheet(const Problem& problem, const json::array& plans);

/// The text of that sheet, in memory for one plan at a time.
std::string plan_csv(const Problem& problem, const json::array& plans);

/// The same rows for each person, in order of time; nothing if the problem has no people, or if that would be more
/// than `most_rows`.
std::optional<Table> people_sheet(const Problem& problem, const Table& by_task, std::size_t most_rows);

/// The name of a list's column, or of one that it goes on in: "operators", "operators 2", ...
std::string list_column(const std::string& name, int part);

}  // namespace takt
