#pragma once

#include <algorithm>
#include <deque>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "framework/core/numbers.hpp"
#include "framework/tables/decimal.hpp"
#include "framework/tables/names.hpp"
#include "framework/tables/table.hpp"

namespace takt {

class Input;
class Sheet;

enum class Sign { kPositive, kNotNegative, kAny };

/// One cell, read as a type. A bad value is noted as an error of the input and a harmless stand-in is returned, so
/// that a reader goes on and the user learns of all errors at once. Without a fallback, an empty cell is an error.
class Field {
 public:
  Field(Sheet& sheet, Record* record, int column, std::string_view label);

  bool empty() const { return cell_ == nullptr; }
  std::string_view text() const;
  std::string_view required_text() const;
  /// The items between "|".
  std::vector<std::string> list() const;

  /// An exact time in the instance's unit. Also reads "1:30" and "90 min".
  Fixed time(std::optional<Fixed> fallback = {}, Sign sign = Sign::kNotNegative) const;
  /// A time that need not be exact.
  double real_time() const;
  /// A time that is a part of the cell's text.
  Fixed time_in(std::string_view part) const;
  /// An exact quantity.
  Fixed amount(std::optional<Fixed> fallback = {}) const;
  Fixed amount_in(std::string_view part) const;
  /// Also reads "35%".
  double number(std::optional<double> fallback = {}, Sign sign = Sign::kNotNegative) const;
  int whole(std::optional<int> fallback, int least, int most) const;
  bool flag(bool fallback) const;
  /// The position of the cell's word among `words`, in any letter case; 0 if the cell is empty.
  int keyword(const std::vector<std::string>& words) const;

  /// Adds the cell's identifier to `names`. Returns -1 if it is empty or already there.
  int define(Names& names) const;
  /// The number of the identifier in the cell, or of `name`; -1 if it is unknown.
  int refer(const Names& names) const;
  int refer(const Names& names, std::string_view name) const;

  bool may_have_decimal_comma() const;
  /// Whether this setting comes from the command line or a config, and not from the instance.
  bool is_override() const { return cell_ != nullptr && record_->line == 0; }
  void warn(std::string_view remark) const;
  void error(std::string_view cause) const;
  std::string place() const;

 private:
  std::optional<long double> parse(std::string_view text, Sign sign) const;
  std::optional<long double> parse_time(std::string_view text, Sign sign) const;
  Fixed to_fixed(long double value) const;
  bool missing(bool has_fallback) const;

  Sheet* sheet_;
  Record* record_;
  Cell* cell_;
  std::string label_;
};

class Row {
 public:
  Row(Sheet& sheet, Record& record) : sheet_(&sheet), record_(&record) {}
  Field operator[](std::string_view column) const;
  /// By a number that `Sheet::claim` gave.
  Field at(int column) const;
  const Record& record() const { return *record_; }

 private:
  Sheet* sheet_;
  Record* record_;
};

/// A table whose header has been found.
class Sheet {
 public:
  Sheet(Input& input, Table* table, std::string source) : input_(&input), table_(table), source_(std::move(source)) {}

  bool exists() const { return table_ != nullptr; }
  auto begin() const { return rows_.begin(); }
  auto end() const { return rows_.end(); }
  int size() const { return count_of(rows_); }
  const std::string& source() const { return source_; }
  std::vector<std::string> header() const { return exists() ? table_->columns : std::vector<std::string>(); }
  bool has(std::string_view column) const;
  /// Takes a column that is named after the user's own data, such as a resource. Returns its number, or -1 if there
  /// is none or it is one of the table's own columns.
  int claim(const std::string& name);

 private:
  friend class Input;
  friend class Field;
  friend class Row;

  bool find_header(const std::vector<std::string>& required);
  void bind(const std::vector<std::string>& required);
  void detect_decimal_mark();
  int column(std::string_view name) const;

  Input* input_;
  Table* table_;
  std::string source_;
  std::vector<Row> rows_;
  std::vector<std::string> known_;
  std::map<std::string, int, std::less<>> own_;
  std::unordered_multimap<std::string, int> folded_;
  std::vector<bool> taken_;
  DecimalMark mark_ = DecimalMark::kPoint;
};

/// The columns of a table that are named after the user's own identifiers, such as one for each resource.
class ColumnOwners {
 public:
  ColumnOwners(Sheet& sheet, const Names& owners) : owners_(sheet.header().size(), -1) {
    for (int owner = 0; owner < owners.size(); ++owner) {
      if (const int column = sheet.claim(owners[owner]); column >= 0) owners_[column] = owner;
    }
  }
  bool has_column(int owner) const { return std::ranges::count(owners_, owner) > 0; }

  /// Calls `visit(owner, field)` for each of the row's filled cells in such a column.
  template <class Visit>
  void for_each(const Row& row, const Visit& visit) const {
    for (const Cell& cell : row.record().cells) {
      if (cell.column < count_of(owners_) && owners_[cell.column] >= 0) {
        visit(owners_[cell.column], row.at(cell.column));
      }
    }
  }

 private:
  std::vector<int> owners_;
};

/// The tables of one instance or plan while they are read, and the errors and warnings found so far. Reading brings
/// the tables into their clean form (headers, numbers, keywords), which is what `takt convert` writes.
class Input {
 public:
  Input(Tables tables, std::string source);
  Input(const Input&) = delete;
  Input& operator=(const Input&) = delete;

  /// A table that may be absent; it then has no rows.
  Sheet& table(const std::string& name, const std::vector<std::string>& required,
               const std::vector<std::string>& optional = {});
  /// A table that must be there and have rows.
  Sheet& required_table(const std::string& name, const std::vector<std::string>& required,
                        const std::vector<std::string>& optional = {});
  bool has_table(const std::string& name) const;

  /// Reads the `settings` table. `overrides` replace its rows; an empty value removes one.
  void read_settings(const std::map<std::string, std::string>& overrides);
  Field setting(const std::string& key);
  /// "min", say, or nothing if the instance does not tell.
  const std::string& time_unit() const { return time_unit_; }
  /// The length of the instance's unit in seconds, or 0 if it is unknown.
  double unit_seconds() const;
  /// The length of a working day, or 0 if it is not given.
  Fixed day_length() const { return day_length_; }
  void set_time_unit(std::string unit, Fixed day_length);

  void error(std::string message);
  void warn(std::string message);
  /// Throws an InputError with every error so far, if there is one.
  void stop_on_errors() const;
  /// Warns of tables, columns and settings that nothing has read, then stops on errors.
  void finish();

  const std::vector<std::string>& warnings() const { return warnings_; }
  const Tables& tables() const { return tables_; }
  const std::string& source() const { return source_; }

 private:
  friend class Field;
  friend class Sheet;

  void warn_of_unread_columns(const Sheet& sheet);
  void report_unread_settings();
  bool wants_detail() const;

  Tables tables_;
  std::string source_;
  std::deque<Sheet> sheets_;
  std::vector<std::string> known_tables_;
  Sheet* settings_ = nullptr;
  std::map<std::string, Record*> setting_rows_;
  std::vector<std::string> known_settings_;
  std::string time_unit_;
  Fixed day_length_ = 0;
  DecimalMark stated_mark_ = DecimalMark::kUnknown;
  std::optional<DecimalMark> common_mark_;
  bool rounded_ = false;
  std::vector<std::string> errors_;
  std::size_t error_count_ = 0;
  std::vector<std::string> warnings_;
};

/// "s", "min", "h" or "day" for any usual spelling of one of them; otherwise nothing.
std::string unit_named(std::string_view word);

}  // namespace takt
