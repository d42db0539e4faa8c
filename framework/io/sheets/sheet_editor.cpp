#include "framework/io/sheets/sheet_editor.hpp"

#include <cassert>

#include "framework/core/lists.hpp"
#include "framework/core/text.hpp"
#include "framework/io/sheets/input.hpp"

namespace takt {

std::vector<SheetEditor::Column> SheetEditor::unread() const {
  std::vector<Column> columns = all_unread();
  const std::vector<int> filled = columns.empty() ? std::vector<int>() : sheet_->unread_columns();
  std::erase_if(columns, [&](const Column& column) { return !std::ranges::binary_search(filled, column.place); });
  return columns;
}

std::vector<SheetEditor::Column> SheetEditor::all_unread() const {
  std::vector<Column> columns;
  for (int place = 0; place < count_of(sheet_->taken_); ++place) {
    const std::string& header = sheet_->table_->columns[place];
    if (!sheet_->taken_[place] && !header.empty() && !sheet_->input_->is_left_out(header))
      columns.push_back({place, header});
  }
  return columns;
}

std::optional<SheetEditor::Column> SheetEditor::find(std::string_view words) const {
  const auto spells = [&](const std::string& header) { return spells_one_of(header, words); };
  // The header alone settles most calls, without a pass over the rows.
  if (std::ranges::none_of(sheet_->header(), spells)) return {};
  for (const Column& column : unread()) {
    if (spells(column.header)) return column;
  }
  return {};
}

void SheetEditor::adopt(const Column& column, const std::string& name) {
  assert(!sheet_->has(name));
  sheet_->read_as(column.place, column.header, name);
}

int SheetEditor::own_column(const std::string& name) {
  return sheet_->has(name) ? sheet_->column(name) : sheet_->add_column(name);
}

int SheetEditor::claimed_column(const std::string& name) {
  if (const int place = sheet_->claimed(name); place >= 0) return place;
  return sheet_->claimed_[name] = sheet_->append_column(name);
}

void SheetEditor::remove(int place) {
  for (Record& record : sheet_->table_->records) {
    std::erase_if(record.cells, [&](const Cell& cell) { return cell.column == place; });
  }
  std::erase_if(sheet_->own_, [&](const auto& entry) { return entry.second == place; });
  sheet_->table_->columns[place].clear();
  sheet_->taken_[place] = true;
}

void SheetEditor::clear() {
  for (const auto& [name, place] : ColumnPlaces(sheet_->own_)) remove(place);
  sheet_->input_->report_unread_columns(*sheet_);
  sheet_->table_->records.clear();
  sheet_->table_->columns.clear();
  list_rows();
}

void SheetEditor::put(const Row& row, int place, const Entry& value) {
  std::vector<Cell>& cells = row.record_->cells;
  auto cell = std::ranges::lower_bound(cells, place, {}, &Cell::column);
  if (cell != cells.end() && cell->column == place) cell = cells.erase(cell);
  if (!value.text.empty()) cells.insert(cell, {place, value.number, value.text, value.unit});
}

Row SheetEditor::add_row(Record record) {
  std::vector<Record>& records = sheet_->table_->records;
  const bool moves = records.size() == records.capacity();
  records.push_back(std::move(record));
  if (moves) {
    list_rows();
  } else {
    sheet_->rows_.emplace_back(*sheet_, records.back());
  }
  return sheet_->rows_.back();
}

void SheetEditor::drop_rows(const std::function<bool(const Row&)>& chosen) {
  std::erase_if(sheet_->table_->records, [&](Record& record) { return chosen(Row(*sheet_, record)); });
  list_rows();
}

void SheetEditor::list_rows() {
  assert(sheet_->rows_aside_.empty());
  sheet_->rows_.clear();
  for (Record& record : sheet_->table_->records) sheet_->rows_.emplace_back(*sheet_, record);
}

}  // namespace takt
