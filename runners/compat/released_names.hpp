#pragma once

#include <span>

#include "problems/common/rules/rules.hpp"
#include "problems/common/sheets/schedule_sheets.hpp"

/// The names that released versions had, in terms of those that have replaced them. takt itself uses none of them.
/// <takt/takt.hpp>, <takt/representations.hpp> and every header in moved_headers.txt include this file.

namespace takt {

class CrewCriterion;
class LineCriteria;

/// The objectives that crew and line models had built in at the first release. They are assignment's and caldp's.
std::span<const CrewCriterion* const> released_crew_criteria();
const LineCriteria& released_line_criteria();
/// Makes them the defaults of those models again. Including this header does so before `main` begins.
bool restore_default_criteria();
inline const bool kHasDefaultCriteria = restore_default_criteria();

namespace projects {}
namespace leveling {
namespace projects = takt::projects;
}

/// Both steps of reading, for a sheet of tasks that has been opened with `rule_columns`.
inline ScheduleRules read_rules(Input& input, const Sheet& tasks) {
  open_rule_tables(input, tasks);
  return read_schedule_rules(input, tasks);
}

}  // namespace takt
