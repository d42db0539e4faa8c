#pragma once

#include <string>
#include <vector>

#include "framework/search/budget.hpp"
#include "problems/caldp/instance.hpp"

namespace takt::caldp {

/// For a line that has no plan: a heading, and a few of its rules that cannot hold together. Empty if it has none of a
/// plant's rules, or if time runs out before they are few.
///
/// It is a deletion filter (Chinneck and Dravnieks 1991): each rule in turn is dropped for good if an exact station
/// search still finds no line. What is left is proved to conflict. Where a search ran out of effort, a rule may be left
/// that is not needed.
std::vector<std::string> conflicting_rules(const Instance& instance, const Budget& budget);

}  // namespace takt::caldp
