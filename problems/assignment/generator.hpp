#pragma once

#include "framework/plugin/plugin.hpp"

namespace takt::assignment {

/// Tasks in groups for two skills, with a tool, two shifts and a sliding exposure limit.
Tables generate_shop(int tasks, Random& random);

/// `ergonomic` and `pinned`: the sizes of the two instances of Arkhipov et al. (2018, section 5). `equity`: that of
/// Lovato et al. (2022, section 4.2). Each is drawn around a plan, and so has one.
std::vector<Shape> paper_shapes();

}  // namespace takt::assignment
