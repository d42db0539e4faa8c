#pragma once

#include <string>

#include "framework/plugin/problem.hpp"

namespace takt {

/// The rows of plan.csv. The plans of a front are told apart by a first column `solution`.
/// A list that is too long for one cell goes on in further columns.
Table task_sheet(const PlanFormat& format, const json::array& plans);

/// The sheet "by task" of plan.xlsx: the same with units and filters, and with the columns of
/// `PlanFormat::row_details`.
Table detailed_task_sheet(const PlanFormat& format, const json::array& plans, Unit time_unit);
std::vector<PlanColumn> detail_columns(const PlanFormat& format);

/// The text of the plain sheet, in memory for one plan at a time.
std::string plan_csv(const PlanFormat& format, const json::array& plans);

/// The same rows for each person, in order of time; nothing if the problem has no people, or if that would be more
/// than `most_rows`.
std::optional<Table> people_sheet(const PlanFormat& format, const Table& by_task, std::size_t most_rows);

/// The name of a list's column, or of one that it goes on in: "operators", "operators 2", ...
std::string list_column(const std::string& name, int part);

/// One row for each task that differs between two plans.
Table plan_changes(const PlanFormat& format, const Plan& before, const Plan& after);

}  // namespace takt
