#pragma once

#include <optional>

#include "framework/crew/encoding/crew_encoding.hpp"

/// The objectives that take more than a line in the exact search. Each gives nothing if its numbers are too large.
namespace takt::assignment {

std::optional<lcg::Measure> measure_sum_max(lcg::CrewEncoding& encoding);
/// With a choice of modes it divides by the most difficulty that there can be, and so is only a bound.
std::optional<lcg::Measure> measure_mdi(lcg::CrewEncoding& encoding);
std::optional<lcg::Measure> measure_spread(lcg::CrewEncoding& encoding);
lcg::Measure measure_cost(lcg::CrewEncoding& encoding);

}  // namespace takt::assignment
