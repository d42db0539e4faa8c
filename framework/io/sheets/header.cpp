#include "framework/io/sheets/header.hpp"

#include <algorithm>
#include <array>
#include <unordered_set>

#include "framework/core/lists.hpp"
#include "framework/core/numbers.hpp"
#include "framework/core/text.hpp"

namespace takt {
namespace {

/// Writes a row's cells over a header. A heading that is merged across columns counts for the first.
void overlay(const Record& record, std::vector<std::string>& header) {
  header.resize(std::max<std::size_t>(header.size(), record.cells.back().column + 1));
  for (const Cell& cell : record.cells) {
    header[cell.column] = cell.merged && record.text(cell.column - 1) == cell.text ? "" : cell.text;
  }
}

/// Whether a row goes on with a heading that is merged downwards.
bool continues(const Record& above, const Record& record) {
  return std::ranges::any_of(record.cells,
                             [&](const Cell& cell) { return cell.merged && above.text(cell.column) == cell.text; });
}

/// Gives each column of a form at most one place in a header, and each place at most one column. One matcher serves for
/// all the rows that might be a table's header.
class ColumnMatcher {
 public:
  ColumnMatcher(const TableForm& form, const Wording& wording)
      : form_(form), wording_(wording), columns_(form.columns()), plain_columns_(mapped(columns_, plain_words)) {}

  ColumnPlaces match(const std::vector<std::string>& header) {
    begin(header);
    for (const std::string& column : wording_.stated.empty() ? std::vector<std::string>() : columns_)
      take_stated(column);
    std::erase_if(free_, [&](const auto& entry) { return wording_.left_out.contains(entry.second.whole); });
    for (const auto& [column, words] : wording_.vocabulary().preferred) {
      if (contains(columns_, column)) take_preferred(column, words);
    }
    for (auto entry = free_.begin(); entry != free_.end();) {
      const std::string name = fold(header[entry->first]);
      const bool own = contains(columns_, name) && places_.emplace(name, entry->first).second;
      entry = own ? free_.erase(entry) : std::next(entry);
    }
    std::erase_if(free_, [&](const auto& entry) {
      return wording_.reserved.contains(entry.second.whole) || wording_.reserved.contains(entry.second.stem);
    });
    if (wording_.vocabulary().columns.empty()) return places_;
    // Most rows are data, and this spares them a comparison with every word.
    std::erase_if(free_,
                  [&](const auto& entry) { return !is_known(entry.second.whole) && !is_known(entry.second.stem); });
    const auto is_open = [&](const std::string& column) { return !free_.empty() && !places_.contains(column); };
    for (const std::string& column : columns_) {
      if (is_open(column)) take_word(column, plain_words(column));
    }
    for (const std::string& column : columns_) {
      if (!is_open(column)) continue;
      for (const std::string& word : wording_.words_for(form_.name, column)) take_word_or_plural(column, word);
      take_word_or_plural(column, plain_words(column));
    }
    // With no other identifiers, the names are.
    const Vocabulary& words = wording_.vocabulary();
    if (contains(form_.required, words.id_column) && !places_.contains(words.id_column)) {
      if (const auto title = places_.extract(words.title_column)) places_[words.id_column] = title.mapped();
    }
    return places_;
  }

 private:
  void begin(const std::vector<std::string>& header) {
    free_.clear();
    places_.clear();
    for (int place = 0; place < count_of(header); ++place) {
      if (header[place].empty()) continue;
      Heading& heading = free_.emplace(place, Heading(header[place])).first->second;
      if (const auto known = wording_.recognized.find(heading.whole); known != wording_.recognized.end()) {
        heading.whole = heading.stem = plain_words(known->second);
      }
    }
  }

  /// Whether this is a word for any of the form's columns, or its plural.
  bool is_known(std::string_view word) {
    if (words_.empty()) {
      words_.insert(plain_columns_.begin(), plain_columns_.end());
      for (const std::string& column : columns_) {
        const std::vector<std::string>& others = wording_.words_for(form_.name, column);
        words_.insert(others.begin(), others.end());
      }
    }
    return std::ranges::any_of(kEndings, [&](std::string_view ending) {
      return word.ends_with(ending) && words_.contains(word.substr(0, word.size() - ending.size()));
    });
  }

  template <class Fits>
  void take(const std::string& column, const Fits& fits) {
    if (places_.contains(column)) return;
    const auto found = std::ranges::find_if(free_, [&](const auto& entry) { return fits(entry.first, entry.second); });
    if (found == free_.end()) return;
    places_[column] = found->first;
    free_.erase(found);
  }

  void take_stated(const std::string& column) {
    for (const std::string& key : {"column." + form_.name + "." + column, "column." + column}) {
      const auto stated = wording_.stated.find(key);
      if (stated == wording_.stated.end()) continue;
      const std::string wanted = plain_words(stated->second);
      take(column, [&](int /*place*/, const Heading& heading) { return heading.whole == wanted; });
    }
  }

  void take_preferred(const std::string& column, const std::string& words) {
    // Unless the column's own name is there too, the usual order finds these words.
    if (!contains(free_, column, [](const auto& entry) { return entry.second.stem; })) return;
    for (const std::string& word : mapped(split(words, "|"), plain_words)) {
      if (!wording_.reserved.contains(word)) take_word(column, word);
    }
  }

  void take_word_or_plural(const std::string& column, const std::string& word) {
    if (std::ranges::none_of(free_, [&](const auto& entry) { return entry.second.whole.starts_with(word); })) return;
    for (const char* ending : kEndings) take_word(column, word + ending);
  }

