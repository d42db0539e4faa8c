#pragma once

#include <cassert>
#include <span>
#include <vector>

#include "framework/core/numbers.hpp"

namespace takt {

/// A list of items for each of a range of keys, in one block of memory.
template <class Item>
class Buckets {
 public:
  Buckets() = default;
  explicit Buckets(const std::vector<std::vector<Item>>& lists) {
    for (const auto& list : lists) add(list);
  }
  void add(std::span<const Item> list) {
    items_.insert(items_.end(), list.begin(), list.end());
    edges_.push_back(count_of(items_));
  }
  std::span<const Item> operator[](int key) const {
    assert(key >= 0 && key + 1 < count_of(edges_));
    return {items_.data() + edges_[key], items_.data() + edges_[key + 1]};
  }
  int total() const { return count_of(items_); }

 private:
  std::vector<int> edges_{0};
  std::vector<Item> items_;
};

}  // namespace takt
