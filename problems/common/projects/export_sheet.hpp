#pragma once

#include <map>
#include <span>
#include <string>
#include <vector>

#include "framework/io/tables/table.hpp"

namespace takt::projects {

/// A table as Project exports it. A column is asked for by its names in plain words, with "|" between them.
class ExportSheet {
 public:
  /// The header is the first of the top rows that has the column `key`. The table must outlive this.
  ExportSheet(const Table& table, const std::string& key);

  /// A number keeps the unit that its format shows. "NA" is empty.
  static std::string text_of(const Cell* cell);

  std::span<const Record> rows() const { return rows_; }
  bool has(const std::string& names) const { return place_of(names) >= 0; }
  std::string text(const Record& row, const std::string& names);
  /// Reads units of a resource, such as "200%", "2" or "1,5".
  double units(const Record& row, const std::string& names, std::string_view text, double fallback) const;
  [[noreturn]] void fail(const Record& row, const std::string& names, std::string_view cause) const;
  /// Counts these columns as read.
  void pass_over(const std::string& names);
  /// The headers of the filled columns that nothing has read, by their places.
  std::map<int, std::string> unread() const;
  void tell_of_unread(std::vector<Note>& notes) const;

 private:
  int place_of(const std::string& names) const;

  const Table* table_;
  std::span<const Record> rows_;
  std::map<int, std::string> headers_;
  std::map<std::string, int> places_;
  /// The answers of `place_of` for the columns that were read.
  std::map<std::string, int> asked_;
};

}  // namespace takt::projects
