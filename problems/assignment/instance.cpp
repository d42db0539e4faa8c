#include "problems/assignment/instance.hpp"

#include <algorithm>

#include "framework/core/limits.hpp"
#include "framework/core/text.hpp"

namespace takt::assignment {
namespace {

constexpr std::string_view kScorePrefix = "ergo:";

void sort_shifts(std::vector<Instance::Shift>& shifts) {
  std::ranges::sort(shifts, {}, [](const Instance::Shift& shift) { return std::pair(shift.every > 0, shift.start); });
  Fixed reach = 0;
  for (Instance::Shift& shift : shifts) shift.reach = reach = shift.every > 0 ? kUnlimited : std::max(reach, shift.end);
}

void read_staff(Input& input, Instance& instance) {
  for (const Row& row : input.table("calendars", {"calendar", "start", "end"}, {"every"})) {
    const Instance::Shift shift{row["start"].time(), row["end"].time(), row["every"].time(0)};
    if (shift.end <= shift.start) {
      row["end"].error("must be after the start; a shift past midnight ends at a time beyond 24:00");
    }
    const int calendar = instance.calendar_ids.intern(row["calendar"].required_text());
    instance.calendars.resize(instance.calendar_ids.size());
    instance.calendars[calendar].push_back(shift);
  }
  std::ranges::for_each(instance.calendars, sort_shifts);
  for (const Row& row : input.required_table("operators", {"operator", "skill"}, {"calendar"})) {
    Instance::Operator person;
    for (const std::string& skill : row["skill"].list()) person.skills.push_back(instance.skills.intern(skill));
    if (person.skills.empty()) row["skill"].error("a skill is needed");
    if (row["operator"].text().find('|') != std::string_view::npos) {
      row["operator"].error("a name cannot hold '|', which separates the names in a list");
    }
    if (!row["calendar"].empty()) person.calendar = row["calendar"].refer(instance.calendar_ids);
    if (row["operator"].define(instance.operator_ids) >= 0) instance.operators.push_back(std::move(person));
  }
}

void read_crew(const Field& cell, Instance& instance, Instance::Task& task) {
  for (const std::string& name : cell.list()) {
    const int person = cell.refer(instance.operator_ids, name);
    if (person >= 0 && std::ranges::count(task.crew, person) > 0) cell.error(quote(name) + " is listed twice");
    task.crew.push_back(person);
  }
  if (count_of(task.crew) > task.operators) cell.error("lists more operators than the task takes");
}

void read_tasks(Sheet& sheet, Instance& instance) {
  Names score_columns("column");
  for (const std::string& column : sheet.header()) {
    if (!fold(column).starts_with(kScorePrefix)) continue;
    const std::string method(trim(column.substr(column.find(':') + 1)));
    if (instance.methods.intern(method) == score_columns.size()) score_columns.intern(column);
  }
  const ColumnOwners scores(sheet, score_columns);
  const ColumnOwners demands(sheet, instance.resource_ids);
  for (const Row& row : sheet) {
    Instance::Task task{row["duration"].time(),
                        instance.skills.intern(row["skill"].required_text()),
                        row["operators"].whole(1, 0, limits::kCrew),
                        instance.groups.intern(row["group"].text()),
                        row["rula"].amount(0),
                        {},
                        std::vector<double>(instance.methods.size()),
                        {}};
    read_crew(row["crew"], instance, task);
    scores.for_each(row, [&](int method, const Field& cell) { task.scores[method] = cell.number(); });
    demands.for_each(row, [&](int resource, const Field& cell) { task.demands.emplace_back(resource, cell.amount()); });
    instance.tasks.push_back(std::move(task));
  }
}

void read_limits(Input& input, Instance& instance) {
  for (const Row& row : input.table("limits", {"method", "limit"}, {"operator", "window"})) {
    // A method is also part of a header, where letter case does not count.
    const std::string wanted = fold(row["method"].required_text());
    const auto& methods = instance.methods.all();
    const auto method = std::ranges::count(methods, row["method"].text()) > 0
                            ? std::ranges::find(methods, row["method"].text())
                            : std::ranges::find(methods, wanted, fold);
    if (method == methods.end() && !wanted.empty()) {
      row["method"].error("tasks has no column " + quote("ergo:" + std::string(row["method"].text())) +
                          suggest(wanted, methods));
    }
    instance.limits.push_back({static_cast<int>(method - methods.begin()), row["limit"].number(),
                               row["operator"].empty() ? -1 : row["operator"].refer(instance.operator_ids),
                               row["window"].time(kUnlimited, Sign::kPositive)});
  }
}

}  // namespace

Instance read_instance(Input& input) {
  Instance instance;
  instance.horizon = input.setting("horizon").time(kUnlimited, Sign::kPositive);
  instance.day_length = input.day_length();
  read_staff(input, instance);
  for (const Row& row : input.table("resources", {"resource", "capacity"})) {
    const Fixed capacity = row["capacity"].amount();
    if (row["resource"].define(instance.resource_ids) >= 0) instance.capacities.push_back(capacity);
  }
  Sheet& tasks = input.required_table("tasks", {"task", "duration", "skill"},
                                      rule_columns({"operators", "group", "rula", "crew"}));
  instance.rules = read_rules(input, tasks);
  read_tasks(tasks, instance);
  read_limits(input, instance);
  input.stop_on_errors();
  return instance;
}

}  // namespace takt::assignment
