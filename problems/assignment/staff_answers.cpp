#include <algorithm>
#include <numeric>
#include <set>

#include <fmt/format.h>

#include "framework/core/lists.hpp"
#include "framework/core/text.hpp"
#include "problems/assignment/answers.hpp"
#include "problems/assignment/checker.hpp"
#include "problems/assignment/crew_checker.hpp"
#include "problems/assignment/objectives.hpp"
#include "problems/common/answers/replies.hpp"

namespace takt::assignment {
namespace {

constexpr int kMostSkillsAsked = 12;

/// What the tasks ask of one skill at the least.
struct SkillNeed {
  double work = 0;
  int largest_crew = 0;
  int largest_task = 0;
  /// What pinned tasks are sure to take.
  std::vector<Demand> pinned;
};

SkillNeed need_of(const Instance& instance, int skill) {
  SkillNeed need;
  for (int task = 0; task < instance.rules.size(); ++task) {
    const Instance::Task& own = instance.tasks[task];
    int mixed = 0;
    for (const Instance::Need& part : own.needs) mixed += part.skill == skill ? part.operators : 0;
    const auto seats = [&](const Instance::Mode& mode) {
      return !own.needs.empty() ? mixed : own.skill == skill ? mode.operators : 0;
    };
    const auto work = [&](const Instance::Mode& mode) { return seats(mode) * to_double(mode.duration); };
    const double shortest = to_double(std::ranges::min(own.modes, {}, &Instance::Mode::duration).duration);
    const int crew = shortest > 0 ? seats(std::ranges::min(own.modes, {}, seats)) : 0;
    need.work += work(std::ranges::min(own.modes, {}, work));
    if (crew > need.largest_crew) std::tie(need.largest_crew, need.largest_task) = std::pair(crew, task);
    if (const double start = to_double(instance.rules.tasks[task].pinned);
        start >= 0 && crew > 0 && !own.may_hand_over) {
      need.pinned.push_back({{start, start + shortest}, static_cast<double>(crew), task});
    }
  }
  return need;
}

/// The most time that so many of these people are at work before the horizon.
double most_time(const Instance& instance, const std::vector<int>& people, int count) {
  if (instance.horizon >= kUnlimited) return count > 0 ? kInfinity : 0;
  std::vector<double> times;
  for (const int person : people) {
    double& own = times.emplace_back();
    for (const Interval part : working_times(instance, person, {0, to_double(instance.horizon)}))
      own += part.end - part.start;
  }
  std::ranges::sort(times, std::greater<>());
  return std::accumulate(times.begin(), times.begin() + count, 0.0);
}

/// By skill: the people who do its work in the plan. One who has a skill and never uses it is not among them.
std::vector<std::set<int>> people_by_skill(const Instance& instance, const Reading& reading) {
  std::vector<std::set<int>> people(instance.skills.size());
  for (int task = 0; task < instance.rules.size(); ++task) {
    const Instance::Task& own = instance.tasks[task];
    if (own.modes[reading.modes[task]].duration == 0) continue;
    for (const auto& [times, crew] : reading.parts_of(task)) {
      if (own.needs.empty()) {
        people[own.skill].insert(crew.begin(), crew.end());
      } else if (const auto seated = people_by_need(instance, own.needs, crew)) {
        for (std::size_t need = 0; need < own.needs.size(); ++need) {
          people[own.needs[need].skill].insert((*seated)[need].begin(), (*seated)[need].end());
        }
      }
    }
  }
  return people;
}

/// What is proved of the size of the whole staff.
enum class StaffProof {
  kNone,
  /// It is the smallest, but someone works in two skills. One skill may then do with fewer, and the total stay.
  kSmallestInAll,
  /// It is the smallest, and each person counts in one skill. So fewer in one skill means more in another.
  kSmallestBySkill,
};

void add_why(json::array& replies, const Instance& instance, int skill, int used, StaffProof staff,
             const Inquiry& inquiry) {
  std::vector<int> people = numbers_where(
      instance.operator_ids.size(), [&](int person) { return contains(instance.operators[person].skills, skill); });
  const SkillNeed need = need_of(instance, skill);
  if (used == 0 || need.work == 0) return;
  const double time = most_time(instance, people, used - 1);
  const LoadStep peak = peak_of(need.pinned);
  const std::string work = fmt::format("Its tasks are at least {} of work", inquiry.time_text(need.work));
  std::string text;
  if (need.largest_crew >= used) {
    text = fmt::format("Task {} alone takes {}.", quote(instance.rules.title(need.largest_task)), used);
  } else if (peak.load >= used) {
    text = fmt::format("The pinned tasks take {} at once, at {}.", used, inquiry.time_text(peak.time));
  } else if (is_below(time, need.work)) {
    text = fmt::format("{}, and any {} of these people have at most {} before the horizon.", work, used - 1,
                       inquiry.time_text(time));
  }
  const bool proved = !text.empty() || staff == StaffProof::kSmallestBySkill;
  if (text.empty()) {
    text = work + ", which fewer could do if nothing else counted. " +
           (staff == StaffProof::kSmallestBySkill
                ? "It is proved that the other rules allow no fewer, unless another skill gets more people."
            : staff == StaffProof::kSmallestInAll
                ? "No smaller staff exists, but some people work in two skills, so fewer might do these tasks."
                : "The search found no smaller staff, but has no proof.");
  }
  replies.push_back(why_reply(instance.skills[skill], used, proved, text));
}

/// For each first skill, the one who works most.
std::vector<int> busiest_people(const Instance& instance, const Reading& reading) {
  std::map<int, int> by_skill;
  for (int person = 0; person < instance.operator_ids.size(); ++person) {
    int& busiest = by_skill.try_emplace(instance.operators[person].skills[0], person).first->second;
    if (reading.worked_time[person] > reading.worked_time[busiest]) busiest = person;
  }
  std::vector<int> people;
  for (const auto& [skill, person] : by_skill) {
    if (reading.worked_time[person] > 0 && count_of(people) < kMostSkillsAsked) people.push_back(person);
  }
  return people;
}

Instance with_twin(Instance instance, int person) {
  instance.add_twin(person, instance.operator_ids[person]);
  return instance;
}

}  // namespace

void add_staff_answers(json::object& answers, const Instance& instance, const Problem& problem, const Plan& plan,
                       const MakeProblem& make, Inquiry& inquiry) {
  const Reading reading = read_plan(instance, plan);
  const int first = problem.goal().order[0];
  const auto now = [&](int objective) {
    return number_at(plan.at("objectives"), problem.goal().objectives[objective].name);
  };
  json::array why;
  json::array what_if;
  if (first == kOperators || first == kCrewCost) {
    const std::vector<std::set<int>> people = people_by_skill(instance, reading);
    double counted_by_skill = 0;
    for (const std::set<int>& own : people) counted_by_skill += count_of(own);
    const StaffProof staff = first != kOperators || !inquiry.is_optimal() ? StaffProof::kNone
                             : counted_by_skill == now(kOperators)        ? StaffProof::kSmallestBySkill
                                                                          : StaffProof::kSmallestInAll;
    for (int skill = 0; skill < instance.skills.size() && count_of(why) < kMostSkillsAsked; ++skill) {
      add_why(why, instance, skill, count_of(people[skill]), staff, inquiry);
    }
    inquiry.expect_searches(count_of(kShorterBy));
    for (const int percent : kShorterBy) {
      if (instance.horizon >= kUnlimited || !inquiry.has_time()) break;
      Instance changed = instance;
      const Fixed horizon = shortened(instance.horizon + instance.margin, percent);
      changed.horizon = std::max<Fixed>(1, horizon - instance.margin);
      add_what_if(what_if, fmt::format("A horizon of {}, {}% shorter", inquiry.time_text(to_double(horizon)), percent),
                  inquiry.search(*make(std::move(changed), first), nullptr), problem, first, now(first), inquiry);
    }
  } else if ((first == kCrewMakespan || first == kDays) && !problem.is_replan()) {
    const std::vector<int> people = busiest_people(instance, reading);
    inquiry.expect_searches(count_of(people));
    for (const int person : people) {
      if (!inquiry.has_time()) break;
      add_what_if(what_if, "One more person like " + instance.operator_ids[person],
                  inquiry.search(*make(with_twin(instance, person), first), &plan), problem, first, now(first),
                  inquiry);
    }
  }
  answers["why"] = std::move(why);
  answers["what_if"] = std::move(what_if);
}

}  // namespace takt::assignment
