#pragma once

#include <string>
#include <vector>

#include "framework/core/json.hpp"
#include "problems/common/rules/rules.hpp"

namespace takt {

/// Opens the table `tasks` of a schedule, with the columns of `read_rules` and `more`. No header that names one of
/// the `resources` is taken for anything else, and a matrix of areas or predecessors becomes a list. Summary rows are
/// set aside.
Sheet& open_tasks(Input& input, const Names& resources, const std::vector<std::string>& required,
                  const std::vector<std::string>& more);

/// Reports crews that are together beyond the limit.
void limit_seats(Input& input, const Sheet& tasks, std::int64_t seats);

/// Adds the areas of a plan's row to its details, if its task has any.
void add_area(const ScheduleRules& rules, const json::value& row, json::object& details);

/// For `Sheet::read_matrix`: the one among the names that a header spells, in any letter case.
std::function<std::string(const std::string&)> one_of(const std::vector<std::string>& names);

}  // namespace takt
