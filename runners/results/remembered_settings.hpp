#pragma once

#include "framework/core/files.hpp"
#include "framework/plugin/plugin.hpp"

/// The settings of the instance that a run got from its command line or config. They are kept with its plans, so that
/// `takt check` reads the instance as the run did.
namespace takt {

/// The settings of the instance that a result was made with.
Overrides settings_in_result(const json::value& document);

/// Adds them to the summary sheet of plan.xlsx, from the document's `run.settings`.
void add_settings_rows(const json::value& document, Table& summary);

/// The result.json beside a plan in CSV, provided that the plan is called plan.csv or that the result is of this
/// instance. Null otherwise.
json::value result_beside(const Path& plan, const Path& instance);

/// Those of a result or of a workbook that takt wrote, whose content is `bytes`. A plan in CSV has no room for them,
/// and gets those of the result beside it. Empty if there are none, or if the file cannot be read.
Overrides remembered_settings(std::string_view bytes, const Path& plan, const Path& instance);

}  // namespace takt
