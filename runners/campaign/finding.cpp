#include "runners/campaign/finding.hpp"

#include <algorithm>

#include "framework/output/score.hpp"

namespace takt {

Finding read_finding(const Campaign& campaign, std::int64_t number) {
  Finding finding;
  const std::optional<json::value> document = campaign.finished(number);
  if (!document) {
    finding.error = campaign.error_of(number);
    if (!finding.error.empty()) finding.status = "error";
    return finding;
  }
  const bool front = text_at(document->at("goal"), "pareto") == "true";
  finding.status = text_at(*document, "status");
  for (const json::value& note : has(*document, "notes") ? array_at(*document, "notes") : json::array()) {
    const bool grave = text_at(note, "kind") == "ignored" || text_at(note, "kind") == "warning";
    if (grave && finding.warning.empty()) finding.warning = text_at(note, "text");
  }
  finding.objective = front ? "hypervolume" : names_at(document->at("goal"), "objectives").at(0);
  finding.sign =
      front || std::ranges::count(names_at(document->at("goal"), "maximized"), finding.objective) > 0 ? -1 : 1;
  finding.seconds = number_at(document->at("run"), "seconds");
  finding.score = score_of(*document);
  if (has(document->at("bounds"), finding.objective)) {
    finding.bound = number_at(document->at("bounds"), finding.objective);
  }
  if (array_at(*document, "solutions").empty()) return finding;
  finding.value = front ? number_at(document->at("hypervolume"), "value")
                        : number_at(document->at("solutions").at(0).at("objectives"), finding.objective);
  for (const json::value& point : array_at(document->at("run"), "trace")) {
    const double value = number_at(point, finding.objective);
    if (finding.trace.empty() || value != finding.trace.back().second) {
      finding.trace.emplace_back(finding.time_to_best = number_at(point, "seconds"), value);
    }
  }
  return finding;
}

}  // namespace takt
