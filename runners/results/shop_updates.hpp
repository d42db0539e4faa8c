#pragma once

#include "framework/core/files.hpp"
#include "framework/plugin/plugin.hpp"

/// What a supervisor tells takt through plan.xlsx: progress, absences and the status date. It is added to the instance
/// when the file comes back, and stays in the next result and its workbook, so that each day builds on the last.
namespace takt {

/// The columns of the sheet "by task" that hold progress.
inline constexpr std::array kProgressColumns = {"progress", "remaining", "actual_start", "actual_end"};

struct ShopUpdates {
  /// The tables `plan_progress` and `plan_absences`, as far as they have rows.
  Tables tables;
  /// The status date, and the other settings of a replan.
  Overrides settings;
  /// By setting: the file and the row that it is from.
  Overrides places;
};

/// From plan.xlsx, result.json or plan.csv, whose content is `bytes`. A plan in CSV has room for progress alone, and
/// adds that to what the result beside it knew.
ShopUpdates read_shop_updates(std::string_view bytes, const Path& file, const Path& instance);

/// Puts the member `updates` into a result, if the instance has such tables.
void add_updates(const Input& instance, json::value& document);

/// Gives the sheet "by task" its columns for progress, and returns the sheets "absences" and "status".
Tables update_sheets(const json::value& document, Table& by_task);

}  // namespace takt
