#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "framework/core/names.hpp"
#include "framework/core/numbers.hpp"
#include "framework/io/tables/table.hpp"
#include "framework/time/dates.hpp"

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
  /// The items of a list that has | between them.
  std::vector<std::string> list() const;
  /// Like `list`, but it also splits at semicolons, and at commas if all the pieces are known names. A cell that is a
  /// known name as it stands is not split. The cell is rewritten with | between its items.
  std::vector<std::string> list(const Names& known) const;

  /// An exact time in the instance's unit. Also reads "1:30" and "90 min".
  Fixed time(std::optional<Fixed> fallback = {}, Sign sign = Sign::kNotNegative) const;
  /// Whether the cell looks like a date, even a bad one.
  bool holds_date() const;
  /// Nothing if the cell holds no date, or a bad one.
  std::optional<TypedDate> date() const;
  /// The seconds of a cell that holds a clock time, such as "8:00".
  std::optional<long double> clock() const;
  /// The unit that the cell's text, format or header gives. kNone if there is none, or if the text mixes units.
  Unit unit() const;
  /// The number in a cell that has such a unit: 2 for "2 weeks".
  double count_of_units() const;
  /// A time in the instance's unit, as a floating-point number. It may be negative.
  double real_time() const;
  /// Reads a piece of the cell's text as a time, such as the lag in "12SS+2".
  Fixed time_in(std::string_view part) const;
  /// An exact quantity.
  Fixed amount(std::optional<Fixed> fallback = {}) const;
  Fixed amount_in(std::string_view part) const;
  /// A floating-point number. "35%" is read as 0.35.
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

  /// Replaces the text of a filled cell with its clean form.
  void rewrite(std::string text) const { *cell_ = {cell_->column, false, std::move(text)}; }
  const Input& input() const;
  /// What the cell's format or header says that it is.
  Unit shown() const { return empty() ? Unit::kNone : cell_->unit; }
  /// How far the text is set in, in spaces.
  int indent() const { return empty() ? 0 : cell_->indent; }
  bool may_have_decimal_comma() const;
  /// True if the cell is a setting from the command line or a config, or one that takt has assumed.
  bool is_override() const { return cell_ != nullptr && record_->line == 0; }
  void warn(std::string_view remark) const;
  /// Adds a note about this cell. If a column gets several notes with the same `topic`, the user sees only the first,
  /// with a count of the others. Without a topic, the remark itself is the topic.
  void note(Note::Kind kind, std::string_view remark, std::string_view topic = "") const;
  void error(std::string_view cause) const;
  /// The file, row and column of the cell, for a message.
  std::string place() const;

 private:
  std::optional<long double> parse(std::string_view text, Sign sign) const;
  std::optional<long double> parse_time(std::string_view text, Sign sign) const;
  std::optional<long double> parse_minutes_and_seconds(Sign sign) const;
  std::optional<long double> convert(long double value, Unit from) const;
  Fixed to_fixed(long double value) const;
  bool missing(bool has_fallback) const;

  Sheet* sheet_;
  Record* record_;
  Cell* cell_;
  std::string label_;
};

}  // namespace takt
