#include "framework/search/goal.hpp"

#include <algorithm>

#include "framework/core/error.hpp"
#include "framework/core/lists.hpp"

namespace takt {
namespace {

bool contains(const Aim& outer, const Aim& inner) {
  return std::ranges::equal(inner.below, outer.below, [](double in, double out) { return !is_below(out, in); });
}

}  // namespace

void require_room_for(const std::vector<Objective>& objectives) {
  if (count_of(objectives) > kMostObjectives) {
    refuse("a problem may define at most {} objectives, and this one has {}", kMostObjectives, objectives.size());
  }
}

bool Goal::pursues(int objective) const { return contains(order, objective); }

bool Goal::covers(const Values& a, const Values& b) const {
  for (const int k : order) {
    const double own = std::max(a[k], enough[k]);
    const double other = std::max(b[k], enough[k]);
    if (is_below(other, own)) return false;
    if (!pareto && is_below(own, other)) return true;
  }
  return std::ranges::none_of(order, [&](int k) { return is_below(b[k], a[k]); });
}

bool Aim::admits(const Values& values) const { return std::ranges::equal(values, below, is_below); }

void Proofs::add(const Aim& empty) {
  if (rules_out(empty)) return;
  std::erase_if(empty_, [&](const Aim& older) { return contains(empty, older); });
  empty_.push_back(empty);
  if (std::ranges::count(empty.below, kInfinity) == kMostObjectives - 1) {
    const auto k = std::ranges::min_element(empty.below) - empty.below.begin();
    bounds_[k] = std::max(bounds_[k], empty.below[k]);
  }
}

void Proofs::merge(const Proofs& other) {
  for (const Aim& aim : other.empty_) add(aim);
}

bool Proofs::rules_out(const Aim& aim) const {
  return !aim.admits(bounds_) || std::ranges::any_of(empty_, [&](const Aim& empty) { return contains(empty, aim); });
}

}  // namespace takt
