#include "framework/io/tables/number_format.hpp"

#include <algorithm>
#include <charconv>

#include <fmt/format.h>

#include "framework/core/numbers.hpp"
#include "framework/core/text.hpp"
#include "framework/io/tables/cell_text.hpp"
#include "framework/time/dates.hpp"

namespace takt {
namespace {

Entry clock_entry(double days) {
  const long long millis = std::llround(std::abs(days) * 86'400'000);
  return fmt::format("{}{}:{:02}:{:02}{}", days < 0 ? "-" : "", millis / 3'600'000, millis / 60'000 % 60,
                     millis / 1000 % 60, millis % 1000 == 0 ? "" : fmt::format(".{:03}", millis % 1000));
}

/// The first section of a format, taken apart.
struct FormatParts {
  /// What stands for a part of the value, in lower case.
  std::string codes;
  std::string literal;
  /// "[h]", "[mm]" or "[ss]".
  bool elapsed = false;
};

FormatParts take_apart(std::string_view code) {
  FormatParts parts;
  for (std::size_t i = 0; i < code.size() && code[i] != ';'; ++i) {
    const char c = code[i];
    if (c == '"' || c == '[') {
      const std::size_t end = std::min(code.find(c == '"' ? '"' : ']', i + 1), code.size());
      const std::string_view inside = code.substr(i + 1, end - i - 1);
      if (c == '"') parts.literal += inside;
      parts.elapsed |= c == '[' && is_among(inside, "h|hh|hhh|m|mm|s|ss");
      i = end;
    } else if (c == '\\' || c == '_' || c == '*') {
      if (++i < code.size() && c == '\\') parts.literal += code[i];
    } else {
      parts.codes += c;
    }
  }
  parts.codes = fold(parts.codes);
  for (const std::string_view word : {"general", "standard", "am/pm", "a/p"}) {
    if (const auto at = parts.codes.find(word); at != std::string::npos) parts.codes.erase(at, word.size());
  }
  return parts;
}

}  // namespace

NumberFormat::NumberFormat(int id, std::string_view code) {
  const auto in = [id](int first, int last) { return id >= first && id <= last; };
  if (!code.empty()) {
    read_code(code);
  } else if (id == 46 || id == 79) {
    kind_ = Kind::kElapsed;
  } else if (in(18, 21) || in(45, 47) || in(32, 33) || in(75, 76) || in(78, 80)) {
    kind_ = Kind::kClock;
    hides_seconds_ = id == 20 || id == 32 || id == 75;
  } else if (id == 22 || id == 77) {
    kind_ = Kind::kDateAndClock;
  } else if (in(14, 17) || in(27, 36) || in(50, 58) || in(71, 74) || id == 81) {
    // Some of these are times in Chinese and dates in Japanese. `apply` tells them apart by their size.
    kind_ = Kind::kDate;
  } else if (in(9, 10) || in(67, 68)) {
    unit_ = Unit::kShare;
  }
}

void NumberFormat::read_code(std::string_view code) {
  if (code.size() < 20 && code.find_first_not_of('0') == std::string_view::npos) digits_ = count_of(code);
  const FormatParts parts = take_apart(code);
  const auto has = [&](std::string_view codes) { return parts.codes.find_first_of(codes) != std::string::npos; };
  // A digit before any letter makes a plain number: "0.0 h" is one, and "ss.0" is not.
  const bool plain = parts.codes.find_first_of("0#?") < parts.codes.find_first_of("dyhms") || !has("dyhms");
  if (parts.elapsed) {
    kind_ = Kind::kElapsed;
  } else if (plain) {
    const std::string bare = parts.codes.substr(parts.codes.find_last_of("0#?_") + 1);
    unit_ = has("%") ? Unit::kShare : time_unit_spelt(parts.literal + bare);
  } else if (has("dy") || parts.codes.find("mmm") != std::string::npos) {
    kind_ = has("hs") ? Kind::kDateAndClock : Kind::kDate;
  } else {
    kind_ = Kind::kClock;
  }
  hides_seconds_ = (kind_ == Kind::kClock || kind_ == Kind::kElapsed) && parts.codes.ends_with(":mm");
}

Entry NumberFormat::apply(std::string_view stored, bool days_from_1904) const {
  // Less than this is a length of time, whatever its format: no plan is for the first years of the last century.
  constexpr double kFirstDate = 1000;
  constexpr double kLastDate = 2'950'000;
  double value = 0;
  const auto [end, error] = std::from_chars(stored.begin(), stored.end(), value);
  if (error != std::errc() || end != stored.end() || !std::isfinite(value)) return stored;
  // A plain clock shows a date as its time of day, but may also hold a sum of hours.
  const double first_date = kind_ == Kind::kClock ? 20 * kFirstDate : kFirstDate;
  if (kind_ != Kind::kPlain && kind_ != Kind::kElapsed && value >= first_date && value < kLastDate) {
    const double days_to_1970 = days_from_1904 ? 24'107 : 25'569;
    const Moment moment = std::llround((value - days_to_1970) * kSecondsInDay);
    Entry date(iso_text(moment, kind_ != Kind::kDate || moment != midnight_before(moment)));
    date.unit = Unit::kDate;
    return date;
  }
  if (kind_ == Kind::kDate && value >= 1) return fmt::format("{} formatted as a date", stored);
  if (kind_ != Kind::kPlain && std::abs(value) < 1e6) return clock_entry(value);
  Entry entry(fmt::format("{:.15g}", value));  // What a spreadsheet shows: 0.1 + 0.2 is 0.3.
  if (value >= 0 && value == std::floor(value) && count_of(entry.text) < digits_) {
    return fmt::format("{:0>{}}", entry.text, digits_);
  }
  entry.number = true;
  entry.unit = unit_;
  return entry;
}

Entry iso_cell(std::string_view stored) {
  if (stored.ends_with('Z')) stored.remove_suffix(1);
  if (stored.starts_with('T')) return stored.substr(1);
  // A time alone is stored on day 0.
  if (stored.starts_with("1899-12-3") && stored.size() > 11) return stored.substr(11);
  Entry entry(stored);
  if (read_date(stored).status == TypedDate::Status::kDate) entry.unit = Unit::kDate;
  return entry;
}

}  // namespace takt
