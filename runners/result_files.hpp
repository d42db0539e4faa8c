#pragma once

#include <string>
#include <vector>

#include "runners/job.hpp"
#include "runners/result_folder.hpp"

namespace takt {

struct WrittenFiles {
  std::vector<std::string> names;
  /// What a file leaves out for its size.
  std::vector<std::string> omissions;
  /// Why a file could not be written.
  std::vector<std::string> failures;
};

/// Writes result.json, and throws if that fails. Then writes the other files, each whatever
/// becomes of the others. An earlier run's file that this run does not replace is set aside.
WrittenFiles write_result_files(const Job& job, const json::value& document, ResultFolder& folder);
/// The released form, for a run without checkpoints.
WrittenFiles write_result_files(const Job& job, const json::value& document, const Path& folder);

/// The most plans of a front to keep: as many as can be written in about a fifth of the time limit, and held in memory.
int most_plans_to_write(const Problem& problem, const Budget& budget);

/// About how long it takes to check and write so many plans, as measured on a slow core.
double seconds_to_write(const Problem& problem, int plans);

}  // namespace takt
