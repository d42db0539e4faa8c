#include "framework/line/packing_bounds.hpp"

#include <algorithm>
#include <bit>

#include "framework/core/lists.hpp"

namespace takt {

std::vector<Measure> strongest_measures(const std::vector<Time>& times, Time capacity, int count) {
  capacity = std::max<Time>(1, capacity);
  std::vector<Measure> measures;
  // Fekete and Schepers: tasks under `small` count for nothing and those that leave less room for all; then times
  // are rounded down to multiples of 1/(k + 1) of a station, each of which counts for 1/k.
  const auto add = [&](Time small, std::int64_t k) {
    Measure& measure = measures.emplace_back(Measure{{}, k == 0 ? capacity : k * (k + 1), 0});
    for (Time time : times) {
      time = time > capacity - small ? capacity : time < small ? 0 : time;
      const Wide scaled = Wide{time} * (k + 1);
      measure.total += measure.sizes.emplace_back(
          k == 0 ? time : static_cast<std::int64_t>(scaled / capacity) * (scaled % capacity == 0 ? k : k + 1));
    }
  };
  add(0, 0);
  if (count == 1) return measures;
  std::vector<Time> smalls = {0};
  for (const Time time : times) smalls.push_back(2 * time > capacity ? capacity - time + 1 : time);
  sort_unique(smalls);
  std::erase_if(smalls, [&](Time small) { return small < 0 || 2 * small > capacity + 1; });
  const auto need = [](const Measure& measure) {
    return -static_cast<double>(measure.total) / static_cast<double>(measure.capacity);
  };
  const int stride = ceil_div(count_of(smalls), std::clamp(10'000 / std::max(1, count_of(times)), 1, 40));
  for (int i = 0; i < count_of(smalls); i += stride) {
    for (std::int64_t k = i == 0 ? 1 : 0; k <= (i == 0 ? 12 : 4); ++k) {
      add(smalls[i], k);
      const bool repeated = std::ranges::count(measures, need(measures.back()), need) > 1;
      if (repeated) measures.pop_back();
      std::ranges::stable_sort(measures.begin() + 1, measures.end(), {}, need);
      if (count_of(measures) > count) measures.pop_back();
    }
  }
  return measures;
}

Closure::Closure(const Buckets<int>& successors, int tasks)
    : tasks_(tasks), words_(ceil_div(tasks, 64)), bits_(static_cast<std::size_t>(tasks) * words_) {
  for (int task = tasks - 1; task >= 0; --task) {
    std::uint64_t* own = bits_.data() + static_cast<std::size_t>(task) * words_;
    for (const int next : successors[task]) {
      own[next / 64] |= std::uint64_t{1} << (next % 64);
      for (int word = next / 64; word < words_; ++word) own[word] |= row(next)[word];
    }
  }
}

bool Closure::covers(int a, int b) const {
  for (int word = b / 64; word < words_; ++word) {
    if ((row(b)[word] & ~row(a)[word]) != 0) return false;
  }
  return true;
}

std::vector<int> Closure::tails(const std::vector<Measure>& measures) const {
  std::vector<int> needed(tasks_, 1);
  for (const Measure& measure : measures) {
    for (int task = 0; task < tasks_; ++task) {
      std::int64_t total = measure.sizes[task];
      for (int word = task / 64; word < words_; ++word) {
        for (std::uint64_t bits = row(task)[word]; bits != 0; bits &= bits - 1) {
          total += measure.sizes[word * 64 + std::countr_zero(bits)];
        }
      }
      needed[task] = std::max(needed[task], static_cast<int>(ceil_div(total, measure.capacity)));
    }
  }
  return needed;
}

}  // namespace takt
