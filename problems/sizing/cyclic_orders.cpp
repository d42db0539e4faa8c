#include "problems/sizing/cyclic_orders.hpp"

#include <algorithm>
#include <cmath>

#include "framework/core/numbers.hpp"

namespace takt::sizing {
namespace {

/// Whether no rotation that begins with the same variant comes before it.
bool is_first_rotation(const std::vector<int>& order) {
  std::vector<int> turned;
  for (auto from = order.begin() + 1; from != order.end(); ++from) {
    if (*from != order[0]) continue;
    turned.resize(order.size());
    std::rotate_copy(order.begin(), from, order.end(), turned.begin());
    if (turned < order) return false;
  }
  return true;
}

}  // namespace

CyclicOrders::CyclicOrders(std::vector<int> sequence, int variants) : first_(std::move(sequence)) {
  std::vector<int> counts(variants);
  for (const int variant : first_) ++counts[variant];
  is_single_ = std::ranges::max(counts) >= count_of(first_) - 1;
  std::ranges::sort(first_);
  const auto rarest = std::ranges::min_element(first_, {}, [&](int variant) { return counts[variant]; });
  std::rotate(first_.begin(), rarest, rarest + 1);
  --counts[first_[0]];
  // std::lgamma would write to a global, and a batch has several threads here.
  const auto digits_of_factorial = [](int count) {
    double digits = 0;
    for (int factor = 2; factor <= count; ++factor) digits += std::log10(factor);
    return digits;
  };
  magnitude_ = digits_of_factorial(count_of(first_) - 1);
  for (const int count : counts) magnitude_ -= digits_of_factorial(count);
}

bool CyclicOrders::fits(double steps) const {
  return magnitude_ + 2 * std::log10(count_of(first_)) <= std::log10(steps);
}

void CyclicOrders::for_each(const std::function<void(const std::vector<int>&)>& visit) const {
  std::vector<int> order = first_;
  do {
    if (is_first_rotation(order)) visit(order);
  } while (std::next_permutation(order.begin() + 1, order.end()));
}

}  // namespace takt::sizing
