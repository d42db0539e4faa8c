#pragma once

#include <algorithm>
#include <functional>
#include <set>
#include <unordered_map>
#include <utility>

#include "framework/core/decimal.hpp"
#include "framework/io/sheets/field.hpp"
#include "framework/io/sheets/header.hpp"

namespace takt {

class Input;

class Row {
 public:
  Row(Sheet& sheet, Record& record) : sheet_(&sheet), record_(&record) {}
  Field operator[](std::string_view column) const;
  /// The cell in a column whose number `Sheet::claim` has given.
  Field at(int column) const;
  const Record& record() const { return *record_; }

 private:
  friend class Sheet;
  friend class SheetEditor;

  Sheet* sheet_;
  Record* record_;
};

/// A table whose header has been found.
class Sheet {
 public:
  Sheet(Input& input, Table* table, std::string source) : input_(&input), table_(table), source_(std::move(source)) {}

  bool exists() const { return table_ != nullptr; }
  /// takt's name for the table; empty if it is absent.
  std::string_view name() const { return exists() ? std::string_view(table_->name) : ""; }
  auto begin() const { return rows_.begin(); }
  auto end() const { return rows_.end(); }
  int size() const { return count_of(rows_); }
  const std::string& source() const { return source_; }
  std::vector<std::string> header() const { return exists() ? table_->columns : std::vector<std::string>(); }
  bool has(std::string_view column) const;
  /// The column's header as the user typed it, or takt's name for it if that is what the user typed.
  std::string typed_header(const std::string& column) const;
  /// True if the table, or one of its columns, was found under a planner's word and not under takt's own name.
  bool has_planner_words() const { return is_renamed_ || !typed_headers_.empty(); }
  /// Marks a column as read that is named after the user's own data, such as a resource. Returns its number, or -1 if
  /// there is no such column or if it is already taken for something else.
  int claim(const std::string& name);
  Sheet& claim_all(const Names& names);
  /// The number that `claim` has given for this name, or -1.
  int claimed(const std::string& name) const { return claimed_.contains(name) ? claimed_.at(name) : -1; }
  /// The columns that hold something and have not been matched or claimed.
  std::vector<int> unread_columns() const;

  /// If the column is missing, reports that, with the option that would name it. Its empty cells then cause no further
  /// errors.
  void require(const std::string& column);
  /// Gives a column another name, with a note, when its values show that it was mistaken for the first.
  void rename(const std::string& column, const std::string& to);
  /// Turns a matrix of marks into a column of lists. It looks at each unread column that holds only marks and for whose
  /// header `name_of` gives a name. A mark there puts that name into the row's list in `column`. With `levels`, a
  /// number above 0 is a mark too.
  ///
  /// For example, a row with an x under "fitter" and under "wirer" gets the list "fitter|wirer".
  void read_matrix(const std::string& column, const std::function<std::string(const std::string&)>& name_of,
                   bool levels = false);
  /// Adds a column that the table lacks, with this text in every row.
  void fill(const std::string& column, const std::string& text);
  /// Takes rows, such as summary rows, out of those that are iterated over. They stay in the table, and `rows_aside`
  /// has them.
  void set_aside(const std::vector<char>& chosen);
  const std::vector<Row>& rows_aside() const { return rows_aside_; }

 private:
  friend class Input;
  friend class Field;
  friend class Row;
  friend class Settings;
  friend class SheetEditor;

  void bind(const TableForm& form);
  bool take_header(const TableForm& form);
  void name_columns(const ColumnPlaces& places);
  void read_as(int place, const std::string& header, const std::string& name);
  bool is_recognized(const std::string& column) const;
  void tell_of_recognized() const;
  const std::vector<std::string>* rivals_for(const std::string& column) const;
  void tidy(const TableForm& form);
  int append_column(const std::string& header);
  int add_column(const std::string& name) { return own_[name] = append_column(name); }
  void apply_unit(int column, Unit unit);
  int column(std::string_view name) const;
  /// For messages: the user's header, and takt's name for it if that is another.
  std::string title_of(const std::string& name) const;

  Input* input_;
  Table* table_;
  std::string source_;
  std::vector<Row> rows_;
  std::vector<Row> rows_aside_;
  std::vector<std::string> known_;
  ColumnPlaces own_;
  ColumnPlaces claimed_;
  std::map<std::string, std::string> typed_headers_;
  std::set<std::string, std::less<>> lacking_;
  std::unordered_multimap<std::string, int> folded_;
  std::vector<bool> taken_;
  DecimalMark mark_ = DecimalMark::kPoint;
  bool is_renamed_ = false;
};

/// The columns of a table that are named after the user's own identifiers, such as one for each resource.
class ColumnOwners {
 public:
  /// Claims the columns first.
  ColumnOwners(Sheet& sheet, const Names& owners) : ColumnOwners(std::as_const(sheet.claim_all(owners)), owners) {}
  /// Takes the columns that have been claimed.
  ColumnOwners(const Sheet& sheet, const Names& owners) : owners_(sheet.header().size(), -1) {
    for (int owner = 0; owner < owners.size(); ++owner) {
      if (const int column = sheet.claimed(owners[owner]); column >= 0) owners_[column] = owner;
    }
  }
  bool has_owner(int column) const { return column < count_of(owners_) && owners_[column] >= 0; }
  bool has_column(int owner) const { return std::ranges::count(owners_, owner) > 0; }

  /// Calls `visit(owner, field)` for each of the row's filled cells in such a column.
  template <class Visit>
  void for_each(const Row& row, const Visit& visit) const {
    for (const Cell& cell : row.record().cells) {
      if (has_owner(cell.column)) visit(owners_[cell.column], row.at(cell.column));
    }
  }

 private:
  std::vector<int> owners_;
};

}  // namespace takt
