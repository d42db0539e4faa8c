#include "problems/leveling/plant_shifts.hpp"

#include <algorithm>

#include "framework/core/lists.hpp"

namespace takt::leveling {
namespace {

struct Worked {
  Span span;
  int calendar = 0;
};

/// In elapsed time and in order of start, from the day before time 0.
std::vector<Worked> rows_until(const Calendars& calendars, Fixed until) {
  std::vector<Worked> rows;
  for (int calendar = 0; calendar < count_of(calendars.hours); ++calendar) {
    calendars.hours[calendar].for_each(-calendars.day, until, [&](const Shift& own) {
      rows.push_back({{own.start, own.end}, calendar});
    });
  }
  std::ranges::stable_sort(rows, {}, [](const Worked& own) { return own.span.start; });
  return rows;
}

/// The rows of one calendar as shifts that one person can work.
std::vector<Span> as_shifts(const std::vector<Worked>& rows, Fixed hour) {
  const Fixed longest_break = 4 * hour;
  const Fixed longest_shift = 13 * hour;
  const auto join_while = [](const std::vector<Span>& spans, const auto& belongs) {
    std::vector<Span> all;
    for (const Span& next : spans) {
      if (all.empty() || !belongs(all.back(), next)) all.push_back(next);
      all.back().end = std::max(all.back().end, next.end);
    }
    return all;
  };
  const std::vector<Span> over_breaks = join_while(mapped(rows, &Worked::span), [&](Span last, Span next) {
    return next.start > last.end && next.start - last.end < longest_break;
  });
  std::vector<Span> shifts;
  for (const Span& own :
       join_while(over_breaks, [&](Span last, Span next) { return next.end - last.start <= longest_shift; })) {
    const Fixed length = own.end - own.start;
    const Fixed parts = length <= longest_shift ? 1 : (length + 4 * hour) / (8 * hour);
    for (Fixed part = 0; part < parts; ++part)
      shifts.push_back(
          {own.start + length / parts * part, part + 1 == parts ? own.end : own.start + length / parts * (part + 1)});
  }
  return shifts;
}

}  // namespace

PlantShifts::PlantShifts(const Instance& instance, double until) {
  const std::optional<Moment> last =
      instance.calendars ? instance.timeline->moment_at(until, Timeline::Side::kEnd) : std::nullopt;
  if (!last) return;
  const Calendars& calendars = *instance.calendars;
  const Fixed end = Timeline(instance.timeline->origin(), instance.clock_unit).time_at(*last);
  std::vector<Worked> rows = rows_until(calendars, end + calendars.day);
  for (Worked& row : rows) row.span.end = std::min(row.span.end, end + 2 * calendars.day);
  if (calendars.hours.size() > 1) {
    for (const Worked& row : rows) add_turn(instance, row.span.start, row.span.end, calendars.ids[row.calendar]);
  } else {
    std::int64_t day = INT64_MIN;
    int number = 0;
    for (const Span& own : as_shifts(rows, calendars.day / 24)) {
      number = std::exchange(day, calendars.day_of(own.start)) == calendars.day_of(own.start) ? number + 1 : 1;
      add_turn(instance, own.start, own.end, "shift " + std::to_string(number));
    }
  }
  if (names_.size() < 2) names_ = Names("shift");
}

void PlantShifts::add_turn(const Instance& instance, Fixed start, Fixed end, const std::string& name) {
  const auto working_time = [&](Fixed elapsed) {
    const Moment moment = instance.timeline->origin() + std::llround(to_double(elapsed) * instance.clock_unit);
    return to_double(instance.timeline->time_at(moment));
  };
  const Interval when{std::max(turns_.empty() ? 0 : turns_.back().when.end, working_time(start)), working_time(end)};
  if (when.start < when.end) turns_.push_back({when, names_.intern(name)});
}

std::vector<std::vector<Demand>> PlantShifts::cut(const std::vector<Demand>& jobs) const {
  std::vector<std::vector<Demand>> pieces(names_.size());
  for (const Demand& job : pieces.empty() ? std::span<const Demand>() : jobs) {
    for (auto turn = std::ranges::upper_bound(turns_, job.when.start, {}, [](const Turn& own) { return own.when.end; });
         turn != turns_.end() && turn->when.start < job.when.end; ++turn) {
      if (!overlap(turn->when, job.when)) continue;
      pieces[turn->shift].push_back(
          {{std::max(job.when.start, turn->when.start), std::min(job.when.end, turn->when.end)}, job.amount, job.task});
    }
  }
  return pieces;
}

std::vector<std::pair<std::string, int>> people_by_shift(const Instance& instance, const Reading& reading) {
  const PlantShifts shifts(instance, last_end_of(reading.times));
  auto counts = mapped(shifts.names().all(), [](const std::string& name) { return std::pair(name, 0); });
  for (const std::vector<Demand>& route : reading.routes) {
    const std::vector<std::vector<Demand>> pieces = shifts.cut(route);
    for (std::size_t shift = 0; shift < pieces.size(); ++shift) counts[shift].second += pieces[shift].empty() ? 0 : 1;
  }
  std::erase_if(counts, [](const auto& own) { return own.second == 0; });
  if (counts.size() < 2) counts.clear();
  return counts;
}

}  // namespace takt::leveling
