#pragma once

// What the fuzz targets share.

#include <string>
#include <utility>
#include <vector>

#include "runners/answers.hpp"
#include "runners/cli.hpp"
#include "runners/report/report.hpp"
#include "runners/results/document.hpp"
#include "runners/results/plan_files.hpp"
#include "runners/results/summary.hpp"
#include "runners/solver.hpp"

namespace takt::fuzz {

inline const Catalog& catalog() {
  static const Catalog kCatalog = standard_catalog();
  return kCatalog;
}

/// The names and texts of files that each follow a line "==name".
inline std::vector<std::pair<std::string, std::string_view>> unbundle(std::string_view text) {
  std::vector<std::pair<std::string, std::string_view>> files;
  while (text.starts_with("==") && text.find('\n') != std::string_view::npos) {
    const std::string name(text.substr(2, text.find('\n') - 2));
    text.remove_prefix(name.size() + 3);
    const std::size_t end = std::min(text.find("\n=="), text.size());
    files.emplace_back(name, text.substr(0, end));
    text.remove_prefix(std::min(end + 1, text.size()));
  }
  return files;
}

/// Loads the tables, solves for a moment, and makes every output. A fault that the run only warns of is thrown.
inline void solve_and_write(Tables tables) {
  Job job = load_job(catalog(), std::move(tables), "f", "", {});
  SearchOptions options;
  options.budget.seconds = 0.002;
  const Result result = solve(job, options);
  if (!result.notes.empty() && result.notes[0].text.starts_with("a fault"))
    throw std::logic_error(result.notes[0].text);
  json::value document = to_document(result, *job.problem, job.config);
  add_answers(catalog(), job, options, {.seconds = 0.01, .until = kInfinity}, document);
  summarize(document, *job.problem);
  result_page(document, *job.problem, job.input->times().timeline.get());
  plan_sheets(*job.problem, array_at(document, "solutions"));
  if (result.plans.empty()) return;
  summary_sheets(document, *job.problem);
  job.problem->project_xml(result.plans[0].plan, "f");
}

}  // namespace takt::fuzz
