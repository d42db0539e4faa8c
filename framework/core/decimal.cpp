#include "framework/core/decimal.hpp"

#include <algorithm>
#include <cstdlib>

namespace takt {
namespace {

constexpr std::size_t kNowhere = std::string_view::npos;

bool all_digits(std::string_view text) {
  return std::ranges::all_of(text, [](char c) { return c >= '0' && c <= '9'; });
}

/// With the typographic minus as "-", and every space or apostrophe that groups digits as "'".
std::string plain_signs(std::string_view text) {
  std::string plain(text);
  for (const std::string_view group : {" ", "\xC2\xA0", "\xE2\x80\xAF", "\xE2\x80\x89", "\xE2\x80\x99"}) {
    for (std::size_t at = 0; (at = plain.find(group, at)) != kNowhere;) plain.replace(at, group.size(), 1, '\'');
  }
  return plain.starts_with("\xE2\x88\x92") ? plain.replace(0, 3, 1, '-') : plain;
}

/// Takes the marks out of "12,345,678". Returns false unless the groups are of three.
bool ungroup(std::string& whole) {
  const std::size_t first = whole.find_first_of(".,'");
  if (first == kNowhere) return all_digits(whole);
  if (first == 0 || first > 3 || whole[0] == '0' || (whole.size() - first) % 4 != 0) return false;
  const char mark = whole[first];
  std::string digits = whole.substr(0, first);
  for (std::size_t at = first; at < whole.size(); at += 4) {
    if (whole[at] != mark) return false;
    digits += whole.substr(at + 1, 3);
  }
  whole = digits;
  return all_digits(whole);
}

Decimal read_with_mark(std::string text, char mark) {
  const bool negative = text.starts_with('-');
  if (negative || text.starts_with('+')) text.erase(0, 1);
  std::string exponent;
  if (const std::size_t at = text.find_first_of("eE"); at != kNowhere) {
    exponent = text.substr(at);
    text.resize(at);
    const std::size_t digits = exponent.size() > 1 && (exponent[1] == '-' || exponent[1] == '+') ? 2 : 1;
    if (exponent.size() == digits || !all_digits(std::string_view(exponent).substr(digits))) return {};
  }
  const std::size_t at = text.find(mark);
  std::string whole = text.substr(0, at);
  std::string fraction = at == kNowhere ? "" : text.substr(at + 1);
  if (!ungroup(whole) || !all_digits(fraction) || (whole.empty() && fraction.empty())) return {};
  whole.erase(0, whole.find_first_not_of('0'));
  fraction.erase(fraction.find_last_not_of('0') + 1);
  Decimal number{Decimal::Status::kNumber, 0, negative ? "-" : ""};
  number.plain.append(whole.empty() ? "0" : whole)
      .append(fraction.empty() ? "" : ".")
      .append(fraction)
      .append(exponent);
  number.value = std::strtold(number.plain.c_str(), nullptr);
  return number;
}

}  // namespace

DecimalMark proven_mark(std::string_view text) {
  if (text.size() > 40 || text.find_first_of(".,") == kNowhere || text.find_first_of("0123456789") > 3) {
    return DecimalMark::kUnknown;
  }
  const std::string plain = plain_signs(text);
  const bool point = read_with_mark(plain, '.').status == Decimal::Status::kNumber;
  const bool comma = read_with_mark(plain, ',').status == Decimal::Status::kNumber;
  if (point == comma) return DecimalMark::kUnknown;
  return point ? DecimalMark::kPoint : DecimalMark::kComma;
}

Decimal read_decimal(std::string_view text, DecimalMark mark) {
  if (!text.empty() && text.size() < 18 && text[0] != '0' && all_digits(text)) {
    std::string plain(text);
    return {Decimal::Status::kNumber, static_cast<long double>(std::strtoll(plain.c_str(), nullptr, 10)), plain};
  }
  if (text.size() > 400) return {};
  const std::string plain = plain_signs(text);
  Decimal point = read_with_mark(plain, '.');
  Decimal comma = read_with_mark(plain, ',');
  if (point.status != Decimal::Status::kNumber) return comma;
  if (comma.status != Decimal::Status::kNumber || point.plain == comma.plain) return point;
  if (mark == DecimalMark::kUnknown) return {Decimal::Status::kAmbiguous, 0, ""};
  return mark == DecimalMark::kPoint ? point : comma;
}

}  // namespace takt
