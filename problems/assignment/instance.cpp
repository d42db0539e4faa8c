#include "problems/assignment/instance.hpp"

#include "framework/core/lists.hpp"
#include "framework/core/text.hpp"
#include "problems/assignment/crew_reader.hpp"
#include "problems/assignment/replan_reader.hpp"
#include "problems/common/rules/allowances.hpp"
#include "problems/common/rules/sense.hpp"
#include "problems/common/rules/task_dates.hpp"
#include "problems/common/sheets/problem_sheets.hpp"

namespace takt::assignment {
namespace {

constexpr std::string_view kScorePrefix = "ergo:";
constexpr std::size_t kMostDays = 1'000'000;

void read_crew(const Field& cell, Instance& instance, Instance::Task& task) {
  for (const std::string& name : cell.list()) {
    const int person = cell.refer(instance.operator_ids, name);
    if (person >= 0 && contains(task.crew, person)) cell.error(quote(name) + " is listed twice");
    task.crew.push_back(person);
  }
  if (count_of(task.crew) > task.largest_crew()) cell.error("lists more operators than the task takes");
}

void read_tasks(CleanTables& tables, const Sheet& sheet, Instance& instance) {
  Names score_columns("column");
  for (const std::string& column : sheet.header()) {
    if (!fold(column).starts_with(kScorePrefix) || sheet.claimed(column) < 0) continue;
    instance.methods.intern(trim(column.substr(column.find(':') + 1)));
    score_columns.intern(column);
  }
  const ColumnOwners scores(sheet, score_columns);
  const ColumnOwners demands(sheet, instance.resource_ids);
  CrewReader crews(tables);
  crews.read(instance);
  const bool may_pause = tables.setting("pause").flag(true);
  const Field handover = tables.setting("handover");
  const bool is_flag = is_among(handover.text(), "true|false|yes|no|on|off|1|0");
  if (!is_flag && !handover.empty()) reject_setting(handover, quote(handover.text()) + " must be true or false");
  const bool may_hand_over = is_flag && handover.flag(false);
  instance.handover_time = read_later_length(tables.setting("handover_time"));
  for (const Row& row : sheet) {
    Instance::Task task{.group = instance.groups.intern(row["group"].text()),
                        .rula = row["rula"].amount(0),
                        .scores = std::vector<double>(instance.methods.size()),
                        .may_pause = row["pause"].flag(may_pause)};
    if (!row["same_crew"].empty()) task.same_crew = instance.crew_labels.intern(row["same_crew"].text());
    crews.fill(row, instance, task);
    if (task.modes.size() == 1)
      check_task_length(row["duration"], task.modes[0].duration, instance.horizon, "the horizon");
    read_crew(row["crew"], instance, task);
    const bool is_bound = !task.crew.empty() || task.same_crew >= 0;
    task.may_hand_over = row["handover"].flag(may_hand_over) && !is_bound && task.largest_crew() > 0;
    if (is_bound && row["handover"].flag(false))
      row["handover"].note(Note::Kind::kIgnored, "a task with crew or same_crew is not handed over");
    scores.for_each(row, [&](int method, const Field& cell) { task.scores[method] = cell.number(); });
    demands.for_each(row, [&](int resource, const Field& cell) { task.demands.emplace_back(resource, cell.amount()); });
    instance.tasks.push_back(std::move(task));
  }
}

void read_setups(CleanTables& tables, Instance& instance) {
  for (const Row& row : tables.sheet("setups")) {
    const std::string_view from = row["from"].required_text();
    const std::string_view to = row["to"].required_text();
    const Fixed time = row["time"].time();
    if (from.empty() || to.empty()) continue;
    // A plant's table of walking times also has places in which these tasks are not.
    for (const char* column : {"from", "to"}) {
      if (instance.groups.find(row[column].text()) >= 0) continue;
      row[column].note(
          Note::Kind::kIgnored,
          "no task has the group " + quote(row[column].text()) + hint(row[column].text(), instance.groups.all()),
          "group");
    }
    const std::pair groups(instance.groups.find(from), instance.groups.find(to));
    if (groups.first >= 0 && groups.second >= 0 && !instance.setups.emplace(groups, time).second) {
      row["to"].error("an earlier row has these two groups");
    }
  }
}

void read_limits(const Sheet& limits, Instance& instance) {
  for (const Row& row : limits) {
    // A method is also part of a header, where letter case does not count.
    const std::string wanted = fold(row["method"].required_text());
    const auto& methods = instance.methods.all();
    const auto method = contains(methods, row["method"].text()) ? std::ranges::find(methods, row["method"].text())
                                                                : std::ranges::find(methods, wanted, fold);
    if (method == methods.end() && !wanted.empty()) {
      row["method"].error("tasks has no column " + quote("ergo:" + std::string(row["method"].text())) +
                          hint(wanted, methods));
    }
    instance.limits.push_back({static_cast<int>(method - methods.begin()), row["limit"].number(),
                               row["operator"].empty() ? -1 : row["operator"].refer(instance.operator_ids),
                               row["window"].time(kUnlimited, Sign::kPositive),
                               read_instant(row["start"], 0, Edge::kEarliest),
                               read_instant(row["end"], kUnlimited, Edge::kLatest)});
    if (instance.limits.back().end <= instance.limits.back().start) row["end"].error("must be after the start");
  }
}

void tell_of_idle_rules(CleanTables& tables, const Instance& instance) {
  std::vector<char> needed(instance.resource_ids.size());
  for (const Instance::Task& task : instance.tasks) {
    for (const auto& [resource, amount] : task.demands) needed[resource] = 1;
  }
  tell_of_unused(tables, instance.resource_ids, needed, "no task takes");
  for (int method = 0; method < instance.methods.size(); ++method) {
    if (contains(instance.limits, method, &Instance::Limit::method)) continue;
    tables.note(Note::Kind::kIgnored,
                fmt::format("{}: the column {} has no effect, as no row of limits has that method", tables.source(),
                            quote("ergo:" + instance.methods[method])));
  }
}

/// On the clock, only a duration is working time.
void mind_the_clock(CleanTables& tables, const Instance& instance) {
  if (instance.calendars.has_clock_times && tables.times().unit == Unit::kDay) {
    tables.setting("time_unit")
        .error(
            "as the shifts have clock times, a day would be 24 hours of work; make it h, and set day_length for times "
            "in days");
  }
  if (!instance.calendars.on_the_clock || instance.day_length >= instance.calendars.day) return;
  for (const auto& [what, place] : tables.times().in_working_days) {
    if (what == "duration" || what == "day_length") continue;
    tables.warn(
        fmt::format("{}: a day here is day_length, {} {} of elapsed time, in which nights and days off count too; "
                    "for a day on the clock write 24 h, or give a date",
                    place, show(to_double(instance.day_length)), tables.time_unit()));
  }
}

Instance read_clean_tables(CleanTables& tables) {
  Instance instance;
  instance.day_length = tables.day_length();
  for (const Row& row : tables.sheet("resources")) {
    const Fixed capacity = row["capacity"].amount();
    if (row["resource"].define(instance.resource_ids) >= 0) instance.capacities.push_back(capacity);
  }
  const Sheet& tasks = tables.sheet("tasks");
  const Field horizon = tables.setting("horizon");
  const std::optional<Moment> zero = read_start_date(tables);
  if (zero) tables.set_timeline(instance.timeline = std::make_shared<Timeline>(*zero, tables.unit_seconds()));
  instance.horizon = read_instant(horizon, kUnlimited, Edge::kLatest);
  if (instance.horizon == 0) horizon.error("must be above 0");
  instance.margin = take_margin(tables, "horizon", instance.horizon);
  instance.calendars = read_calendars(tables, zero);
  read_staff(tables, instance);
  instance.counts_working_days =
      instance.calendars.on_the_clock && instance.day_length < instance.calendars.day &&
      std::ranges::any_of(instance.operators, [](const Instance::Operator& person) { return person.calendar >= 0; });
  instance.rules = read_schedule_rules(tables, tasks);
  read_tasks(tables, tasks, instance);
  limit_seats(tables, tasks, instance.seats());
  read_setups(tables, instance);
  read_limits(tables.sheet("limits"), instance);
  warn_of_look_alikes(tables, instance.crew_labels);
  warn_of_look_alikes(tables, instance.groups);
  tell_of_idle_rules(tables, instance);
  mind_the_clock(tables, instance);
  read_replanning(tables, instance);
  return instance;
}

}  // namespace

std::int64_t Instance::seats() const {
  return std::accumulate(tasks.begin(), tasks.end(), std::int64_t{0},
                         [](std::int64_t sum, const Task& task) { return sum + task.largest_crew(); });
}

void Instance::drop_unused_crew_labels() {
  const Names labels = std::exchange(crew_labels, Names("crew"));
  for (Task& task : tasks) {
    if (task.same_crew >= 0) task.same_crew = crew_labels.intern(labels[task.same_crew]);
  }
}

void Instance::add_twin(int person, std::string name) {
  while (operator_ids.find(name) >= 0) name += "+";
  const int twin = operator_ids.intern(name);
  operators.push_back(operators[person]);
  for (std::size_t index = 0, given = limits.size(); index < given; ++index) {
    if (limits[index].person == person) limits.emplace_back(limits[index]).person = twin;
  }
}

std::string Instance::Limit::period_text() const {
  return (start > 0 ? " from " + show(to_double(start)) : "") +
         (end < kUnlimited ? " until " + show(to_double(end)) : "");
}

std::string Instance::skills_text(int task) const {
  if (tasks[task].needs.empty()) return quote(skills[tasks[task].skill]);
  const auto words = [&](const Need& need) { return fmt::format("{} {}", need.operators, quote(skills[need.skill])); };
  return join(mapped(tasks[task].needs, words), " and ", 8);
}

Instance read_instance(Input& input) {
  clean_assignment_sheets(input);
  return read_clean_tables(input);
}

std::vector<Fixed> working_day_starts(const Instance& instance, Fixed until) {
  const Calendars& calendars = instance.calendars;
  std::set<int> used;
  for (const Instance::Operator& person : instance.operators) used.insert(person.calendar);
  std::map<std::int64_t, Fixed> by_day;
  const auto begin_day = [&](Fixed day, Fixed start) {
    Fixed& first = by_day.try_emplace(calendars.day_of(day), start).first->second;
    first = std::min(first, start);
  };
  const auto begin_by = [&](const Shift& shift) {
    begin_day(shift.day, std::max<Fixed>(0, shift.start));
    // A shift of more than a day makes each of them a working day.
    for (Fixed later = calendars.day; shift.start + later < std::min(shift.end, until) && by_day.size() < kMostDays;
         later += calendars.day) {
      if (shift.start + later > 0) begin_day(shift.start + later, shift.start + later);
    }
  };
  for (const int calendar : used) {
    if (calendar < 0) begin_by({calendars.midnight, until, 0, 0});
    if (calendar >= 0) calendars.hours[calendar].for_each(0, until, begin_by);
  }
  std::vector<Fixed> starts = mapped(by_day, [](const auto& entry) { return entry.second; });
  std::ranges::sort(starts);
  return starts;
}

}  // namespace takt::assignment
