#include "problems/leveling/replan_reader.hpp"

#include "framework/core/lists.hpp"
#include "framework/core/text.hpp"
#include "problems/common/rules/absences.hpp"
#include "problems/common/rules/allowances.hpp"
#include "problems/common/rules/reason.hpp"
#include "problems/common/rules/work_left.hpp"
#include "problems/leveling/capacities.hpp"

namespace takt::leveling {
namespace {

void borrow_resources(CleanTables& tables, Instance& instance) {
  for (const std::string& name : read_change_list(tables, "borrow", instance.replan)) {
    const int k = instance.resource_ids.find(name);
    if (k >= 0 && instance.resources[k].capacity < kUnlimited) {
      borrow_unit(instance.rules, k, instance.resources[k].capacity);
    } else {
      reject_setting(tables.setting("borrow"),
                     quote(name) + (k < 0 ? " is no resource" + hint(name, instance.resource_ids.all())
                                          : " has no capacity to raise"));
    }
  }
}

void put_into_project(const std::vector<Progress>& progress, const Instance& instance, ProjectRules& project) {
  for (int task = 0; task < count_of(progress); ++task) {
    Progress& own = project.tasks[task];
    if (!progress[task].has_started() || (own.is_done() && !progress[task].is_done())) continue;
    const Fixed begun =
        progress[task].lacks_start && own.has_started() ? own.actual_start : progress[task].actual_start;
    own = progress[task];
    own.actual_start = own.is_done() ? std::min(begun, own.actual_finish) : begun;
    own.remaining = own.left_of(instance.modes[task][0].duration);
  }
}

}  // namespace

std::vector<Progress> read_replanning(CleanTables& tables, Instance& instance) {
  std::vector<Progress> progress = read_progress(tables, tables.sheet("tasks"), instance.rules);
  read_replan_settings(tables, instance.replan);
  const auto capacity_of = [](const Instance::Resource& own) { return own.consumable ? -1 : own.capacity; };
  read_absences(tables, {Names("operator"), instance.resource_ids, mapped(instance.resources, capacity_of)},
                instance.rules);
  // Without its limits, a project is what the critical path method makes of it.
  if (tables.sheet("project_tasks").exists() && read_capacity_rule(tables) == CapacityRule::kIgnore)
    std::erase_if(instance.rules.absences, [](const Absence& own) { return own.kind == Absence::Kind::kResource; });
  borrow_resources(tables, instance);
  return progress;
}

void apply_progress(CleanTables& tables, const std::vector<Progress>& progress, ProjectRules& project,
                    Instance& instance) {
  if (!has_progress(instance.rules, progress)) return;
  if (tables.sheet("project_tasks").exists()) {
    for (int task = 0; task < count_of(progress); ++task)
      instance.rules.tasks[task].release = std::max(instance.rules.tasks[task].release, progress[task].held_until);
    return put_into_project(progress, instance, project);
  }
  auto given = std::make_shared<ProjectRules>(project);
  put_into_project(progress, instance, *given);
  remember_given(instance, *given);
  given->status = std::max<Fixed>(0, instance.rules.status_date);
  auto whole = std::make_shared<Instance>(instance);
  whole->project = std::move(given);
  for (int task = 0; task < count_of(progress); ++task) {
    if (progress[task].has_started()) {
      whole->rules.tasks[task].pinned = -1;
      project.constraints[task].clear();
    }
    for (Instance::Mode& mode : instance.modes[task]) mode.duration = progress[task].left_of(mode.duration);
  }
  instance.whole = std::move(whole);
  const std::vector<char> is_left = keep_work_left(tables, progress, instance.rules);
  keep_only(instance.modes, is_left);
  keep_only(project.constraints, is_left);
}

}  // namespace takt::leveling
