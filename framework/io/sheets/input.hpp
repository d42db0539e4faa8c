#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "framework/io/sheets/clean_tables.hpp"
#include "framework/io/sheets/instants.hpp"
#include "framework/io/sheets/survey.hpp"
#include "framework/io/sheets/title_block.hpp"

namespace takt {

/// The first step of reading an instance or a plan: from tables as a person or another tool wrote them to CleanTables.
///
/// Opening a table finds it by its name or a planner's word for it, finds its header, gives its columns takt's names,
/// and drops titles, totals and placeholders. Every such guess leaves a note. The tables are changed in place, and are
/// then what `takt convert` writes. A small problem can read each table as it opens it; takt's own four open all of
/// theirs first, in problems/common/sheets.
class Input : public CleanTables {
 public:
  Input(Tables tables, std::string source);

  /// A table that may be absent; it then has no rows.
  Sheet& table(const std::string& name, const std::vector<std::string>& required,
               const std::vector<std::string>& optional = {});
  /// A table that must be there and have rows. Reading goes on without it, so that all errors come in one run.
  Sheet& expected_table(const std::string& name, const std::vector<std::string>& required,
                        const std::vector<std::string>& optional = {});
  /// Like `expected_table`, but reading stops at once if the table or one of its required columns is missing.
  Sheet& required_table(const std::string& name, const std::vector<std::string>& required,
                        const std::vector<std::string>& optional = {});
  bool has_table(const std::string& name) const { return survey().has_table(name); }
  /// Adds a table of one column, for a table that the user has left out because it would only repeat names from
  /// another.
  void add_table(const std::string& name, const std::string& column, const std::vector<std::string>& values);
  void add_table(Table table);
  /// Adds tables that come from another file than the instance. A lone sheet stays the main table. Call it after `use`.
  void add_beside(Tables tables);
  /// Marks these as the user's own names, such as those of resources. A header that spells one is then never taken for
  /// a word of the vocabulary.
  void reserve(const Names& names);
  Survey survey() const { return {tables_, wording_}; }

  /// Calls `open_settings`, and then `use` with an empty vocabulary.
  void read_settings(const std::map<std::string, std::string>& overrides);
  /// Opens the table `settings`, which may be absent. `overrides` replace its rows; an empty value removes one.
  void open_settings(const std::map<std::string, std::string>& overrides);
  /// Lets `has_table`, `has_setting` and `survey` look through a vocabulary, without committing to it. It serves to
  /// find out which problem the tables are.
  void try_words(Vocabulary vocabulary);
  /// Commits to a vocabulary, and reads the settings that every problem has, such as the unit of time.
  void use(Vocabulary vocabulary);
  /// Also finds the row under a planner's word for it, and then gives it this key.
  Field setting(const std::string& key) { return settings_.get(key, wording_.vocabulary()); }
  bool has_setting(const std::string& key) const;
  /// Gives a setting the value that the tables suggest, and says why.
  void assume_setting(const std::string& key, const std::string& value, const std::string& reason);
  /// Sets a setting without a note, or with an empty value removes it. Like `assume_setting`, this ends the life of
  /// every Field of the settings.
  void put_setting(const std::string& key, const std::string& value) { settings_.put(key, value); }
  /// Whether a row has this very key, and not only a planner's word for it.
  bool has_exact_setting(const std::string& key) const { return settings_.has(key, {}); }
  bool was_assumed(const std::string& key) const { return assumed_.contains(key); }
  /// Whether the setting `ignore` names this column or table.
  bool is_left_out(const std::string& name) const { return wording_.left_out.contains(plain_words(name)); }

  void set_time_unit(std::string unit, Fixed day_length);
  /// For reading a plan: takes the unit of time and the dates from the plan's instance.
  void share_times(const Input& instance);

  /// Ends the first step: warns of the tables and columns that nothing has opened. Only the first call does anything.
  void report_unread();
  /// Ends both steps, and stops on errors.
  void finish() {
    report_unread();
    CleanTables::finish();
  }

  const Tables& tables() const { return tables_; }
  /// Whether this table, which must be one of `tables()`, has been opened.
  bool reads(const Table& table) const;

 private:
  friend class Field;
  friend class Sheet;
  friend class SheetEditor;

  /// Sheets point into the tables, so room for those that reading adds is made at once.
  static constexpr std::size_t kMostAdded = 10;

  void join_unit_columns();
  bool is_overruled(const TitleSetting& setting) const;
  void adopt_title_settings(bool dates);
  bool has_coarser_settings() const;
  void read_time_base();
  DecimalMark decimal_mark_of(const Table& table) const;
  void report_unread_columns(const Sheet& sheet);
  void report_unread_tables();

  Tables tables_;
  Wording wording_;
  std::vector<std::string> known_tables_;
  /// The keys of `Wording::stated` for which no table or column has been found yet.
  std::set<std::string> unmet_;
  /// The decimal mark that the setting `decimal_mark` gives, and the one that all tables together prove.
  DecimalMark stated_mark_ = DecimalMark::kUnknown;
  DecimalMark common_mark_ = DecimalMark::kUnknown;
  bool has_reported_ = false;
  std::set<std::string> assumed_;
  /// Those of the main table's title block, until `use` makes them rows of the table `settings`.
  std::vector<TitleSetting> title_settings_;
};

}  // namespace takt
