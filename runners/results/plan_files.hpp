#pragma once

#include <string>

#include "framework/core/files.hpp"
#include "framework/plugin/problem.hpp"

namespace takt {

/// The sheets of plan.xlsx, whatever their size: by task, and by person where the problem has people.
Tables plan_sheets(const Problem& problem, const json::array& plans);

/// The plans in a result.json, plan.csv or plan.xlsx, or in the result of a folder. `instance` gives the time unit and
/// the dates. What was ignored or assumed is added to `notes`.
std::vector<Plan> read_plans(const Problem& problem, const Path& path, const Input& instance,
                             std::vector<Note>* notes = nullptr);

std::vector<Plan> read_plans_from(const Problem& problem, std::string_view bytes, const std::string& source,
                                  const Input& instance, std::vector<Note>* notes = nullptr);

/// A plan that was made under another working calendar, as one without overtime, with the times that its dates have
/// under this instance's.
Plan by_its_dates(Plan plan, const Input& instance);

}  // namespace takt
