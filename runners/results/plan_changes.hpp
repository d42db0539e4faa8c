#pragma once

#include "framework/plugin/problem.hpp"

namespace takt {

/// One row for each task that differs between two plans.
Table plan_changes(const PlanFormat& format, const Plan& before, const Plan& after);

}  // namespace takt
