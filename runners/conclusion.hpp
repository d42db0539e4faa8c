#pragma once

#include "runners/answers.hpp"
#include "runners/planned_job.hpp"
#include "runners/results/result.hpp"

/// What follows a search, on the command line and in Python alike. A fault in one of these steps gives a warning, and
/// never costs the plan.
namespace takt {

/// The document of a finished search, with the changes from its start plan and, for a replan, the ways to recover.
json::value conclude(const Catalog& catalog, const StartedJob& started, const SearchOptions& options,
                     const AnswerBudget& budget, Result result);

/// Calls `add_answers`.
void try_to_answer(const Catalog& catalog, const Job& job, const SearchOptions& options, const AnswerBudget& budget,
                   json::value& document);

}  // namespace takt
