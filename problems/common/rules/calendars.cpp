#include "problems/common/rules/calendars.hpp"

#include <algorithm>
#include <span>

#include "framework/core/limits.hpp"
#include "framework/core/lists.hpp"
#include "framework/core/text.hpp"
#include "problems/common/rules/sense.hpp"

namespace takt {
namespace {

/// One row of `calendars`.
struct ShiftRow {
  Row row;
  int calendar = 0;
  Shift shift;
  std::optional<std::bitset<Calendars::kDaysInWeek>> weekdays;
  /// Its times are clock times, or dates.
  bool by_clock = false;
  bool dated = false;
  /// For a period that is typed in days or weeks: which, and how many.
  Unit period_unit = Unit::kNone;
  double period_count = 0;
};

class CalendarReader {
 public:
  CalendarReader(CleanTables& tables, std::optional<Moment> zero) : tables_(tables), zero_(zero) {
    calendars_.day = elapsed(kSecondsInDay);
    calendars_.midnight = zero ? elapsed(midnight_before(*zero) - *zero) : 0;
  }

  Calendars read(const Sheet& shift_rows, const Sheet& holiday_rows) {
    std::vector<ShiftRow> rows;
    for (const Row& row : shift_rows) {
      const std::string_view name = shift_rows.has("calendar") ? row["calendar"].required_text() : "plant";
      ShiftRow& own = rows.emplace_back(ShiftRow{row, calendars_.ids.intern(name)});
      calendars_.has_clock_times |= row["start"].clock().has_value() || takt::read_date(row["start"].text()).has_clock;
      read_period(own);
      read_times(own);
      if (own.by_clock) check_shift_length(tables_, row, own.shift, calendars_.day);
    }
    settle_periods(rows);
    std::vector<std::vector<Shift>> shifts(calendars_.ids.size());
    for (const ShiftRow& own : rows) add_shifts(own, shifts[own.calendar]);
    mind_split_nights(rows);
    std::vector<std::vector<WorkingHours::Closure>> holidays(shifts.size());
    if (Wide{holiday_rows.size()} * calendars_.ids.size() > limits::kRows) {
      refuse("{}: beyond the limit of {} for holidays times calendars", holiday_rows.source(), limits::kRows);
    }
    // A row that names someone is an absence.
    const auto is_general = [](const Row& row) { return row["who"].empty(); };
    for (const Row& row : holiday_rows) {
      if (is_general(row)) read_holiday(row, holidays, shifts);
    }
    if (rows.empty() && std::ranges::any_of(holiday_rows, is_general)) {
      tables_.note(Note::Kind::kIgnored, holiday_rows.source() + ": holidays remove shifts, and calendars has none");
    }
    for (std::size_t i = 0; i < shifts.size(); ++i)
      calendars_.hours.emplace_back(std::move(shifts[i]), std::move(holidays[i]));
    if (zero_ && !rows.empty()) {
      const auto first = std::ranges::min_element(rows, {}, [](const ShiftRow& own) { return own.shift.start; });
      check_first_shift(tables_, first->row["start"], first->shift.start);
    }
    calendars_.typed = calendars_.ids.size();
    return std::move(calendars_);
  }

 private:
  Fixed elapsed(long double seconds) const {
    constexpr auto kMost = static_cast<long double>(limits::kNumber);
    const double unit = tables_.unit_seconds();
    return unit > 0 ? std::llround(std::clamp(seconds / unit, -kMost, kMost) * kFixedOne) : 0;
  }

  void read_period(ShiftRow& own) const {
    const Field days = own.row["days"];
    const Field every = own.row["every"];
    if (!days.empty() && !(own.weekdays = read_weekdays(days.text()))) {
      days.error(quote(days.text()) + " names no weekdays; write them as in Mon-Fri or Sat|Sun");
    }
    if (is_among(every.text(), "day|daily|every_day")) every.rewrite("1 day");
    if (is_among(every.text(), "week|weekly|every_week")) every.rewrite("1 week");
    if (every.unit() >= Unit::kDay && calendars_.day > 0) {
      own.period_unit = every.unit();
      own.period_count = every.count_of_units();
      every.rewrite(exact(own.period_count) + " " + name_of(own.period_unit));
    } else {
      own.shift.every = every.time(0);
    }
    if (own.weekdays && calendars_.day == 0) tables_.setting("time_unit").error("weekdays need it");
  }

