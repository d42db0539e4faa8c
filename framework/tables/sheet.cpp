#include <algorithm>
#include <set>

#include "framework/core/error.hpp"
#include "framework/core/text.hpp"
#include "framework/tables/input.hpp"

namespace takt {
namespace {

/// The mark that a table's text cells prove. Lists and names are left out: "1,2" under `predecessors` is two tasks.
std::optional<DecimalMark> mark_in(const Table& table) {
  static const std::set<std::string> kWords = {"predecessors", "task",  "name", "from",   "to",     "task_a",
                                               "task_b",       "group", "area", "blocks", "station"};
  std::set<int> skipped;
  for (int c = 0; c < count_of(table.columns); ++c) {
    if (kWords.contains(fold(table.columns[c]))) skipped.insert(c);
  }
  std::optional<DecimalMark> found;
  for (const Record& record : table.records) {
    for (const Cell& cell : record.cells) {
      if (cell.number || skipped.contains(cell.column)) continue;
      if (table.columns.empty() && cell.text[0] > '9' && kWords.contains(fold(cell.text))) skipped.insert(cell.column);
      const DecimalMark mark = proven_mark(cell.text);
      if (mark == DecimalMark::kUnknown) continue;
      if (found && *found != mark) return DecimalMark::kUnknown;
      found = mark;
    }
  }
  return found;
}

}  // namespace

Field Row::operator[](std::string_view column) const { return {*sheet_, record_, sheet_->column(column), column}; }

Field Row::at(int column) const {
  return {*sheet_, record_, column, column >= 0 ? sheet_->table_->columns[column] : ""};
}

int Sheet::column(std::string_view name) const {
  const auto found = own_.find(name);
  return found == own_.end() ? -1 : found->second;
}

bool Sheet::has(std::string_view column) const { return own_.contains(column); }

int Sheet::claim(const std::string& name) {
  known_.push_back(name);
  int found = -1;
  const auto [first, last] = folded_.equal_range(fold(name));
  for (auto entry = first; entry != last; ++entry) {
    const int index = entry->second;
    const bool same = table_->columns[index] == name;
    if (taken_[index] || (!same && std::next(first) != last)) continue;
    if (found >= 0) input_->error(fmt::format("{}: the column {} is there twice", source_, quote(name)));
    found = index;
  }
  if (found >= 0) {
    taken_[found] = true;
    table_->columns[found] = name;
  }
  return found;
}

bool Sheet::find_header(const std::vector<std::string>& required) {
  constexpr int kSearchedRows = 100;
  auto& records = table_->records;
  // The row that names the most known columns; a title may happen to name one.
  int header = -1;
  int most = 0;
  for (int r = 0; r < std::min(count_of(records), kSearchedRows); ++r) {
    std::set<std::string> words;
    for (const Cell& cell : records[r].cells) words.insert(fold(cell.text));
    const auto named = [&](const std::string& name) { return words.contains(name); };
    const int needed = static_cast<int>(std::ranges::count_if(required, named));
    const int score = needed + static_cast<int>(std::ranges::count_if(known_, named));
    if (score > most) {
      header = r;
      most = score;
    }
    const bool wider_below = r + 1 < count_of(records) && words.size() == 1 && records[r + 1].cells.size() > 1;
    if (needed == count_of(required) && score > 0 && !wider_below) break;
  }
  if (header < 0) {
    input_->error(fmt::format("{}, row {}: no header found; a row must name the columns {}", source_, records[0].line,
                              join(required, ", ")));
    return false;
  }
  for (int r = 0; r < header; ++r) {
    std::vector<std::string> pieces;
    for (const Cell& cell : records[r].cells) pieces.push_back(cell.text);
    table_->notes.push_back(join(pieces, ", "));
  }
  table_->columns.resize(records[header].cells.back().column + 1);
  for (const Cell& cell : records[header].cells) table_->columns[cell.column] = cell.text;
  records.erase(records.begin(), records.begin() + header + 1);
  return true;
}

void Sheet::bind(const std::vector<std::string>& required) {
  if (!table_->fault.empty()) return input_->error(table_->fault);
  if (table_->columns.empty() && (table_->records.empty() || !find_header(required))) return;
  auto& columns = table_->columns;
  taken_.assign(columns.size(), false);
  for (int c = 0; c < count_of(columns); ++c) {
    const std::string name = fold(columns[c]);
    folded_.emplace(name, c);
    if (std::ranges::count(known_, name) == 0) continue;
    if (!own_.emplace(name, c).second) {
      input_->error(fmt::format("{}: the column {} is there twice", source_, quote(name)));
    }
    columns[c] = name;
    taken_[c] = true;
  }
  bool complete = true;
  for (const std::string& name : required) {
    if (has(name) || table_->records.empty()) continue;
    input_->error(fmt::format("{}: the column {} is missing; the nearest in the header is {}", source_, quote(name),
                              quote(nearest(name, columns))));
    complete = false;
  }
  if (!complete) return;
  detect_decimal_mark();
  // A header that is repeated further down comes from pasting two exports together.
  std::erase_if(table_->records, [&](const Record& record) {
    return record.cells.size() > 1 && std::ranges::all_of(record.cells, [&](const Cell& cell) {
             return cell.column < count_of(columns) && cell.text.size() == columns[cell.column].size() &&
                    fold(cell.text) == fold(columns[cell.column]);
           });
  });
  for (Record& record : table_->records) {
    if (table_->separator == ',' && !record.cells.empty() && record.cells.back().column >= count_of(columns)) {
      input_->error(fmt::format(
          "{}, row {}, column {}: {} is beyond the header's last column; put quotes around a value that holds a comma",
          source_, record.line, record.cells.back().column + 1, quote(record.cells.back().text)));
    }
    rows_.emplace_back(*this, record);
  }
}

void Sheet::detect_decimal_mark() {
  Input& input = *input_;
  mark_ = input.stated_mark_;
  if (mark_ != DecimalMark::kUnknown) return;
  if (!input.common_mark_) {
    // Taken once and first, as reading rewrites numbers in their plain form.
    std::set<DecimalMark> marks;
    for (const Table& table : input.tables_) {
      if (const auto mark = mark_in(table)) marks.insert(*mark);
    }
    input.common_mark_ = marks.size() == 1 ? *marks.begin() : DecimalMark::kUnknown;
  }
  const auto own = mark_in(*table_);
  mark_ = own.value_or(*input.common_mark_);
  if (!own && table_->separator != ';' && (mark_ == DecimalMark::kUnknown || table_->separator == ',')) {
    // Nothing suggests a decimal comma, so "1.250" is what it seems. "1,250" stays ambiguous.
    const auto has_comma = [](const Cell& cell) {
      return cell.text.find(',') != std::string::npos &&
             read_decimal(cell.text, DecimalMark::kUnknown).status == Decimal::Status::kAmbiguous;
    };
    const bool commas = std::ranges::any_of(
        table_->records, [&](const Record& record) { return std::ranges::any_of(record.cells, has_comma); });
    if (!commas) mark_ = DecimalMark::kPoint;
  }
}

}  // namespace takt
