#pragma once

#include <optional>
#include <string>

#include "framework/io/sheets/input.hpp"

namespace takt {

/// The words that planners have for the tables, columns and settings of the four problems. docs/files.md lists the
/// usual ones.
Vocabulary planner_words();

/// Why the tables are those of a schedule, and of no line: they speak of crews, areas or points in time.
std::optional<std::string> sign_of_schedule(const Input& input);

/// Says which rows of a table have no effect, after words such as "no task takes". If that is all of them, the table
/// counts as ignored.
void tell_of_unused(Input& input, const Names& names, const std::vector<char>& used, const std::string& why);

/// Gives an absent table one row for each name in a column of another, and says so.
void derive_table(Input& input, const std::string& table, const std::string& key, const Sheet& from,
                  const std::string& column, const std::string& consequence = "");

}  // namespace takt
