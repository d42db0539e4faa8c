#pragma once

// A released header. A new program needs only <takt/problem.hpp>.

#include "runners/compat/released_names.hpp"
#include "takt/problem.hpp"
