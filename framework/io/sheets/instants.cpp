#include "framework/io/sheets/instants.hpp"

#include "framework/core/text.hpp"

namespace takt {
namespace {

/// A spreadsheet shows a date without its format as the days since 1900: from 2000 to 2100, these.
bool may_be_day_number(const Field& cell) {
  const Unit unit = cell.input().times().unit;
  // A share of a day behind it is the time of day, which is a sign enough where there is no unit.
  const bool has_sign =
      cell.shown() == Unit::kDate || unit >= Unit::kHour || (unit == Unit::kNone && cell.text().find('.') == 5);
  if (cell.text().size() < 5 || !has_sign) return false;
  const long double value = read_decimal(cell.text(), DecimalMark::kPoint).value;
  return value >= 36'526 && value <= 73'051;
}

std::optional<Moment> read_moment(const Field& cell, const Timeline& timeline, Edge edge) {
  if (const std::optional<long double> seconds = cell.clock()) {
    Moment moment = midnight_before(timeline.origin()) + std::llround(*seconds);
    if (moment < timeline.origin() && edge != Edge::kEarliest) moment += kSecondsInDay;
    cell.note(Note::Kind::kAssumed, fmt::format("{} is {}", quote(cell.text()), readable(moment)), "clock");
    return moment;
  }
  const std::optional<TypedDate> typed = cell.date();
  if (!typed) return {};
  if (typed->has_clock || edge == Edge::kEarliest) return typed->moment;
  if (edge == Edge::kLatest) {
    cell.note(Note::Kind::kAssumed, "a date without a clock time means the end of that day");
    return typed->moment + kSecondsInDay;
  }
  const Moment first = midnight_before(timeline.origin()) == typed->moment ? timeline.origin() : typed->moment;
  if (timeline.is_elapsed() && cell.input().times().unit != Unit::kDay) {
    cell.note(Note::Kind::kWarning, "has no clock time, and so pins the task to " + readable(first), "pin");
  }
  return first;
}

}  // namespace

Fixed read_instant(const Field& cell, std::optional<Fixed> fallback, Edge edge) {
  return read_dated_instant(cell, fallback, edge).time;
}

Event read_dated_instant(const Field& cell, std::optional<Fixed> fallback, Edge edge) {
  const Timeline* timeline = cell.input().times().timeline.get();
  if (may_be_day_number(cell)) {
    cell.note(Note::Kind::kWarning, quote(cell.text()) + " is read as a time; if it is a date, format the cell as one",
              "day number");
  }
  const bool time_of_day = timeline != nullptr && cell.clock().value_or(kInfinity) <= kSecondsInDay;
  if (!time_of_day && !cell.holds_date()) return {cell.time(fallback)};
  if (timeline == nullptr) {
    // With dates in the instance, this only follows from an error in them.
    if (!cell.input().has_errors()) cell.error(quote(cell.text()) + " is a date, and the instance has no start_date");
    return {fallback.value_or(0)};
  }
  const std::optional<Moment> moment = read_moment(cell, *timeline, edge);
  if (!moment) return {fallback.value_or(0)};
  const Fixed time = timeline->time_at(*moment);
  const auto is_there = [&](Timeline::Side side) { return timeline->moment_at(to_double(time), side) == moment; };
  if (time < 0 && edge != Edge::kEarliest) {
    cell.error(fmt::format("{} is before the plan starts, on {}", quote(cell.text()), readable(timeline->origin())));
  } else if (edge == Edge::kExactly && *moment != midnight_before(*moment) && !is_there(Timeline::Side::kStart) &&
             !is_there(Timeline::Side::kEnd)) {
    cell.warn("is outside the working hours, so it counts as the start of the next shift");
  }
  return {std::max<Fixed>(time, 0), moment};
}

std::optional<Event> read_event(const Field& cell, bool is_end, std::optional<Moment> today) {
  if (cell.empty()) return {};
  const Timeline* timeline = cell.input().times().timeline.get();
  if (const std::optional<long double> seconds = cell.clock(); today && seconds && *seconds <= kSecondsInDay) {
    const Moment moment = midnight_before(*today) + std::llround(*seconds);
    cell.note(Note::Kind::kAssumed, fmt::format("{} is {}", quote(cell.text()), readable(moment)), "clock");
    cell.rewrite(iso_text(moment));
  }
  if (timeline == nullptr || !cell.holds_date()) return Event{read_instant(cell, {}, Edge::kEarliest)};
  const std::optional<TypedDate> date = cell.date();
  if (!date) return Event{};
  const Moment moment = date->moment + (is_end && !date->has_clock ? kSecondsInDay : 0);
  return Event{std::max<Fixed>(0, timeline->time_at(moment)), moment};
}

}  // namespace takt
