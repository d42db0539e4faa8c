#include <algorithm>
#include <map>

#include <fmt/format.h>

#include "framework/core/lists.hpp"
#include "framework/core/text.hpp"
#include "framework/crew/crew_matcher.hpp"
#include "problems/assignment/compile_steps.hpp"
#include "problems/common/rules/absences.hpp"

namespace takt::assignment {
namespace {

/// The limit that a task of this duration breaks all by itself for an operator, or null. A pause can spread a task over
/// more than a window, and a task may keep out of a limit's stretch of time, so those limits are not sure. Nor is any
/// if the task may be handed over.
const CrewModel::Limit* limit_broken(const CrewModel& model, int task, Time duration, int person) {
  if (model.tasks[task].may_hand_over) return nullptr;
  for (const CrewModel::Limit& limit : model.staff[person].limits) {
    const double exposure =
        model.tasks[task].rates[limit.method] * static_cast<double>(std::min(duration, limit.window));
    if (exposure <= limit.most + 1e-6 || limit.within != Span{0, kUnlimited}) continue;
    if (limit.window == kUnlimited || !can_pause(model, task)) return &limit;
  }
  return nullptr;
}

/// "with the skill 'fitter'", say.
std::string crew_text(const Instance& instance, const CrewModel& model, int task) {
  const bool mixed = !instance.tasks[task].needs.empty();
  std::string text = (mixed ? "for " : "with the skill ") + instance.skills_text(task);
  if (model.tasks[task].same_crew < 0) return text;
  return text + " who can do all tasks with the same_crew " +
         quote(instance.crew_labels[instance.tasks[task].same_crew]);
}

/// How many of a crew's seats these operators can fill, the pinned ones first; -1 if one of those has no seat.
int seats_filled(const CrewModel& model, int task, int crew, std::span<const int> pinned, std::span<const int> others) {
  const int shared = model.tasks[task].same_crew;
  CrewMatcher matcher(model);
  if (!matcher.begin(task, pinned)) return -1;
  // With several lists of needs, one choice after another proves nothing.
  if (shared >= 0 && model.shared_crews[shared].needs.size() > 1)
    return std::min(crew, count_of(pinned) + count_of(others));
  int filled = count_of(pinned);
  for (auto person = others.begin(); person != others.end() && filled < crew; ++person)
    filled += matcher.add(*person) ? 1 : 0;
  return filled;
}

bool has_shift_for(const Calendar& calendar, Span window, Time duration) {
  return calendar.place_whole({window.start, 0}, duration).end <= window.end;
}

/// The absences of these operators within a window, to end a reason with.
std::string absences_within(const Instance& instance, const Grid& grid, const std::vector<int>& people, Span window) {
  std::vector<std::string> texts;
  for (const Absence& own : instance.rules.absences) {
    const bool is_within = grid.ticks(own.start) < window.end && grid.ticks(own.end) > window.start;
    if (own.kind == Absence::Kind::kOperator && is_within && contains(people, own.who))
      texts.push_back(absence_text(instance.rules, own));
  }
  return texts.empty() ? "" : " (" + join(texts, "; ", 4) + ")";
}

/// Why no crew ever works together for long enough; nothing if one may.
std::string why_no_time(const Instance& instance, const Compiled& compiled, int task, int number) {
  const CrewModel& model = compiled.model;
  CrewModel::Mode mode = model.mode(task, number);
  if (mode.duration == 0 || mode.crew == 0) return "";
  // Of a task that may be handed over, one crew need do only the least part.
  const bool is_relay = model.tasks[task].may_hand_over;
  if (is_relay) mode.duration = 1;
  std::vector<int> able = model.skilled[model.tasks[task].skill];
  std::erase_if(able, [&](int person) { return limit_broken(model, task, mode.duration, person) != nullptr; });
  const Span window{model.timing.floors[task].start, std::min(model.horizon, model.timing.ceilings[task].end)};
  const bool firm = compiled.firm_horizon || model.timing.ceilings[task].end <= model.horizon;
  const std::optional<Span>& period = compiled.last_period;
  const std::string from = instance.rules.when_text(model.grid.value(window.start));
  const std::string when =
      firm ? fmt::format("between {} and {}", from,
                         instance.rules.when_text(model.grid.value(window.end), Timeline::Side::kEnd))
           : "from " + from + " on";
  // It costs a pass over all absences, so it is only for a task that has no time.
  const auto absences = [&] { return absences_within(instance, model.grid, able, window); };
  const std::string length = instance.rules.time_text(model.grid.value(mode.duration));

  // Where the horizon is takt's own, it proves nothing unless the calendars only repeat themselves after it.
  if (!instance.tasks[task].may_pause && !is_relay &&
      (firm || (period && std::max(window.start, compiled.steady_from) + mode.duration <= period->start))) {
    const auto has_shift = [&](int person) {
      return has_shift_for(model.calendars[model.staff[person].calendar], window, mode.duration);
    };
    if (const auto count = std::ranges::count_if(able, has_shift); count < mode.crew) {
      return fmt::format("it may not pause and takes {} {}, and {} of them work for {} without a break {}{}", mode.crew,
                         crew_text(instance, model, task), count, length, when, absences());
    }
  }
  if (most_shared_time(model, task, mode.crew, able, window, mode.duration) >= mode.duration) return "";
  if (!firm && (!period || most_shared_time(model, task, mode.crew, able, *period, 1) > 0)) return "";
  return fmt::format("no crew of {} {} works together {} {}, by their calendars{}", mode.crew,
                     crew_text(instance, model, task), is_relay ? "at all" : "for " + length, when, absences());
}

}  // namespace

bool can_pause(const CrewModel& model, int task) {
  const auto has_breaks = [&](int person) { return model.staff[person].calendar > 0; };
  return model.tasks[task].may_pause && std::ranges::any_of(model.skilled[model.tasks[task].skill], has_breaks);
}

std::string why_no_crew(const Instance& instance, const CrewModel& model, int task, const Instance::Mode& mode,
                        std::span<const int> pinned) {
  const Time duration = model.grid.ticks(mode.duration);
  const auto who = [&] { return crew_text(instance, model, task); };
  if (count_of(pinned) > mode.operators)
    return fmt::format("it takes {}, and {} are pinned to it", mode.operators, pinned.size());
  for (const int person : pinned) {
    const std::string name = quote(instance.operator_ids[person]);
    if (!model.can_do(person, task)) return fmt::format("it is pinned to {}, who is not one {}", name, who());
    if (limit_broken(model, task, duration, person) != nullptr)
      return fmt::format("it is pinned to {}, and alone puts them over a limit", name);
  }
  std::vector<int> able = model.skilled[model.tasks[task].skill];
  std::erase_if(able, [&](int person) { return contains(pinned, person); });
  const int filled = seats_filled(model, task, mode.operators, pinned, able);
  if (filled < 0) return "those who are pinned to it cannot all have a seat " + who();
  if (filled < mode.operators) {
    const auto is_held = [&](int skill) { return !model.skilled[skill].empty(); };
    const std::vector<std::string> held = instance.skills.of(numbers_where(instance.skills.size(), is_held));
    int skill = instance.tasks[task].skill;
    for (const Instance::Need& need : instance.tasks[task].needs)
      skill = model.skilled[need.skill].empty() ? need.skill : skill;
    const bool plain = instance.tasks[task].needs.empty() && model.tasks[task].same_crew < 0;
    return fmt::format("it takes {} {}, and {} {}{}", mode.operators, who(), filled, plain ? "have it" : "can be found",
                       model.skilled[skill].empty() ? hint(instance.skills[skill], held) : "");
  }
  const CrewModel::Limit* broken = nullptr;
  std::erase_if(able, [&](int person) {
    const CrewModel::Limit* own = limit_broken(model, task, duration, person);
    if (own != nullptr) broken = own;
    return own != nullptr;
  });
  if (broken == nullptr || seats_filled(model, task, mode.operators, pinned, able) == mode.operators) return "";
  return fmt::format(
      "its own {} exposure of {} is over the limit ({}) of too many operators {}",
      quote(instance.methods[broken->method]),
      show(model.tasks[task].rates[broken->method] * static_cast<double>(std::min(duration, broken->window))),
      show(broken->most), who());
}

std::vector<std::string> tasks_without_time(const Instance& instance, const Compiled& compiled) {
  const CrewModel& model = compiled.model;
  std::vector<std::string> found;
  // Tasks of one skill and crew size mostly share their answer, so only the first and those with a narrower chance are
  // tried.
  std::map<std::tuple<int, int, bool>, Time> longest_tried;
  const Time now = model.grid.ticks(std::max<Fixed>(0, instance.rules.status_date));
  for (int task = 0; task < model.size() && found.size() < 10 && model.calendars.size() > 1; ++task) {
    const CrewModel::Task& own = model.tasks[task];
    const bool plain = own.pinned_seats == 0 && !own.may_hand_over && model.timing.floors[task].start <= now &&
                       model.timing.ceilings[task].end == kUnlimited;
    std::string why;
    for (int number = 0; number < model.mode_count(task) && (number == 0 || !why.empty()); ++number) {
      const CrewModel::Mode mode = model.mode(task, number);
      Time& longest = longest_tried[{own.skill, mode.crew, own.may_pause}];
      why = plain && mode.duration <= longest ? "" : why_no_time(instance, compiled, task, number);
      if (why.empty() && plain) longest = std::max(longest, mode.duration);
    }
    if (why.empty()) continue;
    found.push_back(fmt::format("task {} cannot be done{}: {}", quote(instance.rules.ids[task]),
                                model.mode_count(task) > 1 ? " in any mode. In the last" : "", why));
  }
  return found;
}

}  // namespace takt::assignment
