#pragma once

#include "runners/job.hpp"

/// Loading an instance together with a file that holds a plan of it.
namespace takt {

/// A result.json, plan.csv or plan.xlsx. One that is only in memory has a name for messages as its path.
struct PlanFile {
  Path path;
  std::string bytes;
};

/// The path may also be a folder of results.
PlanFile read_plan_file(const Path& path);

/// Gives the tables of the first operand. Those of a project file depend on the settings that it is read under.
using TableSource = std::function<Tables(const Overrides&)>;

/// The source that reads them from the file or folder of that name.
TableSource tables_on_disk(const Catalog& catalog, const Arguments& arguments);

/// `--start` and `--way`.
std::vector<Option> start_options();

struct StartedJob {
  Job job;
  /// With `--way`: the plan of that way to recover.
  std::optional<Plan> way;
};

/// Loads the first operand. With a `start`, the job gets that plan, and the instance gets what the file says of
/// progress, absences and the status date. With `--way`, it gets that way's settings too. `--set` and the config
/// overrule both.
StartedJob load_started_job(const Catalog& catalog, const Arguments& arguments, const TableSource& source,
                            const std::optional<PlanFile>& start);

/// For a check: loads the first operand as it was when the plan in `file` was made, and with what that file now says of
/// progress and absences.
Job load_as_planned(const Catalog& catalog, const Arguments& arguments, const TableSource& source,
                    const PlanFile& file);

}  // namespace takt
