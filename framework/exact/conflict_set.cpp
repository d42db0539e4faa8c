#include "framework/exact/conflict_set.hpp"

#include <algorithm>
#include <span>

#include "framework/core/lists.hpp"
#include "framework/core/numbers.hpp"

namespace takt::lcg {

ConflictSet shrink_conflict(int requirements, const std::function<Answer(const std::vector<char>& kept)>& ask) {
  ConflictSet set{std::vector<char>(requirements, 1)};
  std::vector<int> left = numbers_below(requirements);
  for (int size = requirements; size > 0;) {
    size = std::max(1, std::min(size, count_of(left)) / 2);
    set.is_minimal = true;
    for (int first = 0; first < count_of(left); first += size) {
      const auto block = std::span(left).subspan(first, std::min(size, count_of(left) - first));
      for (const int member : block) set.kept[member] = 0;
      const Answer answer = ask(set.kept);
      for (const int member : block) set.kept[member] = answer == Answer::kNoPlan ? 0 : 1;
      set.is_minimal &= answer != Answer::kUnknown;
    }
    // A task can make room for others, by bridging a set-up, so single ones are tried until none goes.
    const bool shrunk = std::erase_if(left, [&](int member) { return set.kept[member] == 0; }) > 0;
    if (size == 1 && !shrunk) break;
  }
  return set;
}

}  // namespace takt::lcg
