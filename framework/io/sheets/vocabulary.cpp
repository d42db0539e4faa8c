#include "framework/io/sheets/vocabulary.hpp"

#include <algorithm>

#include "framework/core/lists.hpp"
#include "framework/core/text.hpp"
#include "framework/io/tables/cell_text.hpp"

namespace takt {
namespace {

Unit unit_in_bracket(std::string_view bracket) {
  std::string words = fold(bracket);
  if (words.starts_with("in_") || words.starts_with("en_") || words.starts_with("em_")) words.erase(0, 3);
  if (words.starts_with("working_")) words.erase(0, 8);
  if (is_among(words, "%|percent")) return Unit::kPercent;
  if (is_among(words, "mm:ss|m:ss|min:s|min:sec")) return Unit::kStopwatch;
  if (is_among(words, "hh:mm|h:mm|h:min|hh:mm:ss|h:mm:ss")) return Unit::kHour;
  if (words == "date" || words.find("yy") != std::string::npos) return Unit::kDate;
  return time_unit_spelt(words);
}

/// The trade's abbreviations that say their unit: standard minutes, and man-hours.
Unit unit_implied_by(std::string_view plain) {
  if (is_among(plain, "sam|sams|smv|smvs|manminutes")) return Unit::kMinute;
  return is_among(plain,
                  "mh|mhrs|manhours|manhrs|mannstunden|personenstunden|horashombre|horashomem|homemhora|"
                  "heureshomme|oreuomo")
             ? Unit::kHour
             : Unit::kNone;
}

}  // namespace

std::string plain_words(std::string_view text) {
  std::string plain;
  const bool ascii = std::ranges::none_of(text, [](char byte) { return (byte & 0x80) != 0; });
  const std::string folded = ascii ? fold(text) : outline_of(text);
  for (std::size_t i = 0; i < folded.size(); ++i) {
    const char c = folded[i];
    const std::string_view rest = std::string_view(folded).substr(i);
    if (rest.starts_with("°") || rest.starts_with("º")) {  // "N°"
      plain += 'o';
      ++i;
    } else if (rest.starts_with("’")) {
      i += 2;
    } else if (c == '#') {
      plain += "no";
    } else if (std::string_view("_.:*?/()[],'").find(c) == std::string_view::npos) {
      plain += c;
    }
  }
  return plain;
}

Heading::Heading(std::string_view text) : whole(plain_words(text)), name(text) {
  const std::size_t open = text.find_last_of("([");
  const std::size_t close = text.find_last_of(")]");
  if (open != std::string_view::npos && close != std::string_view::npos && open > 0 && open < close &&
      plain_words(text.substr(close)).empty()) {
    name = trim(text.substr(0, open));
    bracket = trim(text.substr(open + 1, close - open - 1));
    unit = unit_in_bracket(bracket);
    stem = plain_words(name);
    return;
  }
  const std::string words = fold(text);
  const std::size_t last = words.find_last_of("_/") + 1;
  unit = unit_in_bracket(words.substr(last));
  const std::string before = words.substr(0, last);
  const bool joined = before.ends_with("_in_") || before.ends_with("_en_") || before.ends_with("_em_");
  stem = unit == Unit::kNone ? whole : plain_words(before.substr(0, last - (joined ? 3 : 0)));
  if (unit == Unit::kNone) unit = unit_implied_by(whole);
}

bool spells_one_of(std::string_view header, std::string_view words) {
  const Heading heading(header);
  const std::vector<std::string> plain = mapped(split(words, "|"), plain_words);
  return contains(plain, heading.whole) || contains(plain, heading.stem);
}

void Wording::set_vocabulary(Vocabulary vocabulary) {
  if (vocabulary.columns != vocabulary_.columns) plain_lists_.clear();
  vocabulary_ = std::move(vocabulary);
}

const std::vector<std::string>& Wording::words_for(const std::string& table, const std::string& column) const {
  auto found = vocabulary_.columns.find(table + "." + column);
  if (found == vocabulary_.columns.end()) found = vocabulary_.columns.find(column);
  const auto [list, fresh] = plain_lists_.try_emplace(found == vocabulary_.columns.end() ? "" : found->first);
  if (fresh && found != vocabulary_.columns.end()) {
    std::ranges::transform(split(found->second, "|"), std::back_inserter(list->second), plain_words);
  }
  return list->second;
}

bool Wording::holds_times(const std::string& column) const { return contains(vocabulary_.times, column); }

bool Wording::is_word_for(const std::string& word, const std::string& column) const {
  return word == column || contains(words_for(vocabulary_.main_table, column), plain_words(word));
}

}  // namespace takt
