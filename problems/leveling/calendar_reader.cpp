#include "problems/leveling/calendar_reader.hpp"

#include <algorithm>

#include "framework/core/lists.hpp"
#include "framework/core/text.hpp"
#include "problems/common/rules/calendars.hpp"
#include "problems/common/rules/task_dates.hpp"

namespace takt::leveling {
namespace {

void choose_calendar(CleanTables& tables, Calendars& calendars) {
  const Field cell = tables.setting("calendar");
  if (const int chosen = cell.empty() ? -1 : cell.refer(calendars.ids); chosen >= 0) calendars.keep_only(chosen);
  if (calendars.ids.size() < 2) return;
  tables.note(Note::Kind::kAssumed,
              fmt::format("the shifts {} are together the plant's calendar, each with the same crew; "
                          "--set instance.calendar=NAME picks one",
                          quoted_list(calendars.ids.all(), 8)));
}

/// The days before that of the status date stay as they were, so that the times of the past do.
void add_overtime(CleanTables& tables, Moment zero, Fixed overtime, Calendars& calendars) {
  const Field now = tables.setting("status_date");
  const std::optional<TypedDate> date = now.holds_date() ? now.date() : std::nullopt;
  const Fixed today = date ? Timeline(zero, tables.unit_seconds()).time_at(midnight_before(date->moment)) : 0;
  for (WorkingHours& hours : calendars.hours) {
    WorkingHours longer = hours.with_overtime(overtime, calendars.longest_break(overtime));
    hours = today > 0 ? hours.followed_by(longer, today, 0, today + calendars.day) : std::move(longer);
  }
}

}  // namespace

PlantCalendar read_plant_calendar(CleanTables& tables, ReplanTerms* terms) {
  // A plan that runs beyond either has no dates from there on.
  constexpr double kMostShifts = 50'000;
  constexpr int kMostDays = 100 * 365;
  tables.setting("calendar");
  if (tables.setting("start_date").empty()) return {};
  const std::optional<Moment> zero = read_start_date(tables);
  Calendars calendars = read_calendars(tables, zero);
  choose_calendar(tables, calendars);
  if (!zero) return {};
  if (const Fixed overtime = terms != nullptr ? read_overtime(tables, calendars, *terms) : 0; overtime > 0)
    add_overtime(tables, *zero, overtime, calendars);
  PlantCalendar plant;
  if (calendars.hours.empty()) {
    tables.note(Note::Kind::kAssumed, "there is no table calendars, so work goes on day and night, and on every day");
    plant.timeline = std::make_shared<Timeline>(*zero, tables.unit_seconds());
  } else {
    Fixed repeated = kUnlimited;
    for (const WorkingHours& hours : calendars.hours)
      repeated = std::min(repeated, hours.time_of_repeats(kMostShifts / calendars.ids.size()));
    const std::vector<Shift> shifts = calendars.together(0, std::min(repeated, kMostDays * calendars.day));
    const auto seconds = [&](Fixed time) { return std::llround(to_double(time) * tables.unit_seconds()); };
    const auto period_of = [&](Shift own) {
      return Timeline::Period{*zero + seconds(own.start), *zero + seconds(own.end)};
    };
    double unit = tables.unit_seconds();
    if (tables.times().unit == Unit::kDay) {
      unit = std::max(1.0, static_cast<double>(seconds(calendars.usual_day(shifts))));
      tables.note(Note::Kind::kAssumed,
                  fmt::format("a day is the calendar's usual {} hours of work", show(unit / 3600)));
    }
    plant.timeline = std::make_shared<Timeline>(*zero, unit, mapped(shifts, period_of));
    if (repeated == kUnlimited) plant.length = plant.timeline->length();
    if (shifts.empty())
      tables.error(tables.sheet("calendars").source() + ": has no working time after " + readable(*zero));
    plant.calendars = std::make_shared<Calendars>(std::move(calendars));
  }
  tables.set_timeline(plant.timeline);
  return plant;
}

}  // namespace takt::leveling
