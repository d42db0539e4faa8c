#include "problems/assignment/bounds.hpp"

#include <algorithm>
#include <map>
#include <set>

#include <fmt/format.h>

#include "framework/core/text.hpp"
#include "framework/schedule/rule_checker.hpp"
#include "framework/schedule/serial.hpp"
#include "problems/assignment/switch_flow.hpp"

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

/// Whether some crew among these operators works together for long enough. Gives the benefit of the doubt after a
/// few thousand crews.
bool share_time(const CrewModel& model, std::span<const int> people, int seats, const Calendar& so_far, Span window,
                Time duration, int& tries) {
  if (so_far.worked_before(window.end) - so_far.worked_before(window.start) < duration) return false;
  if (seats == 0 || --tries < 0) return true;
  std::set<int> tried;
  for (int i = 0; i + seats <= count_of(people); ++i) {
    const int calendar = model.staff[people[i]].calendar;
    if (tried.insert(calendar).second &&
        share_time(model, people.subspan(i + 1), seats - 1, Calendar::both(so_far, model.calendars[calendar]), window,
                   duration, tries)) {
      return true;
    }
  }
  return false;
}

std::string why_impossible(const Instance& instance, const CrewModel& model, int task, bool check_calendars) {
  const CrewModel::Task& own = model.tasks[task];
  const std::string skill = quote(instance.skills[own.skill]);
  std::vector<int> able = model.skilled[own.skill];
  if (count_of(able) < own.crew) {
    std::vector<std::string> held;
    for (int other = 0; other < instance.skills.size() && able.empty(); ++other) {
      if (!model.skilled[other].empty()) held.push_back(instance.skills[other]);
    }
    return fmt::format("it takes {} with the skill {}, and {} have it{}", own.crew, skill, able.size(),
                       suggest(instance.skills[own.skill], held));
  }
  Calendar pinned;
  for (const int person : instance.tasks[task].crew) {
    if (!model.can_do(person, task)) {
      return fmt::format("it is pinned to {}, who lacks the skill {}", quote(instance.operator_ids[person]), skill);
    }
    if (limit_broken(model, task, person) != nullptr) {
      return fmt::format("it is pinned to {}, whom it alone puts over a limit", quote(instance.operator_ids[person]));
    }
    if (check_calendars) pinned = Calendar::both(pinned, model.calendars[model.staff[person].calendar]);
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
  int tries = 2000;
  const Span window{model.timing.floors[task].start, std::min(model.horizon, model.timing.ceilings[task].end)};
  if (!check_calendars || own.duration == 0 || share_time(model, able, open, pinned, window, own.duration, tries)) {
    return "";
  }
  return fmt::format("no crew of {} with the skill {} works together for {} between {} and {}", own.crew, skill,
                     show(model.grid.value(own.duration)), show(model.grid.value(window.start)),
                     show(model.grid.value(window.end)));
}

/// The first time by which `supply(time)` reaches the demand, or a time beyond `limit`.
template <class Supply>
Time first_time_with(Wide demand, Time limit, const Supply& supply) {
  Time low = 0;
  Time high = limit + 1;
  while (low < high) {
    const Time middle = low + (high - low) / 2;
    if (supply(middle) >= demand) {
      high = middle;
    } else {
      low = middle + 1;
    }
  }
  return low;
}

class TimeBound {
 public:
  TimeBound(const Instance& instance, const Compiled& compiled, Analysis& analysis)
      : instance_(instance), compiled_(compiled), model_(compiled.model), analysis_(analysis) {}

  Time find(const std::vector<Pool>& pools) {
    const std::vector<Span> earliest = model_.timing.earliest(model_.horizon, false).times;
    bound_ = std::ranges::max(earliest, {}, &Span::end).end;
    std::vector<Wide> by_skill(model_.skilled.size());
    for (const CrewModel::Task& task : model_.tasks) by_skill[task.skill] += Wide{task.duration} * task.crew;
    for (int skill = 0; skill < instance_.skills.size(); ++skill) {
      require_people(model_.skilled[skill], by_skill[skill], "the skill " + quote(instance_.skills[skill]));
    }
    for (const Pool& pool : pools) {
      Wide work = 0;
      for (const int task : pool.tasks) work += Wide{model_.tasks[task].duration} * model_.tasks[task].crew;
      if (analysis_.obstacles.empty()) {
        require_people(pool.people, work, "the team of " + quote(instance_.operator_ids[pool.people[0]]));
      }
    }
    Calendar anyone = model_.calendars[model_.staff[0].calendar];
    std::set<int> used;
    for (const CrewModel::Person& person : model_.staff) {
      if (used.insert(person.calendar).second) anyone = Calendar::either(anyone, model_.calendars[person.calendar]);
    }
    if (std::ranges::any_of(model_.tasks,
                            [](const CrewModel::Task& task) { return task.crew == 0 && task.duration > 0; })) {
      anyone = {};
    }
    require_rows(anyone);
    follow_chains(anyone, earliest);
    return bound_;
  }

 private:
  template <class Supply>
  void require(Wide work, const std::string& what, const Supply& supply) {
    const Time enough = first_time_with(work, model_.horizon, supply);
    bound_ = std::max(bound_, enough);
    if (enough <= model_.horizon || !compiled_.firm_horizon || analysis_.obstacles.size() >= 10) return;
    analysis_.obstacles.push_back(
        fmt::format("{} has more work than time: its tasks need {}, and there is {} up to the horizon", what,
                    show(static_cast<double>(work) * model_.grid.value(1)),
                    show(static_cast<double>(supply(model_.horizon)) * model_.grid.value(1))));
  }

  void require_people(const std::vector<int>& people, Wide work, const std::string& what) {
    require(work, what, [&](Time time) {
      Wide worked = 0;
      for (const int person : people) worked += model_.calendars[model_.staff[person].calendar].worked_before(time);
      return worked;
    });
  }

  void require_rows(const Calendar& anyone) {
    std::vector<Wide> work(model_.pooled.rows());

    for (const ScheduleModel::Mode& mode : model_.pooled.modes) {
      for (const Use& use : mode.uses) work[use.row] += Wide{use.take} * mode.duration;
    }
    for (int row = 0; row < count_of(model_.capacities); ++row) {
      const Amount capacity = model_.capacities[row];
      if (work[row] > 0) {
        require(ceil_div<Wide>(work[row], capacity), compiled_.row_labels[row],
                [&](Time time) { return Wide{anyone.worked_before(time)}; });
      }
    }
  }

  /// The critical path when a task advances whenever anyone at all is at work.
  void follow_chains(const Calendar& anyone, const std::vector<Span>& earliest) {
    const Network& network = model_.timing.forward;
    std::vector<Span> times(model_.size(), kUnplaced);
    for (const int task : network.order_by(std::vector<double>(model_.size()))) {
      const Span limits = earliest_after(network, task, earliest[task], times.data());
      times[task] = anyone.place({limits.start, 0}, model_.tasks[task].duration);
      times[task].end = std::max(times[task].end, limits.end);
      bound_ = std::max(bound_, times[task].end);
    }
    if (bound_ <= model_.horizon || !compiled_.firm_horizon || !analysis_.obstacles.empty()) return;
    const auto last = static_cast<int>(std::ranges::max_element(times, {}, &Span::end) - times.begin());
    analysis_.obstacles.push_back(
        fmt::format("with the breaks in the calendars, the chain that leads to task {} cannot end by the horizon of {}",
                    quote(instance_.rules.ids[last]), show(to_double(instance_.horizon))));
  }

  const Instance& instance_;
  const Compiled& compiled_;
  const CrewModel& model_;
  Analysis& analysis_;
  Time bound_ = 0;
};

void check_total_exposure(const Instance& instance, const CrewModel& model, const Pool& pool, Analysis& analysis) {
  for (int method = 0; method < instance.methods.size(); ++method) {
    double needed = 0;
    double allowed = 0;
    for (const int task : pool.tasks) {
      needed +=
          model.tasks[task].rates[method] * static_cast<double>(model.tasks[task].duration) * model.tasks[task].crew;
    }
    for (const int person : pool.people) {
      double own = kInfinity;
      for (const CrewModel::Limit& limit : model.staff[person].limits) {
        if (limit.method != method || (limit.window < kUnlimited && instance.horizon == kUnlimited)) continue;
        own = std::min(
            own, limit.most * (limit.window == kUnlimited
                                   ? 1
                                   : static_cast<double>(ceil_div(model.grid.ticks(instance.horizon), limit.window))));
      }
      allowed += own;
    }
    if (needed <= allowed * (1 + 1e-9) + 1e-6) continue;
    analysis.obstacles.push_back(fmt::format("the tasks of {} add up to a {} exposure of {}, and their limits allow {}",
                                             printable(join(instance.operator_ids.of(pool.people), ", ", 6)),
                                             quote(instance.methods[method]), show(needed), show(allowed)));
  }
}

/// Each team shares the work that only it can do as evenly as whole steps of difficulty allow.
void bound_equity(CrewModel& model, Values& bounds) {
  std::vector<double> totals(model.teams.size());
  std::vector<double> largest(model.teams.size());
  std::vector<std::set<int>> teams_with(model.skilled.size());
  for (int skill = 0; skill < count_of(model.skilled); ++skill) {
    for (const int person : model.skilled[skill]) teams_with[skill].insert(model.staff[person].team);
  }
  double shared = 0;
  for (const CrewModel::Task& task : model.tasks) {
    if (task.crew == 0) continue;
    const std::set<int>& teams = teams_with[task.skill];
    const int biggest = std::ranges::max(teams, {}, [&](int team) { return model.teams[team].size(); });
    if (teams.size() > 1) {
      shared += task.difficulty * task.crew / count_of(model.teams[biggest]);
    } else {
      totals[biggest] += task.difficulty * task.crew;
      largest[biggest] = std::max(largest[biggest], task.difficulty);
    }
  }
  double rounded = 0;
  double even = shared;
  double spread = 0;
  for (std::size_t team = 0; team < totals.size(); ++team) {
    const double size = count_of(model.teams[team]);
    const double remainder = std::fmod(totals[team], size);
    rounded += std::max(largest[team], std::ceil(totals[team] / size));
    even += totals[team] / size;
    spread += 2 * remainder * (size - remainder);
  }
  model.least_sum_max = std::max(rounded, std::ceil(even * (1 - 1e-12)));
  bounds[kSumMax] = model.least_sum_max * model.difficulty_step;
  bounds[kMdi] = shared > 0 || model.mdi_divisor == 0 ? 0 : spread / model.mdi_divisor;
}

/// Each group is entered by at least its largest crew, and each operator enters one group for free.
int entries_bound(const CrewModel& model, const Pool& pool) {
  std::map<int, int> largest;
  for (const int task : pool.tasks) {
    largest[model.tasks[task].group] = std::max(largest[model.tasks[task].group], model.tasks[task].crew);
  }
  int entries = 0;
  for (const auto& [group, crew] : largest) entries += crew;
  return std::max(0, entries - count_of(pool.people));
}

std::string too_few_at_once(const Instance& instance, const CrewModel& model, const Pool& pool) {
  std::vector<Demand> demands;
  for (const int task : pool.tasks) {
    const double start = to_double(instance.rules.tasks[task].pinned);
    if (start >= 0) {
      demands.push_back({{start, start + to_double(instance.tasks[task].duration)},
                         static_cast<double>(model.tasks[task].crew),
                         task});
    }
  }
  Verdict verdict;
  check_capacity(demands, count_of(pool.people),
                 "the team of " + printable(join(instance.operator_ids.of(pool.people), ", ", 6)), instance.rules.ids,
                 verdict);
  return verdict.broken.empty() ? "" : "the pinned starts need too many operators at once: " + verdict.broken[0];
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
        why_impossible(instance, model, task, model.calendars.size() > 1 && (!plain || own.duration > longest));
    if (!why.empty()) found.push_back(fmt::format("task {} cannot be done: {}", quote(instance.rules.ids[task]), why));
    if (why.empty() && plain) longest = std::max(longest, own.duration);
  }
  return found;
}

