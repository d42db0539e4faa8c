#include "problems/leveling/crew_range_reader.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "framework/core/limits.hpp"
#include "framework/core/text.hpp"

namespace takt::leveling {

std::vector<Fixed> CrewRangeReader::read_factors(const Field& list) {
  constexpr std::size_t kMostFactors = 16;
  constexpr Fixed kLargestFactor = 100 * kFixedOne;
  std::vector<Fixed> factors;
  for (const std::string& item : split(list.text(), "|; ")) factors.push_back(list.amount_in(item));
  const auto is_bad = [](Fixed factor) { return factor <= 0 || factor > kLargestFactor; };
  if (factors.size() <= kMostFactors && std::ranges::none_of(factors, is_bad)) return factors;
  list.error(fmt::format("must be up to {} factors above 0 and at most 100, as in 1|0.6|0.45", kMostFactors));
  return {kFixedOne};
}

std::vector<CrewRangeReader::Crew> CrewRangeReader::crews_of(const Row& row, Fixed duration) const {
  if (row["min_operators"].empty() && row["max_operators"].empty() && row["crew_factors"].empty()) return {};
  if (!row["operators"].empty()) row["operators"].error("give either one crew or a range of crews, not both");
  const std::vector<Fixed> factors = row["crew_factors"].empty() ? usual_factors_ : read_factors(row["crew_factors"]);
  const int least = row["min_operators"].whole(1, 1, INT32_MAX);
  const int most = row["max_operators"].whole(std::max(least, count_of(factors)), 1, INT32_MAX);
  if (least > most) row["min_operators"].error(fmt::format("is above the max_operators of {}", most));
  if (most > count_of(factors)) {
    row["crew_factors"].error(
        fmt::format("needs a factor for each crew from 1 to {} operators, and has {}", most, factors.size()));
  }
  std::vector<Crew> crews;
  for (int crew = least; crew <= std::min(most, count_of(factors)); ++crew) {
    const Wide product = Wide{duration} * factors[crew - 1];
    if (product % kFixedOne != 0) {
      row["duration"].note(Note::Kind::kRounded,
                           "multiplied by its crew factor has over six decimals, and is rounded up");
    }
    crews.push_back({crew, static_cast<Fixed>(ceil_div<Wide>(product, kFixedOne))});
    if (crews.back().duration > limits::kNumber * kFixedOne) row["duration"].error("times its factor is too large");
  }
  return crews;
}

}  // namespace takt::leveling
