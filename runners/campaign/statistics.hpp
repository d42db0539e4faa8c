#pragma once

#include <vector>

namespace takt {

/// NaN for no values.
double mean_of(const std::vector<double>& values);

/// The sample standard deviation; NaN for fewer than two values.
double deviation_of(const std::vector<double>& values);

/// How much worse a score is than another, as a share of the larger: from -1 to 1. No plan is an infinite score.
double relative_difference(double score, double other);

/// The two-sided p-value of Wilcoxon's signed-rank test on paired differences. Zeros are dropped and ties share their
/// ranks. Exact for up to 200 differences, and by the normal approximation beyond.
double signed_rank_p(std::vector<double> differences);

}  // namespace takt
