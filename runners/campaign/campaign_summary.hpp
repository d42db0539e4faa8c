#pragma once

#include <string>

#include "runners/campaign/campaign.hpp"

namespace takt {

struct CampaignSummary {
  /// For the terminal.
  std::string text;
  std::int64_t failed = 0;
  /// Results that contradict a bound.
  std::int64_t suspect = 0;
};

/// Reads the results in the campaign's folder, and writes runs.csv, summary.csv, summary.html and, for several configs,
/// comparison.csv beside them.
CampaignSummary summarize_campaign(const Campaign& campaign);

}  // namespace takt
