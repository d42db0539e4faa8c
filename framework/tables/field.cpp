#include <algorithm>

#include "framework/core/error.hpp"
#include "framework/core/limits.hpp"
#include "framework/core/text.hpp"
#include "framework/tables/input.hpp"

namespace takt {
namespace {

double seconds_in(std::string_view unit) { return unit == "s" ? 1 : unit == "min" ? 60 : unit == "h" ? 3600 : 86'400; }

/// Seconds for "h:mm" or "h:mm:ss".
std::optional<long double> clock_seconds(std::string_view text) {
  const bool negative = text.starts_with('-');
  const std::vector<std::string> parts = split(text.substr(negative ? 1 : 0), ":");
  if (parts.size() < 2 || parts.size() > 3 || std::ranges::count(text, ':') + 1 != count_of(parts)) return {};
  long double seconds = 0;
  long double weight = 3600;
  for (const std::string& part : parts) {
    const Decimal number = read_decimal(part, DecimalMark::kPoint);
    if (number.status != Decimal::Status::kNumber || number.value < 0 || (weight < 3600 && number.value >= 60)) {
      return {};
    }
    seconds += number.value * weight;
    weight /= 60;
  }
  return negative ? -seconds : seconds;
}

bool is_spreadsheet_error(std::string_view text) {
  return text == "#N/A" || text == "#NAME?" || text == "#REF!" || text == "#VALUE!" || text == "#DIV/0!" ||
         text == "#NUM!" || text == "#NULL!" || text == "#UNCALCULATED!";
}

}  // namespace

std::string unit_named(std::string_view word) {
  static const std::map<std::string, std::vector<std::string>> kSpellings = {
      {"s", {"s", "sec", "secs", "second", "seconds"}},
      {"min", {"m", "min", "mins", "minute", "minutes"}},
      {"h", {"h", "hr", "hrs", "hour", "hours"}},
      {"day", {"d", "dy", "day", "days"}}};
  const std::string folded = fold(word);
  for (const auto& [unit, spellings] : kSpellings) {
    if (std::ranges::count(spellings, folded) > 0) return unit;
  }
  return "";
}

double Input::unit_seconds() const { return time_unit_.empty() ? 0 : seconds_in(time_unit_); }

Field::Field(Sheet& sheet, Record* record, int column, std::string_view label)
    : sheet_(&sheet), record_(record), cell_(record != nullptr ? record->find(column) : nullptr), label_(label) {
  if (cell_ != nullptr && cell_->text[0] == '#' && is_spreadsheet_error(cell_->text)) {
    error(cell_->text == "#UNCALCULATED!"
              ? "the formula has no stored value; open the workbook in a spreadsheet program and save it"
              : "the formula failed with " + cell_->text);
  }
}

std::string Field::place() const {
  const bool setting = sheet_ == sheet_->input_->settings_ && label_ != "key";
  if (record_ != nullptr && record_->line == 0) return "--set instance." + label_;
  const std::string row = record_ != nullptr ? fmt::format(", row {}", record_->line) : "";
  return fmt::format("{}{}, {} {}", sheet_->source_, row, setting ? "setting" : "column", quote(label_));
}

void Field::error(std::string_view cause) const { sheet_->input_->error(fmt::format("{}: {}", place(), cause)); }

bool Field::may_have_decimal_comma() const {
  return sheet_->mark_ == DecimalMark::kComma ||
         (sheet_->mark_ != DecimalMark::kPoint && sheet_->table_->separator == ';');
}

void Field::warn(std::string_view remark) const { sheet_->input_->warn(fmt::format("{}: {}", place(), remark)); }

bool Field::missing(bool has_fallback) const {
  if (empty() && !has_fallback) error("a value is needed");
  return empty();
}

std::string_view Field::text() const { return empty() ? std::string_view() : std::string_view(cell_->text); }

std::string_view Field::required_text() const {
  missing(false);
  return text();
}

std::vector<std::string> Field::list() const { return split(text(), "|"); }

std::optional<long double> Field::parse(std::string_view text, Sign sign) const {
  const Decimal number = read_decimal(text, cell_->number ? DecimalMark::kPoint : sheet_->mark_);
  if (number.status == Decimal::Status::kAmbiguous) {
    error(quote(text) +
          " is ambiguous: its mark may set off decimals or thousands; write it without grouping, or add "
          "the setting decimal_mark with the value point or comma");
  } else if (number.status == Decimal::Status::kNotNumber) {
    if (!is_spreadsheet_error(text)) error(quote(this->text()) + " is not a number");
  } else if (!(std::abs(number.value) <= limits::kNumber)) {
    error(fmt::format("{} is beyond the limit of {}", quote(text), limits::kNumber));
  } else if (sign != Sign::kAny && number.value < 0) {
    error(quote(text) + " is negative");
  } else if (sign == Sign::kPositive && number.value == 0) {
    error("must be above 0");
  } else {
    if (text.size() == cell_->text.size()) *cell_ = {cell_->column, true, number.plain};
    return number.value;
  }
  return {};
}

std::optional<long double> Field::parse_time(std::string_view text, Sign sign) const {
  const Input& input = *sheet_->input_;
  const std::size_t digits = text.find_last_of("0123456789") + 1;
  std::string unit = digits < text.size() ? unit_named(text.substr(digits)) : "";
  std::optional<long double> value;
  if (!unit.empty()) {
    value = parse(trim(text.substr(0, digits)), sign);
  } else if (text.find(':') != std::string_view::npos && (value = clock_seconds(text))) {
    unit = "s";
  } else {
    return parse(text, sign);
  }
  if (!value) return {};
  if (input.time_unit_.empty()) {
    error(quote(text) + " needs the setting time_unit, to know what it is counted in");
    return {};
  }
  if ((unit == "day") != (input.time_unit_ == "day") && (unit != "day" || input.day_length_ == 0)) {
    error(fmt::format("{} depends on the length of a working day; write it in {}{}", quote(text), input.time_unit_,
                      unit == "day" ? ", or add the setting day_length" : "s"));
    return {};
  }
  *value = unit == "day" && input.time_unit_ != "day" ? *value * input.day_length_ / kFixedOne
                                                      : *value * seconds_in(unit) / input.unit_seconds();
  if (!(std::abs(*value) <= limits::kNumber) || (sign != Sign::kAny && *value < 0) ||
      (sign == Sign::kPositive && *value == 0)) {
    error(quote(text) + " is out of range");
    return {};
  }
  return value;
}

Fixed Field::to_fixed(long double value) const {
  const Fixed fixed = std::llround(value * kFixedOne);
  if (fixed == 0 && value != 0) {
    error("is too small to hold exactly; use a finer unit");
    return 1;
  }
  const long double lost = std::abs(value * kFixedOne - static_cast<long double>(fixed));
  if (lost > 1e-3L + std::abs(value) * kFixedOne * 1e-14L && !std::exchange(sheet_->input_->rounded_, true)) {
    sheet_->input_->warn(place() + ": this and other numbers with more than six decimals are rounded");
  }
  return fixed;
}

Fixed Field::time(std::optional<Fixed> fallback, Sign sign) const {
  if (missing(fallback.has_value())) return fallback.value_or(kFixedOne);
  const auto value = parse_time(std::string(text()), sign);
  if (!value) return kFixedOne;
  if (!cell_->number) *cell_ = {cell_->column, true, exact(static_cast<double>(*value))};
  return to_fixed(*value);
}

double Field::real_time() const {
  return missing(false) ? 0 : static_cast<double>(parse_time(std::string(text()), Sign::kAny).value_or(0));
}

Fixed Field::time_in(std::string_view part) const { return to_fixed(parse_time(part, Sign::kAny).value_or(0)); }

Fixed Field::amount_in(std::string_view part) const { return to_fixed(parse(part, Sign::kNotNegative).value_or(0)); }

Fixed Field::amount(std::optional<Fixed> fallback) const {
  if (missing(fallback.has_value())) return fallback.value_or(0);
  return to_fixed(parse(std::string(text()), Sign::kNotNegative).value_or(0));
}

double Field::number(std::optional<double> fallback, Sign sign) const {
  if (missing(fallback.has_value())) return fallback.value_or(1);
  const std::string typed(text());
  if (!typed.ends_with('%')) return static_cast<double>(parse(typed, sign).value_or(1));
  const auto percent = parse(trim(std::string_view(typed).substr(0, typed.size() - 1)), sign);
  const auto share = static_cast<double>(percent.value_or(100) / 100);
  if (percent) *cell_ = {cell_->column, true, exact(share)};
  return share;
}

int Field::whole(std::optional<int> fallback, int least, int most) const {
  if (missing(fallback.has_value())) return fallback.value_or(least);
  const auto value = parse(std::string(text()), Sign::kAny);
  if (!value) return least;
  if (*value == std::floor(*value) && *value >= least && *value <= most) return static_cast<int>(*value);
  error(fmt::format("{} must be a whole number from {} to {}", quote(text()), least, most));
  return least;
}

bool Field::flag(bool fallback) const {
  if (empty()) return fallback;
  const std::string word = fold(text());
  const bool yes = word == "true" || word == "yes" || word == "1" || word == "on";
  if (yes || word == "false" || word == "no" || word == "0" || word == "off") {
    *cell_ = {cell_->column, false, yes ? "true" : "false"};
  } else {
    error(quote(text()) + " must be true or false");
  }
  return yes;
}

int Field::keyword(const std::vector<std::string>& words) const {
  if (empty()) return 0;
  const std::string word = fold(text());
  for (int i = 0; i < count_of(words); ++i) {
    if (fold(words[i]) == word) {
      cell_->text = words[i];
      return i;
    }
  }
  error(fmt::format("{} is not one of {}{}", quote(text()), join(words, ", "), suggest(text(), words)));
  return 0;
}

int Field::define(Names& names) const {
  if (missing(false)) return -1;
  const int before = names.size();
  if (before == limits::kTasks) refuse("{}: beyond the limit of {} {}s", place(), limits::kTasks, names.kind());
  if (names.intern(text()) == before) return before;
  error(fmt::format("the {} {} is a duplicate: an earlier row has it", names.kind(), quote(text())));
  return -1;
}

int Field::refer(const Names& names) const { return missing(false) ? -1 : refer(names, text()); }

int Field::refer(const Names& names, std::string_view name) const {
  int index = names.find(name);
  // Data frames write a column of whole numbers as "12.0" once one of its cells is empty.
  if (index < 0 && name.ends_with(".0") && name.find_first_not_of("0123456789") == name.size() - 2) {
    index = names.find(name.substr(0, name.size() - 2));
  }
  if (index < 0) {
    error(fmt::format("unknown {} {}{}", names.kind(), quote(name),
                      sheet_->input_->wants_detail() ? suggest(name, names.all()) : ""));
  }
  return index;
}

}  // namespace takt
