#include "framework/io/sheets/sheet.hpp"

#include <cassert>
#include <span>

#include "framework/core/lists.hpp"
#include "framework/core/text.hpp"
#include "framework/io/sheets/tidying.hpp"

namespace takt {
namespace {

/// A header that is repeated further down comes from pasting two exports together.
void drop_repeated_headers(Table& table) {
  std::erase_if(table.records, [&](const Record& record) {
    return record.cells.size() > 1 && std::ranges::all_of(record.cells, [&](const Cell& cell) {
             return cell.column < count_of(table.columns) && cell.text.size() == table.columns[cell.column].size() &&
                    fold(cell.text) == fold(table.columns[cell.column]);
           });
  });
}

enum class Mark { kYes, kNo, kOther };

Mark mark_of(const Cell& cell, bool levels) {
  if (is_tick(cell.text)) return Mark::kYes;
  if (is_blank_mark(cell.text) || (levels && cell.text == "0")) return Mark::kNo;
  return levels && cell.text.size() == 1 && cell.text[0] > '0' && cell.text[0] <= '9' ? Mark::kYes : Mark::kOther;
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

std::string Sheet::title_of(const std::string& name) const {
  const auto typed = typed_headers_.find(name);
  return typed == typed_headers_.end() ? quote(name) : fmt::format("{} (read as {})", quote(typed->second), name);
}

std::string Sheet::typed_header(const std::string& column) const {
  const auto typed = typed_headers_.find(column);
  return typed == typed_headers_.end() ? column : typed->second;
}

bool Sheet::has(std::string_view column) const { return own_.contains(column); }

int Sheet::claim(const std::string& name) {
  if (const int place = claimed(name); place >= 0) return place;
  known_.push_back(name);
  int found = -1;
  const auto [first, last] = folded_.equal_range(fold(name));
  const auto is_whole = [&](const auto& entry) { return fold(table_->columns[entry.second]) == entry.first; };
  const auto wholes = std::count_if(first, last, is_whole);
  for (auto entry = first; entry != last; ++entry) {
    const int index = entry->second;
    const bool same = table_->columns[index] == name;
    if (taken_[index] || (!same && wholes > (is_whole(*entry) ? 1 : 0))) continue;
    if (found >= 0) input_->error(fmt::format("{}: the column {} is there twice", source_, quote(name)));
    found = index;
  }
  if (found < 0) return found;
  if (fold(table_->columns[found]) != fold(name)) apply_unit(found, Heading(table_->columns[found]).unit);
  taken_[found] = true;
  table_->columns[found] = name;
  return claimed_[name] = found;
}

Sheet& Sheet::claim_all(const Names& names) {
  for (const std::string& name : names.all()) claim(name);
  return *this;
}

int Sheet::append_column(const std::string& header) {
  int last = count_of(table_->columns) - 1;
  for (const Record& record : table_->records)
    last = std::max(last, record.cells.empty() ? 0 : record.cells.back().column);
  table_->columns.resize(last + 2);
  table_->columns.back() = header;
  taken_.resize(last + 2);
  taken_.back() = true;
  return last + 1;
}

void Sheet::fill(const std::string& column, const std::string& text) {
  assert(!has(column));
  const int place = rows_.empty() ? -1 : add_column(column);
  for (const Row& row : rows_) row.record_->cells.push_back({place, false, text});
}

std::vector<int> Sheet::unread_columns() const {
  std::set<int> filled;
  for (const Record& record : exists() && !table_->columns.empty() ? std::span(table_->records) : std::span<Record>()) {
    for (const Cell& cell : record.cells) {
      if (!cell.merged && (cell.column >= count_of(taken_) || !taken_[cell.column])) filled.insert(cell.column);
    }
  }
  return {filled.begin(), filled.end()};
}

const std::vector<std::string>* Sheet::rivals_for(const std::string& column) const {
  const Wording& wording = input_->wording_;
  for (const auto& [word, headers] : wording.rivals) {
    if (name() == wording.vocabulary().main_table && wording.is_word_for(word, column)) return &headers;
  }
  return nullptr;
}

void Sheet::require(const std::string& column) {
  if (has(column) || !exists() || table_->records.empty() || !lacking_.insert(column).second) return;
  const std::string option = "--set " + shell_word("instance.column." + column + "=HEADER");
  if (const std::vector<std::string>* rivals = rivals_for(column)) {
    return input_->findings_.layout_error(
        fmt::format("{}: the column {} is missing, and could be any of {}; say which with {}", source_, quote(column),
                    quoted_list(*rivals, 12), option));
  }
  std::vector<std::string> others;
  for (const int index : unread_columns()) {
    if (index < count_of(table_->columns) && !table_->columns[index].empty())
      others.push_back(quote(table_->columns[index]));
  }
  const std::string advice = others.empty()
                                 ? "add it"
                                 : fmt::format("add it, or if it is {}{}, say so with {}",
                                               others.size() > 1 ? "one of " : "", join(others, ", ", 12), option);
  input_->findings_.layout_error(fmt::format("{}: the column {} is missing; {}", source_, quote(column), advice));
}

void Sheet::rename(const std::string& column, const std::string& to) {
  read_as(own_.extract(column).mapped(), typed_header(column), to);
}

void Sheet::read_as(int place, const std::string& header, const std::string& name) {
  own_[name] = place;
  typed_headers_[name] = header;
  table_->columns[place] = name;
  taken_[place] = true;
  input_->note(Note::Kind::kAssumed, fmt::format("{}: the column {} is read as {}", source_, quote(header), name));
}

void Sheet::read_matrix(const std::string& column, const std::function<std::string(const std::string&)>& name_of,
                        bool levels) {
  std::map<int, std::string> names;
  for (const int index : unread_columns()) {
    const std::string header = index < count_of(table_->columns) ? table_->columns[index] : "";
    if (header.empty() || input_->is_left_out(header)) continue;
    if (std::string name = name_of(header); !name.empty()) names[index] = std::move(name);
  }
  for (const Row& row : names.empty() ? std::span<Row>() : std::span(rows_)) {
    for (const Cell& cell : row.record().cells) {
      if (names.contains(cell.column) && mark_of(cell, levels) == Mark::kOther) names.erase(cell.column);
    }
  }
  if (names.empty()) return;
  if (!has(column)) add_column(column);
  for (Record& record : table_->records) {
    std::vector<std::string> items = split(record.text(own_[column]), "|");
    for (const Cell& cell : record.cells) {
      if (names.contains(cell.column) && mark_of(cell, levels) == Mark::kYes) items.push_back(names[cell.column]);
    }
    std::erase_if(record.cells,
                  [&](const Cell& cell) { return names.contains(cell.column) || cell.column == own_[column]; });
    if (!items.empty()) record.cells.push_back({own_[column], false, join(items, "|")});
    std::ranges::sort(record.cells, {}, &Cell::column);
  }
  const auto headers = mapped(names, [&](const auto& entry) { return table_->columns[entry.first]; });
  input_->note(Note::Kind::kAssumed, fmt::format("{}: the marks{} under {} are read as the list {}", source_,
                                                 levels ? " and levels above 0" : "", quoted_list(headers, 8), column));
}

void Sheet::set_aside(const std::vector<char>& chosen) {
  std::vector<Row> kept;
  for (std::size_t index = 0; index < rows_.size(); ++index) {
    (chosen[index] != 0 ? rows_aside_ : kept).push_back(rows_[index]);
  }
  rows_ = std::move(kept);
}

bool Sheet::take_header(const TableForm& form) {
  std::vector<Record>& records = table_->records;
  HeaderPlace header = find_header(*table_, form, input_->wording_);
  if (header.columns.empty()) {
    input_->findings_.layout_error(
        fmt::format("{}, row {}: no header found; a row must name the columns {}, or say which "
                    "header is which, as in --set instance.column.{}=HEADER",
                    source_, records[0].line, join(form.required, ", "), form.columns().at(0)));
    return false;
  }
  for (const Record& record : std::span(records).first(header.first)) {
    std::vector<std::string> pieces;
    for (const Cell& cell : record.cells) {
      if (!cell.merged) pieces.push_back(cell.text);
    }
    if (pieces.empty()) continue;
    const std::string& title = table_->notes.emplace_back(join(pieces, ", "));
    if (title.starts_with('#')) continue;
    input_->findings_.note(
        Note::Kind::kAssumed,
        fmt::format("{}, row {}: {} is taken as a title, and not read", source_, record.line, quote(title)),
        source_ + " title");
  }
  const std::vector<std::string>& columns = table_->columns = std::move(header.columns);
  records.erase(records.begin(), records.begin() + header.body);
  // Cells that are merged into a column without a header only make their own column wider.
  const auto widens = [&](const Cell& cell) {
    return cell.merged && (cell.column >= count_of(columns) || columns[cell.column].empty());
  };
  for (Record& record : records) std::erase_if(record.cells, widens);
  std::erase_if(records, [](const Record& record) { return record.cells.empty(); });
  return true;
}

void Sheet::apply_unit(int column, Unit unit) {
  if (unit == Unit::kNone) return;
  for (Record& record : table_->records) {
    if (Cell* cell = record.find(column); cell != nullptr && cell->unit == Unit::kNone) cell->unit = unit;
  }
}

void Sheet::name_columns(const ColumnPlaces& places) {
  std::vector<std::string>& columns = table_->columns;
  const Wording& wording = input_->wording_;
  own_ = places;
  taken_.assign(columns.size(), false);
  std::map<int, std::string> guesses;
  std::set<std::string> by_own_name;
  for (const auto& [name, index] : places) {
    const Heading heading(columns[index]);
    bool stated = false;
    for (const std::string& key : {"column." + table_->name + "." + name, "column." + name}) {
      if (!wording.stated.contains(key) || plain_words(wording.stated.at(key)) != heading.whole) continue;
      input_->unmet_.erase(key);
      stated = true;
    }
    if (fold(columns[index]) == name) {
      by_own_name.insert(name);
    } else {
      typed_headers_[name] = columns[index];
      const bool timed = wording.holds_times(name);
      if (timed || heading.unit == Unit::kPercent) apply_unit(index, heading.unit);
      const std::string unit = timed && is_time_unit(heading.unit) ? " in " + name_of(heading.unit) : "";
      if (!stated && !is_recognized(name))
        guesses[index] = fmt::format("{} as {}{}", quote(columns[index]), name, unit);
      if (timed && heading.unit == Unit::kNone && !heading.bracket.empty()) {
        input_->warn(
            fmt::format("{}: in the header {}, {} is not a unit that takt knows, so the numbers stay as they are",
                        source_, quote(columns[index]), quote(heading.bracket)));
      }
    }
    columns[index] = name;
    taken_[index] = true;
  }
  for (int index = 0; index < count_of(columns); ++index) {
    const std::string name = fold(columns[index]);
    if (!taken_[index] && by_own_name.contains(name)) {
      input_->findings_.layout_error(fmt::format("{}: the column {} is there twice", source_, quote(name)));
    } else if (!taken_[index] && has(name)) {
      columns[index] += " (unused)";
    }
    folded_.emplace(name, index);
    if (const Heading heading(columns[index]); heading.unit != Unit::kNone && !heading.bracket.empty()) {
      folded_.emplace(fold(heading.name), index);
    }
  }
  const auto told = mapped(guesses, [](const auto& entry) { return entry.second; });
  if (!told.empty()) input_->note(Note::Kind::kAssumed, fmt::format("{}: read {}", source_, join(told, ", ")));
}

bool Sheet::is_recognized(const std::string& column) const {
  return input_->wording_.recognized.contains(plain_words(typed_header(column)));
}

void Sheet::tell_of_recognized() const {
  std::vector<std::string> guesses;
  for (const auto& [column, header] : typed_headers_) {
    if (is_recognized(column)) guesses.push_back(fmt::format("{} as {}", quote(header), column));
  }
  if (guesses.empty()) return;
  input_->warn(
      fmt::format("{}: going only by what the cells hold, takt reads {}; --set instance.column.NAME=HEADER confirms "
                  "or changes that, and --set instance.ignore=HEADER leaves a column out",
                  source_, join(guesses, ", ")));
}

void Sheet::tidy(const TableForm& form) {
  const Vocabulary& words = input_->wording_.vocabulary();
  if (words.empty() || form.required.empty() || !has(form.required[0])) return;
  ColumnRoles roles{.key = column(form.required[0]), .title = column(words.title_column)};
  for (const auto& [name, index] : own_) {
    if (words.names.contains(name)) roles.names.insert(index);
    if (contains(form.required, name)) roles.required.insert(index);
    roles.is_foreign |= is_recognized(name);
  }
  drop_placeholders(*table_, roles, input_->tables_, input_->findings_);
  drop_totals_and_headings(*table_, roles, input_->tables_, input_->findings_);
}

void Sheet::bind(const TableForm& form) {
  known_ = form.columns();
  for (const Note& remark : table_->remarks) input_->note(remark.kind, remark.text);
  if (!table_->fault.empty()) return input_->findings_.layout_error(table_->fault);
  if (table_->columns.empty() && (table_->records.empty() || !take_header(form))) return;
  drop_repeated_headers(*table_);
  ColumnPlaces places = match_columns(table_->columns, form, input_->wording_);
  choose_identifiers(*table_, form, input_->wording_, places);
  input_->survey().drop_unlikely_columns(*table_, form, places);
  name_columns(places);
  tell_of_recognized();
  for (const std::string& name : known_) {
    if (contains(form.required, name) || rivals_for(name) != nullptr) require(name);
  }
  tidy(form);
  mark_ = input_->decimal_mark_of(*table_);
  for (Record& record : table_->records) {
    if (table_->separator == ',' && !record.cells.empty() && record.cells.back().column >= count_of(table_->columns)) {
      input_->error(fmt::format(
          "{}, row {}, column {}: {} is beyond the header's last column; put quotes around a value that holds a comma",
          source_, record.line, record.cells.back().column + 1, quote(record.cells.back().text)));
    }
    rows_.emplace_back(*this, record);
  }
}

}  // namespace takt
