#include <algorithm>
#include <map>
#include <set>

#include "framework/core/error.hpp"
#include "framework/core/lists.hpp"
#include "framework/core/text.hpp"
#include "framework/crew/crew_matcher.hpp"
#include "problems/assignment/compile_steps.hpp"

namespace takt::assignment {
namespace {

/// A crew member must have one skill of each of these lists.
using Demands = std::set<std::vector<int>>;

void add_demand(const Instance::Task& task, Demands& demands) {
  std::vector<int> any = {task.skill};
  for (const Instance::Need& need : task.needs) any.push_back(need.skill);
  sort_unique(any);
  demands.insert(std::move(any));
}

/// The skill that stands for all who meet the demands. It is added to the model if it is none of the user's.
int skill_for(const Demands& demands, std::map<Demands, int>& known, CrewModel& model) {
  constexpr std::int64_t kMostCells = 200'000'000;
  if (demands.size() == 1 && demands.begin()->size() == 1) return demands.begin()->front();
  const auto [entry, fresh] = known.try_emplace(demands, count_of(model.skilled));
  if (!fresh) return entry->second;
  if (std::int64_t{count_of(known)} * model.people() > kMostCells) {
    refuse("the number of skill mixes times the number of operators is beyond the limit of {}", kMostCells);
  }
  std::vector<int>& people = model.skilled.emplace_back();
  for (int person = 0; person < model.people(); ++person) {
    std::vector<char>& has_skill = model.staff[person].has_skill;
    const bool meets = std::ranges::all_of(demands, [&](const std::vector<int>& any) {
      return std::ranges::any_of(any, [&](int skill) { return has_skill[skill] != 0; });
    });
    has_skill.push_back(meets ? 1 : 0);
    if (meets) people.push_back(person);
  }
  return entry->second;
}

/// Depth first over the operators, of whom those with the same skills are tried once at each depth.
struct SharedCrewSearch {
  bool extend(std::span<const int> people) {
    if (count_of(crew) == size) return true;
    std::set<std::vector<char>> tried;
    for (int i = 0; count_of(crew) + count_of(people) - i >= size && --steps > 0; ++i) {
      const int person = people[i];
      if (contains(crew, person) || !tried.insert(model.staff[person].has_skill).second || !matcher.add(person))
        continue;
      crew.push_back(person);
      if (extend(people.subspan(i + 1))) return true;
      crew.pop_back();
      matcher.remove_last();
      // With one list of needs, no choice can have been wrong.
      if (one_list) break;
    }
    return false;
  }

  const CrewModel& model;
  CrewMatcher matcher;
  std::vector<int> crew;
  int size = 0;
  bool one_list = false;
  int steps = 1'000'000;
};

}  // namespace

std::vector<std::vector<int>> settle_crews(const Instance& instance, CrewModel& model) {
  std::vector<std::vector<int>> members(instance.crew_labels.size());
  for (int task = 0; task < model.size(); ++task) {
    if (instance.tasks[task].same_crew >= 0) members[instance.tasks[task].same_crew].push_back(task);
    for (const Instance::Need& need : instance.tasks[task].needs)
      model.tasks[task].needs.push_back({need.skill, need.operators});
    std::ranges::sort(model.tasks[task].needs);
  }
  for (std::vector<int>& tasks : members) {
    if (tasks.size() < 2) continue;
    std::set<std::vector<CrewModel::Need>> needs;
    for (const int task : tasks) {
      model.tasks[task].same_crew = count_of(model.shared_crews);
      if (!model.tasks[task].needs.empty()) needs.insert(model.tasks[task].needs);
    }
    model.shared_crews.push_back({std::move(tasks), {needs.begin(), needs.end()}, {}});
  }

  std::map<Demands, int> known;
  std::vector<std::vector<int>> pinned(model.size());
  for (int task = 0; task < model.size(); ++task) {
    if (!model.leads_its_crew(task)) continue;
    Demands demands;
    std::vector<int> people;
    model.for_each_sharing(task, [&](int other) {
      add_demand(instance.tasks[other], demands);
      for (const int person : instance.tasks[other].crew)
        if (!contains(people, person)) people.push_back(person);
    });
    const int skill = skill_for(demands, known, model);
    model.for_each_sharing(task, [&](int other) {
      model.tasks[other].skill = skill;
      pinned[other] = people;
    });
  }
  return pinned;
}

void find_shared_crews(const Instance& instance, Compiled& compiled) {
  CrewModel& model = compiled.model;
  for (CrewModel::SharedCrew& shared : model.shared_crews) {
    if (shared.needs.empty() || compiled.obstacles.size() >= 10) continue;
    const int task = shared.tasks[0];
    const CrewModel::Task& own = model.tasks[task];
    const auto pinned = std::span(model.pinned).subspan(own.first_seat, own.pinned_seats);
    SharedCrewSearch search{
        model, CrewMatcher(model), {pinned.begin(), pinned.end()}, own.crew, shared.needs.size() == 1};
    const bool found = search.matcher.begin(task, pinned) && search.extend(model.skilled[own.skill]);
    const std::string label = quote(instance.crew_labels[instance.tasks[task].same_crew]);
    if (!found && search.steps <= 0) {
      refuse(
          "the tasks with the same_crew {} have too many different needs to find a crew for; pin some of it with the "
          "column crew",
          label);
    }
    shared.valid_crew = std::move(search.crew);
    if (found) continue;
    compiled.obstacles.push_back(fmt::format("no one crew meets the needs of all tasks with the same_crew {}: {}",
                                             label, printable(join(instance.rules.ids.of(shared.tasks), ", ", 8))));
  }
}

}  // namespace takt::assignment
