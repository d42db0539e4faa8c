#include "framework/time/dates.hpp"

#include <algorithm>
#include <array>
#include <chrono>
#include <utility>
#include <vector>

#include <fmt/chrono.h>
#include <fmt/format.h>

#include "framework/core/numbers.hpp"
#include "framework/core/text.hpp"

namespace takt {
namespace {

// English, German, French, Spanish, Italian and Portuguese.
constexpr std::array<std::string_view, 12> kMonths = {
    "jan|january|januar|janv|janvier|ene|enero|gen|gennaio|janeiro",
    "feb|february|februar|fevr|fevrier|febrero|febbraio|fev|fevereiro",
    "mar|march|marz|mrz|mars|marzo|marco",
    "apr|april|avr|avril|abr|abril|aprile",
    "may|mai|mayo|mag|maggio|maio",
    "jun|june|juni|juin|junio|giu|giugno|junho",
    "jul|july|juli|juil|juillet|julio|lug|luglio|julho",
    "aug|august|aout|ago|agosto",
    "sep|sept|september|septembre|septiembre|set|settembre|setembro",
    "oct|october|okt|oktober|octobre|octubre|ott|ottobre|out|outubro",
    "nov|november|novembre|noviembre|novembro",
    "dec|december|dez|dezember|decembre|dic|diciembre|dicembre|dezembro"};
constexpr std::array<std::string_view, 7> kWeekdays = {
    "mo|mon|monday|montag|lu|lun|lundi|lunes|lunedi|seg|segunda",
    "tu|tue|tues|tuesday|di|dienstag|ma|mar|mardi|martes|martedi|ter|terca",
    "we|wed|weds|wednesday|mi|mittwoch|me|mer|mercredi|mie|miercoles|mercoledi|qua|quarta",
    "th|thu|thur|thurs|thursday|do|donnerstag|je|jeu|jeudi|ju|jue|jueves|gio|giovedi|qui|quinta",
    "fr|fri|friday|freitag|ve|ven|vendredi|vi|vie|viernes|venerdi|sex|sexta",
    "sa|sat|saturday|samstag|sam|samedi|sab|sabado|sabato",
    "su|sun|sunday|so|sonntag|dim|dimanche|dom|domingo|domenica"};
constexpr std::string_view kDigits = "0123456789";

template <class Lists>
int place_among(std::string_view word, const Lists& lists) {
  const auto found = std::ranges::find_if(lists, [&](std::string_view words) { return is_among(word, words); });
  return found == lists.end() ? -1 : static_cast<int>(found - lists.begin());
}

/// -1 unless it is only digits, and few enough for an int.
int whole_number(std::string_view text) {
  const bool digits = !text.empty() && text.size() < 10 && text.find_first_not_of(kDigits) == std::string_view::npos;
  return digits ? std::stoi(std::string(text)) : -1;
}

std::optional<Moment> moment_of(int year, int month, int day, int weekday) {
  if (year < 1900 || month < 1 || month > 12 || day < 1 || day > 31) return {};
  const auto date = std::chrono::year(year) / month / day;
  if (!date.ok()) return {};
  const Moment moment = std::chrono::sys_days(date).time_since_epoch().count() * kSecondsInDay;
  return weekday < 0 || weekday == weekday_of(moment) ? std::optional(moment) : std::nullopt;
}

TypedDate date_or_impossible(std::optional<Moment> moment) {
  return {moment ? TypedDate::Status::kDate : TypedDate::Status::kImpossible, moment.value_or(0)};
}

/// Two numbers before the year, either of which may be the month.
TypedDate read_either_way(int first, int second, int year, int weekday, DateOrder order) {
  const auto day_first = moment_of(year, second, first, weekday);
  const auto month_first = moment_of(year, first, second, weekday);
  if (day_first && month_first && day_first != month_first) {
    if (order == DateOrder::kUnknown) return {TypedDate::Status::kAmbiguous};
    return date_or_impossible(order == DateOrder::kDayFirst ? day_first : month_first);
  }
  TypedDate date = date_or_impossible(day_first ? day_first : month_first);
  if (day_first != month_first) date.proves = day_first ? DateOrder::kDayFirst : DateOrder::kMonthFirst;
  return date;
}

TypedDate read_day(std::string_view text, DateOrder order) {
  std::vector<std::string> words = split(text, " ./-,");
  const int weekday = words.size() == 4 ? place_among(words[0], kWeekdays) : -1;
  if (weekday >= 0) words.erase(words.begin());
  if (words.size() != 3) return {};
  for (std::string& word : words) {
    const std::size_t digits = std::min(word.find_first_not_of(kDigits), word.size());
    if (digits > 0 && is_among(word.substr(digits), "st|nd|rd|th")) word.resize(digits);
  }
  const bool year_first = words[0].size() == 4 && whole_number(words[0]) >= 0;
  if (year_first) std::swap(words[0], words[2]);
  if (whole_number(words[0]) < 0) std::swap(words[0], words[1]);
  const int day = whole_number(words[0]);
  const int month = whole_number(words[1]);
  const int named_month = month < 0 ? place_among(words[1], kMonths) + 1 : 0;
  int year = whole_number(words[2]);
  if (day < 0 || words[0].size() > 2 || year < 0 || (words[2].size() != 2 && words[2].size() != 4)) return {};
  if (words[2].size() == 2) year += year < 70 ? 2000 : 1900;
  if (named_month > 0) return date_or_impossible(moment_of(year, named_month, day, weekday));
  const auto marks = [&](char mark) { return std::ranges::count(text, mark) >= 2; };
  if (month < 0 || words[1].size() > 2 || !(marks('/') || marks('-') || marks('.'))) return {};
  if (year_first || marks('.')) return date_or_impossible(moment_of(year, month, day, weekday));
  TypedDate date = read_either_way(day, month, year, weekday, order);
  // 13-01-27 may as well be a part number.
  if (!marks('/') && words[2].size() == 2) date.proves = DateOrder::kUnknown;
  return date;
}

/// The first weekday after `last` that has this initial, or -1. So the T of "M,T" is Tuesday, and that of "W,T" is
/// Thursday. With `latin`, the week begins with an L.
int weekday_by_initial(char letter, int last, bool latin) {
  // An S that comes first could be either day of the weekend.
  if (last < 0 && letter == 's') return -1;
  const auto weeks = latin ? std::array{"lmmjvsd", "lmxgvsd"} : std::array{"mtwtfss", "mdmrfsu"};
  for (int day = last + 1; day < count_of(kWeekdays); ++day) {
    if (weeks[0][day] == letter || weeks[1][day] == letter) return day;
  }
  return -1;
}

/// The words of a list of weekdays in lower case, with "-" for every way to say "to", and "MWF" as three words.
std::vector<std::string> weekday_words(std::string_view text) {
  std::string spaced;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const bool dash = text.substr(i).starts_with("–") || text.substr(i).starts_with("—");
    const bool portuguese = text[i] == '-' && is_among(text.substr(i + 1, 5), "feira");
    spaced += portuguese ? " " : dash || text[i] == '-' ? " - " : std::string(1, text[i]);
    if (dash) i += 2;
  }
  std::vector<std::string> words;
  for (const std::string& word : split(spaced, " |,;/+&.\n")) {
    if (is_among(word, "and|und|et|y|e|feira|from|von|de|du|da|dal")) continue;
    if (word == "-" || is_among(word, "to|through|thru|bis|a|au|al|ate")) {
      words.emplace_back("-");
    } else if (place_among(word, kWeekdays) >= 0) {
      words.push_back(word);
    } else {
      const std::string letters = fold(word);
      for (std::size_t i = 0, size = 1; i < letters.size(); i += size) {
        size = is_among(letters.substr(i, 2), "tu|th|sa|su") ? 2 : 1;
        words.push_back(letters.substr(i, size));
      }
    }
  }
  return words;
}

}  // namespace

