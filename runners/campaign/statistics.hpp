#pragma once

#include <vector>

namespace takt {

/// NaN for no values.
double mean_of(const std::vector<double>& values);

/// To four decimals, as the tables of a summary give their figures.
double rounded(double value);

/// The sample standard deviation; NaN for fewer than two values.
double deviation_of(const std::vector<double>& values);

/// (score - base) / |base|. It is 0 if the two are equal but for rounding, and otherwise infinite if the base is 0.
double relative_difference(double score, double base);

/// The two-sided p-value of Wilcoxon's signed-rank test on paired differences. Zeros are dropped and ties share their
/// ranks. Exact for up to 200 differences, and by the normal approximation beyond.
double signed_rank_p(std::vector<double> differences);

}  // namespace takt
