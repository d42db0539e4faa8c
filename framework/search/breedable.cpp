#include "framework/search/breedable.hpp"

#include <cassert>

namespace takt {

std::int64_t distance(const Traits& a, const Traits& b) {
  assert(a.amounts.size() == b.amounts.size() && a.labels.size() == b.labels.size());
  // The compiler makes the fastest code of 32-bit sums, and this many differences fit into one.
  constexpr std::size_t kAtOnce = 1 << 16;
  std::int64_t total = 0;
  for (std::size_t first = 0; first < a.amounts.size(); first += kAtOnce) {
    std::int32_t sum = 0;
    for (std::size_t k = first, end = std::min(first + kAtOnce, a.amounts.size()); k < end; ++k) {
      const auto difference = static_cast<std::int16_t>(a.amounts[k] - b.amounts[k]);
      // As a product, it becomes one instruction that multiplies and adds pairs.
      sum += difference * static_cast<std::int16_t>((difference >> 15) | 1);
    }
    total += sum;
  }
  std::int32_t different = 0;
  for (std::size_t k = 0; k < a.labels.size(); ++k) different += a.labels[k] != b.labels[k] ? 1 : 0;
  return total + std::int64_t{different} * a.label_distance;
}

}  // namespace takt
