#pragma once

#include "runners/job.hpp"

namespace takt {

/// `--answers`.
Option answers_option();

/// What the searches behind the answers may take.
struct AnswerBudget {
  /// Takes its time off that of the search.
  static AnswerBudget set_aside(const Arguments& arguments, const Problem& problem, SearchOptions& options);

  bool is_off = false;
  /// The run is too short to give any up, so there are answers only if its search ends early.
  bool needs_spare_time = false;
  /// The most that they take, and when they must end, as the run counts time.
  double seconds = 0;
  double until = 0;
  /// In a run that is counted in iterations: the moves of each start in each search.
  std::int64_t moves = 0;
};

/// Adds `answers` to the document of a result that has a plan.
void add_answers(const Catalog& catalog, const Job& job, const SearchOptions& options, const AnswerBudget& budget,
                 json::value& document);

}  // namespace takt
