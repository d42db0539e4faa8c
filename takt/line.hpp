#pragma once

// For a new operator or objective of line balancing: LineState, Catalog and run.

#include "framework/line/line_state.hpp"
#include "runners/cli.hpp"
