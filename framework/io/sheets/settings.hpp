#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "framework/io/sheets/sheet.hpp"

namespace takt {

/// The rows of the table `settings`, by key.
class Settings {
 public:
  /// The words for the table itself, which is read before the problem and its vocabulary are known.
  static Vocabulary vocabulary();

  /// `overrides` replace rows; an empty value removes one.
  void open(Sheet& sheet, const std::map<std::string, std::string>& overrides);
  /// Adds or replaces a row. This ends the life of every Field of the settings.
  void put(const std::string& key, const std::string& value);
  /// Adds a row that stood elsewhere in the user's file, on this line. It too ends the life of every Field.
  void adopt(const std::string& key, Cell value, int line);
  /// Whether there is a row for the key, even one that an override has emptied.
  bool has_row(const std::string& key, const Vocabulary& vocabulary) const;

  /// The row with this key, or else with one of the vocabulary's words for it.
  Field get(const std::string& key, const Vocabulary& vocabulary);
  /// Whether `get` would give a value. This does not count as reading it.
  bool has(const std::string& key, const Vocabulary& vocabulary) const;
  /// Reads all settings whose keys start with this prefix.
  std::map<std::string, std::string> all_under(const std::string& prefix);
  /// Reports each row that nothing has read. That is an error for one from the command line, and a warning for one in a
  /// file.
  void report_unread() const;

  Sheet* sheet() const { return sheet_; }

 private:
  std::string key_in_use(const std::string& key, const Vocabulary& vocabulary) const;
  Field field(const std::string& key, std::string_view column) const;

  Sheet* sheet_ = nullptr;
  /// Each key's place among the records.
  std::map<std::string, std::size_t> rows_;
  std::set<std::string> known_;
  /// The keys as they were typed, by their plain words.
  std::map<std::string, std::string> spellings_;
};

}  // namespace takt