std::optional<long double> read_clock(std::string_view text) {
  const std::size_t end = text.find_last_of(kDigits) + 1;
  const bool morning = is_among(text.substr(end), "am|a.m.");
  const bool afternoon = is_among(text.substr(end), "pm|p.m.");
  if (end < text.size() && !morning && !afternoon && !is_among(text.substr(end), "h|uhr")) return {};
  text = text.substr(0, end);
  const std::size_t mark = std::min(text.find_first_of(".,"), text.size());
  const std::vector<std::string> parts = split(text.substr(0, mark), ":");
  const std::size_t fewest = mark < text.size() ? 3 : morning || afternoon ? 1 : 2;
  if (parts.size() < fewest || parts.size() > 3 || std::ranges::count(text, ':') + 1 != count_of(parts)) return {};
  long double seconds = 0;
  for (std::size_t i = 0; i < 3; ++i) {
    int number = i < parts.size() ? whole_number(parts[i]) : 0;
    if (number < 0 || (i > 0 && number >= 60) || (i == 0 && (morning || afternoon) && number > 12)) return {};
    if (i == 0 && (morning || afternoon)) number = number % 12 + (afternoon ? 12 : 0);
    seconds = 60 * seconds + number;
  }
  if (mark == text.size()) return seconds;
  const std::string fraction(text.substr(mark + 1));
  if (fraction.find_first_not_of(kDigits) != std::string::npos) return {};
  return seconds + std::stold("0." + fraction.substr(0, 18));
}

