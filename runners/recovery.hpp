#pragma once

#include "runners/answers.hpp"
#include "runners/results/result.hpp"

/// The ways to recover from a disturbance. See docs/replanning.md.
namespace takt {

/// For a replan: tries what the problem proposes, each as the instance with a few more settings and by a short search,
/// and returns the result's member `recovery`. It is empty if there is nothing to tell.
///
/// Where there is no plan, the trials may miss the deadlines. If that leads to a plan that misses none, it goes into
/// `result`.
json::object find_recovery(const Catalog& catalog, const Job& job, const SearchOptions& options,
                           const AnswerBudget& budget, Result& result);

/// Gives each way in a result's document the command that takes it, once the result is in `folder`.
void add_commands(json::value& document, const std::string& instance, const Path& folder);

}  // namespace takt
