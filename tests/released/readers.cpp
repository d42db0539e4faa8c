// A program written against the shared readers and answers of the second release, by their paths of that time. It
// builds there as it stands, and must not be brought up to date.

#include <cstdio>

#include <takt/representations.hpp>
#include <takt/takt.hpp>

#include "framework/calendar/timeline.hpp"
#include "framework/tables/input.hpp"
#include "problems/assignment/crew_tables.hpp"
#include "problems/assignment/staff.hpp"
#include "problems/common/answers/plan_network.hpp"
#include "problems/common/answers/work_clock.hpp"
#include "problems/common/calendars.hpp"
#include "problems/common/rules.hpp"
#include "problems/leveling/crew_ranges.hpp"
#include "problems/leveling/plant_calendar.hpp"
#include "problems/leveling/projects/elapsed_times.hpp"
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

void read_as_leveling() {
  Input input(typed_tables(), "typed");
  input.read_settings({{"time_unit", "h"}, {"crew_factors", "1|0.6"}});
  const leveling::CrewRanges ranges(input, "tasks");
  require(ranges.columns().size() == 3, "columns of crew ranges");
  const Sheet& tasks = input.required_table("tasks", {"task"}, rule_columns(ranges.columns()));
  const leveling::PlantCalendar plant = leveling::read_plant_calendar(input, tasks);
  require(plant.timeline != nullptr, "plant calendar");

  // Two days by the clock hold two shifts at the most, and one if they begin on a Friday morning.
  leveling::ElapsedTimes anywhere(*plant.timeline, 3600, true);
  leveling::ElapsedTimes in_place(*plant.timeline, 3600, false);
  const Moment friday = in_place.moment_at(32 * kFixedOne, Timeline::Side::kStart);
  require(anywhere.working(48 * kFixedOne, friday) == 16 * kFixedOne, "elapsed time anywhere");
  require(in_place.working(48 * kFixedOne, friday) == 8 * kFixedOne, "elapsed time in place");
}

void read_as_assignment() {
  Table modes("modes", {"task", "duration", "operators"});
  modes.add({"A", "4", "1"});
  Table staff("operators", {"operator"});
  staff.add({"fitter-1"});
  Input input({modes, staff}, "typed");
  input.read_settings({});
  const assignment::CrewTables crews(input);
  require(crews.required_columns() == std::vector<std::string>{"task"}, "required columns");
  assignment::Instance instance;
  assignment::read_staff(input, input.required_table("tasks", crews.required_columns(), {}), crews.needs(), instance);
  require(instance.operators.size() == 1, "staff");
}

void fill_records() {
  Names ids("task");
  for (const char* id : {"A", "B"}) ids.intern(id);
  PlanNetwork network(ids);
  network.arcs.push_back({0, 1, 0, 2.5});
  require(network.arcs[0].anchor({1, 4}) + network.arcs[0].lag == 6.5, "arc");
  network.clocks.emplace_back(std::vector<Interval>{{2, 8}}, 24);
  require(network.clocks[1].earliest({0, 0}, 1, true).start == 2, "clocks");

  leveling::projects::Project project;
  project.links.push_back({1, "A", "B", "SS", ""});
  require(project.links[0].type == "SS", "link of a project");
}

}  // namespace

int main() try {
  read_as_leveling();
  read_as_assignment();
  fill_records();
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
} catch (const std::exception& error) {
  std::puts(error.what());
  return 1;
}
