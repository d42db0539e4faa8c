#include "framework/schedule/serial.hpp"

#include <bit>
#include <numeric>

namespace takt {

Time broken_lags(const Network& network, std::span<const Span> times) {
  Time total = 0;
  for (int task = 0; task < network.size(); ++task) {
    for (const Arc& arc : network.lags_from(task)) {
      total += std::max<Time>(0, arc.shortfall(times[task], times[arc.to]));
    }
  }
  return total;
}

void ListSorter::by_start(std::vector<int>& list, std::span<const Span> times) {
  Time least = kUnlimited;
  Time most = -kUnlimited;
  for (const int task : list) {
    least = std::min(least, times[task].start);
    most = std::max(most, times[task].start);
  }
  const int bits = static_cast<int>(std::bit_width(static_cast<std::uint64_t>(most - least)));
  const int widest = std::clamp(static_cast<int>(std::bit_width(list.size())) + 2, 6, 12);
  const int width = bits == 0 ? 1 : ceil_div(bits, ceil_div(bits, widest));
  other_.resize(list.size());
  digits_.resize(list.size());
  counts_.reserve((std::size_t{1} << widest) + 1);
  for (int shift = 0; shift < bits; shift += width) {
    const Time mask = (Time{1} << width) - 1;
    counts_.assign(std::min(mask, (most - least) >> shift) + 1, 0);
    for (std::size_t place = 0; place < list.size(); ++place) {
      const auto digit = static_cast<int>(((times[list[place]].start - least) >> shift) & mask);
      digits_[place] = {digit, counts_[digit]++};
    }
    std::exclusive_scan(counts_.begin(), counts_.end(), counts_.begin(), 0);
    for (std::size_t place = 0; place < list.size(); ++place) {
      other_[counts_[digits_[place].first] + digits_[place].second] = list[place];
    }
    list.swap(other_);
  }
}

}  // namespace takt
