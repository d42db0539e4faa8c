#pragma once

#include <functional>
#include <string>
#include <vector>

#include "framework/io/sheets/input.hpp"

/// Columns and tables that came after the first release. An older instance may have their names for something else, and
/// must still open.
namespace takt {

/// Whether a column is takt's own in this instance. It is not if a resource, area,
/// task or skill has its name, nor if none of its cells `fits`: then it is the planner's own remark, and is ignored.
bool is_own_column(const Input& input, const std::string& table, const std::string& column,
                   const std::function<bool(const std::string&)>& fits);
/// The same for a column that only one objective needs. Unless the settings name that, every cell must fit.
bool is_objective_column(Input& input, const std::string& objective, const std::string& table,
                         const std::string& column, const std::function<bool(const std::string&)>& fits);
bool looks_like_number(const std::string& text);
/// False if a sheet only has its name, and none of these columns.
bool is_own_table(const Input& input, const std::string& table, const std::vector<std::string>& columns);

}  // namespace takt
