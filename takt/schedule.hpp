#pragma once

// For a new operator or objective of leveling and sizing: ListState, ScheduleState, ListCrossover, Catalog and run.

#include "framework/schedule/schedule_state.hpp"
#include "operators/schedule/list_crossover.hpp"
#include "runners/cli.hpp"
