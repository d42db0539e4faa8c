#include <algorithm>
#include <map>

#include <fmt/format.h>

#include "framework/core/text.hpp"
#include "runners/results/plan_sheets.hpp"

namespace takt {

Table plan_changes(const PlanFormat& format, const Plan& before, const Plan& after) {
  const auto key_of = [](const json::value& row) {
    return (has(row, "takt") ? "takt " + text_at(row, "takt") + ", " : "") + text_at(row, "task");
  };
  const auto shown = [](const json::value& row, const PlanColumn& column) {
    if (column.type != PlanColumn::Type::kList) {
      return row.at(column.name).is_number() ? show(number_at(row, column.name)) : text_at(row, column.name);
    }
    std::vector<std::string> names = names_at(row, column.name);
    std::ranges::sort(names, natural_less);
    return names.empty() ? "nobody" : join(names, "|");
  };
  // A line has a row without a task for each station that is equipped and empty.
  const auto task_rows = [&](const Plan& plan) {
    json::array rows = format.to_rows(plan);
    rows.erase(std::remove_if(rows.begin(), rows.end(), [](const json::value& row) { return !has(row, "task"); }),
               rows.end());
    return rows;
  };
  const json::array old_rows = task_rows(before);
  std::map<std::string, const json::value*> earlier;
  for (const json::value& row : old_rows) earlier[key_of(row)] = &row;
  Table table("What moved", {"task", "change"});
  const std::vector<PlanColumn> columns = format.plan_columns();
  for (const json::value& row : task_rows(after)) {
    const auto old = earlier.extract(key_of(row));
    std::vector<std::string> changes;
    for (const PlanColumn& column : columns) {
      if (old.empty() || !has(*old.mapped(), column.name) || !has(row, column.name) || column.name == "name" ||
          column.name == "end_at")
        continue;
      const std::string was = shown(*old.mapped(), column);
      if (const std::string is = shown(row, column); is != was) {
        changes.push_back(fmt::format("{} {} -> {}", column.name, was, is));
      }
    }
    if (old.empty() || !changes.empty()) table.add({key_of(row), old.empty() ? "new" : join(changes, ", ")});
  }
  for (const auto& [key, row] : earlier) table.add({key, "gone"});
  return table;
}

}  // namespace takt
