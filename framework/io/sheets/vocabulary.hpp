#pragma once

#include <map>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "framework/io/tables/table.hpp"

namespace takt {

/// The words that a problem's users have for its tables, columns and settings. Each list has "|" between its words,
/// the likeliest first. With a vocabulary, tables are also read as people keep them: with totals rows, for instance.
struct Vocabulary {
  struct TableWords {
    std::string words;
    /// The columns that a sheet must have to be taken for this table under one of those words.
    std::vector<std::string> columns;
    /// True if an instance may consist of this table alone. Any other table that is alone is taken for the main table,
    /// whatever its name.
    bool stands_alone = false;
    /// True if the table may be left out, because its rows follow from the names in another table.
    bool follows_from_names = false;
  };

  bool empty() const { return main_table.empty(); }

  /// The table that a single sheet is taken for.
  std::string main_table;
  /// In the main table: the column of identifiers, the column that describes a row, and the column that refers to other
  /// rows.
  std::string id_column;
  std::string title_column;
  std::string reference_column;

  std::map<std::string, TableWords> tables;
  /// By "table.column", or else by "column".
  std::map<std::string, std::string> columns;
  std::map<std::string, std::string> settings;
  /// The columns that hold times, with the one whose unit counts most first.
  std::vector<std::string> times;
  /// The columns that hold names, or lists of them.
  std::set<std::string> names;
  /// The columns that hold other text. All the rest hold numbers or times.
  std::set<std::string> texts;
  /// By "table.column": the table and column that define its names.
  std::map<std::string, std::pair<std::string, std::string>> defined_in;
};

/// The form in which headers and a vocabulary's words are compared: "Task-ID" and "task id" are "taskid".
std::string plain_words(std::string_view text);

/// A header, taken apart.
struct Heading {
  explicit Heading(std::string_view text);

  /// `whole` is the header in the form of `plain_words`. `stem` is the same without a bracket or a final unit: "Time
  /// (min)" has the stem "time".
  std::string whole;
  std::string stem;
  /// As typed, without the bracket.
  std::string name;
  std::string bracket;
  Unit unit = Unit::kNone;
};

/// A vocabulary, and what one instance says about its own words.
class Wording {
 public:
  const Vocabulary& vocabulary() const { return vocabulary_; }
  void set_vocabulary(Vocabulary vocabulary);
  /// The column's other names, in plain words.
  const std::vector<std::string>& words_for(const std::string& table, const std::string& column) const;
  bool holds_times(const std::string& column) const;

  /// From the settings "table.NAME", "column.NAME" and "column.TABLE.NAME": the user's name for each.
  std::map<std::string, std::string> stated;
  /// From the setting "ignore", in plain words.
  std::set<std::string> left_out;
  /// Headers that are the user's own names, such as those of resources, in plain words.
  std::set<std::string> reserved;

 private:
  Vocabulary vocabulary_;
  /// The lists of `Vocabulary::columns` that have been asked for.
  mutable std::map<std::string, std::vector<std::string>> plain_lists_;
};

}  // namespace takt
