#pragma once

#include <vector>

#include "problems/caldp/model_builder.hpp"

namespace takt::caldp {

/// The most copies that any station can have.
int most_copies_of(const Instance& instance);

/// The sets of two or more tasks that must share a station. On a straight line, a task that lies between two others of
/// a set belongs to it. With `by_fixed`, tasks that are fixed at one position are such a set too.
std::vector<std::vector<int>> tasks_together(const Instance& instance, bool by_fixed);

/// Fills in the model's LineRules. Its tasks must be numbered, and its times scaled.
void build_rules(const Instance& instance, const Goal& goal, Compiled& compiled);

}  // namespace takt::caldp
