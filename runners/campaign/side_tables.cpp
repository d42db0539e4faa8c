#include "runners/campaign/side_tables.hpp"

#include <fmt/format.h>

#include "framework/core/input_files.hpp"
#include "framework/core/text.hpp"
#include "framework/io/sheets/input.hpp"
#include "framework/io/tables/csv.hpp"

namespace takt {
namespace {

Tables read_side_table(const Path& file) {
  CellBudget budget;
  Table table = read_csv(read_input_text(file), file.string(), budget);
  table.name = "instances";
  return {std::move(table)};
}

}  // namespace

std::map<std::string, Reference> read_references(const Path& file) {
  Input input(read_side_table(file), file.string());
  std::map<std::string, Reference> references;
  for (const Row& row : input.table("instances", {"instance"}, {"lower", "upper"})) {
    Reference& reference = references[std::string(row["instance"].required_text())];
    for (const auto& [column, value] : {std::pair{"lower", &reference.lower}, {"upper", &reference.upper}}) {
      if (fold(row[column].text()) == "infeasible") {
        reference.infeasible = true;
      } else if (!row[column].empty()) {
        *value = row[column].number({}, Sign::kAny);
      }
    }
  }
  input.stop_on_errors();
  return references;
}

std::map<std::string, OwnSettings> read_own_settings(const Path& file) {
  Input input(read_side_table(file), file.string());
  Sheet& sheet = input.table("instances", {"instance"});
  Names keys("setting");
  for (const std::string& header : sheet.header()) {
    if (!header.empty() && fold(header) != "instance") keys.intern(header);
  }
  const ColumnOwners columns(sheet, keys);
  std::map<std::string, OwnSettings> rows;
  for (const Row& row : sheet) {
    OwnSettings own{{}, fmt::format("{}, row {}", file.string(), row.record().line)};
    columns.for_each(row, [&](int key, const Field& cell) {
      own.sets.push_back(fmt::format("instance.{}={}", keys[key], cell.text()));
    });
    if (!rows.emplace(row["instance"].required_text(), std::move(own)).second) {
      row["instance"].error("an earlier row has this instance");
    }
  }
  input.stop_on_errors();
  return rows;
}

}  // namespace takt
