#pragma once

#include "framework/plugin/plugin.hpp"

namespace takt::sizing {

/// A line of three variants with about six tasks a station, a third of the stations being sub-assemblies.
Tables generate_line(int tasks, Random& random);

/// `paper`: the engine line of Battaïa et al. (2015, section 2). 170 tasks are on 11 line stations and 17 sub-assembly
/// stations, and the shares of three variants give 20 takts of 2.5 hours.
std::vector<Shape> paper_shapes();

}  // namespace takt::sizing
