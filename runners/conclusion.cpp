#include "runners/conclusion.hpp"

#include <fmt/format.h>

#include "runners/recovery.hpp"
#include "runners/results/document.hpp"
#include "runners/results/plan_sheets.hpp"
#include "runners/results/shop_updates.hpp"

namespace takt {
namespace {

/// For what a result can do without.
template <class Step>
void without_fail(const char* what, const Step& step) try {
  step();
} catch (const std::exception& error) {
  print_warnings({fmt::format("the plan comes without {}, after a fault or a lack of memory: {}", what, error.what())});
}

void add_changes(const Job& job, Result& result) {
  if (result.plans.size() != 1) return;
  result.changes = job.problem->changes(result.plans[0].plan);
  if (!result.changes && job.start) result.changes = plan_changes(*job.problem, *job.start, result.plans[0].plan);
}

}  // namespace

json::value conclude(const Catalog& catalog, const StartedJob& started, const SearchOptions& options,
                     const AnswerBudget& budget, Result result) {
  const Job& job = started.job;
  json::object recovery;
  if (!started.way)
    without_fail("ways to recover", [&] { recovery = find_recovery(catalog, job, options, budget, result); });
  add_changes(job, result);
  json::value document = to_document(std::move(result), *job.problem, job.config);
  add_updates(*job.input, document);
  if (!recovery.empty()) document.as_object()["recovery"] = std::move(recovery);
  return document;
}

void try_to_answer(const Catalog& catalog, const Job& job, const SearchOptions& options, const AnswerBudget& budget,
                   json::value& document) {
  without_fail("answers", [&] { add_answers(catalog, job, options, budget, document); });
}

}  // namespace takt
