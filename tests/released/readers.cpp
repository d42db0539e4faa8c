// A program written against the shared readers and answers of the second release, by their paths of that time. It
// builds there as it stands, and must not be brought up to date.

#include <takt/representations.hpp>
#include <takt/takt.hpp>

#include "framework/calendar/timeline.hpp"
#include "framework/tables/input.hpp"
#include "problems/common/answers/work_clock.hpp"
#include "problems/common/calendars.hpp"
#include "problems/common/rules.hpp"
#include "problems/leveling/projects/project.hpp"

using namespace takt;

namespace {

void require(bool holds, const char* what) {
  if (!holds) throw std::logic_error(what);
}

Tables typed_tables() {
  Table tasks("tasks", {"task", "release", "area"});
  tasks.add({"A", "2027-01-11 08:00", "nose;tail"});
  tasks.add({"B", "", "nose"});
  Table areas("areas", {"area"});
  areas.add({"tail"});
  Table links("links", {"from", "to", "min_lag"});
  links.add({"A", "B", "90 min"});
  Table calendars("calendars", {"days", "start", "end"});
  calendars.add({"Mon-Fri", "08:00", "16:00"});
  return {tasks, areas, links, calendars};
}

}  // namespace

int main() {
  Input input(typed_tables(), "typed");
  input.read_settings({{"time_unit", "h"}});
  const Sheet& tasks = input.required_table("tasks", {"task"}, rule_columns({}));
  const CalendarSheets sheets(input);
  const std::optional<Moment> zero = read_time_zero(input, tasks, input.setting("horizon"), sheets.date_columns());
  require(zero && iso_text(*zero) == "2027-01-11T08:00", "time 0");
  input.set_timeline(std::make_shared<Timeline>(zero.value_or(0), input.unit_seconds()));
  require(read_calendars(input, sheets, zero).hours.size() == 1, "calendars");
  const ScheduleRules rules = read_rules(input, tasks);
  input.finish();
  require(rules.links.size() == 1 && to_double(rules.links[0].min_lag) == 1.5, "links");
  require(rules.tasks[0].areas.size() == 2, "areas");

  const WorkClock clock({{0, 8}, {24, 32}}, 48);
  require(clock.earliest({6, 0}, 4, true).end == 26 && clock.latest({30, 26}, 4, false).start == 4, "clock");
  require(leveling::projects::length_text(7200) == "2 h", "projects");
  require(CrewModel().criteria.size() > kMoved && LineModel().criteria == &released_line_criteria(), "criteria");
}
