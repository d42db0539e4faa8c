#include "framework/io/sheets/field.hpp"

#include <algorithm>

#include "framework/core/error.hpp"
#include "framework/core/limits.hpp"
#include "framework/core/lists.hpp"
#include "framework/core/text.hpp"
#include "framework/io/sheets/input.hpp"

namespace takt {

Field::Field(Sheet& sheet, Record* record, int column, std::string_view label)
    : sheet_(&sheet), record_(record), cell_(record != nullptr ? record->find(column) : nullptr), label_(label) {
  if (cell_ != nullptr && is_spreadsheet_error(cell_->text)) {
    error(cell_->text == kUncalculated
              ? "the formula has no stored value; open the workbook in a spreadsheet program and save it"
              : "the formula failed with " + cell_->text);
  }
}

std::string Field::place() const {
  const bool setting = sheet_ == sheet_->input_->settings_.sheet() && label_ != "key";
  if (record_ != nullptr && record_->line == 0) return (setting ? "--set instance." : sheet_->source_ + ", ") + label_;
  const std::string row = record_ != nullptr ? fmt::format(", row {}", record_->line) : "";
  return fmt::format("{}{}, {} {}", sheet_->source_, row, setting ? "setting" : "column",
                     setting ? quote(label_) : sheet_->title_of(label_));
}

void Field::error(std::string_view cause) const {
  Findings& findings = sheet_->input_->findings_;
  if (empty() && sheet_->lacking_.contains(label_)) return;
  if (record_ != nullptr) return findings.error(fmt::format("{}: {}", place(), cause));
  findings.layout_error(
      fmt::format("{}: {}; add --set instance.{}=VALUE, or a row in the table settings", place(), cause, label_));
}

const Input& Field::input() const { return *sheet_->input_; }

bool Field::may_have_decimal_comma() const {
  return sheet_->mark_ == DecimalMark::kComma ||
         (sheet_->mark_ != DecimalMark::kPoint && sheet_->table_->separator == ';');
}

void Field::warn(std::string_view remark) const { note(Note::Kind::kWarning, remark); }

void Field::note(Note::Kind kind, std::string_view remark, std::string_view topic) const {
  sheet_->input_->findings_.note(kind, fmt::format("{}: {}", place(), remark),
                                 fmt::format("{} {} {}", sheet_->source_, label_, topic.empty() ? remark : topic));
}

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

std::vector<std::string> Field::list(const Names& known) const {
  if (text().find_first_of(";,\n") == std::string_view::npos) return list();
  const auto is_known = [&](const std::string& name) { return known.find(name) >= 0; };
  std::vector<std::string> items;
  for (const std::string& whole : list()) {
    // Names often hold a comma, and seldom a semicolon.
    for (const std::string& piece : is_known(whole) ? std::vector{whole} : split(whole, ";\n")) {
      const std::vector<std::string> parts = split(piece, ",");
      if (!is_known(piece) && std::ranges::all_of(parts, is_known)) {
        append(items, parts);
        continue;
      }
      if (!is_known(piece) && parts.size() > 1) {
        note(Note::Kind::kWarning, quote(piece) + " is read as one name; if it is a list, put | between its items",
             "list");
      }
      items.push_back(piece);
    }
  }
  if (items != list()) {
    note(Note::Kind::kAssumed, quote(text()) + " is read as a list", "list read");
    rewrite(join(items, "|"));
  }
  return items;
}

std::optional<long double> Field::parse(std::string_view text, Sign sign) const {
  const Decimal number = read_decimal(text, cell_->number ? DecimalMark::kPoint : sheet_->mark_);
  if (number.status == Decimal::Status::kAmbiguous) {
    error(quote(text) +
          " is ambiguous: its mark may set off decimals or thousands; write it without grouping, or add "
          "the setting decimal_mark with the value point or comma");
  } else if (number.status == Decimal::Status::kNotNumber) {
    if (!is_spreadsheet_error(text))
      error(quote(this->text()) + (holds_date() ? " is a date, not a number" : " is not a number"));
  } else if (!(std::abs(number.value) <= limits::kNumber)) {
    error(fmt::format("{} is beyond the limit of {}", quote(text), limits::kNumber));
  } else if (sign != Sign::kAny && number.value < 0) {
    error(quote(text) + " is negative");
  } else if (sign == Sign::kPositive && number.value == 0) {
    error("must be above 0");
  } else {
    if (text.size() == cell_->text.size()) *cell_ = {cell_->column, true, number.plain, cell_->unit};
    return number.value;
  }
  return {};
}

/// Into the instance's unit. Days and weeks are working ones.
std::optional<long double> Field::convert(long double value, Unit from) const {
  TimeBase& base = sheet_->input_->times_;
  if (base.unit == Unit::kNone) {
    error(quote(text()) +
          " needs the setting time_unit, to know what it is counted in; add --set instance.time_unit=min, or s or h");
    return {};
  }
  if (from == Unit::kWeek) {
    note(Note::Kind::kAssumed, fmt::format("a week is {} working days", TimeBase::kWorkingDaysInWeek));
    return convert(value * TimeBase::kWorkingDaysInWeek, Unit::kDay);
  }
  if ((from == Unit::kDay) == (base.unit == Unit::kDay)) return value * seconds_in(from) / seconds_in(base.unit);
  if (from == Unit::kDay && base.day_length > 0) {
    if (!base.in_working_days.contains(label_)) base.in_working_days[label_] = place();
    return value * base.day_length / kFixedOne;
  }
  error(fmt::format("{} depends on the length of a working day; write it in {}{}", quote(text()), name_of(base.unit),
                    from == Unit::kDay ? ", or add --set instance.day_length=8h"
                                       : "s, or add --set instance.time_unit=h --set instance.day_length=8h"));
  return {};
}

/// Under a header in minutes or seconds, "0:45" is a stopwatch's reading. Nothing for any other cell.
std::optional<long double> Field::parse_minutes_and_seconds(Sign sign) const {
  if (cell_->number || (cell_->unit != Unit::kMinute && cell_->unit != Unit::kSecond)) return {};
  std::string_view typed = cell_->text;
  if (cell_->hides_seconds && typed.ends_with(":00")) typed.remove_suffix(3);
  if (std::ranges::count(typed, ':') != 1 || is_among(label_, "start|end|finish|release|due|target")) return {};
  const std::optional<TypedTime> time = read_time_text(typed, true);
  if (!time || time->seconds < 0 || time->seconds > limits::kNumber ||
      (sign == Sign::kPositive && time->seconds == 0)) {
    return {};
  }
  if (typed.find_first_of(".,") == std::string_view::npos) {
    note(Note::Kind::kWarning,
         fmt::format("{} is read as minutes and seconds (mm:ss), as its header is in {}; for hours and minutes, write "
                     "(hh:mm) in the header",
                     quote(typed), name_of(cell_->unit)),
         "mm:ss");
  }
  // Downwards, so that three times 0:40 still fit into 2 minutes.
  const long double value = convert(time->seconds, Unit::kSecond).value_or(1);
  return std::floor(value * kFixedOne + 1e-3L) / kFixedOne;
}

std::optional<long double> Field::parse_time(std::string_view text, Sign sign) const {
  const TimeBase& base = sheet_->input_->times_;
  const Unit shown = text.size() == cell_->text.size() ? cell_->unit : Unit::kNone;
  if (const auto reading = shown != Unit::kNone ? parse_minutes_and_seconds(sign) : std::nullopt) return reading;
  std::optional<TypedTime> typed = cell_->number ? std::nullopt : read_time_text(text, shown == Unit::kStopwatch);
  if (!typed && is_time_unit(shown) && base.unit != Unit::kNone) typed = TypedTime{{{std::string(text), shown}}};
  if (!typed) {
    const std::optional<long double> bare = parse(text, sign);
    if (bare.value_or(0) != 0 && base.needs_units) {
      error(
          fmt::format("{} needs a unit, as the durations have several; write it as in '{} min', or add --set "
                      "instance.time_unit=UNIT",
                      quote(text), text));
    }
    return bare;
  }
  std::optional<long double> value = typed->parts.empty() ? convert(typed->seconds, Unit::kSecond) : 0;
  if (typed->parts.empty() && base.unit == Unit::kSecond && shown != Unit::kStopwatch &&
      std::ranges::count(text, ':') == 1 && text.find_first_of(".,") == std::string_view::npos && label_ != "start" &&
      label_ != "end") {
    note(Note::Kind::kWarning, quote(text) + " is read as hours and minutes; for minutes and seconds, put 0: before it",
         "h:mm");
  }
  for (const TypedTime::Part& part : typed->parts) {
    const std::optional<long double> number = parse(part.number, Sign::kAny);
    const std::optional<long double> own = number ? convert(*number, part.unit) : std::nullopt;
    value = value && own ? std::optional(*value + *own) : std::nullopt;
  }
  if (value && (!(std::abs(*value) <= limits::kNumber) || (sign != Sign::kAny && *value < 0) ||
                (sign == Sign::kPositive && *value == 0))) {
    error(quote(text) + (sign != Sign::kAny && *value < 0 ? " is negative" : " is out of range"));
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
  if (lost > 1e-3L + std::abs(value) * kFixedOne * 1e-14L) {
    note(Note::Kind::kRounded, "a number with more than six decimals is rounded");
  }
  return fixed;
}

Fixed Field::time(std::optional<Fixed> fallback, Sign sign) const {
  if (missing(fallback.has_value())) return fallback.value_or(kFixedOne);
  const auto value = parse_time(std::string(text()), sign);
  if (!value) return kFixedOne;
  if (!cell_->number || cell_->unit != Unit::kNone) {
    *cell_ = {cell_->column, true, exact(static_cast<double>(*value)), sheet_->input_->times_.unit};
  }
  return to_fixed(*value);
}

double Field::real_time() const {
  return missing(false) ? 0 : static_cast<double>(parse_time(std::string(text()), Sign::kAny).value_or(0));
}

Fixed Field::time_in(std::string_view part) const { return to_fixed(parse_time(part, Sign::kAny).value_or(0)); }

Unit Field::unit() const {
  const std::optional<TypedTime> typed = read_time_text(text());
  if (!typed) return !empty() && is_time_unit(cell_->unit) ? cell_->unit : Unit::kNone;
  return typed->parts.size() == 1 ? typed->parts[0].unit : Unit::kNone;
}

double Field::count_of_units() const {
  const std::optional<TypedTime> typed = read_time_text(text());
  const std::string number = typed && !typed->parts.empty() ? typed->parts[0].number : std::string(text());
  return missing(false) ? 1 : static_cast<double>(parse(number, Sign::kNotNegative).value_or(1));
}

std::optional<long double> Field::clock() const {
  const std::optional<TypedTime> typed = read_time_text(text());
  if (typed && typed->parts.size() == 2 && typed->parts[0].unit == Unit::kHour) {  // 14h30
    return read_clock(typed->parts[0].number + ":" + typed->parts[1].number);
  }
  return read_clock(text());
}

bool Field::holds_date() const { return read_date(text()).status != TypedDate::Status::kNotDate; }

std::optional<TypedDate> Field::date() const {
  const TypedDate date = read_date(text(), sheet_->input_->times_.date_order);
  if (date.status == TypedDate::Status::kAmbiguous) {
    error(quote(text()) + " is ambiguous; add --set instance.date_order=dmy if the day comes first, or mdy");
  } else if (date.status == TypedDate::Status::kImpossible) {
    error(quote(text()) + " is not a valid date, or has a time zone; write it as in 2027-01-19 08:00");
  }
  if (date.status != TypedDate::Status::kDate) return {};
  if (read_date(text()).status == TypedDate::Status::kAmbiguous) {
    note(Note::Kind::kAssumed, fmt::format("{} is {}", quote(text()), iso_text(date.moment, false)), "order");
  }
  *cell_ = {cell_->column, false, iso_text(date.moment, date.has_clock), Unit::kDate};
  return date;
}

Fixed Field::amount_in(std::string_view part) const { return to_fixed(parse(part, Sign::kNotNegative).value_or(0)); }

Fixed Field::amount(std::optional<Fixed> fallback) const {
  if (missing(fallback.has_value())) return fallback.value_or(0);
  return to_fixed(parse(std::string(text()), Sign::kNotNegative).value_or(0));
}

double Field::number(std::optional<double> fallback, Sign sign) const {
  if (missing(fallback.has_value())) return fallback.value_or(1);
  const std::string typed(text());
  if (!typed.ends_with('%') && cell_->unit != Unit::kPercent)
    return static_cast<double>(parse(typed, sign).value_or(1));
  const auto percent =
      parse(trim(std::string_view(typed).substr(0, typed.size() - (typed.ends_with('%') ? 1 : 0))), sign);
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
  const std::string near = hint(text(), words);
  error(fmt::format("{} is not one of {}{}", quote(text()), join(words, ", "),
                    near.find("nearest") < near.size() ? near : ""));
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
  const Findings& findings = sheet_->input_->findings_;
  // If their table or column is missing, every reference to them would be one more error, and hide that one.
  if (index < 0 && (names.size() > 0 || !findings.has_layout_errors()) && !is_spreadsheet_error(name)) {
    error(fmt::format("unknown {} {}{}", names.kind(), quote(name),
                      findings.wants_detail() ? hint(name, names.all()) : ""));
  }
  return index;
}

}  // namespace takt
