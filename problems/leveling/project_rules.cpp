#include "problems/leveling/project_rules.hpp"

#include <array>

#include "problems/common/rules/outline.hpp"

namespace takt::leveling {
namespace {

using ConstraintKind = ProjectRules::Constraint::Kind;

void read_project_tasks(CleanTables& tables, const Names& ids, Instance& instance, ProjectRules& project) {
  const Sheet& sheet = tables.sheet("project_tasks");
  if (sheet.exists()) {
    // The file's reader has acted on these two.
    tables.setting("project");
    tables.setting("encoding");
    project.status = std::max<Fixed>(0, instance.rules.status_date);
    project.planned_start = read_event(tables.setting("planned_start"), false).value_or(Event()).time;
    project.retains_logic = tables.setting("out_of_sequence").keyword({"retained", "override"}) == 0;
  }
  for (const Row& row : sheet) {
    const int task = row["task"].refer(ids);
    if (task < 0) continue;
    ProjectRules::Task& own = project.tasks[task] = std::string(row["uid"].text());
    static_cast<Progress&>(own) = read_actual_times(row, "actual_finish");
    own.held_until = read_event(row["resume"], false).value_or(Event()).time;
    own.expected_finish = read_event(row["expected_finish"], true);
    own.stored_start = read_event(row["stored_start"], false);
    own.stored_finish = read_event(row["stored_finish"], true);
    own.may_start_early = row["may_start_early"].flag(false);
    own.is_split = row["split"].flag(false);
    if (own.is_done()) own.actual_finish = std::max(own.actual_start, own.actual_finish);
    if (task >= instance.rules.size()) continue;
    if (own.has_started() && instance.modes[task].size() > 1)
      row["task"].error("has begun, so it can have only one mode");
    if (row["milestone"].empty()) continue;
    const bool is_start = row["milestone"].keyword({"start", "finish"}) == 0;
    instance.rules.tasks[task].marks = is_start ? Timeline::Side::kStart : Timeline::Side::kEnd;
  }
}

void read_project_constraints(CleanTables& tables, const Names& ids, const Instance& instance, ProjectRules& project) {
  constexpr std::array kKinds = {ConstraintKind::kNoEarlier, ConstraintKind::kNoLater, ConstraintKind::kOn,
                                 ConstraintKind::kMandatory, ConstraintKind::kDeadline};
  // For each kind, on the start and on the finish.
  const std::vector<std::string> types = {"start_no_earlier_than", "finish_no_earlier_than", "start_no_later_than",
                                          "finish_no_later_than",  "must_start_on",          "must_finish_on",
                                          "mandatory_start",       "mandatory_finish",       "deadline"};
  for (const Row& row : tables.sheet("project_constraints")) {
    const int node = row["task"].refer(ids);
    row["type"].required_text();
    row["date"].required_text();
    const int type = row["type"].keyword(types);
    ProjectRules::Constraint own{kKinds[type / 2], type % 2 == 1 || kKinds[type / 2] == ConstraintKind::kDeadline};
    const Event date = read_event(row["date"], own.on_finish).value_or(Event());
    own.time = date.time;
    own.moment = date.moment;
    // A day without a clock time begins with its first shift, and ends with its last.
    if (date.moment && *date.moment == midnight_before(*date.moment))
      own.moment = instance.timeline->moment_at(to_double(own.time),
                                                own.on_finish ? Timeline::Side::kEnd : Timeline::Side::kStart);
    if (node < 0) continue;
    const auto [first, last] =
        instance.rules.outline ? instance.rules.outline->tasks_of(node) : std::pair(node, node + 1);
    if (node >= instance.rules.size() && own.kind != ConstraintKind::kDeadline) {
      // Only two of them hold for each of a summary's tasks alike.
      const ConstraintKind shared = own.on_finish ? ConstraintKind::kNoLater : ConstraintKind::kNoEarlier;
      if (own.kind != shared)
        row["type"].warn("on a summary row only holds its tasks from starting earlier, or finishing later");
      if (own.kind != shared && own.kind < ConstraintKind::kOn) continue;
      own.kind = shared;
    }
    for (int task = first; task < last; ++task) {
      if (instance.modes[task].size() > 1)
        row["task"].error("has several modes; give it a release or a due time instead");
      std::vector<ProjectRules::Constraint>& all = project.constraints[task];
      const auto same = std::ranges::find_if(
          all, [&](const auto& other) { return other.kind == own.kind && other.on_finish == own.on_finish; });
      if (same == all.end()) {
        all.push_back(own);
      } else if (own.kind == ConstraintKind::kNoEarlier ? own.time > same->time : own.time < same->time) {
        *same = own;
      }
    }
  }
}

void read_project_resources(CleanTables& tables, const Names& ids, const Instance& instance, ProjectRules& project) {
  project.resource_uids.resize(instance.resources.size());
  for (const Row& row : tables.sheet("project_resources")) {
    const std::string uid(row["uid"].text());
    if (const int resource = row["resource"].refer(instance.resource_ids); resource >= 0)
      project.resource_uids[resource] = uid;
  }
  for (const Row& row : tables.sheet("project_assignments")) {
    ProjectRules::Assignment own{row["task"].refer(ids),         row["resource"].refer(instance.resource_ids),
                                 std::string(row["uid"].text()), row["units"].amount(-1),
                                 row["work"].time(-1),           row["actual_work"].time(-1)};
    if (own.row >= 0 && own.resource >= 0) project.assignments.push_back(std::move(own));
  }
}

}  // namespace

void remember_given(const Instance& instance, ProjectRules& project) {
  project.links = instance.rules.links;
  project.modes = instance.modes;
  project.resources = instance.resources;
}

ProjectRules read_project_rules(CleanTables& tables, Instance& instance) {
  const Names& ids = instance.rules.outline ? instance.rules.outline->ids : instance.rules.ids;
  ProjectRules project;
  project.tasks.resize(ids.size());
  project.constraints.resize(instance.rules.size());
  if (instance.rules.status_date >= 0) project.status_at = read_status_date(tables).value_or(Event()).moment;
  read_project_tasks(tables, ids, instance, project);
  read_project_constraints(tables, ids, instance, project);
  read_project_resources(tables, ids, instance, project);
  return project;
}

}  // namespace takt::leveling
