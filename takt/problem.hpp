#pragma once

// For a new problem: Plugin, Problem, State, Operator, Input, the report's views, Catalog and run.

#include "framework/core/error.hpp"
#include "framework/core/text.hpp"
#include "framework/plugin/views.hpp"
#include "framework/search/breedable.hpp"
#include "framework/search/parts.hpp"
#include "problems/common/rules/rule_checker.hpp"
#include "runners/cli.hpp"
