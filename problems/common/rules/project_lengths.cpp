#include "problems/common/rules/project_lengths.hpp"

#include <fmt/format.h>

#include "framework/core/limits.hpp"
#include "framework/core/text.hpp"

namespace takt {

std::optional<ProjectLength> read_project_length(const Field& cell, std::string_view text) {
  using enum ProjectLength::Kind;
  constexpr int kWorkingDaysInMonth = 20;
  constexpr int kElapsedDaysInMonth = 30;
  const std::size_t digits = text.find_last_of("0123456789") + 1;
  if (digits == 0 || digits == text.size()) return {};
  std::string_view word = trim(text.substr(digits));
  if (word.ends_with('?')) word.remove_suffix(1);
  const bool elapsed = word.starts_with('e');
  word.remove_prefix(elapsed ? 1 : 0);
  const bool months = is_among(word, "mo|mon|mons|month|months");
  if (!months && (elapsed ? time_unit_spelt(word) == Unit::kNone : word != "%")) return {};

  const std::size_t first = text.find_first_not_of("+- ");
  const Fixed count = (text.starts_with('-') ? -1 : 1) * cell.amount_in(text.substr(first, digits - first));
  if (word == "%") return ProjectLength{count, kPercent};
  long double each = 0;
  if (!elapsed) {
    cell.note(Note::Kind::kAssumed, fmt::format("a month is {} working days", kWorkingDaysInMonth));
    each = kWorkingDaysInMonth * to_double(cell.time_in("1 day"));
  } else if (const double unit = cell.input().unit_seconds(); unit > 0) {
    each = static_cast<long double>(months ? kElapsedDaysInMonth * seconds_in(Unit::kDay)
                                           : seconds_in(time_unit_spelt(word))) /
           unit;
  } else {
    cell.error(quote(text) + " needs the setting time_unit");
  }
  if (std::abs(each * to_double(count)) > limits::kNumber) {
    cell.error(quote(text) + " is out of range");
    each = 0;
  }
  return ProjectLength{std::llround(each * count), elapsed ? kElapsed : kWorking};
}

ProjectLength read_duration(const Field& cell) {
  const std::optional<ProjectLength> typed = read_project_length(cell, cell.text());
  return typed && typed->value >= 0 && typed->kind != ProjectLength::Kind::kPercent ? *typed
                                                                                    : ProjectLength{cell.time()};
}

}  // namespace takt
