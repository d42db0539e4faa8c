#pragma once

#include <array>
#include <string>
#include <vector>

#include "runners/campaign/search_logs.hpp"

namespace takt {

/// Every file that a summary may write. comparison.csv is written only if there are several configs, and warnings.csv
/// only if there is a warning.
inline constexpr std::array kSummaryFiles = {"runs.csv",     "summary.csv", "comparison.csv",   "warnings.csv",
                                             "summary.html", kTracesFile,   kOperatorTotalsFile};

struct CampaignSummary {
  /// For the terminal.
  std::string text;
  std::int64_t failed = 0;
  /// Results that contradict a bound.
  std::int64_t suspect = 0;
  /// The names of those that were written.
  std::vector<std::string> files;
};

/// What to tell the user if so many finished runs are not this build's.
std::string other_build_warning(std::int64_t runs);

/// Reads the results in the campaign's folder, and writes the summary's files beside them.
CampaignSummary summarize_campaign(const Campaign& campaign);

}  // namespace takt
