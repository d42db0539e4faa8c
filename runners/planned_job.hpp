#pragma once

#include "runners/job.hpp"

/// Loading an instance together with a file that holds a plan of it.
namespace takt {

/// `--start` and `--way`.
std::vector<Option> start_options();

struct StartedJob {
  Job job;
  /// With `--way`: the plan of that way to recover.
  std::optional<Plan> way;
};

/// Loads the first operand. With `--start`, the job gets that plan, and the instance gets what the file says of
/// progress, absences and the status date. With `--way`, it gets that way's settings too. `--set` and the config
/// overrule both.
StartedJob load_started_job(const Catalog& catalog, const Arguments& arguments);

/// For `takt check`: loads the first operand as it was when the plan in `file` was made, and with what that file now
/// says of progress and absences. `bytes` are the file's. It prints the notes.
Job load_as_planned(const Catalog& catalog, const Arguments& arguments, const Path& file, std::string_view bytes);

/// The file that holds the plan of a path, which may be a folder of results.
inline Path plan_file(const Path& path) { return std::filesystem::is_directory(path) ? path / "result.json" : path; }

}  // namespace takt
