#include "problems/common/projects/export_sheet.hpp"

#include <algorithm>
#include <charconv>

#include "framework/core/error.hpp"
#include "framework/core/limits.hpp"
#include "framework/core/lists.hpp"
#include "framework/core/text.hpp"
#include "framework/io/sheets/vocabulary.hpp"
#include "framework/io/tables/cell_text.hpp"

namespace takt::projects {

ExportSheet::ExportSheet(const Table& table, const std::string& key) : table_(&table) {
  constexpr std::size_t kTopRows = 5;
  for (std::size_t row = 0; table.columns.empty() && row < std::min(kTopRows, table.records.size()); ++row) {
    for (const Cell& cell : table.records[row].cells) {
      headers_[cell.column] = cell.text;
      places_.emplace(plain_words(cell.text), cell.column);
    }
    rows_ = std::span(table.records).subspan(row + 1);
    if (has(key)) return;
    headers_.clear();
    places_.clear();
  }
  rows_ = {};
}

int ExportSheet::place_of(const std::string& names) const {
  for (const std::string& name : split(names, "|"))
    if (places_.contains(name)) return places_.at(name);
  return -1;
}

std::string ExportSheet::text(const Record& row, const std::string& names) {
  const auto [known, is_new] = asked_.try_emplace(names);
  if (is_new) known->second = place_of(names);
  return text_of(row.find(known->second));
}

std::string ExportSheet::text_of(const Cell* cell) {
  if (cell == nullptr || cell->text == "NA") return "";
  if (cell->number && cell->unit == Unit::kShare) return show(100 * std::strtod(cell->text.c_str(), nullptr)) + "%";
  return is_time_unit(cell->unit) ? cell->text + " " + name_of(cell->unit) : cell->text;
}

double ExportSheet::units(const Record& row, const std::string& names, std::string_view text, double fallback) const {
  std::string digits(trim(text));
  if (digits.empty()) return fallback;
  // A comma before three digits and no more parts thousands, as in "1,200%".
  if (const auto comma = digits.find(','); digits.ends_with('%') && digits.size() > 5 && comma == digits.size() - 5)
    digits.erase(comma, 1);
  std::ranges::replace(digits, ',', '.');
  double value = -1;
  std::from_chars(digits.data(), digits.data() + digits.size(), value);
  if (!(value >= 0 && value <= limits::kNumber)) fail(row, names, quote(text) + " is no number or percentage");
  return digits.ends_with('%') ? value / 100 : value;
}

void ExportSheet::fail(const Record& row, const std::string& names, std::string_view cause) const {
  refuse("{}, row {}, column {}: {}", table_->source, row.line,
         quote(has(names) ? headers_.at(place_of(names)) : names), cause);
}

void ExportSheet::pass_over(const std::string& names) {
  for (const std::string& name : split(names, "|")) asked_[name] = place_of(name);
}

std::map<int, std::string> ExportSheet::unread() const {
  std::map<int, std::string> columns;
  for (const Record& row : rows_) {
    for (const Cell& cell : row.cells) columns[cell.column];
  }
  for (const auto& [names, column] : asked_) columns.erase(column);
  for (auto& [column, header] : columns)
    header = headers_.contains(column) ? headers_.at(column) : fmt::format("column {}", column + 1);
  return columns;
}

void ExportSheet::tell_of_unread(std::vector<Note>& notes) const {
  const auto names = mapped(unread(), [](const auto& column) { return quote(column.second); });
  if (names.empty()) return;
  notes.push_back(
      {Note::Kind::kIgnored, fmt::format("{}: these columns are ignored: {}", table_->source, join(names, ", ", 20))});
}

}  // namespace takt::projects
