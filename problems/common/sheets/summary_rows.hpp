#pragma once

#include "framework/io/sheets/input.hpp"

namespace takt {

/// Adds `outline_level` to the columns to be read from `tasks`, if the table has it with takt's meaning.
void ask_for_outline_level(const Input& input, std::vector<std::string>& columns);

/// Adds the column `outline_level` to a table that shows its outline in another way: by a column WBS; by indented
/// names, unless a row is shorter than one below it; or by a column Level or identifiers such as 1, 1.1 and 1.2, if
/// each such row is empty or holds the sum. Where the signs are weaker, all rows stay tasks, with a warning.
void guess_outline(Input& input, Sheet& tasks);

/// Sets aside each row whose next row has a deeper `outline_level`, so that row i of the sheet is task i.
void set_summaries_aside(Sheet& tasks);

}  // namespace takt
