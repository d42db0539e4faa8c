#include "runners/campaign/comparison.hpp"

#include <algorithm>

#include "runners/campaign/statistics.hpp"

namespace takt {
namespace {

constexpr std::size_t kEnoughInstances = 6;

std::vector<double> finite_only(std::vector<double> values) {
  std::erase_if(values, [](double value) { return !std::isfinite(value); });
  return values;
}

double difference_of_means(const std::vector<double>& scores, const std::vector<double>& base_scores) {
  const std::vector<double> own = finite_only(scores);
  const std::vector<double> base = finite_only(base_scores);
  if (own.size() != base.size()) return own.size() < base.size() ? kInfinity : -kInfinity;
  return own.empty() ? 0 : relative_difference(mean_of(own), mean_of(base));
}

}  // namespace

void Comparison::add(const std::string& set, int config, const std::vector<Finding>& runs,
                     const std::vector<Finding>& base) {
  std::vector<double> scores;
  std::vector<double> base_scores;
  for (std::size_t seed = 0; seed < runs.size(); ++seed) {
    if (!runs[seed].has_result() || !base[seed].has_result() || runs[seed].objective != base[seed].objective) continue;
    scores.push_back(runs[seed].score);
    base_scores.push_back(base[seed].score);
  }
  if (scores.empty()) return;
  Differences& own = differences_[{set, config}];
  own.by_instance.push_back(difference_of_means(scores, base_scores));
  if (own.by_instance.size() >= kEnoughInstances) return;
  const double scale = std::abs(mean_of(finite_only(base_scores)));
  for (std::size_t seed = 0; seed < scores.size(); ++seed) {
    const double difference = scores[seed] - base_scores[seed];
    const bool is_equal = relative_difference(scores[seed], base_scores[seed]) == 0;
    own.by_seed.push_back(is_equal ? 0 : std::isinf(difference) ? difference : difference / scale);
  }
}

Table Comparison::table(const std::vector<std::string>& config_names) const {
  Table table("Paired comparison: relative difference of the seed means, positive if worse; Wilcoxon signed-rank test",
              {"set", "config", "against", "paired_by", "better", "equal", "worse", "mean_difference_pct", "p_value",
               "pairs_in_mean"});
  for (const auto& [key, own] : differences_) {
    const bool by_instance = own.by_instance.size() >= kEnoughInstances;
    const std::vector<double>& pairs = by_instance ? own.by_instance : own.by_seed;
    const auto count = [&](auto relation) {
      return static_cast<int>(std::ranges::count_if(pairs, [&](double value) { return relation(value, 0.0); }));
    };
    const std::vector<double> measurable = finite_only(pairs);
    table.add({key.first, config_names[key.second], config_names[0], by_instance ? "instance" : "instance and seed",
               count(std::less<>()), count(std::equal_to<>()), count(std::greater<>()),
               rounded(100 * mean_of(measurable)) + 0.0, signed_rank_p(pairs), count_of(measurable)});
  }
  return table;
}

}  // namespace takt
