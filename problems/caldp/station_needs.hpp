#pragma once

#include <vector>

#include "problems/caldp/instance.hpp"

/// What given tasks need of their station, in the user's units.
namespace takt::caldp {

/// The copies that a task of this time needs.
int copies_needed(const Instance& instance, Fixed time);
/// The copies that the longest of these tasks needs, among those that the equipment can do.
int copies_needed(const Instance& instance, const std::vector<int>& tasks, int equipment);

/// The equipment with which these tasks take the least time, among those that can do the most of them.
int fastest_equipment(const Instance& instance, const std::vector<int>& tasks);

}  // namespace takt::caldp
