#pragma once

#include <deque>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "framework/io/sheets/findings.hpp"
#include "framework/io/sheets/instants.hpp"
#include "framework/io/sheets/settings.hpp"
#include "framework/io/sheets/survey.hpp"
#include "framework/io/tables/cell_text.hpp"

namespace takt {

/// The tables of one instance or plan while they are read, and the errors and notes found so far. Reading brings the
/// tables into their clean form (headers, numbers, keywords), which is what `takt convert` writes.
class Input {
 public:
  Input(Tables tables, std::string source);
  Input(const Input&) = delete;
  Input& operator=(const Input&) = delete;

  /// A table that may be absent; it then has no rows.
  Sheet& table(const std::string& name, const std::vector<std::string>& required,
               const std::vector<std::string>& optional = {});
  /// A table that must be there and have rows. Reading goes on without it, so that all errors come in one run.
  Sheet& expected_table(const std::string& name, const std::vector<std::string>& required,
                        const std::vector<std::string>& optional = {});
  /// The same, but without it reading stops at once.
  Sheet& required_table(const std::string& name, const std::vector<std::string>& required,
                        const std::vector<std::string>& optional = {});
  bool has_table(const std::string& name) const { return survey().has_table(name); }
  /// Adds a table of one column, in place of one that would only repeat names from another.
  void add_table(const std::string& name, const std::string& column, const std::vector<std::string>& values);
  /// No header that is one of these names is taken for a word of the vocabulary.
  void reserve(const Names& names);
  Survey survey() const { return {tables_, wording_}; }

  /// `open_settings`, and then `use` with no vocabulary.
  void read_settings(const std::map<std::string, std::string>& overrides);
  /// Opens the table `settings`, which may be absent. `overrides` replace its rows; an empty value removes one.
  void open_settings(const std::map<std::string, std::string>& overrides);
  /// Has tables, columns and settings found through a vocabulary, without reading any.
  void try_words(Vocabulary vocabulary) { wording_.set_vocabulary(std::move(vocabulary)); }
  /// Settles on a vocabulary, and reads the settings that every problem has.
  void use(Vocabulary vocabulary);
  Field setting(const std::string& key) { return settings_.get(key, wording_.vocabulary()); }
  bool has_setting(const std::string& key) const { return settings_.has(key, wording_.vocabulary()); }
  /// Gives a setting the value that the tables suggest, and says why.
  void assume_setting(const std::string& key, const std::string& value, const std::string& reason);

  /// "min", say, or nothing if the instance does not tell.
  const std::string& time_unit() const { return time_unit_; }
  /// The length of the instance's unit in seconds, or 0 if it is unknown.
  double unit_seconds() const { return seconds_in(times_.unit); }
  /// The length of a working day, or 0 if it is not given.
  Fixed day_length() const { return times_.day_length; }
  void set_time_unit(std::string unit, Fixed day_length);
  const TimeBase& times() const { return times_; }
  /// From now on, a point in time may be a date.
  void set_timeline(std::shared_ptr<const Timeline> timeline) { times_.timeline = std::move(timeline); }
  /// For a plan: reads times and dates as its instance does.
  void share_times(const Input& instance);

  void error(std::string message) { findings_.error(std::move(message)); }
  void warn(std::string message) { note(Note::Kind::kWarning, std::move(message)); }
  void note(Note::Kind kind, std::string message) { findings_.note(kind, std::move(message)); }
  bool has_errors() const { return findings_.error_count() > 0; }
  /// Throws an InputError with every error so far, if there is one.
  void stop_on_errors() const { findings_.stop_on_errors(); }
  /// Warns of tables, columns and settings that nothing has read, then stops on errors. Only the first call looks.
  void finish();

  /// All that was ignored, assumed or rounded, and every other warning.
  std::vector<Note> notes() const { return findings_.notes(); }
  /// The notes that are no mere assumptions.
  const std::vector<std::string>& warnings() const { return findings_.warnings(); }
  const Tables& tables() const { return tables_; }
  /// Whether this one of `tables` has been read, and not ignored.
  bool reads(const Table& table) const;
  const std::string& source() const { return source_; }

 private:
  friend class Field;
  friend class Sheet;

  /// Sheets point into the tables, so room for those that reading adds is made at once.
  static constexpr std::size_t kMostAdded = 8;

  void read_time_base();
  DecimalMark decimal_mark_of(const Table& table) const;
  void report_unread_columns(const Sheet& sheet);
  void report_unread_tables();

  Tables tables_;
  std::string source_;
  Wording wording_;
  std::deque<Sheet> sheets_;
  std::vector<std::string> known_tables_;
  /// The keys of `Wording::stated` that have named nothing yet.
  std::set<std::string> unmet_;
  Settings settings_;
  std::string time_unit_;
  TimeBase times_;
  /// What the setting gives, and what all tables together prove.
  DecimalMark stated_mark_ = DecimalMark::kUnknown;
  DecimalMark common_mark_ = DecimalMark::kUnknown;
  Findings findings_;
  bool finished_ = false;
};

/// Warns of each name that differs from another only in letter case, accents or spacing, as that makes two things of
/// one.
void warn_of_look_alikes(Input& input, const Names& names);

}  // namespace takt
