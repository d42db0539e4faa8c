#include "framework/io/sheets/column_clues.hpp"

#include <algorithm>
#include <array>
#include <span>
#include <unordered_map>

#include "framework/core/lists.hpp"
#include "framework/core/text.hpp"
#include "framework/io/sheets/survey.hpp"
#include "framework/io/tables/cell_text.hpp"

namespace takt {
namespace {

constexpr int kMostClueColumns = 30;

bool is_most_of(std::size_t part, std::size_t whole) { return part > 0 && 5 * part >= 4 * whole; }

/// The first row of words that is as wide as the rows below it. In a known language, the survey finds the same row.
HeaderPlace header_by_shape(const Table& table, const Survey& survey, const Vocabulary& words) {
  constexpr int kSearchedRows = 100;
  constexpr int kComparedRows = 20;
  const std::vector<Record>& records = table.records;
  const auto is_wide = [&](std::size_t cells, int body) {
    const auto below = std::span(records).subspan(body, std::min(kComparedRows, count_of(records) - body));
    const auto narrower = std::ranges::count_if(below, [&](const Record& own) { return own.cells.size() <= cells; });
    return is_most_of(narrower, below.size());
  };
  HeaderPlace known = survey.header_of(table);
  const auto is_named = [](const std::string& header) { return !header.empty(); };
  if (!table.columns.empty()) return known;
  // A row of data may happen to hold one of the vocabulary's words.
  const auto is_known = [&](const std::string& column) {
    return survey.place_of(known, words.main_table, column) >= 0;
  };
  const auto matches =
      std::ranges::count_if(std::array{words.id_column, words.times.at(0), words.reference_column}, is_known);
  if (matches > 1) return known;
  const bool is_plausible = is_wide(std::ranges::count_if(known.columns, is_named), known.body);
  for (int row = 0; row < std::min(count_of(records), kSearchedRows); ++row) {
    if (row == known.first && is_plausible) return known;
    const std::vector<Cell>& cells = records[row].cells;
    const auto is_word = [](const Cell& cell) { return !cell.merged && !is_quantity(cell.text); };
    if (cells.size() < 2 || !std::ranges::all_of(cells, is_word) || !is_wide(cells.size(), row + 1)) continue;
    HeaderPlace header{std::vector<std::string>(cells.back().column + 1), row, row + 1};
    for (const Cell& cell : cells) header.columns[cell.column] = cell.text;
    return header;
  }
  return known;
}

/// The rows of one table, and what the cells of each column look like.
class ColumnContents {
 public:
  /// Each value with the number of its row.
  using Identifiers = std::unordered_map<std::string_view, int>;
  enum class Direction { kNone, kUp, kDown };

  explicit ColumnContents(std::span<const Record> rows)
      : rows_(rows.first(std::min(rows.size(), kSampledRows))),
        reach_(rows.first(std::min(rows.size(), 5 * kSampledRows))),
        is_cut_(rows.size() > kSampledRows) {}

  /// Empty unless most rows have a value, and none has another's.
  Identifiers identifiers(int column) const {
    Identifiers values;
    for (int row = 0; row < count_of(reach_); ++row) {
      const std::string_view text = reach_[row].text(column);
      if (!text.empty() && !values.emplace(text, row).second) return {};
    }
    return is_most_of(values.size(), full_rows()) ? values : Identifiers();
  }

  /// Whether some row has no value, as the first task has no predecessor.
  bool has_gap(int column) const {
    const auto is_gap = [&](const Record& row) { return is_nothing(row.text(column)); };
    // Among successors, it is the last row.
    return is_cut_ || std::ranges::any_of(rows_, is_gap);
  }

  Direction direction_of_references(int column, const Identifiers& identifiers) const {
    // Far more unknown items than typing slips explain end the pass early.
    constexpr std::size_t kMostSlips = 20;
    Tally tally;
    for (int row = 0; row < count_of(rows_); ++row) {
      if (!tally.add(rows_[row].text(column), row, identifiers)) return Direction::kNone;
      if (tally.unknown > kMostSlips + tally.up + tally.down) return Direction::kNone;
    }
    const std::size_t known = tally.up + tally.down;
    // Any small count names rows that are numbered from 1, so bare numbers must look much like a chain.
    const bool fits = tally.only_numbers ? tally.unknown == 0 && known > 1 && 2 * tally.rows >= full_rows() &&
                                               2 * tally.named.size() > known
                                         : is_most_of(known, known + tally.unknown) && 3 * tally.rows >= full_rows();
    if (!fits) return Direction::kNone;
    return is_most_of(tally.up, known)     ? Direction::kUp
           : is_most_of(tally.down, known) ? Direction::kDown
                                           : Direction::kNone;
  }

  bool holds_times(int column) const {
    std::size_t numbers = 0;
    std::size_t others = 0;
    for (const Record& row : rows_) {
      const Cell* cell = row.find(column);
      if (cell == nullptr) continue;
      ++(is_quantity(cell->text) && cell->unit != Unit::kShare && !cell->text.starts_with('-') ? numbers : others);
    }
    return is_most_of(numbers, numbers + others) && 2 * numbers > full_rows();
  }

