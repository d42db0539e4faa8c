#include "problems/common/projects/calendar_writer.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "framework/core/lists.hpp"
#include "problems/common/projects/xml_element.hpp"

namespace takt::projects {
namespace {

constexpr std::size_t kMostPeriods = 5;

/// Moves an inner period across the shortest break, so that it touches the next, until there are few enough.
DayHours within_limit(DayHours hours) {
  while (hours.size() > kMostPeriods) {
    const auto break_after = [&](int period) { return hours[period + 1].first - hours[period].second; };
    const int first = std::ranges::min(numbers_below(hours.size() - 1), {}, break_after);
    const int pause = break_after(first);
    hours[first] = first == 0 ? std::pair(hours[0].first, hours[1].second - pause)
                              : std::pair(hours[first].first + pause, hours[first + 1].second);
    hours.erase(hours.begin() + first + 1);
  }
  return hours;
}

void write_hours(const DayHours& hours, pugi::xml_node day) {
  const auto clock = [](int seconds) {
    return fmt::format("{:02}:{:02}:{:02}", seconds / 3600 % 24, seconds / 60 % 60, seconds % 60);
  };
  put(day, "DayWorking", hours.empty() ? 0 : 1);
  if (hours.empty()) return;
  pugi::xml_node times = day.append_child("WorkingTimes");
  for (const auto& [from, to] : within_limit(hours)) {
    const pugi::xml_node time = times.append_child("WorkingTime");
    put(time, "FromTime", clock(from));
    put(time, "ToTime", clock(to));
  }
}

}  // namespace

ProjectCalendar calendar_of(const Timeline& timeline, Moment until) {
  // The timeline knows the first day only from its origin on, so that day has no say in the week.
  const Moment first = midnight_before(timeline.origin());
  until = std::min(until, std::max(timeline.periods().back().end, first + 8 * kSecondsInDay));
  std::map<Moment, DayHours> days;
  for (Moment day = first; day < until; day += kSecondsInDay) days[day];
  for (const Timeline::Period& period : timeline.periods()) {
    for (Moment day = midnight_before(period.start); day < std::min(period.end, until); day += kSecondsInDay) {
      days[day].emplace_back(std::max(period.start, day) - day, std::min(period.end - day, kSecondsInDay));
    }
  }
  std::array<std::map<DayHours, int>, 7> counts;
  for (const auto& [day, hours] : days) counts[weekday_of(day)][hours] += day == first ? 0 : 1;
  ProjectCalendar calendar;
  for (std::size_t weekday = 0; weekday < counts.size(); ++weekday) {
    calendar.week[weekday] =
        std::ranges::max_element(counts[weekday], {}, [](const auto& own) { return own.second; })->first;
  }
  for (const auto& [day, hours] : days) {
    DayHours usual;
    for (const auto& [from, to] : calendar.week[weekday_of(day)]) {
      if (day + to > timeline.origin()) usual.emplace_back(std::max<Moment>(from, timeline.origin() - day), to);
    }
    if (hours != usual) calendar.exceptions[day] = hours;
  }
  return calendar;
}

bool has_too_many_periods(const ProjectCalendar& calendar) {
  const auto is_crowded = [](const DayHours& hours) { return hours.size() > kMostPeriods; };
  return std::ranges::any_of(calendar.week, is_crowded) ||
         std::ranges::any_of(calendar.exceptions, [&](const auto& day) { return is_crowded(day.second); });
}

void write_calendar(const ProjectCalendar& calendar, pugi::xml_node node) {
  put(node, "IsBaseCalendar", 1);
  put(node, "BaseCalendarUID", -1);
  pugi::xml_node week = node.append_child("WeekDays");
  for (int type = 1; type <= 7; ++type) {
    const pugi::xml_node day = week.append_child("WeekDay");
    put(day, "DayType", type);
    write_hours(calendar.week[(type + 5) % 7], day);
  }
  if (calendar.exceptions.empty()) return;
  pugi::xml_node all = node.append_child("Exceptions");
  for (const auto& [day, hours] : calendar.exceptions) {
    pugi::xml_node exception = all.append_child("Exception");
    put(exception, "EnteredByOccurrences", 0);
    const pugi::xml_node period = exception.append_child("TimePeriod");
    put(period, "FromDate", xml_moment(day));
    put(period, "ToDate", xml_moment(day + kSecondsInDay - 60));
    put(exception, "Occurrences", 1);
    put(exception, "Type", 1);
    write_hours(hours, exception);
  }
}

}  // namespace takt::projects
