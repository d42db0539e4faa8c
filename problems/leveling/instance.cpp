#include "problems/leveling/instance.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "framework/core/limits.hpp"
#include "framework/core/lists.hpp"
#include "framework/core/text.hpp"
#include "framework/time/timing.hpp"
#include "problems/common/rules/allowances.hpp"
#include "problems/common/rules/project_lengths.hpp"
#include "problems/common/rules/rule_timing.hpp"
#include "problems/common/rules/sense.hpp"
#include "problems/common/sheets/problem_sheets.hpp"
#include "problems/leveling/calendar_reader.hpp"
#include "problems/leveling/capacities.hpp"
#include "problems/leveling/clock_pass.hpp"
#include "problems/leveling/crew_range_reader.hpp"
#include "problems/leveling/project_rules.hpp"
#include "problems/leveling/replan_reader.hpp"

namespace takt::leveling {
namespace {

void read_resources(CleanTables& tables, Instance& instance) {
  const bool unlimited = read_capacity_rule(tables) == CapacityRule::kIgnore;
  for (const Row& row : tables.sheet("resources")) {
    const Instance::Resource resource{row["kind"].keyword({"renewable", "consumable"}) == 1,
                                      row["cost"].amount(kFixedOne), row["capacity"].amount(kUnlimited)};
    if (row["resource"].define(instance.resource_ids) < 0) continue;
    instance.resources.push_back(resource);
    if (unlimited) instance.resources.back().capacity = kUnlimited;
  }
  const Field costs = tables.setting("unit_costs");
  if (costs.empty()) return;
  std::vector<std::string> items = split(costs.text(), "|; ");
  if (items.size() == 1 && instance.resources.size() > 1) items = split(costs.text(), ",");
  if (items.size() != instance.resources.size()) {
    return costs.error(fmt::format("has {} costs for the {} resources {}", items.size(), instance.resources.size(),
                                   join(instance.resource_ids.all(), ", ", 8)));
  }
  for (std::size_t k = 0; k < items.size(); ++k) instance.resources[k].cost = costs.amount_in(items[k]);
}

/// `crew` is one of the row's range, if it has one.
Instance::Mode read_mode(const Row& row, const ColumnOwners& columns, const Instance& instance,
                         const ProjectLength& duration, std::optional<CrewRangeReader::Crew> crew) {
  Instance::Mode mode{duration.value, -1, 0, {}, duration.kind == ProjectLength::Kind::kElapsed};
  if (!row["profile"].empty()) mode.profile = row["profile"].refer(instance.resource_ids);
  mode.operators = crew ? crew->operators : row["operators"].whole(0, 0, limits::kCrew);
  if (crew) mode.duration = crew->duration;
  columns.for_each(row, [&](int resource, const Field& cell) { mode.demands.push_back({resource, cell.amount()}); });
  if (mode.profile >= 0 && !crew && row["operators"].empty() && mode.duration > 0 &&
      !contains(mode.demands, mode.profile, &Instance::Demand::resource)) {
    row["operators"].note(Note::Kind::kAssumed, "no crew size is given, so the task takes one operator");
    mode.operators = 1;
  }
  if (row["profile"].empty() && mode.operators > 0 && mode.demands.empty() && !instance.resources.empty()) {
    row["profile"].warn("is empty, so these operators count in areas but in no resource");
  }
  if (mode.profile >= 0) {
    auto demand = std::ranges::find(mode.demands, mode.profile, &Instance::Demand::resource);
    if (demand == mode.demands.end()) demand = mode.demands.insert(demand, {mode.profile, 0});
    demand->amount += mode.operators * kFixedOne;
  }
  std::erase_if(mode.demands, [](const Instance::Demand& demand) { return demand.amount == 0; });
  return mode;
}

/// `sheet` is the table `modes`, or else `tasks`, whose rows are then one task each.
void read_modes(const Sheet& sheet, const CrewRangeReader& ranges, Instance& instance) {
  const bool own_table = sheet.name() == "modes";
  const ColumnOwners columns(sheet, instance.resource_ids);
  instance.modes.resize(std::max(instance.rules.size(), own_table ? 0 : sheet.size()));
  int next_task = 0;
  for (const Row& row : sheet) {
    const int task = own_table ? row["task"].refer(instance.rules.ids) : next_task++;
    const ProjectLength duration = read_duration(row["duration"]);
    const std::vector<CrewRangeReader::Crew> crews = ranges.crews_of(row, duration.value);
    Instance::Mode mode =
        read_mode(row, columns, instance, duration, crews.empty() ? std::nullopt : std::optional(crews[0]));
    if (task < 0) continue;
    if (!own_table && crews.empty() && !mode.elapsed) {
      check_task_length(row["duration"], mode.duration, instance.cycle_time, "the cycle time");
    }
    const auto counts_people = [&](int area) { return instance.rules.area_capacity[area] >= 0; };
    if (mode.operators == 0 && mode.duration > 0 && row["operators"].empty() &&
        std::ranges::any_of(instance.rules.tasks[task].areas, counts_people)) {
      row["operators"].warn("no crew size is given, so the task does not count against its area's capacity");
    }
    instance.modes[task].push_back(mode);
    for (std::size_t i = 1; i < crews.size(); ++i) {
      mode.operators = crews[i].operators;
      mode.duration = crews[i].duration;
      for (Instance::Demand& demand : mode.demands) demand.amount += demand.resource == mode.profile ? kFixedOne : 0;
      instance.modes[task].push_back(mode);
    }
  }
}

void read_cycle_time(CleanTables& tables, const PlantCalendar& plant, Instance& instance) {
  const Field cycle_time = tables.setting("cycle_time");
  const bool dated = cycle_time.holds_date();
  instance.timeline = plant.timeline;
  instance.calendars = plant.calendars;
  instance.day_length = tables.times().unit == Unit::kDay ? kFixedOne : tables.day_length();
  instance.clock_unit = tables.unit_seconds();
  const Event deadline = dated ? read_dated_instant(cycle_time, kUnlimited, Edge::kLatest)
                               : Event{cycle_time.time(kUnlimited, Sign::kPositive)};
  instance.cycle_time = deadline.time;
  instance.deadline_at = deadline.moment;
  if (dated && (instance.cycle_time == 0 || instance.stations > 1)) {
    cycle_time.error(instance.stations > 1 ? "must be a length of time on a line of several stations"
                                           : "leaves no working time");
  } else if (instance.cycle_time < kUnlimited && plant.length < kUnlimited &&
             Wide{instance.cycle_time} * instance.stations > plant.length) {
    cycle_time.error(fmt::format("needs more working time than the calendar's {}; add shifts, or give them days",
                                 show(to_double(plant.length))));
  }
}

void tell_of_idle_resources(CleanTables& tables, const Instance& instance) {
  std::vector<char> used(instance.resources.size());
  for (const auto& modes : instance.modes) {
    for (const Instance::Mode& mode : modes) {
      for (const Instance::Demand& demand : mode.demands) used[demand.resource] = 1;
    }
  }
  tell_of_unused(tables, instance.resource_ids, used, "no task takes");
}

/// The critical path of the fastest modes times the factor, rounded up to a whole unit.
Fixed scaled_deadline(const Instance& instance, const Field& factor) {
  Grid grid;
  include_times(grid, instance.rules);
  std::vector<Length> lengths;
  for (const auto& modes : instance.modes) {
    for (const Instance::Mode& mode : modes) grid.include(mode.duration);
  }
  for (const auto& modes : instance.modes) {
    const Time fastest = grid.ticks(std::ranges::min(modes, {}, &Instance::Mode::duration).duration);
    lengths.push_back({fastest, fastest});
  }
  const Earliest earliest = make_timing(instance.rules, grid, std::move(lengths)).earliest(0, false);
  const Wide path = std::clamp<Wide>(Wide{last_end_of(earliest.times)} * grid.step(),
                                     runs_by_clock(instance) ? instance.project->earliest_finish : 0, kUnlimited);
  const Wide deadline = ceil_div(path * factor.amount(), Wide{kFixedOne} * kFixedOne);
  if (deadline > limits::kNumber) factor.error(fmt::format("gives a deadline beyond the limit of {}", limits::kNumber));
  return static_cast<Fixed>(std::min<Wide>(deadline, limits::kNumber)) * kFixedOne;
}

Instance read_clean_tables(CleanTables& tables, bool priced) {
  Instance instance;
  const Field cycle_time = tables.setting("cycle_time");
  const Field factor = tables.setting("deadline_factor");
  const Field stations = tables.setting("stations");
  instance.stations = stations.whole(1, 1, limits::kStations);
  factor.number(1, Sign::kPositive);
  read_resources(tables, instance);
  const Sheet& tasks = tables.sheet("tasks");
  const Sheet& modes = tables.sheet("modes").exists() ? tables.sheet("modes") : tasks;
  read_cycle_time(tables, read_plant_calendar(tables, &instance.replan), instance);
  instance.rules = read_schedule_rules(tables, tasks);
  read_modes(modes, CrewRangeReader(tables), instance);
  for (const Row& row : tasks) {
    const int task = instance.rules.ids.find(row["task"].text());
    if (&modes != &tasks && modes.has("task") && task >= 0 && instance.modes[task].empty()) {
      row["task"].error("the task " + quote(row["task"].text()) + " has no row in modes");
    }
  }
  if (!factor.empty() && !cycle_time.empty() && factor.is_override() == cycle_time.is_override()) {
    factor.error("give either cycle_time or deadline_factor, not both");
  }
  if (instance.stations > 1 && cycle_time.empty() && factor.empty()) {
    stations.error("several stations need a cycle_time");
  }
  limit_seats(tables, modes, instance.seats());
  for (const char* key : {"margin", "deadlines"}) tables.setting(key);
  const std::vector<Progress> progress = read_replanning(tables, instance);
  ProjectRules project = read_project_rules(tables, instance);
  tables.finish();
  tell_of_idle_resources(tables, instance);
  apply_progress(tables, progress, project, instance);
  apply_project_rules(tables, std::move(project), priced, instance);
  if (read_capacity_rule(tables) == CapacityRule::kRaise) raise_capacities(tables, instance);

  if (!factor.empty() && !cycle_time.is_override()) instance.cycle_time = scaled_deadline(instance, factor);
  if (instance.cycle_time < kUnlimited && Wide{instance.cycle_time} * instance.stations >= kUnlimited) {
    stations.error("the line's time, stations times cycle_time, could overflow");
  }
  Fixed none = kUnlimited;
  instance.margin = instance.stations > 1 ? take_margin(tables, "single station", none)
                                          : take_margin(tables, "cycle_time", instance.cycle_time);
  soften_deadlines(tables, instance.rules, instance.stations > 1 ? none : instance.cycle_time);
  read_previous(tables, instance.rules, instance.replan);
  tables.stop_on_errors();
  return instance;
}

}  // namespace

std::int64_t Instance::seats() const {
  std::int64_t total = 0;
  for (const std::vector<Mode>& own : modes)
    total += own.empty() ? 0 : std::ranges::max_element(own, {}, &Mode::operators)->operators;
  return total;
}

Instance loosened(Instance instance) {
  std::vector<char> is_shortened(instance.rules.size());
  for (int task = 0; task < instance.rules.size(); ++task) {
    for (Instance::Mode& mode : instance.modes[task]) {
      mode.starts_in_shift = false;
      std::erase_if(mode.demands,
                    [&](const Instance::Demand& own) { return contains(mode.partly_needed, own.resource); });
      if (!mode.least_duration) continue;
      mode.duration = *mode.least_duration;
      mode.least_duration.reset();
      mode.elapsed = false;
      is_shortened[task] = 1;
      // The pin may have been worked out from a finish date and the longer duration.
      instance.rules.tasks[task].pinned = -1;
    }
  }
  // A rule that wants a task to end late is harder to meet for a shorter task, and so has to go.
  for (ScheduleRules::Link& link : instance.rules.links) {
    if (link.to_finish && is_shortened[link.to] != 0) link.least_lag = -kUnlimited;
    if (link.from_finish && is_shortened[link.from] != 0) link.max_lag = kUnlimited;
    if (is_shortened[link.from] != 0 || is_shortened[link.to] != 0) link.clock_lag.reset();
  }
  instance.rules = takt::loosened(std::move(instance.rules));
  return instance;
}

Instance read_instance(Input& input, bool priced) {
  clean_leveling_sheets(input, priced);
  return read_clean_tables(input, priced);
}

}  // namespace takt::leveling
