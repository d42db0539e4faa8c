#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "framework/plugin/problem.hpp"

// A list of names in one cell of a plan's table, such as a task's crew. It is written as `Ana|Ben`. People who edit it
// also write `Ana; Ben`. A name may itself hold either separator, so the reader asks the problem which names it knows.
// Where even that would be ambiguous, the writer puts every name in quotes: `"A"|"B"` for A and B, if the problem also
// knows a person called `A|B`.
namespace takt {

std::vector<std::string> read_name_list(const PlanFormat& format, std::string_view cell);

/// The text from which `read_name_list` gets these names back.
std::string write_name_list(const PlanFormat& format, const std::vector<std::string>& names);

}  // namespace takt
