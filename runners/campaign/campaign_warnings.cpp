#include "runners/campaign/campaign_warnings.hpp"

#include <algorithm>

#include "framework/core/lists.hpp"
#include "framework/core/text.hpp"

namespace takt {

void CampaignWarnings::add(const Campaign::Run& run, const std::string& text) {
  Extent& extent = extents_.try_emplace(text, Extent{std::ssize(extents_), &run.instance}).first->second;
  if (std::exchange(extent.last, &run.instance) != &run.instance) ++extent.instances;
  ++extent.runs;
  extent.configs.insert(run.config);
}

Table CampaignWarnings::table(const std::vector<std::string>& config_names) const {
  std::vector<const std::pair<const std::string, Extent>*> sorted =
      mapped(extents_, [&](const auto& entry) { return &entry; });
  std::ranges::sort(sorted, {}, [](const auto* own) { return std::pair(-own->second.instances, own->second.order); });
  Table table("Warnings", {"configs", "runs", "instances", "first_instance", "warning"});
  for (const auto* entry : sorted) {
    const auto& [text, extent] = *entry;
    const auto configs = mapped(extent.configs, [&](int config) { return config_names[config]; });
    table.add({join(configs, "|"), extent.runs, extent.instances, extent.first->set + "/" + extent.first->name, text});
  }
  return table;
}

}  // namespace takt
