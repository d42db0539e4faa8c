#include "problems/leveling/calendar_reader.hpp"

#include <algorithm>

#include "framework/core/lists.hpp"
#include "framework/core/text.hpp"
#include "problems/common/rules/calendars.hpp"
#include "problems/common/rules/task_dates.hpp"

namespace takt::leveling {
namespace {

int choose_calendar(CleanTables& tables, const Calendars& calendars) {
  const Field chosen = tables.setting("calendar");
  if (!chosen.empty()) return chosen.refer(calendars.ids);
  if (calendars.ids.size() > 1) {
    chosen.error(fmt::format("leveling takes one calendar, the plant's; give all rows one name, or choose among {}",
                             printable(join(calendars.ids.all(), ", ", 8))));
  }
  return calendars.ids.size() == 1 ? 0 : -1;
}

}  // namespace

PlantCalendar read_plant_calendar(CleanTables& tables) {
  // A plan that runs beyond either has no dates from there on.
  constexpr double kMostShifts = 50'000;
  constexpr int kMostDays = 100 * 365;
  tables.setting("calendar");
  if (tables.setting("start_date").empty()) return {};
  const std::optional<Moment> zero = read_start_date(tables);
  const Calendars calendars = read_calendars(tables, zero);
  const int chosen = choose_calendar(tables, calendars);
  if (!zero) return {};
  PlantCalendar plant;
  if (chosen < 0) {
    tables.note(Note::Kind::kAssumed, "there is no table calendars, so work goes on day and night, and on every day");
    plant.timeline = std::make_shared<Timeline>(*zero, tables.unit_seconds());
  } else {
    const WorkingHours& hours = calendars.hours[chosen];
    const Fixed repeated = hours.time_of_repeats(kMostShifts);
    const std::vector<Shift> shifts = hours.within(0, std::min(repeated, kMostDays * calendars.day));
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
  }
  tables.set_timeline(plant.timeline);
  return plant;
}

}  // namespace takt::leveling