  void take_word(const std::string& column, const std::string& word) {
    const auto spells = [&](const auto& entry) { return entry.second.whole == word || entry.second.stem == word; };
    if (std::ranges::none_of(free_, spells)) return;
    const bool times = wording_.holds_times(column);
    const bool required = contains(form_.required, column);
    take(column, [&](int /*place*/, const Heading& heading) { return heading.whole == word; });
    take(column, [&](int /*place*/, const Heading& heading) {
      if (heading.stem != word) return false;
      // "Start (actual)" is no start to be kept, and "Crew hours" no crew.
      if (times) return heading.unit != Unit::kNone || required;
      return heading.unit == Unit::kNone || heading.unit >= Unit::kPercent || heading.bracket == "s";
    });
  }

  static constexpr std::array kEndings = {"", "s", "es"};

  const TableForm& form_;
  const Wording& wording_;
  std::vector<std::string> columns_;
  std::vector<std::string> plain_columns_;
  std::unordered_set<std::string_view> words_;
  std::map<int, Heading> free_;
  ColumnPlaces places_;
};

/// How many references name a value of the column, and whether its values all differ.
std::pair<int, bool> merit_as_identifiers(const Table& table, int column, int references) {
  std::unordered_set<std::string_view> values;
  bool distinct = true;
  for (const Record& record : table.records) {
    if (!record.text(column).empty()) distinct &= values.insert(record.text(column)).second;
  }
  int named = 0;
  for (const Record& record : table.records) {
    for (const std::string& item : split(record.text(references), ";|,\n")) {
      named += values.contains(item) || values.contains(item.substr(0, item.find_first_not_of("0123456789"))) ? 1 : 0;
    }
  }
  return {named, distinct && !values.empty()};
}

}  // namespace

std::vector<std::string> TableForm::columns() const {
  std::vector<std::string> all = required;
  for (const std::string& column : optional)
    if (!contains(all, column)) all.push_back(column);
  return all;
}

ColumnPlaces match_columns(const std::vector<std::string>& header, const TableForm& form, const Wording& wording) {
  return ColumnMatcher(form, wording).match(header);
}

HeaderPlace find_header(const Table& table, const TableForm& form, const Wording& wording) {
  constexpr int kSearchedRows = 100;
  // A block above the header may name some columns, as in "Station | 40 | Name | Draft".
  constexpr int kRowsOfTitleBlock = 15;
  if (!table.columns.empty()) return {table.columns};
  const std::vector<Record>& records = table.records;
  ColumnMatcher matcher(form, wording);
  HeaderPlace best;
  int most = 0;
  for (int r = 0; r < std::min(count_of(records), kSearchedRows); ++r) {
    if (records[r].cells.empty()) continue;
    if (most > 2 && r > best.first + kRowsOfTitleBlock) break;
    HeaderPlace own{{}, r, r + 1};
    overlay(records[r], own.columns);
    const bool lone = std::ranges::count(own.columns, "") + 1 == count_of(own.columns);
    if (!lone && own.body < count_of(records) && continues(records[r], records[own.body])) {
      overlay(records[own.body++], own.columns);
    }
    const ColumnPlaces places = matcher.match(own.columns);
    const auto found = [&](const std::string& column) { return places.contains(column); };
    const auto by_own_name = [&](const std::string& column) {
      return found(column) && fold(own.columns[places.at(column)]) == column;
    };
    const int score = count_of(places) + static_cast<int>(std::ranges::count_if(form.required, found));
    // A title may happen to name a column.
    const bool title = lone && r + 1 < count_of(records) && records[r + 1].cells.size() > 1;
    const bool certain = score > 0 && !title && (!form.required.empty() || wording.vocabulary().empty()) &&
                         std::ranges::all_of(form.required, by_own_name);
    if (score > most || (certain && score == most && best.columns.size() < own.columns.size())) {
      best = std::move(own);
      most = score;
    }
    if (certain) break;
  }
  return best;
}

void choose_identifiers(const Table& table, const TableForm& form, const Wording& wording, ColumnPlaces& places) {
  const Vocabulary& words = wording.vocabulary();
  const auto ids = places.find(words.id_column);
  if (form.name != words.main_table || ids == places.end() || wording.stated.contains("column." + words.id_column) ||
      wording.stated.contains("column." + form.name + "." + words.id_column)) {
    return;
  }
  const auto place_of = [&](const std::string& column) { return places.contains(column) ? places.at(column) : -1; };
  const int references = place_of(words.reference_column);
  const int title = place_of(words.title_column);
  std::vector<std::string> others = table.columns;
  for (const auto& [column, place] : places) {
    if (place != title) others[place].clear();
  }
  if (std::ranges::count(others, "") == count_of(others)) return;
  const auto own = merit_as_identifiers(table, ids->second, references);
  const auto take = [&](int rival) {
    if (rival == title) places.erase(words.title_column);
    if (title < 0) places[words.title_column] = ids->second;
    ids->second = rival;
  };
  // A column under any header will do, if the references name it and not the column that was taken at first.
  if (references >= 0 && own.first == 0) {
    constexpr int kMostTried = 30;
    std::pair best(0, -1);
    for (int place = 0; place < std::min(count_of(others), kMostTried); ++place) {
      if (others[place].empty()) continue;
      const auto [named, distinct] = merit_as_identifiers(table, place, references);
      if (distinct && named > best.first) best = {named, place};
    }
    if (best.first > 0) return take(best.second);
  }
  for (int tries = 0; tries < 2; ++tries) {
    const ColumnPlaces next = match_columns(others, {form.name, {words.id_column}, {words.title_column}}, wording);
    if (!next.contains(words.id_column)) return;
    const int rival = next.at(words.id_column);
    if (merit_as_identifiers(table, rival, references) > own) return take(rival);
    others[rival].clear();
  }
}

}  // namespace takt
