#include "framework/io/tables/line_reader.hpp"

#include <charconv>

#include "framework/core/error.hpp"
#include "framework/core/numbers.hpp"
#include "framework/core/text.hpp"

namespace takt {
namespace {

constexpr std::string_view kGaps = " \t[],;\xC2\xA0";

std::string_view take_word(std::string_view& text) {
  text.remove_prefix(std::min(text.find_first_not_of(kGaps), text.size()));
  const std::string_view word = text.substr(0, text.find_first_of(kGaps));
  text.remove_prefix(word.size());
  text.remove_prefix(std::min(text.find_first_not_of(kGaps), text.size()));
  return word;
}

}  // namespace

bool LineReader::next_line() {
  line_ = {};
  word_number_ = 0;
  while (line_.empty() && !rest_.empty()) {
    const std::size_t end = std::min(rest_.find('\n'), rest_.size());
    line_ = trim(rest_.substr(0, end));
    rest_.remove_prefix(std::min(end + 1, rest_.size()));
    ++line_number_;
  }
  return !line_.empty();
}

void LineReader::expect_line(std::string_view what) {
  if (!next_line()) fail(fmt::format("the file ends before {}", what));
}

int LineReader::words_left() const {
  int words = 0;
  for (std::string_view rest = line_; !take_word(rest).empty();) ++words;
  return words;
}

std::int64_t LineReader::number(std::string_view what, std::int64_t least, std::int64_t most) {
  const std::string_view word = take_word(line_);
  ++word_number_;
  if (word.empty()) fail(fmt::format("the line ends before {}", what));
  std::int64_t value = 0;
  const auto [end, error] = std::from_chars(word.begin(), word.end(), value);
  if (error != std::errc() || end != word.end() || value < least || value > most) {
    const std::string wanted =
        least == most ? std::to_string(least) : fmt::format("a whole number from {} to {}", least, most);
    fail(fmt::format("{} is {}, and must be {}", what, quote(word), wanted));
  }
  return value;
}

std::int64_t LineReader::wrapped_number(std::string_view what, std::int64_t least, std::int64_t most) {
  if (line_.empty()) expect_line(what);
  return number(what, least, most);
}

void LineReader::expect_line_end() const {
  if (words_left() > 0) fail(quote(line_) + " is one value too many for this line");
}

void LineReader::pass_over(Note::Kind kind) {
  if (line_.find_first_not_of("*-= ") == std::string_view::npos || std::exchange(passing_, true)) return;
  remarks_.push_back(
      {kind, fmt::format("{}, line {}: {} and what belongs to it are not read", source_, line_number_, quote(line_))});
}

void LineReader::add_row(Table& table, const std::vector<Entry>& entries) {
  passing_ = false;
  table.source = source_;
  Record record{line_number_, {}};
  for (int column = 0; column < count_of(entries); ++column) {
    budget_.put(record, column, entries[column].text, entries[column].number, source_);
  }
  budget_.keep(table, record);
}

void LineReader::fail(std::string_view cause) const {
  refuse("{}, line {}{}: {}", source_, line_number_, word_number_ > 0 ? fmt::format(", column {}", word_number_) : "",
         cause);
}

Table settings_table(const std::vector<std::vector<Entry>>& rows) {
  Table table("settings", {"key", "value"});
  for (const auto& row : rows) table.add(row);
  return table;
}

}  // namespace takt
