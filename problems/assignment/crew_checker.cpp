#include "problems/assignment/crew_checker.hpp"

#include <algorithm>
#include <functional>

#include <fmt/format.h>

#include "framework/core/lists.hpp"
#include "framework/core/text.hpp"

namespace takt::assignment {

std::optional<std::vector<std::vector<int>>> people_by_need(const Instance& instance,
                                                            const std::vector<Instance::Need>& needs,
                                                            const std::vector<int>& crew) {
  std::vector<std::vector<int>> seated(needs.size());
  std::vector<char> tried;
  const std::function<bool(int)> seat = [&](int person) {
    for (int need = 0; need < count_of(needs); ++need) {
      if (!contains(instance.operators[person].skills, needs[need].skill) || std::exchange(tried[need], 1) != 0)
        continue;
      if (count_of(seated[need]) < needs[need].operators) {
        seated[need].push_back(person);
        return true;
      }
      for (int& other : seated[need]) {
        if (!seat(other)) continue;
        other = person;
        return true;
      }
    }
    return false;
  };
  for (const int person : crew) {
    tried.assign(needs.size(), 0);
    if (!seat(person)) return {};
  }
  return seated;
}

int read_mode(const Instance& instance, int task, const json::value& entry, Verdict& verdict) {
  const double number = has(entry, "mode") ? number_at(entry, "mode") : 1;
  const int modes = count_of(instance.tasks[task].modes);
  if (number >= 1 && number <= modes && number == std::floor(number)) return static_cast<int>(number) - 1;
  verdict.add(fmt::format("task {} has the mode {}, and there {}", quote(instance.rules.ids[task]), show(number),
                          modes == 1 ? "is only one" : fmt::format("are {}", modes)));
  return 0;
}

std::vector<int> read_crew(const Instance& instance, int task, int size, const json::value& entry, Verdict& verdict) {
  const Instance::Task& own = instance.tasks[task];
  const std::string id = quote(instance.rules.ids[task]);
  std::vector<int> crew;
  for (const std::string& name : names_at(entry, "operators")) {
    const int person = instance.operator_ids.find(name);
    if (person < 0) {
      verdict.add(fmt::format("task {} has the operator {}, who is not in the instance", id, quote(name)));
    } else if (contains(crew, person)) {
      verdict.add(fmt::format("task {} has the operator {} twice", id, quote(name)));
    } else {
      crew.push_back(person);
      if (!own.needs.empty() || contains(instance.operators[person].skills, own.skill)) continue;
      verdict.add(fmt::format("operator {} lacks the skill {} that task {} needs", quote(name),
                              quote(instance.skills[own.skill]), id));
    }
  }
  if (const int listed = count_of(names_at(entry, "operators")); listed != size) {
    verdict.add(fmt::format("task {} has {} operators, but takes {}{}", id, listed, size,
                            own.modes.size() > 1 ? " in its mode" : ""));
  } else if (!own.needs.empty() && !people_by_need(instance, own.needs, crew)) {
    verdict.add(fmt::format("task {} needs {}, and its crew of {} cannot fill those seats", id,
                            instance.skills_text(task), printable(join(instance.operator_ids.of(crew), ", ", 8))));
  }
  for (const int person : own.crew) {
    if (!contains(crew, person)) {
      verdict.add(fmt::format("task {} is pinned to operator {}, who is not in its crew", id,
                              quote(instance.operator_ids[person])));
    }
  }
  return crew;
}

void check_same_crews(const Instance& instance, const Reading& reading, Verdict& verdict) {
  std::vector<int> first(instance.crew_labels.size(), -1);
  for (int task = 0; task < instance.rules.size(); ++task) {
    const int label = instance.tasks[task].same_crew;
    if (label < 0 || !reading.times[task].known()) continue;
    if (first[label] < 0) first[label] = task;
    if (std::ranges::is_permutation(reading.crews[task], reading.crews[first[label]])) continue;
    verdict.add(fmt::format("tasks {} and {} have the same_crew {}, but different operators",
                            quote(instance.rules.ids[first[label]]), quote(instance.rules.ids[task]),
                            quote(instance.crew_labels[label])));
  }
}

}  // namespace takt::assignment
