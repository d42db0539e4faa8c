#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "framework/io/tables/table.hpp"

namespace takt {

/// Walks through the lines and whole numbers of a benchmark file, and knows its place for messages.
class LineReader {
 public:
  LineReader(std::string_view text, std::string source) : rest_(text), source_(std::move(source)) {}

  /// Moves to the next line that is not blank. Returns false at the end.
  bool next_line();
  /// Moves to the next line, which must be there.
  void expect_line(std::string_view what);
  /// What is left of the current line, trimmed.
  std::string_view line() const { return line_; }
  bool starts_with_digit() const { return !line_.empty() && line_[0] >= '0' && line_[0] <= '9'; }
  /// Drops the line up to and including a character. Returns false if it is not there.
  bool skip_past(char mark) {
    const std::size_t at = line_.find(mark);
    line_.remove_prefix(at + 1);
    return at != std::string_view::npos;
  }
  /// How many words are left in the current line.
  int words_left() const;

  /// The next word of the current line as a number in [least, most]. Brackets, commas and semicolons count as spaces.
  std::int64_t number(std::string_view what, std::int64_t least, std::int64_t most);
  /// The same, but going on to the next line where this one is used up.
  std::int64_t wrapped_number(std::string_view what, std::int64_t least, std::int64_t most);
  void expect_line_end() const;

  /// Notes for the user that the current line is not read, unless it is only a row of stars or dashes.
  void pass_over(Note::Kind kind);
  /// The notes of `pass_over`, one for each run of consecutive lines.
  const std::vector<Note>& remarks() const { return remarks_; }

  /// Adds a row to a table that remembers the current line.
  void add_row(Table& table, const std::vector<Entry>& entries);
  [[noreturn]] void fail(std::string_view cause) const;

 private:
  std::string_view rest_;
  std::string_view line_;
  std::string source_;
  int line_number_ = 0;
  int word_number_ = 0;
  CellBudget budget_;
  std::vector<Note> remarks_;
  /// Whether the last remark still covers the current line.
  bool passing_ = false;
};

/// A `settings` table from pairs of key and value.
Table settings_table(const std::vector<std::vector<Entry>>& rows);

}  // namespace takt
