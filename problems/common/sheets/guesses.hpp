#pragma once

#include <functional>
#include <string>
#include <vector>

#include "framework/io/sheets/input.hpp"

/// The guesses at a planner's sheets that several problems make. Each one that changes a table leaves a note.
namespace takt {

/// The distinct texts in a column, in order of their rows.
Names names_in(const Sheet& sheet, const std::string& column);

/// Whether a sheet was typed without takt's tables in mind: it has a planner's words, or the instance does not name its
/// problem. Only then does a guess overrule a meaning that the cells have in takt's own tables.
bool is_planners_own(const Input& input, const Sheet& sheet);

/// For `Sheet::read_matrix`: finds the one among the names that a header spells, in any letter case.
std::function<std::string(const std::string&)> one_of(const std::vector<std::string>& names);

/// Rewrites lists that were typed with commas or semicolons, such as "nose, tail", with | between their items. A cell
/// that is a known name as it stands is left alone.
void separate_lists(const Sheet& sheet, const std::string& column, const Names& known);

/// Makes an absent table from the names in a column of another, with one row for each. `consequence` ends the note.
void derive_table(Input& input, const std::string& table, const std::string& key, const Sheet& from,
                  const std::string& column, const std::string& consequence = "");

/// Says that a table's rows have been taken from the names in a column.
void tell_of_derived(Input& input, const std::string& table, const std::string& column, const Names& names,
                     const std::string& consequence = "");

/// Why the tables seem to describe a schedule and not a line: they speak of crews, areas or points in time.
std::optional<std::string> sign_of_schedule(const Input& input);

// Some columns and tables came after the first release. An older instance may use their names for something else, and
// must still open. The functions below tell the two cases apart.

/// Whether a column has the meaning that takt gives it. It does not if a resource, area, task or skill has the same
/// name. Nor does it if none of its cells `fits`: then it holds the planner's own remarks, and is ignored.
bool is_own_column(
    const Input& input, const std::string& table, const std::string& column,
    const std::function<bool(const std::string&)>& fits = [](const std::string& /*text*/) { return true; });

/// The same for a column that only one objective needs. Unless the settings name that objective, every cell must fit.
bool is_objective_column(Input& input, const std::string& objective, const std::string& table,
                         const std::string& column, const std::function<bool(const std::string&)>& fits);

/// False if a sheet has the table's name, but none of these columns.
bool is_own_table(const Input& input, const std::string& table, const std::vector<std::string>& columns);

bool looks_like_number(const std::string& text);

}  // namespace takt
