#pragma once

#include "framework/plugin/plugin.hpp"

namespace takt::caldp {

/// Tasks with a few predecessors each, and four equipments of which the dearer are mostly faster and lighter.
Tables generate_design(int tasks, Random& random);

/// `paper`: the case of Abdous et al. (2020, section 5), on a given graph or a drawn one. The takt is 1,500 s, 29 tasks
/// have 14 stations that are all equipped, and of ten equipments the dearer are faster and lighter. The paper gives no
/// rates of fatigue and recovery; these put the levels into the range of its figure 2.
std::vector<Shape> paper_shapes();

}  // namespace takt::caldp
