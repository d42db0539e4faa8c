#pragma once

// A released header. A new program needs only <takt/schedule.hpp>, <takt/crew.hpp> or <takt/line.hpp>.

#include "operators/line/station_search.hpp"
#include "problems/assignment/objectives.hpp"
#include "problems/common/rules/places.hpp"
#include "problems/common/rules/rule_timing.hpp"
#include "runners/compat/released_names.hpp"
#include "takt/crew.hpp"
#include "takt/line.hpp"
#include "takt/schedule.hpp"
