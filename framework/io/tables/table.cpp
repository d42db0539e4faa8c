#include "framework/io/tables/table.hpp"

#include <algorithm>
#include <cstdlib>

#include "framework/core/encoding.hpp"
#include "framework/core/error.hpp"
#include "framework/core/limits.hpp"
#include "framework/core/lists.hpp"
#include "framework/core/numbers.hpp"
#include "framework/core/text.hpp"

namespace takt {

const Cell* Record::find(int column) const {
  if (column < 0) return nullptr;
  // In a row without gaps, a cell is at the place of its column.
  if (column < count_of(cells) && cells[column].column == column) return &cells[column];
  const auto at = std::ranges::lower_bound(cells, column, {}, &Cell::column);
  return at != cells.end() && at->column == column ? &*at : nullptr;
}

Cell* Record::find(int column) { return const_cast<Cell*>(std::as_const(*this).find(column)); }

std::string_view Record::text(int column) const {
  const Cell* cell = find(column);
  return cell != nullptr ? std::string_view(cell->text) : std::string_view();
}

Entry::Entry(double value) : text(std::isfinite(value) ? exact(value) : ""), number(true) {}

void Table::add(const std::vector<Entry>& entries) {
  Record record{count_of(records) + 2, {}};
  record.cells.reserve(entries.size());
  for (int column = 0; column < count_of(entries); ++column) {
    const Entry& entry = entries[column];
    if (!entry.text.empty()) record.cells.push_back({column, entry.number, entry.text, entry.unit});
  }
  records.push_back(std::move(record));
}

void Table::keep_columns(const std::vector<char>& flags) {
  std::vector<std::string> kept;
  // By column, and last for any cell beyond the header.
  std::vector<int> dropped_before = {0};
  for (std::size_t column = 0; column < columns.size(); ++column) {
    if (flags[column] != 0) kept.push_back(std::move(columns[column]));
    dropped_before.push_back(dropped_before.back() + (flags[column] != 0 ? 0 : 1));
  }
  for (Record& record : records) {
    std::erase_if(record.cells,
                  [&](const Cell& cell) { return cell.column < count_of(flags) && flags[cell.column] == 0; });
    for (Cell& cell : record.cells) cell.column -= dropped_before[std::min(cell.column, count_of(flags))];
  }
  columns = std::move(kept);
}

void Table::remove_column(std::string_view column) {
  keep_columns(mapped(columns, [&](const std::string& header) -> char { return header == column ? 0 : 1; }));
}

void CellBudget::put(Record& record, int column, std::string_view text, bool number, std::string_view source) {
  if (!has_plain_line_ends(text)) return put(record, column, with_plain_line_ends(std::string(text)), number, source);
  const char* const begin = text.data();
  text = trim(text);
  if (text.empty()) return;
  const auto require = [&](std::size_t value, std::size_t most, std::string_view what) {
    if (value > most) refuse("{}, row {}: beyond the limit of {} {}", source, record.line, most, what);
  };
  require(static_cast<std::size_t>(column) + 1, limits::kColumns, "columns");
  require(text.size(), limits::kCellBytes, "bytes in a cell");
  require(++cells_, limits::kCells, "filled cells");
  require(bytes_ += text.size(), limits::kUnpackedBytes, "bytes of text");
  record.cells.push_back({column, number, std::string(text)});
  for (const char byte : std::string_view(begin, text.data())) {
    // The second byte of a no-break space counts for it.
    record.cells.back().add_indent(byte == '\t' ? kIndentStep : byte == ' ' || byte == '\xA0' ? 1 : 0);
  }
}

void CellBudget::keep(Table& table, Record& record) {
  if (record.cells.empty()) return;
  if (++rows_ > limits::kRows) refuse("{}: beyond the limit of {} rows", table.source, limits::kRows);
  if (!std::ranges::is_sorted(record.cells, {}, &Cell::column)) std::ranges::sort(record.cells, {}, &Cell::column);
  table.records.push_back(
      {record.line, {std::make_move_iterator(record.cells.begin()), std::make_move_iterator(record.cells.end())}});
  record.cells.clear();
}

std::string to_aligned_text(const Table& table, std::size_t most_rows) {
  const std::size_t columns = table.columns.size();
  std::vector<std::vector<std::string>> lines(1);
  for (const std::string& column : table.columns) lines[0].push_back(printable(column));
  std::vector<bool> numeric(columns);
  for (const Record& record : table.records) {
    if (lines.size() > most_rows) break;
    auto& line = lines.emplace_back(columns);
    for (const Cell& cell : record.cells) {
      line.at(cell.column) = cell.number ? show(std::strtod(cell.text.c_str(), nullptr)) : printable(cell.text);
      if (cell.number) numeric[cell.column] = true;
    }
  }
  std::vector<std::size_t> widths(columns);
  for (const auto& line : lines) {
    for (std::size_t c = 0; c < columns; ++c) {
      const auto letters = std::ranges::count_if(line[c], [](char byte) { return (byte & 0xC0) != 0x80; });
      widths[c] = std::max(widths[c], static_cast<std::size_t>(letters));
    }
  }
  std::string text;
  for (const auto& line : lines) {
    for (std::size_t c = 0; c < columns; ++c) {
      text += numeric[c] ? fmt::format("  {:>{}}", line[c], widths[c]) : fmt::format("  {:<{}}", line[c], widths[c]);
    }
    while (text.ends_with(' ')) text.pop_back();
    text += '\n';
  }
  if (table.records.size() > most_rows) text += fmt::format("  ... and {} more\n", table.records.size() - most_rows);
  return text;
}

}  // namespace takt
