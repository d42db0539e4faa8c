#include <algorithm>

#include <fmt/format.h>

#include "framework/core/text.hpp"
#include "runners/results/document.hpp"
#include "runners/solver.hpp"

namespace takt {
namespace {

int run_score(const Arguments& arguments, const Catalog& catalog) {
  SearchOptions options = read_search_options(arguments, available_cores());
  Job job = load_job(catalog, arguments.operands[0], arguments.text("config"), arguments.all("set"));
  fmt::print("{}\n", exact(std::min(1e15, score_of(to_document(solve(job, options), *job.problem, job.config)))));
  return kSuccess;
}

}  // namespace

Command score_command() {
  std::vector<Option> options = budget_options();
  options.insert(options.end(), {{"seed", "N", "the random seed (1)"}, config_option(), set_option()});
  return {
      "score", {"INSTANCE"}, "solves, and prints a single number for an outside tuner to minimize", options, run_score};
}

}  // namespace takt
