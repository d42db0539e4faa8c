#include <algorithm>
#include <map>
#include <set>

#include <fmt/format.h>

#include "framework/core/lists.hpp"
#include "framework/core/text.hpp"
#include "problems/assignment/compile_steps.hpp"
#include "problems/common/rules/outages.hpp"
#include "problems/common/rules/places.hpp"

namespace takt::assignment {
namespace {

/// Tools and places as resources, and what each task uses of them.
class Tools {
 public:
  Tools(const Instance& instance, Compiled& compiled)
      : instance_(instance),
        grids_(instance.capacities.size()),
        places_(instance.rules, count_of(grids_)),
        outages_(instance.rules, count_of(grids_) + count_of(places_.capacities())) {
    Outages::include_units(instance.rules, grids_);
    for (const Instance::Task& task : instance.tasks) {
      for (const auto& [resource, amount] : task.demands) grids_[resource].include(amount);
    }
    for (int k = 0; k < count_of(grids_); ++k) {
      compiled.model.capacities.push_back(grids_[k].ticks(instance.capacities[k]));
      compiled.row_labels.push_back("resource " + quote(instance.resource_ids[k]));
    }
    append(compiled.model.capacities, places_.capacities());
    append(compiled.row_labels, places_.labels());
    append(compiled.row_labels, outages_.labels());
    compiled.model.capacities.resize(compiled.row_labels.size(), outages_.capacity());
    compiled.model.pooled.downtime = outages_.downtime(compiled.model.grid, numbers_below(grids_.size()), grids_);
  }

  std::vector<Use> uses(int task, const Instance::Mode& mode) const {
    std::vector<Use> all;
    if (mode.duration == 0) return all;
    for (const auto& [resource, amount] : instance_.tasks[task].demands) {
      if (amount == 0) continue;
      all.push_back({resource, grids_[resource].ticks(amount), grids_[resource].ticks(amount)});
      outages_.add_resource_use(resource, all);
    }
    outages_.add_area_uses(task, all);
    places_.add_uses(task, mode.operators, all);
    return all;
  }

 private:
  const Instance& instance_;
  std::vector<Grid> grids_;
  Places places_;
  Outages outages_;
};

void obstruct(Compiled& compiled, std::string why) {
  if (compiled.obstacles.size() < 10) compiled.obstacles.push_back(std::move(why));
}

/// Leaves out the modes that no crew can do.
void choose_modes(const Instance& instance, const Tools& tools, const std::vector<std::vector<int>>& pinned,
                  Compiled& compiled) {
  const CrewModel& model = compiled.model;
  compiled.mode_labels.resize(model.size());
  for (int task = 0; task < model.size(); ++task) {
    const std::vector<Instance::Mode>& modes = instance.tasks[task].modes;
    std::vector<std::string> faults;
    for (int number = 0; number < count_of(modes); ++number) {
      std::string fault = why_no_crew(instance, model, task, modes[number], pinned[task]);
      for (const Use& use : tools.uses(task, modes[number])) {
        if (use.need > model.capacities[use.row])
          fault = fmt::format("it needs more of {} than there is", compiled.row_labels[use.row]);
      }
      if (fault.empty()) compiled.mode_labels[task].push_back(number);
      faults.push_back(modes.size() > 1 ? fmt::format("in mode {} {}", number + 1, fault) : std::move(fault));
    }
    if (!compiled.mode_labels[task].empty()) continue;
    obstruct(compiled,
             fmt::format("task {} cannot be done: {}", quote(instance.rules.ids[task]), join(faults, "; ", 4)));
  }
}

/// Leaves out the modes of a size that some task with the same crew does not have.
void match_sizes(const Instance& instance, Compiled& compiled) {
  const CrewModel& model = compiled.model;
  for (const CrewModel::SharedCrew& shared : model.shared_crews) {
    const auto size_of = [&](int task, int label) { return instance.tasks[task].modes[label].operators; };
    std::map<int, std::set<int>> tasks_with;
    for (const int task : shared.tasks) {
      for (const int label : compiled.mode_labels[task]) tasks_with[size_of(task, label)].insert(task);
    }
    for (const int task : shared.tasks) {
      std::erase_if(compiled.mode_labels[task],
                    [&](int label) { return tasks_with[size_of(task, label)].size() < shared.tasks.size(); });
      // Each state begins with the first modes, so those must be of one size.
      std::ranges::stable_sort(compiled.mode_labels[task], {}, [&](int label) { return size_of(task, label); });
    }
    if (!compiled.mode_labels[shared.tasks[0]].empty()) continue;
    obstruct(compiled, fmt::format("the tasks with the same_crew {} have no crew size in common: {}",
                                   quote(instance.crew_labels[instance.tasks[shared.tasks[0]].same_crew]),
                                   printable(join(instance.rules.ids.of(shared.tasks), ", ", 8))));
  }
}

void lay_out(const Instance& instance, const Tools& tools, const std::vector<std::vector<int>>& pinned,
             Compiled& compiled) {
  CrewModel& model = compiled.model;
  Grid rulas;
  for (const Instance::Task& task : instance.tasks) rulas.include(task.rula);
  model.difficulty_step = model.grid.value(1) * std::pow(rulas.value(1) / 100, 2);
  for (const Amount capacity : model.capacities) model.pooled.renewables.push_back({capacity});
  std::vector<std::vector<Use>> demands;
  std::vector<Time> durations;
  double difficulty = 0;
  const bool choices = instance.has_modes();
  for (int index = 0; index < model.size(); ++index) {
    const Instance::Task& given = instance.tasks[index];
    CrewModel::Task& task = model.tasks[index];
    for (const int label : compiled.mode_labels[index]) {
      const Time duration = durations.emplace_back(model.grid.ticks(given.modes[label].duration));
      model.pooled.modes.push_back({index, count_of(task.modes), duration, tools.uses(index, given.modes[label]), {}});
      task.modes.push_back({duration, given.modes[label].operators,
                            static_cast<double>(duration) * std::pow(static_cast<double>(rulas.ticks(given.rula)), 2),
                            count_of(demands)});
      demands.push_back(model.pooled.modes.back().uses);
    }
    const CrewModel::Mode shortest = std::ranges::min(task.modes, {}, &CrewModel::Mode::duration);
    task.duration = shortest.duration;
    difficulty += task.difficulty = shortest.difficulty;
    task.crew = std::ranges::max(task.modes, {}, &CrewModel::Mode::crew).crew;
    if (!choices) task.modes = std::vector<CrewModel::Mode>();
    task.first_seat = count_of(model.pinned);
    task.pinned_seats = count_of(pinned[index]);
    append(model.pinned, pinned[index]);
    model.pinned.resize(task.first_seat + task.crew, -1);
  }
  model.mean_difficulty = std::max(1.0, difficulty / model.size());
  model.mdi_divisor = 2 * (model.people() - 1) * difficulty;
  for (const ScheduleModel::Downtime& downtime : model.pooled.downtime) {
    demands.push_back(downtime.uses);
    durations.push_back(0);
  }
  // Most tools and areas have few tasks, and crews are placed in order of time, so steps beat slots here.
  model.layout = ProfileLayout(model.capacities, demands, durations, kUnlimited);
}

}  // namespace

void add_modes(const Instance& instance, const std::vector<std::vector<int>>& pinned, Compiled& compiled) {
  const Tools tools(instance, compiled);
  choose_modes(instance, tools, pinned, compiled);
  if (compiled.obstacles.empty()) match_sizes(instance, compiled);
  if (compiled.obstacles.empty()) lay_out(instance, tools, pinned, compiled);
}

}  // namespace takt::assignment
