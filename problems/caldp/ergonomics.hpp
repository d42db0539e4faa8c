#pragma once

#include "framework/line/line_criteria.hpp"

namespace takt::caldp {

/// The objective `ergonomics`: the lowest level of any station's worker at the end of a takt.
///
/// It is the law of muscle fatigue and recovery in Abdous, Delorme and Battini (2020). With a load's strain as the sum
/// of time * load * fatigue rate:
///   fatigue = (1 - exp(-strain)) * exp(-recovery rate * idle time),   level = 1 - fatigue
/// Whether a load meets a limit is exact; by how much it fails comes from a table.
const LineCriteria& ergonomics();

}  // namespace takt::caldp
