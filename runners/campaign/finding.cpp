#include "runners/campaign/finding.hpp"

#include "framework/core/lists.hpp"
#include "runners/results/document.hpp"

namespace takt {

std::vector<std::string> warnings_in(const json::value& document) {
  std::vector<std::string> warnings;
  for (const json::value& note : items_at(document, "notes")) {
    const std::string kind = text_at(note, "kind");
    if (kind == "ignored" || kind == "warning") warnings.push_back(text_at(note, "text"));
  }
  return warnings;
}

std::string build_of(const json::value& document) {
  return has(document.at("run"), "build") ? text_at(document.at("run"), "build") : "";
}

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
  finding.warnings = warnings_in(*document);
  finding.build = build_of(*document);
  finding.operators = operators_in(*document);
  finding.objective = front ? "hypervolume" : names_at(document->at("goal"), "objectives").at(0);
  finding.sign = front || contains(names_at(document->at("goal"), "maximized"), finding.objective) ? -1 : 1;
  finding.seconds = number_at(document->at("run"), "seconds");
  if (has(document->at("bounds"), finding.objective)) {
    finding.bound = number_at(document->at("bounds"), finding.objective);
  }
  if (array_at(*document, "solutions").empty()) return finding;
  finding.value = front ? number_at(document->at("hypervolume"), "value")
                        : number_at(document->at("solutions").at(0).at("objectives"), finding.objective);
  finding.score = front ? score_of(*document) : finding.sign * finding.value;
  for (const json::value& point : array_at(document->at("run"), "trace")) {
    const double value = number_at(point, finding.objective);
    if (finding.trace.empty() || value != finding.trace.back().second) {
      finding.trace.emplace_back(finding.time_to_best = number_at(point, "seconds"), value);
      const auto count = [&](std::string_view key) { return has(point, key) ? number_at(point, key) : NAN; };
      finding.work.push_back({count("iterations"), count("schedules")});
    }
  }
  return finding;
}

}  // namespace takt
