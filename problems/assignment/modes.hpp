#pragma once

#include "problems/assignment/model_builder.hpp"

namespace takt::assignment {

/// Gives the model's tasks their seats, and the modes that some crew can do, with the tools and places that those take.
/// The pooled model gets the same modes. A task that is left without one is an obstacle. `pinned` is by task.
void add_modes(const Instance& instance, const std::vector<std::vector<int>>& pinned, Compiled& compiled);

}  // namespace takt::assignment
