#include "framework/crew/encoding/switch_count.hpp"

#include <algorithm>

namespace takt::lcg {

SwitchCount::SwitchCount(Solver::Subscription subscription, std::vector<Item> items, Term switches)
    : trail_(subscription.trail()), items_(std::move(items)), switches_(switches) {
  for (const Item& item : items_) {
    subscription.watch({item.active.view()});
    for (const Literal order : item.before) subscription.watch({order.view()});
  }
}

bool SwitchCount::propagate() {
  route_.clear();
  for (int index = 0; index < count_of(items_); ++index) {
    if (trail_.holds(items_[index].active)) route_.push_back(index);
  }
  trail_.spend(count_of(items_) + 4 * count_of(route_));
  if (route_.empty()) return true;
  std::ranges::sort(route_, {}, [&](int index) { return std::pair(trail_.low(items_[index].start), index); });
  const Item* last = &items_[route_[0]];
  reason_.assign(1, last->active);
  for (const int index : route_) {
    if (items_[index].group == last->group || !trail_.holds(last->before[index])) continue;
    reason_.insert(reason_.end(), {last->before[index], items_[index].active});
    last = &items_[index];
  }
  return trail_.imply(switches_.at_least(count_of(reason_) / 2), reason_);
}

}  // namespace takt::lcg