  /// A clock time, counted from a midnight. Hours and shares of a day may also be plain numbers.
  Fixed read_time_of_day(const Field& cell) const {
    if (const std::optional<long double> seconds = cell.clock()) return elapsed(*seconds);
    if (!cell.empty() && cell.unit() == Unit::kNone && tables_.times().unit < Unit::kHour && cell.text() != "0") {
      cell.error(quote(cell.text()) + " must be a clock time, such as 8:00");
      return 0;
    }
    return cell.time();
  }

  Fixed read_date(const Field& cell, bool end) const {
    if (!cell.holds_date()) cell.error(quote(cell.required_text()) + " is not a date; write it as in 2027-01-19");
    const std::optional<TypedDate> date = cell.date();
    return date && zero_ ? elapsed(date->moment + (end && !date->has_clock ? kSecondsInDay : 0) - *zero_) : 0;
  }

  Fixed midnight_before_time(Fixed time) const {
    return calendars_.day > 0 ? calendars_.midnight + calendars_.day_of(time) * calendars_.day : 0;
  }

  void read_times(ShiftRow& own) const {
    const Field start = own.row["start"];
    const Field end = own.row["end"];
    Shift& shift = own.shift;
    own.dated = start.holds_date() || !own.row["date"].empty();
    own.by_clock = own.dated || own.weekdays || (start.clock() && calendars_.day > 0);
    if (own.dated && own.weekdays) own.row["days"].error("a row has either weekdays or a date");
    if (own.dated && !zero_) return;
    Fixed midnight = own.by_clock ? calendars_.midnight : 0;
    if (start.holds_date()) {
      midnight = midnight_before_time(shift.start = read_date(start, false));
    } else if (own.dated || own.weekdays || (own.by_clock && (zero_ || own.period_unit != Unit::kNone))) {
      if (own.dated) midnight = midnight_before_time(read_date(own.row["date"], false));
      shift.start = midnight + read_time_of_day(start);
    } else {
      return read_plain_times(own);
    }
    shift.end = end.holds_date() ? read_date(end, true) : midnight + read_time_of_day(end);
    shift.day = own.weekdays || !own.row["date"].empty() ? midnight : shift.start;
    if (shift.end <= shift.start && !end.holds_date()) shift.end += calendars_.day;
    if (shift.end <= shift.start) end.error("must be after the start");
  }

  void read_plain_times(ShiftRow& own) const {
    const Field end = own.row["end"];
    Shift& shift = own.shift;
    shift.day = shift.start = own.row["start"].time();
    shift.end = end.holds_date() ? read_date(end, true) : end.time();
    if (shift.end < shift.start && shift.start < calendars_.day) {
      shift.end += calendars_.day;
      if (!own.by_clock) end.note(Note::Kind::kAssumed, "is before the start, so the shift runs past midnight");
    }
    if (shift.end <= shift.start && !own.row["start"].empty() && !end.empty()) end.error("must be after the start");
    if (calendars_.midnight != 0) {
      own.row["start"].note(Note::Kind::kAssumed,
                            "is not a clock time, so it counts from time 0 and not from midnight");
    }
  }

  /// Whether a period in days can count in `day_length`.
  bool fits_working_day(const ShiftRow& own) const {
    const double days = own.by_clock || own.period_unit == Unit::kWeek ? 1 : own.period_count;
    return !zero_ && !own.weekdays && tables_.times().unit != Unit::kDay &&
           to_double(own.shift.end) <= days * to_double(tables_.day_length());
  }

