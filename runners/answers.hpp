#pragma once

#include "runners/job.hpp"

namespace takt {

/// `--answers`.
Option answers_option();

/// What the searches behind the answers may take.
struct AnswerBudget {
  /// Decides how much time the answers get, and takes it off the search's budget in `options`.
  static AnswerBudget set_aside(const Arguments& arguments, const Problem& problem, SearchOptions& options);

  bool is_off = false;
  /// True if the run is too short to keep time back. There are then answers only if the search ends early.
  bool needs_spare_time = false;
  /// The most seconds that the answers take, and the time by which they must end, counted from the start of the run.
  double seconds = 0;
  double until = 0;
  /// In a run that is counted in iterations: the moves of each start in each search.
  std::int64_t moves = 0;
};

/// Adds `answers` to the document of a result that has a plan.
void add_answers(const Catalog& catalog, const Job& job, const SearchOptions& options, const AnswerBudget& budget,
                 json::value& document);

}  // namespace takt
