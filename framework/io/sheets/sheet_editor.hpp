#pragma once

#include <optional>
#include <string>
#include <vector>

#include "framework/io/sheets/sheet.hpp"

namespace takt {

/// Rewrites an opened table in the first step of reading, as when a column "Lunch" becomes a part of `breaks`. The
/// changes go into the table itself, so `takt convert` writes them. Any change to a row ends the life of its Fields.
class SheetEditor {
 public:
  struct Column {
    int place = 0;
    std::string header;
  };

  explicit SheetEditor(Sheet& sheet) : sheet_(&sheet) {}

  /// The filled columns that nothing reads, except those that the user has asked to ignore.
  std::vector<Column> unread() const;
  /// The same with the empty ones.
  std::vector<Column> all_unread() const;
  /// The first filled one of those whose header is one of the words, with or without a unit.
  std::optional<Column> find(std::string_view words) const;

  /// Reads an unread column as one of takt's, which the table must lack, and says so.
  void adopt(const Column& column, const std::string& name);
  /// Gives the cells of an unread column the unit that its header names, so that `Row::at` reads them in it.
  void apply_unit(const Column& column) { sheet_->apply_unit(column.place, Heading(column.header).unit); }
  /// The place of one of takt's columns, which is added if the table lacks it.
  int own_column(const std::string& name);
  /// The same for a column that is named after the user's own data, such as a resource.
  int claimed_column(const std::string& name);
  /// Drops a column whose content has been moved elsewhere.
  void remove(int place);
  /// Drops all rows and columns, once they have been moved to another table.
  void clear();

  /// Sets a cell. An empty text empties it.
  static void put(const Row& row, int place, const Entry& value);
  void put(const Row& row, const std::string& column, const Entry& value) { put(row, own_column(column), value); }
  /// Adding or dropping rows ends the life of the sheet's earlier Rows. No row may have been set aside.
  Row add_row(Record record);
  void drop_rows(const std::function<bool(const Row&)>& chosen);

 private:
  void list_rows();

  Sheet* sheet_;
};

}  // namespace takt
