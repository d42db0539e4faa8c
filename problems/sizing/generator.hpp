#pragma once

#include "framework/core/random.hpp"
#include "framework/io/tables/table.hpp"

namespace takt::sizing {

/// A line of three variants with about six tasks a station, a third of the stations being sub-assemblies.
Tables generate_line(int tasks, Random& random);

}  // namespace takt::sizing
