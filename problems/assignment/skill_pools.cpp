#include <algorithm>
#include <map>
#include <set>

#include <boost/dynamic_bitset.hpp>

#include "framework/core/lists.hpp"
#include "problems/assignment/compile_steps.hpp"

namespace takt::assignment {
namespace {

using People = boost::dynamic_bitset<>;

/// The operators with a skill that some seat needs, and the work of those seats, as a mean over the modes.
struct Holders {
  int skill = 0;
  People people;
  double work = 0;
};

std::vector<CrewModel::Need> needs_of(const CrewModel::Task& task, int crew) {
  return task.needs.empty() ? std::vector<CrewModel::Need>{{task.skill, crew}} : task.needs;
}

std::vector<Holders> holders_of(const CrewModel& model) {
  std::map<int, double> work;
  for (int task = 0; task < model.size(); ++task) {
    for (int number = 0; number < model.mode_count(task); ++number) {
      const CrewModel::Mode mode = model.mode(task, number);
      if (mode.duration == 0 || mode.crew == 0) continue;
      for (const CrewModel::Need& need : needs_of(model.tasks[task], mode.crew)) {
        work[need.skill] += static_cast<double>(mode.duration) * need.seats / model.mode_count(task);
      }
    }
  }
  std::vector<Holders> all;
  for (const auto& [skill, own] : work) {
    all.push_back({skill, People(model.people()), own});
    for (const int person : model.skilled[skill]) all.back().people.set(person);
  }
  return all;
}

std::vector<People> separate_sets(const std::vector<Holders>& skills) {
  std::vector<People> sets;
  for (const Holders& skill : skills) {
    People joined = skill.people;
    std::erase_if(sets, [&](const People& set) { return set.intersects(skill.people) && (joined |= set).any(); });
    sets.push_back(std::move(joined));
  }
  return sets;
}

/// Unions of skills that share operators, breadth first, and of those the ones with the most work for each operator.
std::vector<People> busiest_unions(const std::vector<Holders>& skills, std::set<People> seen) {
  constexpr std::size_t kMostSkills = 64;
  constexpr std::size_t kMostTried = 2000;
  constexpr std::size_t kMostKept = 12;
  if (skills.size() > kMostSkills) return {};
  std::vector<People> sets = mapped(skills, &Holders::people);
  for (std::size_t next = 0; next < sets.size() && sets.size() < kMostTried; ++next) {
    for (const Holders& skill : skills) {
      if (!sets[next].intersects(skill.people)) continue;
      if (People both = sets[next] | skill.people; seen.insert(both).second) sets.push_back(std::move(both));
    }
  }
  std::vector<std::pair<double, People>> ranked;
  for (const People& set : std::span(sets).subspan(skills.size())) {
    double work = 0;
    for (const Holders& skill : skills) work += skill.people.is_subset_of(set) ? skill.work : 0;
    ranked.emplace_back(-work / static_cast<double>(set.count()), set);
  }
  std::ranges::stable_sort(ranked, {}, [](const auto& entry) { return entry.first; });
  sets.clear();
  for (auto& entry : std::span(ranked).first(std::min(kMostKept, ranked.size())))
    sets.push_back(std::move(entry.second));
  return sets;
}

}  // namespace

void add_skill_pools(CrewModel& model) {
  const std::vector<Holders> skills = holders_of(model);
  std::vector<People> sets = separate_sets(skills);
  const std::size_t separate = sets.size();
  std::set<People> seen(sets.begin(), sets.end());
  for (const Holders& skill : skills) {
    if (seen.insert(skill.people).second) sets.push_back(skill.people);
  }
  append(sets, busiest_unions(skills, std::move(seen)));

  ScheduleModel& pooled = model.pooled;
  std::vector<std::vector<int>> rows_of(model.skilled.size());
  for (std::size_t index = 0; index < sets.size(); ++index) {
    const People& set = sets[index];
    CrewModel::SkillPool& pool =
        model.skill_pools.emplace_back(CrewModel::SkillPool{pooled.rows(), {}, index < separate});
    for (auto person = set.find_first(); person != People::npos; person = set.find_next(person))
      pool.people.push_back(static_cast<int>(person));
    pooled.renewables.push_back({count_of(pool.people)});
    for (const Holders& skill : skills) {
      if (set.test(skill.people.find_first()) && skill.people.is_subset_of(set))
        rows_of[skill.skill].push_back(pool.row);
    }
  }
  for (ScheduleModel::Mode& mode : pooled.modes) {
    const int crew = model.mode(mode.task, mode.label).crew;
    if (mode.duration == 0 || crew == 0) continue;
    std::map<int, Amount> seats;
    for (const CrewModel::Need& need : needs_of(model.tasks[mode.task], crew)) {
      for (const int row : rows_of[need.skill]) seats[row] += need.seats;
    }
    for (const auto& [row, amount] : seats) mode.uses.push_back({row, amount, amount});
  }
}

}  // namespace takt::assignment
