#include "problems/common/replanning/replan_terms.hpp"

#include <fmt/format.h>

#include "framework/core/lists.hpp"
#include "framework/core/text.hpp"
#include "problems/common/rules/allowances.hpp"
#include "problems/common/rules/tardiness.hpp"

namespace takt {
namespace {

Plan plan_in(const Sheet& sheet, const ScheduleRules& rules) {
  json::array entries;
  Names seen("task");
  for (const Row& row : sheet) {
    const Field task = row["task"];
    if (task.define(seen) < 0 || rules.done_ids.find(task.text()) >= 0) continue;
    if (rules.ids.find(task.text()) < 0) {
      task.note(Note::Kind::kIgnored, quote(task.text()) + " is not among the tasks any more", "gone");
      continue;
    }
    json::object entry{{"task", to_boost(task.text())}};
    for (const char* edge : {"start", "end"}) {
      if (const auto event = read_event(row[edge], edge[0] == 'e')) entry[edge] = to_double(event->time);
    }
    if (!row["operators"].empty()) entry["operators"] = to_array(row["operators"].list());
    if (!row["mode"].empty()) entry["mode"] = row["mode"].whole(1, 1, INT32_MAX);
    entries.push_back(std::move(entry));
  }
  return {{"tasks", std::move(entries)}};
}

bool has_own_deadline(const ScheduleRules::Task& task) { return task.due < kUnlimited || task.pinned >= 0; }

}  // namespace

void read_replan_settings(CleanTables& tables, ReplanTerms& terms) {
  terms.tolerance = read_later_length(tables.setting("tolerance"));
  terms.freeze = read_later_length(tables.setting("freeze"));
  read_change_list(tables, "absent", terms);
  terms.has_own_goal = !tables.setting("objective").empty() || !tables.setting("pareto").empty();
}

void read_previous(CleanTables& tables, const ScheduleRules& rules, ReplanTerms& terms) {
  if (tables.sheet("previous").size() > 0) terms.previous = plan_in(tables.sheet("previous"), rules);
}

std::vector<std::string> read_change_list(CleanTables& tables, const std::string& key, ReplanTerms& terms) {
  const Field cell = tables.setting(key);
  if (!cell.empty()) terms.changes[key] = cell.text();
  return cell.list();
}

Fixed read_overtime(CleanTables& tables, const Calendars& calendars, ReplanTerms& terms) {
  const Field cell = tables.setting("overtime");
  const Fixed overtime = read_later_length(cell);
  if (overtime == 0) return 0;
  terms.changes["overtime"] = cell.text();
  if (calendars.hours.empty()) reject_setting(cell, "makes shifts longer, and there are none");
  const bool is_in_days = tables.times().unit == Unit::kDay;
  if (!is_in_days && (calendars.day == 0 || overtime <= calendars.day / 2)) return overtime;
  reject_setting(cell, is_in_days ? "needs a time_unit of hours or less"
                                  : "is the overtime of one day, and so must be at most 12 hours");
  return 0;
}

std::string usual_overtime(const Calendars& calendars, const ReplanTerms& terms) {
  Fixed longest = 0;
  for (const WorkingHours& hours : calendars.hours) {
    for (const Shift& shift : hours.shifts()) longest = std::max(longest, shift.end - shift.start);
  }
  if (longest == 0 || calendars.day == kFixedOne || terms.changes.contains("overtime")) return "";
  return calendars.day > 0 ? "2 h" : exact(std::ceil(to_double(longest) / 4));
}

void soften_deadlines(CleanTables& tables, ScheduleRules& rules, Fixed& deadline) {
  const Field cell = tables.setting("deadlines");
  if (!cell.empty() && !is_among(cell.text(), "hard|soft"))
    reject_setting(cell, quote(cell.text()) + " is neither hard nor soft");
  if (fold(cell.text()) != "soft") return;
  for (ScheduleRules::Task& task : rules.tasks) {
    task.target = std::min({task.target, std::exchange(task.due, kUnlimited), deadline});
    task.release = std::max(task.release, std::exchange(task.pinned, -1));
  }
  deadline = kUnlimited;
  tables.warn("the setting deadlines is soft, so this plan may break the deadline, due times and pinned starts");
}

Recourse plain_recourse(const ScheduleRules& rules, Fixed deadline, const Goal& goal, bool has_earlier_plan) {
  Recourse recourse;
  const bool has_dates = rules.has_targets() || std::ranges::any_of(rules.tasks, has_own_deadline);
  const std::string moved = has_earlier_plan ? "|" + moved_objective().name : "";
  const std::string frozen =
      goal.objectives[goal.order[0]].name == frozen_objective().name ? frozen_objective().name + "|" : "";
  const auto finish_goal = [&](bool with_tardiness) {
    return frozen + (with_tardiness ? tardiness_objective().name + "|" : "") + "makespan" + moved;
  };
  recourse.finish_goal = finish_goal(rules.has_targets());
  if (deadline < kUnlimited || std::ranges::any_of(rules.tasks, has_own_deadline))
    recourse.soft_deadlines = {{"deadlines", "soft"}, {"objective", finish_goal(has_dates)}};
  std::vector<std::string> own = mapped(goal.order, [&](int k) { return goal.objectives[k].name; });
  const bool keeps_near = std::erase(own, moved_objective().name) > 0;
  std::erase(own, frozen_objective().name);
  const auto is_about_finish = [](const std::string& name) { return is_among(name, "makespan|days|tardiness"); };
  if (keeps_near && has_earlier_plan && !goal.pareto && !std::ranges::all_of(own, is_about_finish))
    recourse.free_goal = join(own, "|") + moved;
  return recourse;
}

Recourse::Change change_by_list(const ReplanTerms& terms, std::string label, const std::string& key,
                                const std::string& item) {
  const auto given = terms.changes.find(key);
  return {std::move(label), {{key, given != terms.changes.end() ? given->second + "|" + item : item}}};
}

std::vector<Recourse::Change> borrowed_resources(const ScheduleRules& rules, const ReplanTerms& terms, const Names& ids,
                                                 std::vector<double> use) {
  for (const ScheduleRules::Absence& own : rules.absences) {
    if (own.kind == ScheduleRules::Absence::Kind::kResource && use[own.who] > 0) use[own.who] = kInfinity;
  }
  std::vector<Recourse::Change> changes;
  for (const int k : numbers_by(use.size(), [&](int own) { return -use[own]; })) {
    if (use[k] > 0) changes.push_back(change_by_list(terms, "Borrow one more " + ids[k], "borrow", ids[k]));
  }
  return changes;
}

Objective moved_objective() {
  return {"moved", "with an earlier plan: the tasks whose start, crew or mode has changed"};
}

Objective frozen_objective() {
  return {"frozen_moved", "of those: the tasks that are frozen, or that are under way and have lost one of their crew"};
}

Caption moved_caption(bool only_frozen) {
  return {only_frozen ? "Changed though frozen or under way" : "Changed from the earlier plan", Caption::Kind::kNumber,
          "task", only_frozen};
}

}  // namespace takt
