#include "framework/io/sheets/survey.hpp"

#include <algorithm>
#include <span>
#include <utility>

#include "framework/core/lists.hpp"
#include "framework/core/names.hpp"
#include "framework/core/text.hpp"
#include "framework/io/tables/cell_text.hpp"

namespace takt {
namespace {

std::span<const Record> body_of(const Table& table, const HeaderPlace& header) {
  return std::span(table.records).subspan(header.body);
}

bool begins_with_headers(const Table& table, const std::pair<std::string, std::string>& words) {
  constexpr std::size_t kTopRows = 5;
  constexpr std::size_t kMostColumns = 12;
  return std::ranges::any_of(
      std::span(table.records).first(std::min(kTopRows, table.records.size())), [&](const Record& row) {
        const auto is_second = [&](const Cell& cell) { return spells_one_of(cell.text, words.second); };
        return row.cells.size() > 1 && row.cells.size() <= kMostColumns &&
               spells_one_of(row.cells[0].text, words.first) && std::ranges::any_of(row.cells, is_second);
      });
}

}  // namespace

HeaderPlace Survey::header_of(const Table& table) const {
  const Vocabulary& words = wording_->vocabulary();
  TableForm any{fold(table.name), {}, {words.names.begin(), words.names.end()}};
  append(any.optional, words.times);
  return find_header(table, any, *wording_);
}

int Survey::place_of(const HeaderPlace& header, const std::string& table, const std::string& column) const {
  const ColumnPlaces places = match_columns(header.columns, {table, {column}, {}}, *wording_);
  return places.empty() ? -1 : places.begin()->second;
}

int Survey::find_named(const std::string& name) const {
  const auto first = [&](const auto& fits) {
    const auto found = std::ranges::find_if(*tables_, fits);
    return found == tables_->end() ? -1 : static_cast<int>(found - tables_->begin());
  };
  if (const auto stated = wording_->stated.find("table." + name); stated != wording_->stated.end()) {
    const int found = first([&](const Table& table) { return plain_words(table.name) == plain_words(stated->second); });
    if (found >= 0) return found;
  }
  const auto is_free = [&](const Table& table) {
    return !wording_->left_out.contains(plain_words(table.name)) &&
           std::ranges::none_of(wording_->stated, [&](const auto& entry) {
             return entry.first.starts_with("table.") && plain_words(entry.second) == plain_words(table.name);
           });
  };
  const int own = first([&](const Table& table) { return fold(table.name) == name && is_free(table); });
  const auto words = wording_->vocabulary().tables.find(name);
  if (own >= 0 || words == wording_->vocabulary().tables.end()) return own;
  const int named = first([&](const Table& table) {
    if (!is_among(table.name, words->second.words) || !is_free(table)) return false;
    if (words->second.has_content != nullptr && words->second.has_content(table)) return true;
    const HeaderPlace header = header_of(table);
    return std::ranges::all_of(words->second.columns,
                               [&](const std::string& column) { return place_of(header, name, column) >= 0; });
  });
  if (named >= 0 || words->second.telling_headers.first.empty()) return named;
  return first([&](const Table& table) {
    const auto is_its_name = [&](const auto& entry) {
      return fold(table.name) == entry.first || is_among(table.name, entry.second.words);
    };
    return std::ranges::none_of(wording_->vocabulary().tables, is_its_name) && is_free(table) &&
           begins_with_headers(table, words->second.telling_headers);
  });
}

int Survey::find_only_table() const {
  int only = -1;
  for (int index = 0; index < count_of(*tables_); ++index) {
    const Table& table = (*tables_)[index];
    const bool empty = table.records.empty() && table.fault.empty();
    if (empty || table.name == "settings" || wording_->left_out.contains(plain_words(table.name))) continue;
    if (std::exchange(only, index) >= 0) return -1;
  }
  const auto& known = wording_->vocabulary().tables;
  const auto own = only < 0 ? known.end() : known.find(fold((*tables_)[only].name));
  return own != known.end() && own->second.stands_alone ? -1 : only;
}

int Survey::find_main_by_columns() const {
  const Vocabulary& words = wording_->vocabulary();
  std::set<int> spoken_for = {find_named("settings")};
  for (const auto& [name, others] : words.tables) spoken_for.insert(find_named(name));
  std::vector<int> likely;
  std::vector<int> possible;
  for (int index = 0; index < count_of(*tables_); ++index) {
    const Table& table = (*tables_)[index];
    if (spoken_for.contains(index) || wording_->left_out.contains(plain_words(table.name))) continue;
    const HeaderPlace header = header_of(table);
    const auto has = [&](const std::string& column) { return place_of(header, words.main_table, column) >= 0; };
    if (!has(words.id_column)) continue;
    if (has(words.times.at(0)) || has(words.reference_column)) likely.push_back(index);
    if (std::ranges::any_of(words.stand_ins, has)) possible.push_back(index);
  }
  if (likely.empty()) likely = possible;
  return likely.size() == 1 ? likely[0] : -1;
}

int Survey::find_table(const std::string& name) const {
  const int named = find_named(name);
  const std::string& main = wording_->vocabulary().main_table;
  if (main.empty() || name == "settings" || find_named(main) >= 0) return named;
  const int only = find_only_table();
  if (name != main) return named == only ? -1 : named;
  return only >= 0 ? only : find_main_by_columns();
}

bool Survey::has_column(const std::string& table, const std::string& column) const {
  return !typed_header(table, column).empty();
}

std::string Survey::typed_header(const std::string& table, const std::string& column) const {
  const int index = find_table(table);
  if (index < 0) return "";
  const HeaderPlace header = header_of((*tables_)[index]);
  const int place = place_of(header, table, column);
  return place < 0 ? "" : header.columns[place];
}

std::vector<std::string> Survey::values_in(const std::string& table, const std::string& column) const {
  const int index = find_table(table);
  if (index < 0) return {};
  const HeaderPlace header = header_of((*tables_)[index]);
  const int place = place_of(header, table, column);
  Names values(column);
  for (const Record& record : body_of((*tables_)[index], header)) {
    if (!record.text(place).empty()) values.intern(record.text(place));
  }
  return values.all();
}

bool Survey::could_hold(const Table& table, int place, const std::string& column) const {
  const Vocabulary& words = wording_->vocabulary();
  std::vector<std::string_view> cells;
  for (const Record& record : table.records) {
    if (!is_among(record.text(place), "_|none|n/a") && !record.text(place).empty()) cells.push_back(record.text(place));
  }
  if (cells.empty()) return true;
  if (const auto source = words.defined_in.find(table.name + "." + column); source != words.defined_in.end()) {
    const auto& [other, key] = source->second;
    Names known(key);
    for (const std::string& name : values_in(other, key)) known.intern(fold(name));
    if (known.size() == 0) return words.tables.at(other).follows_from_names;
    return std::ranges::any_of(cells, [&](std::string_view text) { return known.find(fold(text)) >= 0; });
  }
  const auto is_value = [](std::string_view text) {
    return text.find_first_of("0123456789#-.") == 0 || read_date(text).status != TypedDate::Status::kNotDate ||
           read_time_text(text);
  };
  return words.names.contains(column) || words.texts.contains(column) || std::ranges::any_of(cells, is_value);
}

void Survey::drop_unlikely_columns(const Table& table, const TableForm& form, ColumnPlaces& places) const {
  const auto is_own = [&](const std::string& column) {
    return places.contains(column) && fold(table.columns[places.at(column)]) == column;
  };
  if (!std::ranges::all_of(form.required, is_own)) return;
  std::erase_if(places, [&](const auto& match) {
    const bool stated = wording_->stated.contains("column." + match.first) ||
                        wording_->stated.contains("column." + form.name + "." + match.first);
    return !stated && !is_own(match.first) && !could_hold(table, match.second, match.first);
  });
}

Survey::UnitClue Survey::unit_of_cells(const Table& table, const HeaderPlace& header, int column) const {
  std::set<Unit> units;
  for (const Record& record : body_of(table, header)) {
    const Cell* cell = record.find(column);
    if (cell == nullptr || cell->text == "0") continue;
    if (const TypedDate date = read_date(cell->text); date.status != TypedDate::Status::kNotDate) {
      units.insert(Unit::kDay);
      if (cell->text.find(':') != std::string::npos) units.insert(Unit::kMinute);
    } else if (const std::optional<TypedTime> time = read_time_text(cell->text)) {
      for (const TypedTime::Part& part : time->parts) units.insert(std::min(part.unit, Unit::kDay));
      if (time->parts.empty())
        units.insert({Unit::kHour, std::fmod(time->seconds, 60) == 0 ? Unit::kMinute : Unit::kSecond});
    } else if (is_time_unit(cell->unit)) {
      units.insert(std::min(cell->unit, Unit::kDay));
    } else if (read_decimal(cell->text, DecimalMark::kPoint).status == Decimal::Status::kNumber) {
      return {};
    }
  }
  if (units.empty()) return {};
  return {*units.begin(), units.size() > 1, "the cells under " + quote(header.columns[column])};
}

Survey::UnitClue Survey::unit_of_column(const Table& table, const HeaderPlace& header, int column) const {
  const Unit unit = Heading(header.columns[column]).unit;
  const std::string reason = "the header " + quote(header.columns[column]);
  if (unit == Unit::kStopwatch) return {Unit::kSecond, false, reason};
  UnitClue cells = unit_of_cells(table, header, column);
  // "Duration (hh:mm)" says nothing of what a bare cycle time is in.
  if (is_time_unit(unit) && !(cells.mixed && header.columns[column].find(':') != std::string::npos)) {
    return {std::min(unit, Unit::kDay), false, reason};
  }
  return cells;
}

Survey::UnitClue Survey::time_unit() const {
  const Vocabulary& words = wording_->vocabulary();
  std::vector<std::string> names = {words.main_table};
  for (const auto& [name, others] : words.tables) {
    if (others.stands_alone) names.insert(names.begin(), name);
  }
  bool has_durations = false;
  for (const std::string& name : names) {
    const int index = words.empty() || has_durations ? -1 : find_table(name);
    if (index < 0) continue;
    const Table& table = (*tables_)[index];
    const HeaderPlace header = header_of(table);
    int place = place_of(header, name, words.times.at(0));
    has_durations = place >= 0;
    for (const std::string& column : words.stand_ins) place = place >= 0 ? place : place_of(header, name, column);
    if (UnitClue clue = place >= 0 ? unit_of_column(table, header, place) : UnitClue(); clue.unit != Unit::kNone) {
      return clue;
    }
  }
  // The times may stand in columns with the user's own names, such as "Sport (s)".
  const int main = words.empty() || has_durations ? -1 : find_table(words.main_table);
  for (const std::string& column : main < 0 ? std::vector<std::string>() : header_of((*tables_)[main]).columns) {
    if (const Heading heading(column); is_time_unit(heading.unit) && !heading.bracket.empty()) {
      return {std::min(heading.unit, Unit::kDay), false, "the header " + quote(column)};
    }
  }
  return {};
}

DateOrder Survey::date_order() const {
  std::set<DateOrder> orders;
  for (const Table& table : *tables_) {
    for (const Record& record : table.records) {
      for (const Cell& cell : record.cells) {
        if (!cell.number && cell.text.find_first_of("/-") != std::string::npos)
          orders.insert(read_date(cell.text).proves);
      }
    }
  }
  orders.erase(DateOrder::kUnknown);
  return orders.size() == 1 ? *orders.begin() : DateOrder::kUnknown;
}

std::optional<DecimalMark> Survey::decimal_mark(const Table& table) const {
  static const std::vector<std::string> kNames = {"predecessors", "task",  "name", "from",   "to",     "task_a",
                                                  "task_b",       "group", "area", "blocks", "station"};
  const auto proves = [](const Cell& cell) { return !cell.number && proven_mark(cell.text) != DecimalMark::kUnknown; };
  if (std::ranges::none_of(table.records, [&](const Record& own) { return std::ranges::any_of(own.cells, proves); }))
    return {};
  TableForm names{fold(table.name), {}, kNames};
  names.optional.insert(names.optional.end(), wording_->vocabulary().names.begin(), wording_->vocabulary().names.end());
  const HeaderPlace header = find_header(table, names, *wording_);
  std::set<int> skipped;
  for (const auto& [column, place] : match_columns(header.columns, names, *wording_)) skipped.insert(place);
  std::optional<DecimalMark> found;
  for (const Record& record : table.records) {
    for (const Cell& cell : record.cells) {
      const DecimalMark mark =
          cell.number || skipped.contains(cell.column) ? DecimalMark::kUnknown : proven_mark(cell.text);
      if (mark == DecimalMark::kUnknown) continue;
      if (found && *found != mark) return DecimalMark::kUnknown;
      found = mark;
    }
  }
  return found;
}

}  // namespace takt