  /// One row that does not fit a working day puts all on the clock, or a morning and its afternoon would drift apart.
  void settle_periods(std::vector<ShiftRow>& rows) {
    const auto in_days = [](const ShiftRow& own) { return own.period_unit != Unit::kNone; };
    const bool clock = std::ranges::any_of(rows, [&](const ShiftRow& own) {
      return own.dated || own.weekdays || (in_days(own) && !fits_working_day(own));
    });
    const Fixed day = clock ? calendars_.day : tables_.day_length();
    for (ShiftRow& own : rows) {
      if (!in_days(own)) continue;
      const int days_in_week = clock ? Calendars::kDaysInWeek : TimeBase::kWorkingDaysInWeek;
      const double period = own.period_count * (own.period_unit == Unit::kWeek ? days_in_week : 1) * to_double(day);
      if (period > limits::kNumber) own.row["every"].error("is out of range");
      own.shift.every = std::llround(static_cast<long double>(std::min<double>(period, limits::kNumber)) * kFixedOne);
      own.row["every"].note(Note::Kind::kAssumed,
                            clock ? "counts in days of 24 hours"
                                  : fmt::format("counts in day_length, so a day is {} and the next follows at once; "
                                                "write 24 h for the clock's day",
                                                show(to_double(day))));
    }
    const auto repeats = [](const ShiftRow& own) { return own.shift.every > 0; };
    const auto by_the_clock = [&](const ShiftRow& own) {
      const Fixed every = own.shift.every;
      return every == 0 || (!in_days(own) && every % calendars_.day == 0 &&
                            (every == calendars_.day || every % (Calendars::kDaysInWeek * calendars_.day) == 0 ||
                             tables_.day_length() == 0 || every % tables_.day_length() != 0));
    };
    calendars_.on_the_clock =
        clock || (calendars_.day > 0 && tables_.day_length() < calendars_.day && tables_.times().unit != Unit::kDay &&
                  std::ranges::any_of(rows, repeats) && std::ranges::all_of(rows, by_the_clock));
  }

  /// A stretch of a day as typed, with its ends in seconds.
  struct ClockRange {
    std::string text;
    long double from = 0;
    long double to = 0;
  };

  std::vector<ClockRange> read_ranges(const Field& cell, std::string_view what) const {
    std::vector<ClockRange> ranges;
    std::string text(cell.text());
    for (std::size_t at = 0; (at = text.find("–", at)) != std::string::npos;) text.replace(at, 3, 1, '-');
    for (const std::string& item : split(text, "|;,\n")) {
      const std::vector<std::string> ends = split(item, "-");
      const auto from = ends.size() == 2 ? read_clock(ends[0]) : std::nullopt;
      const auto to = ends.size() == 2 ? read_clock(ends[1]) : std::nullopt;
      if (!from || !to || calendars_.day == 0) {
        cell.error(fmt::format("{} is no {}; write it as in 10:00-10:30, and give the time_unit", quote(item), what));
        break;
      }
      ranges.push_back({item, *from, *to});
    }
    return ranges;
  }

  /// What the column `breaks` leaves of a shift.
  std::vector<Shift> without_breaks(const ShiftRow& own) const {
    const Field cell = own.row["breaks"];
    std::vector<Shift> parts = {own.shift};
    for (const auto& [item, from, to] : read_ranges(cell, "break")) {
      const auto next_time = [&](long double clock, Fixed after) {
        const Fixed time = midnight_before_time(after) + elapsed(clock) % calendars_.day;
        return time + (time < after ? calendars_.day : 0);
      };
      Shift rest = parts.back();
      const Fixed start = next_time(from, rest.start);
      rest.start = next_time(to, start);
      if (start <= parts.back().start || rest.start >= rest.end) {
        cell.error(quote(item) + " is not within the shift, after the breaks before it");
        break;
      }
      parts.back().end = start;
      parts.push_back(rest);
    }
    return parts;
  }

  void add_shifts(const ShiftRow& own, std::vector<Shift>& shifts) const {
    const std::vector<Shift> parts = without_breaks(own);
    const Fixed week = Calendars::kDaysInWeek * calendars_.day;
    if (!own.weekdays || week == 0) return void(std::ranges::copy(parts, std::back_inserter(shifts)));
    if (own.shift.every % week != 0 && own.shift.every != calendars_.day) {
      own.row["every"].error("in a row with weekdays, it must be empty or a number of weeks");
    }
    if (!zero_) {
      tables_.note(Note::Kind::kAssumed, "time 0 is a Monday at 00:00; --set instance.start_date=... gives real dates");
    }
    const Fixed every = std::max(own.shift.every, week);
    for (int weekday = 0; weekday < Calendars::kDaysInWeek; ++weekday) {
      // From one period early, for the night that runs into the first day.
      const Fixed later = (weekday - (zero_ ? weekday_of(*zero_) : 0)) * calendars_.day - every;
      for (const Shift& part : own.weekdays->test(weekday) ? std::span(parts) : std::span<const Shift>()) {
        shifts.push_back({part.start + later, part.end + later, every, part.day + later});
      }
    }
  }

