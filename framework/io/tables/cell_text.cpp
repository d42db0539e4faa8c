#include "framework/io/tables/cell_text.hpp"

#include <algorithm>
#include <array>

#include "framework/core/decimal.hpp"
#include "framework/core/text.hpp"
#include "framework/time/dates.hpp"

namespace takt {
namespace {

struct UnitWords {
  Unit unit;
  double seconds;
  /// The first is takt's own.
  std::string_view spellings;
};

constexpr std::array<UnitWords, 7> kUnits = {
    {{Unit::kTmu, 0.036, "tmu|tmus"},
     {Unit::kCentiminute, 0.6, "cmin|cmn|centiminute|centiminutes"},
     {Unit::kSecond, 1, "s|sec|secs|second|seconds|sek|sekunde|sekunden|seconde|secondes|seg|segundo|segundos|secondi"},
     {Unit::kMinute, 60, "min|m|mins|minute|minutes|minuten|mn|minuto|minutos|minuti"},
     {Unit::kHour, 3600, "h|hr|hrs|hour|hours|std|stunde|stunden|heure|heures|hora|horas|ora|ore"},
     {Unit::kDay, 86'400, "day|d|dy|days|tag|tage|tagen|jour|jours|dia|dias|giorno|giorni|gg"},
     {Unit::kWeek, 604'800, "week|w|wk|wks|weeks|woche|wochen|semaine|semaines|semana|semanas|settimana|settimane"}}};

bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }

/// "1h30", "1 h 30 min" or "2d 4h": units that get smaller, the last of which may be left out.
std::optional<TypedTime> read_parts(std::string_view text) {
  TypedTime time;
  while (!(text = trim(text)).empty()) {
    const auto word = std::ranges::find_if(text, is_letter);
    const auto rest = std::find_if_not(word, text.end(), is_letter);
    const Unit last = time.parts.empty() ? Unit::kNone : time.parts.back().unit;
    const Unit implied = last == Unit::kHour ? Unit::kMinute : last == Unit::kMinute ? Unit::kSecond : Unit::kNone;
    const Unit unit = word == rest ? implied : time_unit_spelt({word, rest});
    if (unit == Unit::kNone || (last != Unit::kNone && unit >= last) || text[0] < '0' || text[0] > '9') return {};
    time.parts.push_back({std::string(trim({text.begin(), word})), unit});
    text = {rest, text.end()};
  }
  return time;
}

/// ISO 8601, where a day has 24 hours. Months and years have no length.
std::optional<TypedTime> read_iso_duration(std::string text) {
  const std::size_t clock = std::min(text.find('T'), text.size());
  if (text.find('M') < clock || !is_letter(text.back())) return {};
  const std::optional<TypedTime> typed = read_parts(text.erase(clock, 1).substr(1));
  if (!typed || typed->parts.empty()) return {};
  TypedTime time;
  for (const TypedTime::Part& part : typed->parts) {
    const Decimal number = read_decimal(part.number, DecimalMark::kPoint);
    if (number.status != Decimal::Status::kNumber) return {};
    time.seconds += number.value * seconds_in(part.unit);
  }
  return time;
}

std::optional<TypedTime> read_clock_length(std::string_view text, bool stopwatch) {
  const bool negative = text.starts_with('-');
  text.remove_prefix(negative ? 1 : 0);
  const std::size_t colon = text.find(':');
  // Only seconds have decimals, so "01:30.5" has no hours.
  const bool no_hours = colon < text.size() && colon == text.rfind(':') &&
                        (stopwatch || text.find_first_of(".,", colon) < text.find_last_of("0123456789"));
  const auto minutes = no_hours ? read_clock(std::string(text.substr(0, colon)) + ":00") : 0;
  const auto seconds = read_clock(no_hours ? "0:00" + std::string(text.substr(colon)) : std::string(text));
  if (!minutes || !seconds) return {};
  return TypedTime{{}, (negative ? -1 : 1) * (*minutes / 60 + *seconds)};
}

}  // namespace

bool is_spreadsheet_error(std::string_view text) {
  if (text.size() == 7 && text.starts_with("Err:")) return text.find_first_not_of("0123456789", 4) > text.size();
  if (text.size() < 3 || text.size() > 40 || text[0] != '#') return false;
  if (text.find_first_not_of('#') == std::string_view::npos) return true;  // A column that was too narrow.
  if (text.find_first_of("abcdefghijklmnopqrstuvwxyz123456789") != std::string_view::npos) return false;
  return text.ends_with('!') || text.ends_with('?') ||
         is_among(text, "#n/a|#nv|#n/d|#n/b|#nd|#i/t|#yok|#Н/Д|#hiÁnyzik|#nenÍ_k_dispozici|#getting_data|#nimi|#Δ/Υ");
}

bool is_tick(std::string_view text) {
  // Most cells that are asked about are empty or numbers.
  return !text.empty() && (text[0] < '0' || text[0] > '9') &&
         is_among(text, "x|×|✓|✔|✗|✘|☑|☒|●|•|y|yes|ja|oui|si|sim|true");
}

bool is_blank_mark(std::string_view text) { return is_among(text, "no|n|false|nein|non|nao|☐"); }

bool is_placeholder(std::string_view text) {
  constexpr std::size_t kLongest = 8;
  // This is asked of every cell, and most have a digit or are longer.
  const auto is_digit = [](char c) { return c >= '0' && c <= '9'; };
  return !text.empty() && text.size() <= kLongest && std::ranges::none_of(text, is_digit) &&
         is_among(text,
                  "_|–|—|−|n/a|n.a.|none|nan|null|keine|keiner|aucun|aucune|ninguna|ninguno|nenhum|nenhuma|"
                  "nessuna|nessuno");
}

bool is_quantity(std::string_view text) {
  return read_decimal(text, DecimalMark::kPoint).status != Decimal::Status::kNotNumber || read_time_text(text);
}

std::optional<double> rough_value(std::string_view text) {
  const auto number = [](std::string_view digits) -> std::optional<double> {
    if (digits.ends_with('%')) digits = trim(digits.substr(0, digits.size() - 1));
    const Decimal read = read_decimal(digits, DecimalMark::kPoint);
    return read.status == Decimal::Status::kNumber ? std::optional<double>(read.value) : std::nullopt;
  };
  const std::optional<TypedTime> time = read_time_text(text);
  if (!time) return number(text);
  auto seconds = static_cast<double>(time->seconds);
  for (const TypedTime::Part& part : time->parts) seconds += number(part.number).value_or(0) * seconds_in(part.unit);
  return seconds;
}

Unit time_unit_spelt(std::string_view word) {
  if (word.ends_with('.')) word.remove_suffix(1);
  const auto found = std::ranges::find_if(kUnits, [&](const UnitWords& own) { return is_among(word, own.spellings); });
  return found == kUnits.end() ? Unit::kNone : found->unit;
}

std::string unit_named(std::string_view word) {
  const Unit unit = time_unit_spelt(word);
  return unit == Unit::kWeek ? "" : name_of(unit);
}

std::string name_of(Unit unit) {
  const auto found = std::ranges::find(kUnits, unit, &UnitWords::unit);
  return found == kUnits.end() ? "" : std::string(found->spellings.substr(0, found->spellings.find('|')));
}

double seconds_in(Unit unit) {
  const auto found = std::ranges::find(kUnits, unit, &UnitWords::unit);
  return found == kUnits.end() ? 0 : found->seconds;
}

std::optional<TypedTime> read_time_text(std::string_view text, bool stopwatch) {
  // Project tools mark an estimate so: "2 days?".
  if (text.size() > 2 && text.ends_with('?') && is_letter(text.end()[-2])) text.remove_suffix(1);
  if (text.find_first_not_of("0123456789.,") == std::string_view::npos) return {};
  if (text.starts_with('P')) return read_iso_duration(std::string(text));
  if (auto clock = read_clock_length(text, stopwatch)) return clock;
  const std::size_t digits = text.find_last_of("0123456789") + 1;
  const std::string_view number = trim(text.substr(0, digits));
  if (std::ranges::any_of(number, [](char c) { return is_letter(c) && c != 'e' && c != 'E'; })) return read_parts(text);
  const Unit unit = digits > 0 ? time_unit_spelt(text.substr(digits)) : Unit::kNone;
  if (unit == Unit::kNone) return {};
  return TypedTime{{{std::string(number), unit}}};
}

}  // namespace takt
