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
    /// If set, a sheet that passes this test is taken for the table even without those columns.
    bool (*has_content)(const Table&) = nullptr;
    /// If set, a sheet of any name is taken for the table if its first header is one of the first words, and another is
    /// one of the second.
    std::pair<std::string, std::string> telling_headers;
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

  /// By column: words that count even before the column's own name, as "Std time" does before "Time".
  std::map<std::string, std::string> preferred;
  /// The column that lists the rows that follow a row, where `reference_column` lists those before it.
  std::string follower_column;
  /// Columns of the main table from which the first of `times` can be worked out, if it is missing.
  std::vector<std::string> stand_ins;
  /// Tables that hold the first of `times`, or name its columns, so that the main table need not have it.
  std::vector<std::string> time_tables;
  /// Headers that are known to be something else, and so are never taken for a column because of what they hold.
  std::string unrelated;
  /// The settings that may stand in the title block above the main table's header.
  std::vector<std::string> title_settings;
  /// More of them, whose values need only begin with a digit, as "450 pcs" does. They help to tell which problem the
  /// tables are, but stay in the title unless `title_settings` has them too.
  std::vector<std::string> telling_title_settings;
};

/// The form in which headers and a vocabulary's words are compared: "Task-ID" and "task id" are "taskid", and "DURÉE"
/// is "duree".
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

/// Whether a header, with or without its unit, is one of the words. They have "|" between them.
bool spells_one_of(std::string_view header, std::string_view words);

/// A vocabulary, and what one instance says about its own words.
class Wording {
 public:
  const Vocabulary& vocabulary() const { return vocabulary_; }
  void set_vocabulary(Vocabulary vocabulary);
  /// The column's other names, in plain words.
  const std::vector<std::string>& words_for(const std::string& table, const std::string& column) const;
  bool holds_times(const std::string& column) const;
  /// Whether this is the column's own name, or one of its other names in the main table.
  bool is_word_for(const std::string& word, const std::string& column) const;

  /// From the settings "table.NAME", "column.NAME" and "column.TABLE.NAME": the user's name for each.
  std::map<std::string, std::string> stated;
  /// From the setting "ignore", in plain words.
  std::set<std::string> left_out;
  /// Headers that are the user's own names, such as those of resources, in plain words.
  std::set<std::string> reserved;
  /// Headers that the vocabulary lacks, in plain words, each with the column that its cells show it to be.
  std::map<std::string, std::string> recognized;
  /// By column: the headers whose cells would all fit it, where that is more than one.
  std::map<std::string, std::vector<std::string>> rivals;

 private:
  Vocabulary vocabulary_;
  /// The lists of `Vocabulary::columns` that have been asked for.
  mutable std::map<std::string, std::vector<std::string>> plain_lists_;
};

}  // namespace takt
