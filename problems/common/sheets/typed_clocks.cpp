#include "problems/common/sheets/typed_clocks.hpp"

#include <algorithm>

#include "framework/core/text.hpp"

namespace takt {
namespace {

constexpr std::string_view kClockDigits = "0123456789";

/// "630", "6.30" and "6h30" become "6:30", and "6" becomes "6:00". Other forms stay as they are.
std::string with_colon(std::string digits) {
  const std::size_t mark = digits.find_first_not_of(kClockDigits);
  if (mark == std::string::npos) return digits.size() <= 2 ? digits + ":00" : digits.insert(digits.size() - 2, ":");
  if (mark + 3 == digits.size() && digits.find_first_of(".,h") == mark) digits[mark] = ':';
  return digits;
}

std::optional<TypedHours> read_range(std::string_view text) {
  std::string plain;
  for (const std::string& word : split(text, " ")) {
    if (!is_among(word, "from|von|de|das|dalle")) plain += is_among(word, "to|until|till|bis|a|as|alle") ? "-" : word;
  }
  for (const std::string_view dash : {"–", "—", "~"}) {
    if (const std::size_t at = plain.find(dash); at != std::string::npos) plain.replace(at, dash.size(), "-");
  }
  const std::vector<std::string> ends = split(plain, "-");
  const auto start = ends.size() == 2 ? read_typed_clock(ends[0]) : std::nullopt;
  const auto end = ends.size() == 2 ? read_typed_clock(ends[1]) : std::nullopt;
  return start && end ? std::optional(TypedHours{*start, *end}) : std::nullopt;
}

}  // namespace

std::optional<TypedClock> read_typed_clock(std::string_view text) {
  constexpr std::size_t kLongest = 20;
  if (is_among(text, "noon|midday")) return TypedClock{kHalfDay, true};
  if (is_among(text, "midnight")) return TypedClock{0, true};
  if (text.size() > kLongest || text.find_first_of(kClockDigits) != 0) return {};
  const std::size_t end = text.find_last_of(kClockDigits) + 1;
  const bool morning = is_among(text.substr(end), "am|a.m.|a");
  const bool afternoon = is_among(text.substr(end), "pm|p.m.|p");
  if (end < text.size() && !morning && !afternoon && !is_among(text.substr(end), "h|hr|hrs|hs|uhr")) return {};
  std::string digits = fold(text.substr(0, end));
  if (text.find('-') == std::string_view::npos) std::erase(digits, '_');
  const bool had_colon = digits.find(':') != std::string::npos;
  const auto seconds = read_clock(with_colon(digits) + (morning ? " am" : afternoon ? " pm" : ""));
  if (!seconds || *seconds > (had_colon ? 2 : 1) * kSecondsInDay) return {};
  return TypedClock{std::llround(*seconds),
                    morning || afternoon || text[0] == '0' || *seconds >= kHalfDay + kSecondsInHour, afternoon};
}

std::string TypedClock::text() const {
  if (has_pm) return clock_text(seconds - (seconds >= kHalfDay + kSecondsInHour ? kHalfDay : 0)) + " pm";
  const std::string clean = clock_text(seconds);
  return is_certain || clean[0] != '0' ? clean : clean.substr(1);
}

Moment TypedHours::length() const {
  return end.seconds - start.seconds + (end.seconds <= start.seconds ? kSecondsInDay : 0);
}

std::vector<TypedHours> read_typed_hours(std::string_view text) {
  if (const std::optional<TypedHours> only = read_range(text)) return {*only};
  std::vector<TypedHours> all;
  for (const std::string& item : split(text, "|;,/&+\n")) {
    const std::optional<TypedHours> hours = read_range(item);
    if (!hours) return {};
    all.push_back(*hours);
  }
  return all;
}

std::pair<std::string_view, std::string_view> words_and_hours(std::string_view text) {
  const std::size_t open = text.find('(');
  if (open != std::string_view::npos && text.ends_with(')')) {
    return {trim(text.substr(0, open)), text.substr(open + 1, text.size() - open - 2)};
  }
  const std::size_t first = std::min(text.find_first_of(kClockDigits), text.size());
  return {trim(text.substr(0, first)), text.substr(first)};
}

bool is_surely_hours(std::string_view text) {
  const std::string_view hours = words_and_hours(text).second;
  const std::vector<TypedHours> ranges = read_typed_hours(hours);
  const auto is_certain = [](const TypedHours& own) { return own.start.is_certain || own.end.is_certain; };
  return !ranges.empty() && (hours.find(':') != std::string_view::npos || std::ranges::any_of(ranges, is_certain));
}

}  // namespace takt
