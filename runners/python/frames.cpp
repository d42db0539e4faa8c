#include "runners/python/frames.hpp"

#include <set>

#include "framework/core/numbers.hpp"
#include "framework/core/text.hpp"

namespace takt::python {

Table to_sheet(const std::string& name, const GivenRows& rows, CellBudget& budget) {
  Table table(name);
  table.source = "table " + printable(name);
  Record record;
  for (const std::vector<GivenCell>& row : rows) {
    ++record.line;
    for (int column = 0; column < count_of(row); ++column) {
      if (const auto* text = std::get_if<std::string>(&row[column])) {
        budget.put(record, column, *text, false, table.source);
        continue;
      }
      const auto& [type, value] = std::get<1>(row[column]);
      budget.put(record, column, value, type == "number", table.source);
      if (type == "date" && !record.cells.empty()) record.cells.back().unit = Unit::kDate;
    }
    budget.keep(table, record);
  }
  return table;
}

json::object to_frame(const Table& table) {
  std::set<int> dates;
  json::array rows;
  for (const Record& record : table.records) {
    json::array& row = rows.emplace_back(json::array(table.columns.size())).as_array();
    for (const Cell& cell : record.cells) {
      if (cell.column >= count_of(row)) row.resize(cell.column + 1);
      row[cell.column] = cell.number ? json::value(std::strtod(cell.text.c_str(), nullptr)) : json::value(cell.text);
      if (cell.unit == Unit::kDate) dates.insert(cell.column);
    }
  }
  return {{"columns", to_array(table.columns)},
          {"rows", std::move(rows)},
          {"dates", json::array(dates.begin(), dates.end())}};
}

}  // namespace takt::python
