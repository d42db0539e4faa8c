#include "problems/common/sheets/line_layouts.hpp"

#include <algorithm>
#include <span>

#include <fmt/format.h>

#include "framework/core/lists.hpp"
#include "framework/core/text.hpp"
#include "framework/io/sheets/vocabulary.hpp"
#include "framework/io/tables/cell_text.hpp"
#include "problems/common/sheets/planner_words.hpp"

namespace takt {
namespace {

constexpr int kTopRows = 25;
constexpr std::string_view kReadingStems =
    "obs|observation|observedtime|reading|cycle|trial|sample|lap|run|time|t|c|ct|zyklus|messung|mesure|releve|ciclo|"
    "toma|lectura";

void remark(Table& table, int row, const std::string& text) {
  table.remarks.push_back(
      {Note::Kind::kAssumed, fmt::format("{}, row {}: {}", table.source, table.records[row].line, text)});
}

/// "Obs 2 (s)" is "obs" and 2, and "2" has an empty stem. The number is 0 if there is none.
std::pair<std::string, int> stem_and_number(const Cell& cell) {
  constexpr std::size_t kLongest = 30;
  if (cell.merged || cell.text.size() > kLongest || cell.text.find_first_of("0123456789") == std::string::npos)
    return {};
  const std::string stem = Heading(cell.text).stem;
  const std::size_t digits = stem.find_last_not_of("0123456789") + 1;
  if (digits == stem.size() || stem.size() - digits > 2) return {};
  // The stem of "0.1" is "01".
  if (digits == 0 && stem != cell.text) return {};
  return {stem.substr(0, digits), std::stoi(stem.substr(digits))};
}

/// The first run of two or more cells that count up from 1 under one stem.
std::span<const Cell> numbered_run(const Record& row) {
  for (auto first = row.cells.begin(); first != row.cells.end(); ++first) {
    const auto [stem, number] = stem_and_number(*first);
    if (number != 1) continue;
    auto last = first + 1;
    while (last != row.cells.end() && stem_and_number(*last) == std::pair(stem, static_cast<int>(last - first) + 1))
      ++last;
    if (last - first > 1) return {first, last};
  }
  return {};
}

/// The largest set of a row's cells that share a reading's stem, such as "Obs 1" and "Obs 2".
std::vector<Cell*> numbered_headers(Record& row) {
  std::map<std::string, std::vector<Cell*>> by_stem;
  for (Cell& cell : row.cells) {
    if (const std::string stem = stem_and_number(cell).first; !stem.empty() && is_among(stem, kReadingStems))
      by_stem[stem].push_back(&cell);
  }
  if (by_stem.empty()) return {};
  return std::ranges::max_element(by_stem, {}, [](const auto& entry) { return entry.second.size(); })->second;
}

/// T1 and T2 may as well be tasks, and C1 and C2 cranes or variants.
bool is_named_elsewhere(const Tables& tables, const Cell& header) {
  constexpr std::size_t kMostRows = 2000;
  return std::ranges::any_of(tables, [&](const Table& table) {
    return std::ranges::any_of(
        std::span(table.records).first(std::min(kMostRows, table.records.size())), [&](const Record& row) {
          return std::ranges::any_of(row.cells,
                                     [&](const Cell& cell) { return &cell != &header && cell.text == header.text; });
        });
  });
}

bool has_times_below(const Table& table, int row, int column) {
  const auto below = std::span(table.records).subspan(row + 1, std::min(kTopRows, count_of(table.records) - row - 1));
  return 2 * std::ranges::count_if(
                 below,
                 [&](const Record& own) { return is_quantity(own.text(column)) && !own.text(column).empty(); }) >=
             std::ssize(below) &&
         !below.empty();
}

std::string reading_header(int number, const std::string& typed) {
  const Heading heading(typed);
  const std::string unit = heading.unit == Unit::kStopwatch ? "mm:ss" : name_of(heading.unit);
  return fmt::format("Reading {}{}", number, unit.empty() ? "" : " (" + unit + ")");
}

/// For readings that are numbered in a second row of the header, which then goes.
bool join_reading_numbers(Table& table, int row, std::span<const Cell> run) {
  Record& above = table.records[row - 1];
  const std::string heading(above.text(run[0].column));
  const auto is_covered = [&](const Cell& cell) {
    return above.text(cell.column).empty() || above.text(cell.column) == heading;
  };
  const bool is_of_times =
      is_time_unit(Heading(heading).unit) ||
      spells_one_of(heading, observed_time_words() +
                                 "|observed times|observations|readings|cycles|time|times|cycle time|cycle times");
  if (!is_of_times || !std::ranges::all_of(run, is_covered)) return false;
  for (const Cell& cell : table.records[row].cells) {
    const bool is_reading = cell.column >= run.front().column && cell.column <= run.back().column;
    if (!is_reading && (cell.merged || !is_covered(cell))) continue;
    std::erase_if(above.cells, [&](const Cell& own) { return own.column == cell.column; });
    above.cells.push_back(
        {cell.column, false, is_reading ? reading_header(cell.column - run[0].column + 1, heading) : cell.text});
  }
  std::ranges::sort(above.cells, {}, &Cell::column);
  remark(table, row - 1, fmt::format("the {} columns under {} are stopwatch readings", run.size(), quote(heading)));
  table.records.erase(table.records.begin() + row);
  return true;
}

/// Returns the header's row, or -1. Readings that a setting on the command line names stay as they are.
int name_readings(const Tables& tables, Table& table, const std::map<std::string, std::string>& overrides) {
  for (int row = 0; row < std::min(kTopRows, count_of(table.records)); ++row) {
    Record& record = table.records[row];
    // A row of data begins with an identifier, where the second row of a header has nothing of its own.
    const std::span<const Cell> run = row > 0 ? numbered_run(record) : std::span<const Cell>();
    const auto is_own = [&](const Cell& cell) { return !cell.merged && cell.column < run[0].column; };
    const bool is_second_row = !run.empty() && run[0].column > 0 && std::ranges::none_of(record.cells, is_own);
    if (is_second_row && has_times_below(table, row, run[0].column) && join_reading_numbers(table, row, run))
      return row - 1;

    const std::vector<Cell*> headers = numbered_headers(record);
    if (headers.size() < 2 || !has_times_below(table, row, headers[0]->column) ||
        contains(record.cells, "duration", &Cell::text))
      continue;
    const auto is_stated = [&](const Cell* cell) {
      return contains(overrides, cell->text, [](const auto& entry) { return entry.second; });
    };
    if (is_named_elsewhere(tables, *headers[0]) || std::ranges::any_of(headers, is_stated)) continue;
    remark(table, row,
           fmt::format("{} to {} are stopwatch readings", quote(headers.front()->text), quote(headers.back()->text)));
    for (int index = 0; index < count_of(headers); ++index)
      headers[index]->text = reading_header(index + 1, headers[index]->text);
    return row;
  }
  return -1;
}

void name_first_column(Table& table, int header) {
  std::vector<Cell>& cells = table.records[header].cells;
  const Cell& first = table.records[header + 1].cells[0];
  if (first.column >= cells[0].column || is_quantity(first.text)) return;
  cells.insert(cells.begin(), {first.column, false, "Description"});
  remark(table, header, "the first column has no header, and is taken for the descriptions");
}

/// A label such as "Mix", and the two or more numbers that follow it. Empty if the row has none.
std::span<const Cell> mix_in(const Record& row) {
  const auto is_number = [](const Cell& cell) { return !cell.merged && rough_value(cell.text).has_value(); };
  const auto first = std::ranges::find_if(row.cells, is_number);
  const auto last = std::find_if_not(first, row.cells.end(), is_number);
  if (first == row.cells.begin() || last - first < 2) return {};
  const bool is_labelled =
      spells_one_of(first[-1].text, "mix|model mix|product mix|share|shares|take rate|ratio|" + volume_words());
  return is_labelled ? std::span(first - 1, last) : std::span<const Cell>();
}

/// Whether the row names a variant over or under each share. A task may be called "Mix" too, and its duration and crew
/// are no shares.
bool names_variants(const Record& names, std::span<const Cell> shares) {
  const Vocabulary words = planner_words();
  return names.cells.size() > shares.size() && std::ranges::all_of(shares, [&](const Cell& cell) {
           const std::string_view name = names.text(cell.column);
           const auto is_its_column = [&](const char* column) {
             return spells_one_of(name, column) || spells_one_of(name, words.columns.at(column));
           };
           return !name.empty() && !is_quantity(name) && !is_tick(name) &&
                  std::ranges::none_of(
                      std::array{"task", "name", "duration", "time", "operators", "predecessors", "station"},
                      is_its_column);
         });
}

bool adds_up_to_whole(std::span<const Cell> shares) {
  double sum = 0;
  for (const Cell& cell : shares) sum += rough_value(cell.text).value_or(0);
  return std::abs(sum - 1) < 0.02 || (std::abs(sum - 100) < 2 && shares[0].text.ends_with('%'));
}

Table variants_of(const Table& table, const Record& names, std::span<const Cell> mix, int line) {
  Table variants("variants", {"variant", spells_one_of(mix[0].text, volume_words()) ? "demand" : "share"});
  variants.source = table.source;
  variants.separator = table.separator;
  for (Cell cell : mix.subspan(1)) {
    const std::string header(names.text(std::exchange(cell.column, 1)));
    const Heading heading(header);
    variants.records.push_back(
        {line, {{0, false, heading.unit == Unit::kNone ? header : heading.name}, std::move(cell)}});
  }
  return variants;
}

/// Below the header, where the row could be a task's, only shares count.
std::optional<Table> take_mix_row(Table& table) {
  const std::vector<Record>& rows = table.records;
  for (int row = 0; row + 1 < std::min(kTopRows, count_of(rows)); ++row) {
    const std::span<const Cell> mix = mix_in(rows[row]);
    if (mix.empty()) continue;
    const bool is_above = names_variants(rows[row + 1], mix.subspan(1));
    if (!is_above && !(row > 0 && adds_up_to_whole(mix.subspan(1)) && names_variants(rows[row - 1], mix.subspan(1))))
      continue;
    Table variants = variants_of(table, rows[is_above ? row + 1 : row - 1], mix, rows[row].line);
    remark(table, row, fmt::format("{} gives the mix of the variants", quote(mix[0].text)));
    // Above the header, the rest of the row may be a part of the title.
    std::vector<Cell>& cells = table.records[row].cells;
    std::erase_if(cells, [&, first = mix.front().column, last = mix.back().column](const Cell& cell) {
      return !is_above || cell.merged || (cell.column >= first && cell.column <= last);
    });
    if (cells.empty()) table.records.erase(table.records.begin() + row);
    return variants;
  }
  return {};
}

void split_pairs(Table& table) {
  const auto pair_in = [](const Record& row) {
    if (row.cells.size() == 2) return mapped(row.cells, &Cell::text);
    std::vector<std::string> pair = split(row.cells[0].text, ";,>");
    if (pair.size() == 2 && pair[0].ends_with('-')) pair[0] = trim(pair[0].substr(0, pair[0].size() - 1));
    return row.cells.size() == 1 ? pair : std::vector<std::string>();
  };
  const auto is_pair = [&](const Record& row) { return pair_in(row).size() == 2; };
  if (table.records.size() < 2 || table.records[0].cells.size() != 1 ||
      !std::ranges::all_of(std::span(table.records).subspan(1), is_pair))
    return;
  // Under a title, the header would be taken for a pair.
  if (table.records[1].cells.size() == 2 && !is_quantity(table.records[1].cells[0].text)) return;
  remark(table, 1, "each row is a pair of tasks, of which the first comes first");
  if (!is_pair(table.records[0])) table.records.erase(table.records.begin());
  for (Record& row : table.records) {
    const std::vector<std::string> pair = pair_in(row);
    row.cells = {{0, false, pair[0]}, {1, false, pair[1]}};
  }
  table.columns = {"from", "to"};
}

}  // namespace

bool is_reading_header(std::string_view header) {
  const std::string stem = Heading(header).stem;
  constexpr std::string_view kStem = "reading";
  return stem.starts_with(kStem) && stem.size() > kStem.size() &&
         stem.find_first_not_of("0123456789", kStem.size()) == std::string::npos;
}

void straighten_line_layouts(Tables& tables, const std::map<std::string, std::string>& overrides) {
  const auto gives_mix = [](const Table& table) {
    return is_among(table.name, "variants|sequence|models|mix|model_mix");
  };
  std::optional<Table> variants;
  const bool has_mix = tables.size() > 1 && std::ranges::any_of(tables, gives_mix);
  for (Table& table : tables) {
    const auto is_empty = [](const Record& row) { return row.cells.empty(); };
    if (!table.columns.empty() || is_among(table.name, "settings") || std::ranges::any_of(table.records, is_empty))
      continue;
    if (is_among(table.name, "links|precedences|precedence|precedence_relations")) {
      split_pairs(table);
      continue;
    }
    if (const int header = name_readings(tables, table, overrides); header >= 0) name_first_column(table, header);
    if (!has_mix && !variants) variants = take_mix_row(table);
  }
  if (!variants) return;
  // The sheet is no longer alone, and so no longer the table of tasks for that reason.
  if (tables.size() == 1) tables[0].name = "tasks";
  tables.push_back(std::move(*variants));
}

}  // namespace takt