void seat_crew(const CrewModel& model, int task, const std::vector<int>& wanted, std::vector<int>& seats) {
  const CrewModel::Task& own = model.tasks[task];
  const std::span<int> crew = std::span(seats).subspan(own.first_seat, own.crew);
  std::copy_n(model.pinned.begin() + own.first_seat, own.crew, crew.begin());
  int filled = own.pinned_seats;
  for (const int person : wanted) {
    if (filled < own.crew && person >= 0 && model.can_do(person, task) && std::ranges::count(crew, person) == 0) {
      crew[filled++] = person;
    }
  }
}

Analysis bound(const Instance& instance, Compiled& compiled, const Goal& goal) {
  CrewModel& model = compiled.model;
  Analysis analysis;
  const std::vector<Pool> pools = pools_of(model);
  analysis.bounds[kCrewMakespan] = model.grid.value(TimeBound(instance, compiled, analysis).find(pools));
  if (model.day_length > 0) analysis.bounds[kDays] = whole_days(analysis.bounds[kCrewMakespan], model.day_length);
  bound_equity(model, analysis.bounds);
  analysis.bounds[kSwitches] = analysis.bounds[kMoved] = 0;

  const bool by_flow =
      model.all_pinned && goal.pursues(kSwitches) && std::int64_t{model.size()} * model.people() <= 2'000'000;
  std::vector<int> seats = model.pinned;
  for (const Pool& pool : pools) {
    check_total_exposure(instance, model, pool, analysis);
    if (const std::string why = too_few_at_once(instance, model, pool); !why.empty()) analysis.obstacles.push_back(why);
    analysis.bounds[kSwitches] +=
        std::max(entries_bound(model, pool), by_flow ? fewest_switches(model, pool, seats).value_or(0) : 0);
  }
  if (!by_flow) return analysis;
  auto first = std::make_shared<CrewSolution>();
  first->times = model.timing.floors;
  first->seats = model.pinned;
  for (int task = 0; task < model.size(); ++task) {
    const auto crew = seats.begin() + model.tasks[task].first_seat;
    seat_crew(model, task, {crew, crew + model.tasks[task].crew}, first->seats);
  }
  analysis.first_solution = first;
  return analysis;
}

}  // namespace takt::assignment
