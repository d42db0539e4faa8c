#include "framework/time/working_hours.hpp"

namespace takt {

WorkingHours::WorkingHours(std::vector<Shift> shifts, std::vector<Closure> holidays)
    : shifts_(std::move(shifts)), holidays_(std::move(holidays)) {
  std::ranges::sort(shifts_, {}, [](const Shift& shift) { return std::pair(shift.every > 0, shift.start); });
  std::ranges::sort(holidays_, {}, &Closure::start);
  for (std::size_t i = 1; i < holidays_.size(); ++i)
    holidays_[i].end = std::max(holidays_[i].end, holidays_[i - 1].end);
  for (const Shift& shift : shifts_) {
    if (shift.every == 0) reach_.push_back(reach_.empty() ? shift.end : std::max(reach_.back(), shift.end));
    steady_from_ = std::max(steady_from_, shift.end);
    if (!holidays_.empty()) steady_from_ = std::max(steady_from_, holidays_.back().end + shift.end - shift.day);
  }
}

bool WorkingHours::is_holiday(Fixed time) const {
  const auto later = std::ranges::upper_bound(holidays_, time, {}, &Closure::start);
  return later != holidays_.begin() && time < std::prev(later)->end;
}

std::vector<Shift> WorkingHours::within(Fixed from, Fixed to) const {
  std::vector<Shift> parts;
  for_each(from, to, [&](const Shift& shift) {
    parts.push_back({std::max(shift.start, from), std::min(shift.end, to), 0, shift.day});
  });
  std::ranges::sort(parts, {}, &Shift::start);
  std::vector<Shift> joined;
  for (const Shift& part : parts) {
    if (joined.empty() || part.start > joined.back().end) joined.push_back(part);
    joined.back().end = std::max(joined.back().end, part.end);
  }
  return joined;
}

Fixed WorkingHours::time_of_repeats(double count) const {
  double rate = 0;
  for (const Shift& shift : shifts_) rate += shift.every > 0 ? 1 / static_cast<double>(shift.every) : 0;
  return rate * static_cast<double>(kUnlimited) <= count ? kUnlimited : static_cast<Fixed>(count / rate);
}

WorkingHours WorkingHours::with_overtime(Fixed overtime, Fixed longest_break) const {
  const WorkingHours usual(shifts_, {});
  std::vector<Shift> longer = shifts_;
  for (Shift& shift : longer) {
    const WorkingHours& hours = shift.is_exception ? *this : usual;
    if (hours.within(shift.end, shift.end + longest_break + 1).empty()) shift.end += overtime;
  }
  return {std::move(longer), holidays_};
}

WorkingHours WorkingHours::followed_by(const WorkingHours& next, Fixed now, Fixed rest, Fixed lookback) const {
  // The parts of a day that a break divides are shifts of their own, which follow each other closely.
  const Fixed longest_break = rest / 4;
  std::vector<Shift> shifts;
  Fixed off_from = -kUnlimited;
  for (Shift shift : within(now - lookback, now + lookback)) {
    if (shift.start >= now && shift.start > off_from + longest_break) break;
    shift.is_exception = true;
    off_from = shifts.emplace_back(shift).end;
  }
  Fixed first_day = -kUnlimited;
  for (const Shift& shift : next.within(now - lookback, off_from + rest + lookback)) {
    if (shift.start < off_from + rest) first_day = std::max(first_day, shift.day + 1);
  }
  std::vector<Closure> holidays = next.holidays_;
  if (first_day > -kUnlimited) holidays.push_back({-kUnlimited, first_day});
  for (const Shift& shift : next.shifts_) {
    if (!shift.is_exception || shift.day >= first_day) shifts.push_back(shift);
  }
  return {std::move(shifts), std::move(holidays)};
}

}  // namespace takt
