#pragma once

// For a new operator or objective of assignment: ListState, CrewState, Catalog and run.

#include "framework/crew/crew_state.hpp"
#include "runners/cli.hpp"
