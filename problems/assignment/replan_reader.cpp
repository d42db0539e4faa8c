#include "problems/assignment/replan_reader.hpp"

#include <fmt/format.h>

#include "framework/core/limits.hpp"
#include "framework/core/lists.hpp"
#include "framework/core/text.hpp"
#include "problems/assignment/checker.hpp"
#include "problems/common/rules/absences.hpp"
#include "problems/common/rules/allowances.hpp"
#include "problems/common/rules/reason.hpp"
#include "problems/common/rules/work_left.hpp"

namespace takt::assignment {
namespace {

/// Adds a twin for each operator in the setting `borrow`, and returns the resources that it names.
std::vector<int> borrow_people(CleanTables& tables, Instance& instance) {
  const Field cell = tables.setting("borrow");
  std::vector<int> tools;
  for (const std::string& name : read_change_list(tables, "borrow", instance.replan)) {
    if (const int person = instance.operator_ids.find(name); person >= 0) {
      instance.add_twin(person, "borrowed (like " + name + ")");
    } else if (const int tool = instance.resource_ids.find(name); tool >= 0) {
      tools.push_back(tool);
    } else {
      reject_setting(cell, quote(name) + " is no operator or resource" + hint(name, instance.operator_ids.all()));
    }
  }
  return tools;
}

void give_hours(Instance& instance, int person, const std::string& name, WorkingHours hours) {
  Calendars& calendars = instance.calendars;
  instance.operators[person].calendar = calendars.ids.intern(name);
  if (calendars.ids.size() > count_of(calendars.hours)) calendars.hours.push_back(std::move(hours));
}

/// The setting `shift_change` has items such as "Ben: Late".
void change_shifts(CleanTables& tables, Instance& instance) {
  // The least daily rest in the European Union's working time directive (2003/88/EC, article 3).
  constexpr Fixed kHoursOfRest = 11;
  const Calendars& calendars = instance.calendars;
  const Field cell = tables.setting("shift_change");
  for (const std::string& item : read_change_list(tables, "shift_change", instance.replan)) {
    int person = -1;
    int next = -1;
    // Either name may hold a colon.
    for (std::size_t colon = 0; (person < 0 || next < 0) && (colon = item.find(':', colon)) != std::string::npos;
         ++colon) {
      person = instance.operator_ids.find(trim(std::string_view(item).substr(0, colon)));
      next = calendars.ids.find(trim(std::string_view(item).substr(colon + 1)));
    }
    if (person < 0 || next < 0) {
      reject_setting(cell, quote(item) + " must be an operator and a shift, as in 'Ben: Late'");
      continue;
    }
    const int former = std::exchange(instance.operators[person].calendar, next);
    if (former < 0 || instance.rules.status_date <= 0) continue;
    const Fixed lookback = calendars.day > 0 ? calendars.day : instance.rules.status_date;
    give_hours(instance, person, calendars.ids[former] + ", then " + calendars.ids[next],
               calendars.hours[former].followed_by(calendars.hours[next], instance.rules.status_date,
                                                   calendars.day * kHoursOfRest / 24, lookback));
  }
}

void add_overtime(CleanTables& tables, Instance& instance) {
  const Fixed overtime = read_overtime(tables, instance.calendars, instance.replan);
  const Field cell = tables.setting("overtime_for");
  std::vector<int> people =
      mapped(cell.list(), [&](const std::string& name) { return cell.refer(instance.operator_ids, name); });
  if (overtime == 0) {
    if (!cell.empty()) cell.note(Note::Kind::kIgnored, "has no effect without the setting overtime");
    return;
  }
  sort_unique(people);
  const Calendars& calendars = instance.calendars;
  for (const int person : cell.empty() ? numbers_below(instance.operators.size()) : people) {
    const int own = person < 0 ? -1 : instance.operators[person].calendar;
    if (own < 0) continue;
    give_hours(instance, person, calendars.ids[own] + " with overtime",
               calendars.hours[own].with_overtime(overtime, calendars.longest_break(overtime)));
  }
}

void keep_tasks_left(CleanTables& tables, const std::vector<Progress>& progress, Instance& instance) {
  const std::vector<char> is_left = keep_work_left(tables, progress, instance.rules);
  for (int task = 0; task < count_of(progress); ++task) {
    for (Instance::Mode& mode : instance.tasks[task].modes) mode.duration = progress[task].left_of(mode.duration);
  }
  keep_only(instance.tasks, is_left);
  instance.drop_unused_crew_labels();
  for (int task = 0; task < instance.rules.size(); ++task) {
    std::vector<int>& crew = instance.tasks[task].crew;
    if (!instance.rules.tasks[task].is_under_way || crew.empty()) continue;
    const std::vector<int> named = std::exchange(crew, stayers_of(instance, task, crew));
    if (crew.size() == named.size()) continue;
    tables.note(Note::Kind::kAssumed,
                fmt::format("not all of the crew of task {} can go on with it, so others may take over",
                            quote(instance.rules.ids[task])));
  }
}

}  // namespace

void read_replanning(CleanTables& tables, Instance& instance) {
  const std::vector<Progress> progress = read_progress(tables, tables.sheet("tasks"), instance.rules);
  read_replan_settings(tables, instance.replan);
  const std::vector<int> tools = borrow_people(tables, instance);
  read_absences(tables, {instance.operator_ids, instance.resource_ids, instance.capacities}, instance.rules);
  for (const int tool : tools) borrow_unit(instance.rules, tool, instance.capacities[tool]);
  change_shifts(tables, instance);
  add_overtime(tables, instance);
  if (has_progress(instance.rules, progress)) keep_tasks_left(tables, progress, instance);
  soften_deadlines(tables, instance.rules, instance.horizon);
  read_previous(tables, instance.rules, instance.replan);
}

double first_at_work(const Instance& instance, const std::vector<int>& crew) {
  const double now = to_double(instance.rules.status_date);
  for (double reach = 1; reach < limits::kNumber; reach *= 8) {
    const std::vector<Interval> parts = worked_parts(instance, crew, {now, now + reach});
    if (!parts.empty()) return parts.front().start;
  }
  return kInfinity;
}

bool is_absent(const Instance& instance, int person, Interval times) {
  return std::ranges::any_of(instance.rules.absences, [&](const Absence& own) {
    return own.kind == Absence::Kind::kOperator && own.who == person && overlap(times, own.interval());
  });
}

std::vector<int> stayers_of(const Instance& instance, int task, std::vector<int> crew) {
  const Instance::Task& own = instance.tasks[task];
  const double now = to_double(instance.rules.status_date);
  const double start = first_at_work(instance, crew);
  if (std::isinf(start) || count_of(crew) > own.largest_crew() || (own.may_hand_over && start > now + slack_at(now)))
    return {};
  const double work = to_double(std::ranges::min(own.modes, {}, &Instance::Mode::duration).duration);
  const Interval times{start,
                       own.may_hand_over ? start + 4 * slack_at(start) : implied_end(instance, crew, start, work)};
  std::erase_if(crew, [&](int person) {
    return is_absent(instance, person, times) ||
           (own.needs.empty() && !contains(instance.operators[person].skills, own.skill));
  });
  return crew;
}

}  // namespace takt::assignment
