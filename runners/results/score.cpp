#include <algorithm>

#include "framework/core/lists.hpp"
#include "framework/core/numbers.hpp"
#include "runners/results/document.hpp"

namespace takt {

double score_of(const json::value& document) {
  const json::array& solutions = array_at(document, "solutions");
  if (solutions.empty()) return kInfinity;
  const std::vector<std::string> names = names_at(document.at("goal"), "objectives");
  const std::vector<std::string> maximized = names_at(document.at("goal"), "maximized");
  const auto value = [&](const json::value& plan, std::size_t k) {
    return (contains(maximized, names[k]) ? -1 : 1) * number_at(plan.at("objectives"), names[k]);
  };
  const auto squashed = [](double number) { return std::copysign(std::log1p(std::abs(number)), number); };
  if (!has(document, "hypervolume")) {
    // Later objectives only break ties.
    double score = value(solutions[0], 0);
    for (std::size_t k = 1; k < names.size(); ++k) score += std::pow(1e-3, k) * squashed(value(solutions[0], k));
    return score;
  }
  if (document.at("hypervolume").at("fixed_reference").as_bool()) {
    return -number_at(document.at("hypervolume"), "value");
  }
  // Without a common reference point: the mean of the best weighted sums, over a fan of weights.
  constexpr int kWeights = 10;
  double total = 0;
  for (int weight = 0; weight <= kWeights; ++weight) {
    double best = kInfinity;
    for (const json::value& plan : solutions) {
      double sum = weight * squashed(value(plan, 0));
      for (std::size_t k = 1; k < names.size(); ++k) sum += (kWeights - weight) * squashed(value(plan, k));
      best = std::min(best, sum / kWeights);
    }
    total += best;
  }
  return total / (kWeights + 1);
}

}  // namespace takt
