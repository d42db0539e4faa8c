#pragma once

#include <map>
#include <set>
#include <string>

#include "framework/io/tables/table.hpp"
#include "runners/campaign/campaign.hpp"

namespace takt {

/// The warnings of a campaign's runs. Each text is kept once, with the runs that have it.
class CampaignWarnings {
 public:
  /// Runs must come in the order of their numbers.
  void add(const Campaign::Run& run, const std::string& text);
  /// The content of warnings.csv. Those of the most instances come first, so that a warning about a config does not
  /// lie under hundreds about single instances.
  Table table(const std::vector<std::string>& config_names) const;

 private:
  struct Extent {
    std::int64_t order = 0;
    const ListedInstance* first = nullptr;
    const ListedInstance* last = nullptr;
    int instances = 0;
    std::int64_t runs = 0;
    std::set<int> configs;
  };

  std::map<std::string, Extent> extents_;
};

}  // namespace takt