TypedDate read_date(std::string_view text, DateOrder order) {
  constexpr std::size_t kShortest = 6;
  constexpr std::size_t kLongest = 60;
  if (text.size() < kShortest || text.size() > kLongest) return {};
  const std::size_t colon = text.find(':');
  if (colon == std::string_view::npos) return read_day(text, order);
  const std::size_t gap = text.find_last_of(" T", colon);
  if (gap == std::string_view::npos) return {};
  TypedDate date = read_day(text.substr(0, gap), order);
  if (date.status == TypedDate::Status::kNotDate) return {};
  const std::optional<long double> clock = read_clock(text.substr(gap + 1));
  if (!clock || *clock > kSecondsInDay) return {TypedDate::Status::kImpossible};
  date.moment += std::llround(*clock);
  date.has_clock = true;
  return date;
}

std::optional<std::bitset<7>> read_weekdays(std::string_view text) {
  if (is_among(text, "daily|all|every_day|all_days|taglich|tous_les_jours|todos_los_dias")) return 0x7F;
  if (is_among(text, "weekdays|workdays|wochentags")) return 0x1F;
  if (is_among(text, "weekend|weekends|wochenende")) return 0x60;
  const std::vector<std::string> words = weekday_words(text);
  const bool latin = !words.empty() && fold(words[0]).starts_with('l');
  std::bitset<7> days;
  int last = -1;
  bool range = false;
  for (const std::string& word : words) {
    if (word == "-") {
      if (last < 0 || std::exchange(range, true)) return {};
      continue;
    }
    // After "Lu", "Do" is domingo and "Di" dimanche; in German they are Thursday and Tuesday.
    const int day = word.size() == 1                   ? weekday_by_initial(word[0], last, latin)
                    : latin && is_among(word, "do|di") ? 6
                                                       : place_among(word, kWeekdays);
    if (day < 0) return {};
    for (; range && last != day; last = (last + 1) % 7) days.set(last);
    days.set(last = day);
    range = false;
  }
  return days.none() || range ? std::nullopt : std::optional(days);
}

Moment midnight_before(Moment moment) { return floor_div(moment, kSecondsInDay) * kSecondsInDay; }

int weekday_of(Moment moment) {
  const std::chrono::sys_days day{std::chrono::days(floor_div(moment, kSecondsInDay))};
  return static_cast<int>(std::chrono::weekday(day).iso_encoding()) - 1;
}

std::string weekday_name(int weekday) {
  constexpr std::array kNames = {"Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"};
  return kNames[weekday];
}

std::string clock_text(Moment seconds) {
  std::string text = fmt::format("{:02}:{:02}", seconds / 3600, seconds / 60 % 60);
  return seconds % 60 == 0 ? text : fmt::format("{}:{:02}", text, seconds % 60);
}

std::string iso_text(Moment moment, bool with_clock) {
  const std::chrono::year_month_day date{std::chrono::sys_days(std::chrono::days(floor_div(moment, kSecondsInDay)))};
  const std::string day = fmt::format("{:04}-{:02}-{:02}", static_cast<int>(date.year()),
                                      static_cast<unsigned>(date.month()), static_cast<unsigned>(date.day()));
  return with_clock ? day + "T" + clock_text(moment - midnight_before(moment)) : day;
}

std::string readable(Moment moment) {
  std::string text = iso_text(moment);
  std::ranges::replace(text, 'T', ' ');
  return fmt::format("{} {}", weekday_name(weekday_of(moment)), text);
}

std::string in_words(Moment moment) {
  const std::chrono::year_month_day date{std::chrono::sys_days(std::chrono::days(floor_div(moment, kSecondsInDay)))};
  std::tm parts{};
  parts.tm_wday = (weekday_of(moment) + 1) % 7;
  parts.tm_mon = static_cast<int>(static_cast<unsigned>(date.month())) - 1;
  return fmt::format("{0:%A} {1} {0:%B} at {2}", parts, static_cast<unsigned>(date.day()),
                     clock_text((moment - midnight_before(moment)) / 60 * 60));
}

}  // namespace takt
