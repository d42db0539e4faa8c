#include "problems/common/sheets/working_days.hpp"

#include <fmt/format.h>

#include "framework/core/text.hpp"
#include "problems/common/rules/calendars.hpp"
#include "problems/common/rules/task_dates.hpp"

namespace takt {
namespace {

bool lacks_day_length(const Input& input) {
  const Unit unit = input.times().unit;
  return input.day_length() == 0 && unit != Unit::kNone && unit < Unit::kDay;
}

bool is_in_days(std::string_view text) {
  const std::optional<TypedTime> time = read_time_text(text);
  return time && !time->parts.empty() && time->parts[0].unit >= Unit::kDay;
}

bool is_in_days(const Field& cell) { return is_in_days(cell.text()) || cell.unit() >= Unit::kDay; }

bool has_lag_in_days(const Field& cell) {
  const auto has_one = [](const std::string& item) {
    return is_in_days(trim(item.substr(item.find_last_of("+-") + 1)));
  };
  return cell.text().find_first_of("+-") != std::string_view::npos &&
         std::ranges::any_of(split(cell.text(), ";,|"), has_one);
}

/// Nothing unless there are shifts that follow the wall clock.
std::optional<Calendars> clock_calendars(Input& input) {
  if (input.sheet("calendars").size() == 0 || input.has_errors()) return {};
  Calendars calendars = read_calendars(input, read_start_date(input));
  return calendars.on_the_clock && !input.has_errors() ? std::optional(std::move(calendars)) : std::nullopt;
}

}  // namespace

bool needs_day_length(Input& input, const std::string& deadline) {
  if (!lacks_day_length(input) || !input.has_table("calendars")) return false;
  const auto has_days = [](const Row& row) {
    const auto columns = {"duration", "work", "release", "due", "min_lag", "max_lag"};
    return has_lag_in_days(row["predecessors"]) ||
           std::ranges::any_of(columns, [&](const char* column) { return is_in_days(row[column]); });
  };
  const auto tables = {"tasks", "modes", "links"};
  return is_in_days(input.setting(deadline)) || std::ranges::any_of(tables, [&](const char* table) {
           return std::ranges::any_of(input.sheet(table), has_days);
         });
}

void assume_day_length(Input& input) {
  constexpr int kSampledDays = 56;
  const std::optional<Calendars> calendars = clock_calendars(input);
  if (!calendars) return;
  const int chosen = input.has_setting("calendar") ? calendars->ids.find(input.setting("calendar").text()) : -1;
  std::set<Fixed> lengths;
  for (int index = 0; index < calendars->ids.size(); ++index) {
    const std::vector<Shift> shifts = calendars->hours[index].within(0, kSampledDays * calendars->day);
    if ((chosen < 0 || index == chosen) && !shifts.empty()) lengths.insert(calendars->usual_day(shifts));
  }
  if (lengths.size() != 1) return;
  input.assume_setting("day_length", exact(to_double(*lengths.begin())) + " " + input.time_unit(),
                       "the working time of the shifts' usual day");
  input.set_time_unit(input.time_unit(), *lengths.begin());
}

void count_horizon_in_shifts(Input& input) {
  constexpr double kMostDays = 1000;
  const Field horizon = input.setting("horizon");
  if (!lacks_day_length(input) || horizon.unit() < Unit::kDay) return;
  const double count = horizon.count_of_units();
  const std::optional<Calendars> calendars = clock_calendars(input);
  if (!calendars || count < 1 || count > kMostDays || count != std::floor(count)) return;
  const auto whole = static_cast<int>(count);
  Fixed end = Fixed{whole} * Calendars::kDaysInWeek * calendars->day;
  if (horizon.unit() == Unit::kDay) {
    std::map<std::int64_t, Fixed> ends;
    // Some shift is worked in most weeks.
    for (const WorkingHours& hours : calendars->hours) {
      hours.for_each(0, end + Fixed{4} * Calendars::kDaysInWeek * calendars->day, [&](const Shift& shift) {
        Fixed& last = ends[calendars->day_of(shift.day)];
        last = std::max(last, shift.end);
      });
    }
    if (count_of(ends) < whole) return;
    end = std::next(ends.begin(), whole - 1)->second;
  }
  const std::string text = exact(to_double(end)) + " " + input.time_unit();
  horizon.note(Note::Kind::kAssumed, fmt::format("{} of shifts end {} after the start", quote(horizon.text()), text));
  horizon.rewrite(text);
}

}  // namespace takt