  /// Whether the column counts the rows: 1, 2, 3 or 10, 20, 30.
  bool is_running_number(int column) const {
    long double step = 0;
    int count = 0;
    for (const Record& row : rows_) {
      const Decimal number = read_decimal(row.text(column), DecimalMark::kPoint);
      if (number.status != Decimal::Status::kNumber) continue;
      if (++count == 1) step = number.value;
      if ((step != 1 && step != 10) || number.value != step * count) return false;
    }
    return count > 1;
  }

 private:
  struct Tally {
    /// False if the row names itself.
    bool add(std::string_view text, int row, const Identifiers& identifiers) {
      if (is_nothing(text)) return true;
      ++rows;
      only_numbers &= text.find_first_not_of("0123456789") == std::string_view::npos;
      std::vector<std::string> items = split(text, ";|,\n");
      if (identifiers.contains(text)) items = {std::string(text)};
      for (const std::string& item : items) {
        // "12SS+2" and "A B" both name their first word.
        const std::size_t digits = item.find_first_not_of("0123456789");
        const bool has_type = digits < item.size() && is_among(item.substr(digits, 2), "fs|ss|ff|sf");
        auto found = identifiers.find(item);
        if (found == identifiers.end()) {
          found =
              identifiers.find(item.substr(0, has_type || item.ends_with(".0") ? digits : item.find_first_of(" +")));
        }
        if (found != identifiers.end() && found->second == row) return false;
        ++(found == identifiers.end() ? unknown : found->second < row ? up : down);
        if (found != identifiers.end() && only_numbers) named.insert(found->second);
      }
      return true;
    }

    std::size_t rows = 0;
    std::size_t up = 0;
    std::size_t down = 0;
    std::size_t unknown = 0;
    bool only_numbers = true;
    std::set<int> named;
  };

  static bool is_nothing(std::string_view text) { return text.empty() || text == "0" || is_placeholder(text); }

  /// The rows that are more than a heading.
  std::size_t full_rows() const {
    return std::ranges::count_if(rows_, [](const Record& row) { return row.cells.size() > 1; });
  }

  static constexpr std::size_t kSampledRows = 1000;

  /// The rows that are looked at, and the longer stretch in which their references are sought.
  std::span<const Record> rows_;
  std::span<const Record> reach_;
  bool is_cut_;
};

/// Works out the columns of one table that may be the main one.
class ColumnRecognizer {
 public:
  ColumnRecognizer(const Tables& tables, const Table& table, const Wording& wording)
      : survey_(tables, wording),
        words_(wording.vocabulary()),
        header_(header_by_shape(table, survey_, words_)),
        contents_(std::span(table.records).subspan(header_.body)) {
    TableForm form{words_.main_table, {}, {words_.id_column, words_.title_column, words_.times.at(0)}};
    append(form.optional, words_.names);
    append(form.optional, words_.times);
    for (const auto& [column, others] : words_.columns) {
      if (column.find('.') == std::string::npos) form.optional.push_back(column);
    }
    std::set<int> taken;
    for (const auto& [column, place] : match_columns(header_.columns, form, wording)) taken.insert(place);
    std::set<std::string> others = names_in_other_tables(tables, table);
    for (const std::string& word : split(words_.unrelated, "|")) others.insert(plain_words(word));
    for (const auto& [key, header] : wording.stated) others.insert(plain_words(header));
    for (int place = 0; place < std::min(count_of(header_.columns), kMostClueColumns); ++place) {
      const Heading heading(header_.columns[place]);
      if (heading.whole.empty() || wording.left_out.contains(heading.whole)) continue;
      filled_.push_back(place);
      const bool is_score = header_.columns[place].starts_with("ergo:");
      if (!taken.contains(place) && !others.contains(heading.whole) && !others.contains(heading.stem) && !is_score) {
        free_.push_back(place);
      }
    }
  }

  void find_references() {
    if (has(words_.reference_column) || has(words_.follower_column)) return;
    const std::vector<int> lists = among_free([&](int place) { return contents_.has_gap(place); });
    for (const int column : lists.empty() ? std::vector<int>() : filled_) {
      const ColumnContents::Identifiers identifiers = contents_.identifiers(column);
      std::map<ColumnContents::Direction, std::vector<int>> found;
      for (const int list : identifiers.empty() ? std::vector<int>() : lists) {
        if (list != column) found[contents_.direction_of_references(list, identifiers)].push_back(list);
      }
      found.erase(ColumnContents::Direction::kNone);
      if (found.empty()) continue;
      named_column_ = column;
      settle(words_.reference_column, found[ColumnContents::Direction::kUp]);
      return settle(words_.follower_column, found[ColumnContents::Direction::kDown]);
    }
  }

