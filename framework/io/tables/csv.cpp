#include "framework/io/tables/csv.hpp"

#include <algorithm>
#include <map>

#include "framework/core/error.hpp"
#include "framework/core/numbers.hpp"
#include "framework/core/text.hpp"

namespace takt {
namespace {

bool looks_like_formula(std::string_view text) {
  const std::size_t first = text.find_first_not_of('\'');
  return first != std::string_view::npos && std::string_view("=+-@").find(text[first]) != std::string_view::npos;
}

/// How well a separator explains the first lines: those that share the most common count of it, starting with a line
/// of words. Decimal commas and lists in cells are never in the header, and a title seldom matches the rows below it.
int separator_score(std::string_view text, char separator) {
  constexpr int kSampledLines = 200;
  std::map<int, int> lines_with;
  int count = 0;
  int lines = 0;
  bool quoted = false;
  bool after_letter = false;
  for (std::size_t i = 0; i <= text.size() && lines < kSampledLines; ++i) {
    const char c = i < text.size() ? text[i] : '\n';
    if (c == '#' && !quoted && (i == 0 || text[i - 1] == '\n') && lines_with.empty()) {
      i = std::min(text.find('\n', i), text.size());
    } else if (c == '"') {
      quoted = !quoted;
    } else if (c == separator && !quoted) {
      ++count;
      after_letter |= i > 0 && (text[i - 1] < '0' || text[i - 1] > '9');
    } else if (c == '\n' && !quoted) {
      if (count > 0 && (after_letter || !lines_with.empty())) ++lines_with[count];
      count = 0;
      after_letter = false;
      ++lines;
    }
  }
  int best = 0;
  int all = 0;
  for (const auto& [separators, times] : lines_with) {
    best = std::max(best, times);
    all += times;
  }
  return best + all;
}

char detect_separator(std::string_view text) {
  char best = ',';
  int best_score = 0;
  for (const char separator : {'\t', ';', ','}) {
    if (const int score = separator_score(text, separator); score > best_score) {
      best = separator;
      best_score = score;
    }
  }
  return best;
}

std::string csv_cell(std::string_view text, bool number) {
  if (number) return std::string(text);
  const std::string cell = (looks_like_formula(text) ? "'" : "") + std::string(text);
  return text.find_first_of(",;\t\"\n\r") == std::string_view::npos ? cell : in_double_quotes(cell);
}

}  // namespace

std::string in_double_quotes(std::string_view text) {
  std::string quoted = "\"";
  for (const char c : text) quoted.append(c == '"' ? 2 : 1, c);
  return quoted + '"';
}

bool read_quoted(std::string_view text, std::size_t& at, std::string& cell) {
  for (; at < text.size(); ++at) {
    if (text[at] == '"' && (++at == text.size() || text[at] != '"')) return true;
    cell += text[at];
  }
  return false;
}

Table read_csv(std::string_view text, const std::string& source, CellBudget& budget) {
  Table table;
  table.source = source;
  Record record{1, {}};
  std::size_t at = 0;
  if (const std::size_t skip = text.starts_with('"') ? 1 : 0;
      text.size() > skip + 4 && fold(text.substr(skip, 4)) == "sep=") {
    table.separator = text[skip + 4];
    at = std::min(text.find('\n'), text.size()) + 1;
    ++record.line;
  } else {
    table.separator = detect_separator(text);
  }
  std::string cell;
  for (int column = 0; at <= text.size(); ++at) {
    cell.clear();
    const std::size_t begin = at;
    while (at < text.size() && text[at] == ' ' && table.separator != ' ') ++at;
    const auto indent = static_cast<int>(at - begin);
    if (at < text.size() && text[at] == '"' && !read_quoted(text, ++at, cell)) {
      refuse("{}, row {}, column {}: a quote opens here and is never closed", source, record.line, column + 1);
    }
    for (; at < text.size() && text[at] != table.separator && text[at] != '\n'; ++at) cell += text[at];
    std::string_view value = cell;
    if (value.starts_with('\'') && looks_like_formula(value)) {
      value.remove_prefix(1);
    } else if (value.size() > 3 && value.starts_with("=\"") && value.ends_with('"')) {
      value = value.substr(2, value.size() - 3);  // The way in which exports keep leading zeros: ="007".
    }
    budget.put(record, column, value, false, source);
    if (Cell* kept = indent > 0 ? record.find(column) : nullptr) kept->add_indent(indent);
    ++column;
    if (at == text.size() || text[at] == '\n') {
      budget.keep(table, record);
      ++record.line;
      column = 0;
    }
  }
  return table;
}

std::string csv_line(const Record& record, int columns) {
  std::string line;
  for (int column = 0; column < columns; ++column) {
    if (column > 0) line += ',';
    if (const Cell* cell = record.find(column)) line += csv_cell(cell->text, cell->number);
  }
  return line + '\n';
}

std::string write_csv(const Table& table) {
  std::string text;
  for (const std::string& note : table.notes) {
    text += csv_cell((note.starts_with('#') ? "" : "# ") + printable(note), false) + '\n';
  }
  int columns = count_of(table.columns);
  Record header;
  for (int column = 0; column < columns; ++column) header.cells.push_back({column, false, table.columns[column]});
  if (columns > 0) text += csv_line(header, columns);
  for (const Record& record : table.records) {
    if (!record.cells.empty()) columns = std::max(columns, record.cells.back().column + 1);
  }
  for (const Record& record : table.records) text += csv_line(record, columns);
  return text;
}

}  // namespace takt
