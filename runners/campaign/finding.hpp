#pragma once

#include <cmath>
#include <string>
#include <vector>

#include "runners/campaign/campaign.hpp"

namespace takt {

/// What the summary needs of one run. The value is the first objective's, or a front's hypervolume.
struct Finding {
  std::string status = "pending";
  std::string objective;
  double sign = 1;
  double value = NAN;
  double bound = NAN;
  double score = kInfinity;
  double seconds = NAN;
  double time_to_best = NAN;
  std::vector<std::pair<double, double>> trace;
  std::string error;
  /// The first note of something ignored, or other warning.
  std::string warning;
};

Finding read_finding(const Campaign& campaign, std::int64_t number);

}  // namespace takt
