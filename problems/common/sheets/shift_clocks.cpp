#include "problems/common/sheets/shift_clocks.hpp"

#include <fmt/format.h>

#include "framework/core/lists.hpp"
#include "framework/core/text.hpp"
#include "problems/common/rules/sense.hpp"
#include "problems/common/sheets/guesses.hpp"
#include "problems/common/sheets/typed_clocks.hpp"

namespace takt {
namespace {

enum class NumberForm { kTimes, kDecimalHours, kHoursAndMinutes };

std::string_view decimals_of(std::string_view number) {
  return number.substr(std::min(number.find_first_of(".,"), number.size() - 1) + 1);
}

/// A workbook stores 14.30 as 14.3.
std::string with_two_decimals(std::string_view number) {
  return std::string(number) + (decimals_of(number).size() == 1 ? "0" : "");
}

/// What the plain numbers under `start` and `end` are.
NumberForm form_of_numbers(const Input& input, const Sheet& shifts, const std::vector<Field>& cells) {
  const auto any = [&](const auto& test) { return std::ranges::any_of(cells, test, &Field::text); };
  const bool could_be_clocks = !any([](std::string_view text) { return !read_typed_clock(with_two_decimals(text)); });
  const auto is_above = [](double most) { return [=](std::string_view text) { return rough_value(text) > most; }; };
  const auto is_padded = [](std::string_view text) {
    return text.size() == 4 && text[0] == '0' && decimals_of(text).empty();
  };
  if (could_be_clocks && any(is_padded)) return NumberForm::kHoursAndMinutes;
  if (!any(is_above(1))) return NumberForm::kTimes;

  const Unit unit = input.times().unit;
  const bool has_days = shifts.has("days") || shifts.has("date");
  const bool is_daily = is_planners_own(input, shifts) && !shifts.has("every") && unit != Unit::kNone &&
                        (unit == Unit::kHour || input.has_setting("start_date"));
  // Nobody starts work at 14.3 hours, or 14:18. Quarters of an hour, such as 14.25 and 14.5, are decimals.
  const auto shows_minutes = [](std::string_view text) {
    return is_among(decimals_of(text), "3|05|10|15|20|30|35|40|45|55");
  };
  const auto sample = std::ranges::find_if(cells, shows_minutes, &Field::text);
  const bool has_minutes = could_be_clocks && sample != cells.end();
  if (!has_days && !is_daily && !(has_minutes && is_planners_own(input, shifts) && unit == Unit::kHour)) {
    if (has_minutes && unit == Unit::kHour && sample->text().ends_with('0')) {
      sample->warn(quote(sample->text()) + " is read as decimal hours; a clock time needs a colon");
    }
    return NumberForm::kTimes;
  }
  if (has_minutes) {
    sample->warn(quote(sample->text()) +
                 " is read as hours and minutes, and so are the other times; a colon makes that certain");
    return NumberForm::kHoursAndMinutes;
  }
  if (!any(is_above(24))) return NumberForm::kDecimalHours;
  return could_be_clocks ? NumberForm::kHoursAndMinutes : NumberForm::kTimes;
}

void rewrite_clock(const Field& cell, TypedClock clock) {
  cell.note(Note::Kind::kAssumed, fmt::format("{} is the clock time {}", quote(cell.text()), clock.text()),
            "clock form");
  cell.rewrite(clock.text());
}

void give_colons(const Input& input, const Sheet& shifts) {
  std::vector<Field> numbers;
  for (const Row& row : shifts) {
    for (const Field& cell : {row["start"], row["end"]}) {
      if (cell.empty() || read_clock(cell.text())) continue;
      if (cell.text().find_first_not_of("0123456789.,") == std::string_view::npos) {
        numbers.push_back(cell);
      } else if (const std::optional<TypedClock> clock = read_typed_clock(cell.text())) {
        // "6 h" may also be a time from time 0.
        if (cell.unit() == Unit::kNone || is_planners_own(input, shifts)) rewrite_clock(cell, *clock);
      }
    }
  }
  const NumberForm form = form_of_numbers(input, shifts, numbers);
  for (const Field& cell : form == NumberForm::kTimes ? std::vector<Field>() : numbers) {
    const Moment seconds = std::llround(rough_value(cell.text()).value_or(0) * kSecondsInHour);
    const TypedClock decimal{seconds, seconds < kSecondsInHour || cell.text()[0] == '0'};
    rewrite_clock(cell, form == NumberForm::kDecimalHours
                            ? decimal
                            : read_typed_clock(with_two_decimals(cell.text())).value_or(decimal));
  }
}

/// Moves a time to the other half of the day.
void turn_over(const Field& cell, TypedClock& clock) {
  clock.seconds = (clock.seconds + kHalfDay) % kSecondsInDay;
  cell.note(Note::Kind::kWarning,
            fmt::format("{} is read on a clock of 12 hours, as {}; if that is wrong, type it as text with am or pm",
                        quote(cell.text()), clock_text(clock.seconds)),
            "12 hours");
  cell.rewrite(clock_text(clock.seconds));
}

void read_twelve_hour_clocks(const Sheet& shifts) {
  const auto shows_24_hours = [](const Row& row) {
    const auto is_late = [](const Field& cell) {
      return cell.clock() >= kHalfDay + kSecondsInHour && cell.text().find_first_of("pP") == std::string_view::npos;
    };
    return is_late(row["start"]) || is_late(row["end"]);
  };
  if (std::ranges::any_of(shifts, shows_24_hours)) return;
  std::optional<TypedHours> above;
  for (const Row& row : shifts) {
    std::optional<TypedHours> hours = hours_in(row);
    if (!hours) continue;
    // A shift takes over from the one above it, give or take an overlap or a lunch: after 7:00-3:30 comes 3:30-12:00.
    const auto follows = [&](Moment start) {
      return above &&
             (start - above->end.seconds + kSecondsInHour + 2 * kSecondsInDay) % kSecondsInDay <= 3 * kSecondsInHour;
    };
    const bool is_next = !hours->start.is_certain && follows(hours->start.seconds + kHalfDay) &&
                         std::abs(hours->start.seconds - above->start.seconds) > 2 * kSecondsInHour;
    if (is_next) turn_over(row["start"], hours->start);
    const Moment longest = is_next ? kHalfDay : kLongestUsualShift;
    if (hours->length() > longest && hours->length() < kSecondsInDay) {
      if (!hours->end.is_certain) {
        turn_over(row["end"], hours->end);
      } else if (!hours->start.is_certain && hours->end.seconds > hours->start.seconds) {
        turn_over(row["start"], hours->start);  // 2-10 pm
      }
    }
    above = hours;
  }
}

}  // namespace

std::optional<TypedHours> hours_in(const Row& row) {
  if (!row["start"].clock() || !row["end"].clock()) return {};
  const std::optional<TypedClock> start = read_typed_clock(row["start"].text());
  const std::optional<TypedClock> end = read_typed_clock(row["end"].text());
  return start && end ? std::optional(TypedHours{*start, *end}) : std::nullopt;
}

void clean_clocks(Input& input, Sheet& shifts) {
  give_colons(input, shifts);
  if (is_planners_own(input, shifts)) read_twelve_hour_clocks(shifts);
}

}  // namespace takt
