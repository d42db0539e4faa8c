#pragma once

#include <queue>
#include <utility>
#include <vector>

#include "framework/core/numbers.hpp"

namespace takt {

/// Orders the nodes of a graph so that each comes after its predecessors (Kahn 1962), in O(edges + nodes log nodes).
/// Among the nodes that are ready, the one with the least priority goes first, and then the one with the least number.
/// If only loops and what follows them are left, the least of all those nodes goes next, ready or not.
///
/// `for_each_next(node, visit)` must call `visit(successor)` for each edge that leaves the node.
template <class ForEachNext>
std::vector<int> topological_order(const std::vector<double>& priority, const ForEachNext& for_each_next) {
  using Queue = std::priority_queue<std::pair<double, int>, std::vector<std::pair<double, int>>, std::greater<>>;
  const int count = count_of(priority);
  std::vector<int> waiting(count);
  for (int node = 0; node < count; ++node) for_each_next(node, [&](int next) { ++waiting[next]; });
  Queue ready;
  Queue stuck;
  for (int node = 0; node < count; ++node) {
    if (waiting[node] == 0) ready.emplace(priority[node], node);
  }
  std::vector<int> order;
  while (count_of(order) < count) {
    if (ready.empty() && stuck.empty()) {
      for (int node = 0; node < count; ++node) stuck.emplace(priority[node], node);
    }
    Queue& queue = ready.empty() ? stuck : ready;
    const int node = queue.top().second;
    queue.pop();
    if (std::exchange(waiting[node], -1) < 0) continue;  // It has its place already.
    order.push_back(node);
    for_each_next(node, [&](int next) {
      if (--waiting[next] == 0) ready.emplace(priority[next], next);
    });
  }
  return order;
}

}  // namespace takt
