#pragma once

#include <string>
#include <vector>

#include "problems/common/sheets/guesses.hpp"

/// The first step of reading for progress, time off and the earlier plan.
namespace takt {

/// The columns of progress that the table `tasks` has.
std::vector<std::string> progress_columns(Input& input);

/// Opens the tables of progress and of absences, and `previous`. Wherever progress is given in percent, it becomes a
/// share. `operators` may be empty.
void open_replanning_tables(Input& input, Sheet& tasks, const Names& operators);

/// Gives each row of `holidays` that is about one of these people or things its name in the column `who`, so that it is
/// an absence and does not close the plant.
void find_personal_holidays(Input& input, Sheet& holidays, const std::vector<std::string>& names);

/// Takes a column such as Sick or Available out of a sheet of people, unless a task needs a skill of that name. Whoever
/// it says is away gets `true` in the column `absent` of `staff`.
void find_absent_people(Input& input, Sheet& people, Sheet& staff, const std::vector<std::string>& skills);

}  // namespace takt
