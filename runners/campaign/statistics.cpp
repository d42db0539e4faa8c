#include "runners/campaign/statistics.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "framework/search/goal.hpp"

namespace takt {

double mean_of(const std::vector<double>& values) {
  return values.empty() ? NAN : std::accumulate(values.begin(), values.end(), 0.0) / static_cast<double>(values.size());
}

double rounded(double value) { return std::round(value * 1e4) / 1e4; }

double deviation_of(const std::vector<double>& values) {
  if (values.size() < 2) return NAN;
  const double mean = mean_of(values);
  double squares = 0;
  for (const double value : values) squares += (value - mean) * (value - mean);
  return std::sqrt(squares / static_cast<double>(values.size() - 1));
}

double relative_difference(double score, double base) {
  if (std::isinf(base)) return score == base ? 0 : -base;
  return is_below(score, base) || is_below(-score, -base) ? (score - base) / std::abs(base) : 0;
}

double signed_rank_p(std::vector<double> differences) {
  std::erase(differences, 0.0);
  std::ranges::sort(differences, {}, [](double value) { return std::abs(value); });
  // Ranks are doubled, so that shared ones stay whole.
  std::vector<std::size_t> ranks;
  std::size_t positive = 0;
  for (std::size_t first = 0, last = 0; first < differences.size(); first = last) {
    while (last < differences.size() && std::abs(differences[last]) <= std::abs(differences[first]) * (1 + 1e-12)) {
      ++last;
    }
    for (std::size_t i = first; i < last; ++i) positive += differences[i] > 0 ? first + last + 1 : 0;
    ranks.resize(last, first + last + 1);
  }
  const std::size_t total = std::accumulate(ranks.begin(), ranks.end(), std::size_t{0});
  const std::size_t smaller = std::min(positive, total - positive);
  if (ranks.size() > 200) {
    const double variance = std::inner_product(ranks.begin(), ranks.end(), ranks.begin(), 0.0) / 4;
    return std::erfc((static_cast<double>(total) / 2 - static_cast<double>(smaller)) / std::sqrt(2 * variance));
  }
  std::vector<double> chance(smaller + 1);
  chance[0] = 1;
  for (const std::size_t rank : ranks) {
    for (std::size_t sum = smaller + 1; sum-- > 0;) {
      chance[sum] = (chance[sum] + (sum >= rank ? chance[sum - rank] : 0)) / 2;
    }
  }
  return std::min(1.0, 2 * std::accumulate(chance.begin(), chance.end(), 0.0));
}

}  // namespace takt
