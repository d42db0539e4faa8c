#pragma once

#include <cmath>
#include <optional>
#include <string>
#include <vector>

#include "framework/core/json.hpp"

namespace takt {

/// One entry of a result's `solutions`, in the user's names and units.
using Plan = json::object;

/// A column of plan.csv. A date is named after its time, as `start_at` is after `start`.
struct PlanColumn {
  enum class Type { kText, kNumber, kTime, kList, kDate, kFlag };
  std::string name;
  Type type = Type::kText;
};

/// How a problem's plans are laid out in the files that people open: plan.csv, plan.xlsx and Project XML.
class PlanFormat {
 public:
  virtual ~PlanFormat() = default;

  /// The columns of plan.csv. The first is the one that every row must have.
  virtual std::vector<PlanColumn> plan_columns() const = 0;
  /// A plan as rows with those columns, and back. The defaults suit a plan whose `tasks` are such rows already.
  virtual json::array to_rows(const Plan& plan) const { return array_at(plan, "tasks"); }
  virtual Plan from_rows(const json::array& rows) const { return {{"tasks", rows}}; }
  /// The column that lists people, from which plan.xlsx gets its sheet by person. Empty if there is none.
  virtual std::string people_column() const { return "operators"; }
  /// Whether a plan may name this person. With this, a list can be read even where a name holds a separator.
  virtual bool knows_person(std::string_view /*name*/) const { return false; }
  /// Further columns that plan.xlsx shows for a row, such as `duration` and `area`. They are not read back. The row may
  /// come from a plan that a user has edited, so any member may be missing.
  virtual json::object row_details(const json::value& row) const {
    if (!has(row, "start") || !has(row, "end")) return {};
    return {{"duration", std::round((number_at(row, "end") - number_at(row, "start")) * 1e6) / 1e6}};
  }
  /// Whether plan.xlsx gets columns for progress and a sheet for absences, which `--start` reads back.
  virtual bool takes_progress() const { return false; }
  /// A plan as Microsoft Project XML, or nothing if it cannot be written as that.
  virtual std::optional<std::string> project_xml(const Plan& /*plan*/, const std::string& /*name*/) const { return {}; }
};

}  // namespace takt
