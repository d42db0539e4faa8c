#pragma once

// The public interface for a new operator: the states that the four problems search on.

#include "framework/crew/crew_state.hpp"
#include "framework/line/line_state.hpp"
#include "framework/schedule/schedule_state.hpp"
#include "operators/line/station_search.hpp"
#include "problems/assignment/objectives.hpp"
#include "problems/common/rules/places.hpp"
#include "problems/common/rules/rule_timing.hpp"
#include "runners/compat/released_names.hpp"
