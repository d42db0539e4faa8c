#pragma once

#include "framework/io/sheets/input.hpp"

/// The first step of reading for each of takt's four problems. All guessing at the layout of a planner's sheets is in
/// this folder; the problems' own readers take the CleanTables that it leaves.
///
/// Each `sign_of_` function says why tables without the setting `problem` seem to be that problem's, or gives nothing.
/// Each `clean_` function opens all of the problem's tables, and warns of what is left over.
namespace takt {

std::optional<std::string> sign_of_leveling(const Input& input);
/// With `priced`, which says that the goal includes the cost, crews that name no profile all get the same one.
void clean_leveling_sheets(Input& input, bool priced);
/// Leveling counts in working time, so this opens `calendars` only where times are to be turned into dates and back.
void open_plant_calendar(Input& input, const Sheet& tasks);
/// The columns that give a range of crews, or none if the table and the settings have no `crew_factors`.
std::vector<std::string> crew_range_columns(const Input& input, const std::string& table);

std::optional<std::string> sign_of_assignment(const Input& input);
void clean_assignment_sheets(Input& input);
/// Opens `modes` and `needs`, and derives `tasks` from the modes if it is missing. Returns the input.
Input& open_crew_tables(Input& input);
/// The columns that `tasks` must have. Durations may stand in `modes` instead.
std::vector<std::string> required_task_columns(const Sheet& modes);
/// Opens `operators`, and turns the skills of all tables into lists. Returns the operators' names.
Names open_staff(Input& input, Sheet& tasks);

std::optional<std::string> sign_of_sizing(const Input& input);
void clean_sizing_sheets(Input& input);

/// Whether the tables offer a choice of equipment, as opposed to listing the tools that tasks share.
bool has_line_equipment(const Input& input);
std::optional<std::string> sign_of_line_design(const Input& input);
void clean_line_design_sheets(Input& input);

}  // namespace takt
