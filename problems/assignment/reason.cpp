#include "problems/common/rules/reason.hpp"

#include <map>

#include <fmt/format.h>

#include "framework/core/error.hpp"
#include "framework/core/lists.hpp"
#include "framework/core/text.hpp"
#include "framework/crew/encoding/crew_encoding.hpp"
#include "problems/assignment/answers.hpp"
#include "problems/assignment/bounds.hpp"
#include "problems/assignment/objectives.hpp"

namespace takt::assignment {
namespace {

using OwnRules = std::vector<LiftableRule<Instance>>;

void list_task_rules(const Instance& instance, OwnRules& all) {
  std::map<int, std::vector<int>> sharing;
  for (int task = 0; task < instance.rules.size(); ++task) {
    const Instance::Task& own = instance.tasks[task];
    const std::string id = quote(instance.rules.ids[task]);
    if (!own.crew.empty()) {
      all.push_back({fmt::format("the crew of {} has {}", id, quoted_list(instance.operator_ids.of(own.crew), 8)),
                     [task](Instance& trial) { trial.tasks[task].crew.clear(); }});
    }
    if (!own.may_pause) {
      all.push_back({id + " may not pause", [task](Instance& trial) { trial.tasks[task].may_pause = true; }});
    }
    if (own.same_crew >= 0) sharing[own.same_crew].push_back(task);
  }
  for (const auto& entry : sharing) {
    all.push_back({quoted_list(instance.rules.ids.of(entry.second), 8) + " have the same crew",
                   [tasks = entry.second](Instance& trial) {
                     for (const int task : tasks) trial.tasks[task].same_crew = -1;
                   }});
  }
}

void list_resources(const Instance& instance, OwnRules& all) {
  for (int k = 0; k < count_of(instance.capacities); ++k) {
    std::vector<std::string> users;
    for (int task = 0; task < instance.rules.size(); ++task) {
      for (const auto& [resource, amount] : instance.tasks[task].demands) {
        if (resource != k || amount == 0) continue;
        users.push_back(quote(instance.rules.ids[task]) + " takes " + show(to_double(amount)));
      }
    }
    if (users.empty()) continue;
    all.push_back({fmt::format("resource {} has a capacity of {}, of which {}", quote(instance.resource_ids[k]),
                               show(to_double(instance.capacities[k])), join(users, ", ", 8)),
                   [k](Instance& trial) {
                     for (Instance::Task& task : trial.tasks) {
                       std::erase_if(task.demands, [k](const auto& demand) { return demand.first == k; });
                     }
                   }});
  }
}

void list_setups(const Instance& instance, OwnRules& all) {
  std::vector<char> is_used(instance.groups.size());
  for (const Instance::Task& task : instance.tasks) is_used[task.group] = 1;
  for (const auto& entry : instance.setups) {
    const auto [from, to] = entry.first;
    if (is_used[from] == 0 || is_used[to] == 0) continue;
    all.push_back({fmt::format("the set-up from group {} to {} takes {}", quote(instance.groups[from]),
                               quote(instance.groups[to]), instance.rules.time_text(to_double(entry.second))),
                   [groups = entry.first](Instance& trial) { trial.setups.erase(groups); }});
  }
}

void list_limits(const Instance& instance, OwnRules& all) {
  for (int index = 0; index < count_of(instance.limits); ++index) {
    const Instance::Limit& limit = instance.limits[index];
    std::string text = fmt::format("{} may have an exposure of {} by {}",
                                   limit.person < 0 ? "each operator" : quote(instance.operator_ids[limit.person]),
                                   show(limit.most), quote(instance.methods[limit.method]));
    if (limit.window < kUnlimited) text += " in any window of " + instance.rules.time_text(to_double(limit.window));
    all.push_back(
        {text + limit.period_text(), [index](Instance& trial) { trial.limits.erase(trial.limits.begin() + index); }});
  }
}

void list_calendars(const Instance& instance, OwnRules& all) {
  for (int calendar = 0; calendar < count_of(instance.calendars.hours); ++calendar) {
    const std::vector<int> people = numbers_where(
        count_of(instance.operators), [&](int person) { return instance.operators[person].calendar == calendar; });
    if (people.empty()) continue;
    all.push_back({fmt::format("the calendar {} sets the shifts of {}", quote(instance.calendars.ids[calendar]),
                               quoted_list(instance.operator_ids.of(people), 8)),
                   [people](Instance& trial) {
                     for (const int person : people) trial.operators[person].calendar = -1;
                   }});
  }
}

/// Without the rule that only these have a skill, each of its seats has someone of its own, who always works.
void list_staff(const Instance& instance, OwnRules& all) {
  std::map<int, int> seats;
  for (const Instance::Task& task : instance.tasks) {
    if (task.needs.empty()) seats[task.skill] += task.largest_crew();
    for (const Instance::Need& need : task.needs) seats[need.skill] += need.operators;
  }
  for (const auto& entry : seats) {
    const std::vector<int> people = numbers_where(count_of(instance.operators), [&](int person) {
      return contains(instance.operators[person].skills, entry.first);
    });
    const std::string& skill = instance.skills[entry.first];
    const std::string names = quoted_list(instance.operator_ids.of(people), 8);
    all.push_back({skill.empty() ? "there is no operator but " + names
                                 : fmt::format("nobody has the skill {} but {}", quote(skill), names),
                   [entry](Instance& trial) {
                     for (int seat = 0; seat < entry.second; ++seat) {
                       // No name of a user's begins with a space.
                       trial.operator_ids.intern(fmt::format(" {}", trial.operators.size()));
                       trial.operators.push_back({{entry.first}});
                     }
                   }});
  }
}

struct Trials {
  static Instance with_tasks(Instance instance, const std::vector<char>& kept) {
    instance.rules = takt::with_tasks(instance.rules, kept);
    keep_only(instance.tasks, kept);
    return instance;
  }