  /// Call it after `find_references`, if at all.
  void find_identifiers() {
    if (has(words_.id_column) || has(words_.title_column)) return void(std::erase(free_, named_column_));
    const auto is_distinct = [&](int place) { return !contents_.identifiers(place).empty(); };
    // Numbers identify the rows only if they come first.
    const auto is_label = [&](int place) { return place == filled_.front() || !contents_.holds_times(place); };
    const auto first = std::ranges::find_if(free_, [&](int place) {
      return named_column_ >= 0 ? place == named_column_ : is_label(place) && is_distinct(place);
    });
    if (first == free_.end()) return;
    const int next = *first + 1;
    const bool are_numbers = contents_.holds_times(*first);
    settle(words_.id_column, {*first});
    if (are_numbers && contains(free_, next) && is_label(next) && is_distinct(next))
      settle(words_.title_column, {next});
  }

  void find_times() {
    const auto has_table = [&](const std::string& name) { return survey_.has_table(name); };
    const auto has_column = [&](const std::string& column) { return has(column); };
    if (has(words_.times.at(0)) || std::ranges::any_of(words_.stand_ins, has_column) ||
        std::ranges::any_of(words_.time_tables, has_table)) {
      return;
    }
    const auto unit_of = [&](int place) { return Heading(header_.columns[place]).unit; };
    std::vector<int> numbers =
        among_free([&](int place) { return unit_of(place) < Unit::kPercent && contents_.holds_times(place); });
    const auto keep_if_any = [&](const auto& fits) {
      if (std::ranges::any_of(numbers, fits)) std::erase_if(numbers, [&](int place) { return !fits(place); });
    };
    keep_if_any([&](int place) { return unit_of(place) != Unit::kNone; });
    keep_if_any([&](int place) { return !contents_.is_running_number(place); });
    settle(words_.times.at(0), numbers);
  }

  /// Whether the cells show a list of tasks: identifiers that other cells name.
  bool has_found_references() const { return named_column_ >= 0; }

  void tell(Wording& wording) const {
    for (const auto& [column, places] : found_) {
      if (places.size() == 1) wording.recognized[plain_words(header_.columns[places[0]])] = column;
      if (places.size() > 1) wording.rivals[column] = mapped(places, [&](int place) { return header_.columns[place]; });
    }
  }

 private:
  /// A column that is named after a row of another table, such as a resource, belongs to that row.
  static std::set<std::string> names_in_other_tables(const Tables& tables, const Table& own) {
    constexpr std::size_t kMostRows = 1000;
    std::set<std::string> names;
    for (const Table& table : tables) {
      for (std::size_t row = 1; row <= std::min(table.records.size(), kMostRows) && &table != &own; ++row) {
        const std::vector<Cell>& cells = table.records[row - 1].cells;
        // The first record of a sheet is its header, which may well repeat one of the main table's.
        if (!cells.empty() && (row > 1 || !table.columns.empty())) names.insert(plain_words(cells[0].text));
      }
    }
    return names;
  }

  bool has(const std::string& column) const { return survey_.place_of(header_, words_.main_table, column) >= 0; }

  template <class Test>
  std::vector<int> among_free(const Test& test) const {
    std::vector<int> places;
    std::ranges::copy_if(free_, std::back_inserter(places), test);
    return places;
  }

  void settle(const std::string& column, const std::vector<int>& places) {
    if (column.empty()) return;
    found_[column] = places;
    std::erase_if(free_, [&](int place) { return contains(places, place); });
  }

  Survey survey_;
  const Vocabulary& words_;
  HeaderPlace header_;
  ColumnContents contents_;
  /// The places of all columns that have a header, and of those among them whose meaning is still open.
  std::vector<int> filled_;
  std::vector<int> free_;
  /// The column that the references name.
  int named_column_ = -1;
  std::map<std::string, std::vector<int>> found_;
};

}  // namespace

void recognize_columns(const Tables& tables, bool references, Wording& wording) {
  wording.recognized.clear();
  wording.rivals.clear();
  const Vocabulary& words = wording.vocabulary();
  if (words.empty() || words.times.empty()) return;
  const Survey survey(tables, wording);
  const int main = survey.find_table(words.main_table);
  const auto is_named = [&](const std::string& column) { return survey.has_column(words.main_table, column); };
  if (is_named(words.id_column) && is_named(words.times[0]) && (!references || is_named(words.reference_column)))
    return;
  std::vector<ColumnRecognizer> readings;
  for (int index = 0; index < count_of(tables); ++index) {
    if (main >= 0 ? index != main : tables[index].name == "settings") continue;
    ColumnRecognizer reading(tables, tables[index], wording);
    if (references || main < 0) reading.find_references();
    if (main < 0 && !reading.has_found_references()) continue;
    reading.find_identifiers();
    reading.find_times();
    readings.push_back(std::move(reading));
  }
  if (readings.size() == 1) readings[0].tell(wording);
}

}  // namespace takt
