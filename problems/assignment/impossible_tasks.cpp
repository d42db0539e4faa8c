#include "problems/assignment/impossible_tasks.hpp"

#include <algorithm>
#include <map>

#include <fmt/format.h>

#include "framework/core/text.hpp"
#include "problems/assignment/shared_time.hpp"

namespace takt::assignment {
namespace {

/// The limit that a task breaks all by itself for an operator, or null. A pause can spread a task over more than a
/// window, so with calendars only the limits on the whole horizon are sure.
const CrewModel::Limit* limit_broken(const CrewModel& model, int task, int person) {
  const CrewModel::Task& own = model.tasks[task];
  for (const CrewModel::Limit& limit : model.staff[person].limits) {
    if (limit.window < kUnlimited && model.timing.forward.length(task).most > own.duration) continue;
    if (own.rates[limit.method] * static_cast<double>(std::min(own.duration, limit.window)) > limit.most + 1e-6) {
      return &limit;
    }
  }
  return nullptr;
}

/// Why no crew among these operators ever works together for long enough; nothing if one may.
std::string why_no_time(const Instance& instance, const Compiled& compiled, int task, const std::vector<int>& able) {
  const CrewModel& model = compiled.model;
  const CrewModel::Task& own = model.tasks[task];
  const Span window{model.timing.floors[task].start, std::min(model.horizon, model.timing.ceilings[task].end)};
  if (most_shared_time(model, task, able, window, own.duration) >= own.duration) return "";
  const bool firm = compiled.firm_horizon || model.timing.ceilings[task].end <= model.horizon;
  // The horizon is takt's own, so it proves nothing, unless no crew meets in a period that then repeats for ever.
  if (!firm && (!compiled.last_period || most_shared_time(model, task, able, *compiled.last_period, 1) > 0)) return "";
  const std::string from = show(model.grid.value(window.start));
  return fmt::format(
      "no crew of {} with the skill {} works together for {} {}, by their calendars", own.crew,
      quote(instance.skills[own.skill]), show(model.grid.value(own.duration)),
      firm ? fmt::format("between {} and {}", from, show(model.grid.value(window.end))) : "from " + from + " on");
}

std::string why_impossible(const Instance& instance, const Compiled& compiled, int task, bool check_calendars) {
  const CrewModel& model = compiled.model;
  const CrewModel::Task& own = model.tasks[task];
  const std::string skill = quote(instance.skills[own.skill]);
  std::vector<int> able = model.skilled[own.skill];
  if (count_of(able) < own.crew) {
    std::vector<std::string> held;
    for (int other = 0; other < instance.skills.size() && able.empty(); ++other) {
      if (!model.skilled[other].empty()) held.push_back(instance.skills[other]);
    }
    return fmt::format("it takes {} with the skill {}, and {} have it{}", own.crew, skill, able.size(),
                       hint(instance.skills[own.skill], held));
  }
  for (const int person : instance.tasks[task].crew) {
    if (!model.can_do(person, task)) {
      return fmt::format("it is pinned to {}, who lacks the skill {}", quote(instance.operator_ids[person]), skill);
    }
    if (limit_broken(model, task, person) != nullptr) {
      return fmt::format("it is pinned to {}, whom it alone puts over a limit", quote(instance.operator_ids[person]));
    }
    std::erase(able, person);
  }
  const CrewModel::Limit* broken = nullptr;
  std::erase_if(able, [&](int person) {
    return limit_broken(model, task, person) != nullptr && (broken = limit_broken(model, task, person)) != nullptr;
  });
  const int open = own.crew - own.pinned_seats;
  if (count_of(able) < open && broken != nullptr) {
    return fmt::format("its own {} exposure of {} is over the limit ({}) of too many operators with the skill {}",
                       quote(instance.methods[broken->method]),
                       show(own.rates[broken->method] * static_cast<double>(std::min(own.duration, broken->window))),
                       show(broken->most), skill);
  }
  return check_calendars && own.duration > 0 ? why_no_time(instance, compiled, task, able) : "";
}

}  // namespace

std::vector<std::string> impossible_tasks(const Instance& instance, const Compiled& compiled) {
  const CrewModel& model = compiled.model;
  std::vector<std::string> found;
  // Tasks of one skill and crew size mostly share their answer, so only the first and those with a narrower chance are
  // tried.
  std::map<std::pair<int, int>, Time> longest_tried;
  for (int task = 0; task < model.size() && found.size() < 10; ++task) {
    const CrewModel::Task& own = model.tasks[task];
    const bool plain =
        own.pinned_seats == 0 && model.timing.floors[task].start == 0 && model.timing.ceilings[task].end == kUnlimited;
    Time& longest = longest_tried[{own.skill, own.crew}];
    const std::string why =
        why_impossible(instance, compiled, task, model.calendars.size() > 1 && (!plain || own.duration > longest));
    if (!why.empty()) found.push_back(fmt::format("task {} cannot be done: {}", quote(instance.rules.ids[task]), why));
    if (why.empty() && plain) longest = std::max(longest, own.duration);
  }
  return found;
}

}  // namespace takt::assignment