  /// 22:00-2:00 and 2:30-6:00 on the same weekdays is Monday's first hours, and not Saturday's.
  void mind_split_nights(const std::vector<ShiftRow>& rows) const {
    const Fixed longest_break = calendars_.day / 12;
    for (std::size_t i = 1; i < rows.size(); ++i) {
      const ShiftRow& night = rows[i - 1];
      const Fixed gap = rows[i].shift.start + calendars_.day - night.shift.end;
      if (!night.weekdays || night.weekdays->all() || rows[i].weekdays != night.weekdays ||
          rows[i].calendar != night.calendar || gap <= 0 || gap > longest_break) {
        continue;
      }
      rows[i].row["start"].warn(
          "is early on each of these weekdays, not in the night after them; for a night with a break, give one row "
          "and the column breaks");
    }
  }

  void read_holiday(const Row& row, std::vector<std::vector<WorkingHours::Closure>>& holidays,
                    std::vector<std::vector<Shift>>& shifts) {
    const Fixed first = midnight_before_time(read_date(row["date"], false));
    const Fixed last = row["until"].empty() ? first : midnight_before_time(read_date(row["until"], false));
    if (last < first) row["until"].error("is before the date");
    std::vector<int> chosen = numbers_below(row["calendar"].empty() ? holidays.size() : 0);
    for (const std::string& name : row["calendar"].list()) {
      chosen.push_back(row["calendar"].refer(calendars_.ids, name));
    }
    std::erase(chosen, -1);
    for (const int calendar : chosen) holidays[calendar].push_back({first, last + calendars_.day});
    for (const auto& [item, from, to] : read_ranges(row["worked"], "shift")) {
      const Fixed end = elapsed(to) + (to <= from ? calendars_.day : 0);
      for (Fixed day = first; day <= last && !chosen.empty(); day += calendars_.day) {
        if ((exceptional_shifts_ += chosen.size()) > limits::kRows) {
          refuse("{}: beyond the limit of {} shifts on holidays", row["worked"].place(), limits::kRows);
        }
        for (const int calendar : chosen) shifts[calendar].push_back({day + elapsed(from), day + end, 0, day, true});
      }
    }
  }

  CleanTables& tables_;
  std::optional<Moment> zero_;
  Calendars calendars_;
  std::size_t exceptional_shifts_ = 0;
};

}  // namespace

Fixed Calendars::usual_day(const std::vector<Shift>& shifts) const {
  std::map<std::int64_t, Fixed> by_day;
  for (const Shift& shift : shifts) by_day[day_of(shift.day)] += shift.end - shift.start;
  std::map<Fixed, int> days_with;
  for (const auto& [number, length] : by_day) ++days_with[std::min(length, day)];
  if (days_with.empty()) return day;
  return std::ranges::max_element(days_with, {}, [](const auto& own) { return std::pair(own.second, own.first); })
      ->first;
}

std::vector<Shift> Calendars::together(Fixed from, Fixed to) const {
  std::vector<Shift> all;
  for (const WorkingHours& own : hours) append(all, own.within(from, to));
  return hours.size() == 1 ? all : WorkingHours(std::move(all), {}).within(from, to);
}

void Calendars::keep_only(int calendar) {
  const Names all = std::exchange(ids, Names("calendar"));
  ids.intern(all[calendar]);
  hours = {hours[calendar]};
  typed = 1;
}

Fixed Calendars::longest_break(Fixed overtime) const { return day > 0 ? day / 8 : overtime; }

Calendars read_calendars(CleanTables& tables, std::optional<Moment> zero) {
  return CalendarReader(tables, zero).read(tables.sheet("calendars"), tables.sheet("holidays"));
}

}  // namespace takt
