#pragma once

#include <functional>
#include <optional>

#include "runners/job.hpp"
#include "runners/results/result.hpp"

namespace takt {

/// `--time-limit`, the counts that replace it, the stopping rules, `--starts` and `--threads`.
std::vector<Option> budget_options();

/// Reads those, and `--seed` where the command has it. The budget stops on a signal.
SearchOptions read_search_options(const Arguments& arguments, int default_threads, double default_seconds = 10);

struct SolveHooks {
  std::optional<Plan> start;
  /// Called between rounds.
  std::function<void(const SearchResult&)> observe;
  /// A front with more plans than this is thinned evenly, unless it is proved to be complete.
  int most_plans = INT32_MAX;
  /// Called before the search, with each warning that the analysis has given. The result's notes have these too.
  std::function<void(const std::string&)> warn;
  /// True for a search that serves another. Its start is only a place to begin, and it does not explain why there is no
  /// plan.
  bool is_trial = false;
};

/// Bounds the instance, searches it, and checks what was found.
Result solve(Job& job, SearchOptions options, const SolveHooks& hooks = {});

/// The result that a valid plan is, with the bounds of the analysis and without a search.
Result result_of_plan(Job& job, const SearchOptions& options, const Plan& plan);

/// What the analysis alone has found, in the form of a search's result.
SearchResult before_search(const Problem& problem, const Analysis& analysis);

/// Sorts a search's proofs into those that hold for the user's instance and those that hold only for a narrowed one.
/// Nothing else in the runners may read a search's proofs.
Claims claims_of(const Problem& problem, const Config& config, const SearchResult& found);

/// The result of a search, finished or not.
Result to_result(const Job& job, const SearchOptions& options, const SearchResult& found, bool finished,
                 int most_plans = INT32_MAX);

}  // namespace takt
