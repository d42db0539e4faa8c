#include "framework/io/tables/merged_cells.hpp"

#include <algorithm>

namespace takt {

void fill_merged_cells(Table& table, const std::vector<CellRange>& ranges, CellBudget& budget) {
  if (ranges.empty()) return;
  std::vector<Record>& records = table.records;
  std::ranges::stable_sort(records, {}, &Record::line);
  int last_filled = 0;
  for (const Record& record : records) last_filled = std::max(last_filled, record.cells.back().column);
  std::vector<Record> copies(records.size());
  for (const CellRange& range : ranges) {
    auto record = std::ranges::lower_bound(records, range.first_line, {}, &Record::line);
    const bool filled = record != records.end() && record->line == range.first_line;
    const Cell* first = filled ? record->find(range.first_column) : nullptr;
    if (first == nullptr || range.last_column < range.first_column) continue;
    for (; record != records.end() && record->line <= range.last_line; ++record) {
      Record& own = copies[record - records.begin()];
      own.line = record->line;
      for (int column = range.first_column; column <= std::min(range.last_column, last_filled); ++column) {
        budget.put(own, column, first->text, first->number, table.source);
        own.cells.back().unit = first->unit;
        own.cells.back().merged = record->line != range.first_line || column != range.first_column;
      }
    }
  }
  for (std::size_t index = 0; index < records.size(); ++index) {
    std::vector<Cell>& cells = copies[index].cells;
    if (cells.empty()) continue;
    // A copy comes first, and so replaces what a covered cell may still hold out of sight.
    std::ranges::move(records[index].cells, std::back_inserter(cells));
    std::ranges::stable_sort(cells, {}, &Cell::column);
    cells.erase(
        std::unique(cells.begin(), cells.end(), [](const Cell& a, const Cell& b) { return a.column == b.column; }),
        cells.end());
    records[index].cells = std::move(cells);
  }
}

}  // namespace takt
