#include <algorithm>
#include <map>
#include <optional>

#include "framework/core/lists.hpp"
#include "problems/assignment/bounds.hpp"
#include "problems/assignment/objectives.hpp"
#include "problems/common/work_windows.hpp"

namespace takt::assignment {
namespace {

/// By row: the most that some task takes of it in every mode.
std::vector<Amount> largest_needs(const ScheduleModel& pooled) {
  std::vector<Amount> largest(pooled.rows());
  for (int task = 0; task < pooled.size(); ++task) {
    for (const Use& use : pooled.modes_of(task)[0].uses) {
      const Amount least = pooled.least(task, [&](const auto& mode) { return mode.use_of(use.row).take; });
      largest[use.row] = std::max(largest[use.row], least);
    }
  }
  return largest;
}

int people_for(const CrewModel& model, const std::vector<int>& people, Wide work) {
  std::vector<Time> times = mapped(
      people, [&](int person) { return model.calendars[model.staff[person].calendar].worked_before(model.horizon); });
  std::ranges::sort(times, std::greater<>());
  int count = 0;
  for (; work > 0 && count < count_of(times); ++count) work -= times[count];
  return count;
}

/// For each k, the sum of the k least values of these operators.
std::vector<double> cheapest_sums(const CrewModel& model, const std::vector<int>& people,
                                  double CrewModel::Person::*price) {
  std::vector<double> sums(1);
  for (const int person : people) sums.push_back(model.staff[person].*price);
  std::ranges::sort(sums);
  std::partial_sum(sums.begin(), sums.end(), sums.begin());
  return sums;
}

double least_wages(const CrewModel& model) {
  std::map<int, std::vector<double>> by_skill;
  const auto rates = [&](int skill, int seats) {
    std::vector<double>& sums = by_skill[skill];
    if (sums.empty()) sums = cheapest_sums(model, model.skilled[skill], &CrewModel::Person::rate);
    return sums[seats];
  };
  double total = 0;
  for (int task = 0; task < model.size(); ++task) {
    double mixed = 0;
    for (const CrewModel::Need& need : model.tasks[task].needs) mixed += rates(need.skill, need.seats);
    total += model.least(task, [&](const CrewModel::Mode& mode) {
      return static_cast<double>(mode.duration) * std::max(mixed, rates(model.tasks[task].skill, mode.crew));
    });
  }
  return total;
}

}  // namespace

void bound_staff(Compiled& compiled, Values& bounds) {
  CrewModel& model = compiled.model;
  const std::vector<Wide> work = least_work_by_row(model.pooled);
  const std::vector<Amount> largest = largest_needs(model.pooled);
  bool may_pause = false;
  for (int task = 0; task < model.size(); ++task) may_pause |= model.timing.forward.length(task).most == kUnlimited;
  std::optional<WorkWindows> windows;
  if (!may_pause) windows.emplace(model.pooled, compiled.firm_horizon ? model.horizon : kUnlimited / 4);

  std::vector<CrewModel::SkillPool*> whole_of(model.people());
  for (CrewModel::SkillPool& pool : model.skill_pools) {
    Amount least = largest[pool.row];
    if (compiled.firm_horizon) least = std::max<Amount>(least, people_for(model, pool.people, work[pool.row]));
    if (windows) least = std::max(least, windows->densest({pool.row}).level());
    pool.least = static_cast<int>(std::min<Amount>(least, count_of(pool.people)));
    // The separate pools come first, and each other lies within one of them.
    for (const int person : pool.separate ? pool.people : std::vector<int>()) whole_of[person] = &pool;
    whole_of[pool.people[0]]->least = std::max(whole_of[pool.people[0]]->least, pool.least);
  }
  bounds[kOperators] = 0;
  bounds[kCrewCost] = least_wages(model);
  for (const CrewModel::SkillPool& pool : model.skill_pools) {
    if (!pool.separate) continue;
    bounds[kOperators] += pool.least;
    bounds[kCrewCost] += cheapest_sums(model, pool.people, &CrewModel::Person::cost)[pool.least];
  }
}

}  // namespace takt::assignment
