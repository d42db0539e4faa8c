#include "problems/assignment/instance.hpp"

#include <algorithm>

#include "framework/core/limits.hpp"
#include "framework/core/text.hpp"
#include "problems/assignment/crew_tables.hpp"
#include "problems/assignment/staff.hpp"
#include "problems/common/rules/allowances.hpp"
#include "problems/common/sheets/later_columns.hpp"
#include "problems/common/sheets/planner_words.hpp"
#include "problems/common/sheets/task_sheet.hpp"

namespace takt::assignment {
namespace {

constexpr std::string_view kScorePrefix = "ergo:";
constexpr std::size_t kMostDays = 1'000'000;

void read_crew(const Field& cell, Instance& instance, Instance::Task& task) {
  for (const std::string& name : cell.list(instance.operator_ids)) {
    const int person = cell.refer(instance.operator_ids, name);
    if (person >= 0 && std::ranges::count(task.crew, person) > 0) cell.error(quote(name) + " is listed twice");
    task.crew.push_back(person);
  }
  if (count_of(task.crew) > task.largest_crew()) cell.error("lists more operators than the task takes");
}

/// Planners also say "crew" for its size.
bool holds_crew_sizes(const Sheet& tasks, const Names& operators) {
  const auto is_size = [](const Row& row) {
    return row["crew"].text().find_first_not_of("0123456789") == std::string::npos;
  };
  const auto is_unknown = [&](const Row& row) {
    return !row["crew"].empty() && operators.find(row["crew"].text()) < 0;
  };
  return !tasks.has("operators") && std::ranges::all_of(tasks, is_size) && std::ranges::any_of(tasks, is_unknown);
}

std::vector<std::string> task_columns(const Input& input) {
  std::vector<std::string> columns = {"duration", "skill", "operators", "group", "rula", "crew"};
  const auto is_flag = [](const std::string& text) { return is_among(fold(text), "true|false|yes|no|on|off|1|0"); };
  const auto is_label = [](const std::string& /*text*/) { return true; };
  // A column of minutes may have this name too, and some of them may be 0 or 1.
  const auto is_length = [&](const std::string& text) { return looks_like_number(text) && !is_flag(text); };
  if (is_own_column(input, "tasks", "pause", is_flag) &&
      std::ranges::none_of(input.survey().values_in("tasks", "pause"), is_length)) {
    columns.emplace_back("pause");
  }
  if (is_own_column(input, "tasks", "same_crew", is_label)) columns.emplace_back("same_crew");
  return columns;
}

void read_tasks(Input& input, Sheet& sheet, CrewTables& crews, Instance& instance) {
  if (holds_crew_sizes(sheet, instance.operator_ids)) sheet.rename("crew", "operators");
  Names score_columns("column");
  for (const std::string& column : sheet.header()) {
    if (!fold(column).starts_with(kScorePrefix)) continue;
    const std::string method(trim(column.substr(column.find(':') + 1)));
    if (instance.methods.intern(method) == score_columns.size()) score_columns.intern(column);
  }
  const ColumnOwners scores(sheet, score_columns);
  const ColumnOwners demands(sheet, instance.resource_ids);
  crews.read(instance);
  const bool may_pause = input.setting("pause").flag(true);
  for (const Row& row : sheet) {
    Instance::Task task{.group = instance.groups.intern(row["group"].text()),
                        .rula = row["rula"].amount(0),
                        .scores = std::vector<double>(instance.methods.size()),
                        .may_pause = row["pause"].flag(may_pause)};
    if (!row["same_crew"].empty()) task.same_crew = instance.crew_labels.intern(row["same_crew"].text());
    crews.fill(row, instance, task);
    read_crew(row["crew"], instance, task);
    scores.for_each(row, [&](int method, const Field& cell) { task.scores[method] = cell.number(); });
    demands.for_each(row, [&](int resource, const Field& cell) { task.demands.emplace_back(resource, cell.amount()); });
    instance.tasks.push_back(std::move(task));
  }
}

void read_setups(Input& input, Instance& instance) {
  if (!is_own_table(input, "setups", {"from", "to"})) return;
  for (const Row& row : input.table("setups", {"from", "to", "time"})) {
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
    const auto method = std::ranges::count(methods, row["method"].text()) > 0
                            ? std::ranges::find(methods, row["method"].text())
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

void tell_of_idle_rules(Input& input, const Instance& instance) {
  std::vector<char> needed(instance.resource_ids.size());
  for (const Instance::Task& task : instance.tasks) {
    for (const auto& [resource, amount] : task.demands) needed[resource] = 1;
  }
  tell_of_unused(input, instance.resource_ids, needed, "no task takes");
  for (int method = 0; method < instance.methods.size(); ++method) {
    if (std::ranges::count(instance.limits, method, &Instance::Limit::method) > 0) continue;
    input.note(Note::Kind::kIgnored, fmt::format("{}: the column {} has no effect, as no row of limits has that method",
                                                 input.source(), quote("ergo:" + instance.methods[method])));
  }
}

/// On the clock, only a duration is working time.
void mind_the_clock(Input& input, const Instance& instance) {
  if (instance.calendars.has_clock_times && input.times().unit == Unit::kDay) {
    input.setting("time_unit")
        .error(
            "beside shifts on the clock, a day would be 24 hours of work; make it h, and set day_length for times in "
            "days");
  }
  if (!instance.calendars.on_the_clock || instance.day_length >= instance.calendars.day) return;
  for (const auto& [what, place] : input.times().in_working_days) {
    if (what == "duration" || what == "day_length") continue;
    input.warn(
        fmt::format("{}: a day here is day_length, {} {} of elapsed time, in which nights and days off count too; "
                    "for a day on the clock write 24 h, or give a date",
                    place, show(to_double(instance.day_length)), input.time_unit()));
  }
}

}  // namespace

std::int64_t Instance::seats() const {
  return std::accumulate(tasks.begin(), tasks.end(), std::int64_t{0},
                         [](std::int64_t sum, const Task& task) { return sum + task.largest_crew(); });
}

std::string Instance::skills_text(int task) const {
  if (tasks[task].needs.empty()) return quote(skills[tasks[task].skill]);
  std::vector<std::string> parts;
  for (const Need& need : tasks[task].needs)
    parts.push_back(fmt::format("{} {}", need.operators, quote(skills[need.skill])));
  return join(parts, " and ", 8);
}

Instance read_instance(Input& input) {
  Instance instance;
  instance.day_length = input.day_length();
  for (const Row& row : input.table("resources", {"resource", "capacity"})) {
    const Fixed capacity = row["capacity"].amount();
    if (row["resource"].define(instance.resource_ids) >= 0) instance.capacities.push_back(capacity);
  }
  input.reserve(instance.resource_ids);
  CrewTables crews(input);
  Sheet& tasks = open_tasks(input, instance.resource_ids, crews.required_columns(), task_columns(input));
  const Sheet& limits = input.table("limits", {"method", "limit"}, {"operator", "window", "start", "end"});
  const CalendarSheets sheets(input);
  const Field horizon = input.setting("horizon");
  std::vector<DateColumns> dated = sheets.date_columns();
  dated.push_back({&limits, {}, {"start", "end"}});
  const std::optional<Moment> zero = read_time_zero(input, tasks, horizon, dated);
  if (zero) input.set_timeline(instance.timeline = std::make_shared<Timeline>(*zero, input.unit_seconds()));
  instance.horizon = read_instant(horizon, kUnlimited, Edge::kLatest);
  if (instance.horizon == 0) horizon.error("must be above 0");
  instance.margin = take_margin(input, "horizon", instance.horizon);
  instance.calendars = read_calendars(input, sheets, zero);
  read_staff(input, tasks, crews.needs(), instance);
  instance.counts_working_days =
      instance.calendars.on_the_clock && instance.day_length < instance.calendars.day &&
      std::ranges::any_of(instance.operators, [](const Instance::Operator& person) { return person.calendar >= 0; });
  instance.rules = read_rules(input, tasks);
  read_tasks(input, tasks, crews, instance);
  limit_seats(input, tasks, instance.seats());
  read_setups(input, instance);
  read_limits(limits, instance);
  warn_of_look_alikes(input, instance.crew_labels);
  warn_of_look_alikes(input, instance.groups);
  tell_of_idle_rules(input, instance);
  mind_the_clock(input, instance);
  return instance;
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
  std::vector<Fixed> starts;
  starts.reserve(by_day.size());
  for (const auto& [day, start] : by_day) starts.push_back(start);
  std::ranges::sort(starts);
  return starts;
}

}  // namespace takt::assignment
