#pragma once

// The public interface for a new problem or program: Plugin, Problem, State, Operator, Input, Catalog and run.

#include "framework/core/error.hpp"
#include "framework/core/text.hpp"
#include "framework/plugin/plugin.hpp"
#include "framework/plugin/views.hpp"
#include "framework/search/parts.hpp"
#include "problems/common/rules/rule_checker.hpp"
#include "runners/cli.hpp"
#include "runners/compat/released_names.hpp"