  static std::string task_text(const Instance& instance, int task) {
    const Instance::Task& own = instance.tasks[task];
    std::vector<std::string> modes;
    for (const Instance::Mode& mode : own.modes) {
      const std::string crew = !own.needs.empty() ? instance.skills_text(task)
                               : instance.skills[own.skill].empty()
                                   ? counted(mode.operators, "operator")
                                   : fmt::format("{} {}", mode.operators, instance.skills_text(task));
      modes.push_back(instance.rules.time_text(to_double(mode.duration)) + " with " + crew);
    }
    return task_words(instance.rules, task) + " takes " + join(modes, "; or ", 4);
  }

  static OwnRules own_rules(const Instance& instance) {
    OwnRules all;
    for (const auto list : {list_task_rules, list_resources, list_setups, list_limits, list_calendars, list_staff}) {
      list(instance, all);
    }
    if (instance.horizon < kUnlimited) {
      all.push_back(
          {"all ends by the horizon of " + instance.rules.when_text(to_double(instance.horizon), Timeline::Side::kEnd),
           [](Instance& trial) { trial.horizon = kUnlimited; }});
    }
    return all;
  }

  static lcg::Answer answer(Instance instance, TrialBudget& budget) try {
    budget.charge(instance.rules.size() + count_of(instance.operators));
    instance.drop_unused_crew_labels();
    Compiled compiled = compile(instance);
    if (!compiled.obstacles.empty() || !bound(instance, compiled, {}).obstacles.empty()) return lcg::Answer::kNoPlan;
    const CrewModel& model = compiled.model;
    for (const Calendar& calendar : model.calendars) budget.charge(count_of(calendar.shifts()) / 64);
    if (!lcg::CrewEncoding::can_hold(model) || model.has_handovers()) return lcg::Answer::kUnknown;
    lcg::CrewEncoding encoding(model, {{kCrewMakespan}});
    return budget.search(encoding, lcg::CrewEncoding::has_all_rules(model));
  } catch (const InputError&) {
    return lcg::Answer::kUnknown;  // Without some rule, it is beyond a limit.
  }
};

}  // namespace

std::vector<std::string> find_reason(const Instance& instance, const Budget& budget) {
  return minimal_reason<Trials>(instance, budget);
}

}  // namespace takt::assignment
