#include "framework/crew/encoding/crew_encoding.hpp"

#include <algorithm>
#include <map>

#include "framework/core/lists.hpp"
#include "framework/crew/crew_aim.hpp"
#include "framework/crew/crew_moves.hpp"
#include "framework/crew/encoding/exposure_limit.hpp"
#include "framework/crew/encoding/switch_count.hpp"
#include "framework/crew/encoding/working_time.hpp"
#include "framework/exact/time_table.hpp"
#include "framework/schedule/encoding/task_variables.hpp"

namespace takt::lcg {
namespace {

/// Without breaks and limits, whatever lies beyond the horizon can be moved up so that it ends by this time: a longest
/// path passes each task's start and end once, and leaves each by at most a duration, a lag or a set-up.
Time furthest_end(const CrewModel& model) {
  if (model.firm_horizon) return model.horizon;
  Wide total = Wide{model.horizon} + 2 * Wide{model.timing.safe_horizon()};
  for (const Time duration : model.pooled.durations) total += duration;
  total += Wide{model.setups.longest() + 2} * model.size();
  return static_cast<Time>(std::min<Wide>(total, kUnlimited));
}

bool has_finer_plans(const CrewModel& model) {
  return model.calendars.size() > 1 || std::ranges::any_of(model.staff, [](const CrewModel::Person& person) {
           return !std::ranges::all_of(person.limits, &CrewModel::Limit::is_total);
         });
}

Time crew_last_end(const CrewModel& model, const Scope& scope) {
  if (scope.last_end > 0) return scope.last_end;
  return last_end_within(scope.aim, model, scope.near != nullptr ? model.horizon : furthest_end(model));
}

}  // namespace

bool CrewEncoding::can_hold(const CrewModel& model) {
  constexpr std::int64_t kMostSeats = 100'000;
  std::int64_t seats = 0;
  for (int task = 0; task < model.size(); ++task) {
    const std::vector<CrewModel::Need>& needs = model.tasks[task].needs;
    if (needs.size() > Seats::kMostNeeds) return false;
    seats += std::int64_t{model.people()} * (model.mode_count(task) + (1 << needs.size()) / 4);
  }
  return seats <= kMostSeats && Encoding::can_hold(model.pooled, furthest_end(model)) &&
         Encoding::can_hold(model.timing) && model.setups.longest() < kLargest;
}

bool CrewEncoding::orders_tasks(const CrewModel& model) {
  constexpr std::int64_t kMostPairs = 60'000;
  const std::int64_t pairs = std::int64_t{model.size()} * model.size() * model.people();
  // With set-ups, any third task may come between a pair.
  return pairs * (model.setups.longest() > 0 ? 1 + model.size() / 8 : 1) <= kMostPairs;
}

CrewEncoding::CrewEncoding(const CrewModel& model, const Scope& scope)
    : Encoding(model.pooled, model.timing, crew_last_end(model, scope), scope.near),
      model_(model),
      seats_(tasks_, model, scope.near),
      book_(model.calendars),
      levels_(model.pooled.rows()) {
  if (!solver_.restart()) return;
  for (int k = 0; k < count_of(model.criteria); ++k) {
    const bool is_time = model.criteria[k]->basis() == CrewCriterion::Basis::kLastEnd;
    if (scope.minds(k)) add_measure(scope, k, model.criteria[k]->measure(*this), !is_time || scope.last_end == 0);
  }
  if (!solver_.restart()) return;
  if (scope.near == nullptr && (!model.firm_horizon || has_finer_plans(model))) {
    is_strict_ = solver_.add_boolean();
    solver_.add_clause({~is_strict_, tasks_.makespan().at_most(model.horizon)});
    solver_.branching().wish(is_strict_);
  }
  add_resources(tasks_, levels_);
  add_calendars();
  for (int person = 0; person < model.people(); ++person) {
    add_routes(person);
    add_absences(person);
    add_limits(person);
  }
  for (int a = 0; a < model.size() && orders_tasks(model); ++a) {
    for (int b = 0; b < a; ++b) add_orders(a, b);
  }
}

void CrewEncoding::add_routes(int person) {
  const std::vector<int>& own = seats_.candidates(person);
  if (own.size() < 2) return;
  const auto item_of = [&](int task) {
    return TimeTable::Item{tasks_.start(task), tasks_.end(task), Term::truth(seats_.active(task, person))};
  };
  solver_.add<TimeTable>(mapped(own, item_of), 1);
  std::vector<int> route;
  std::ranges::copy_if(own, std::back_inserter(route), [&](int task) { return seats_.active(task, person) == kTrue; });
  tasks_.keep_order(std::move(route));
}

void CrewEncoding::add_absences(int person) {
  const Calendar& calendar = model_.calendars[model_.staff[person].calendar];
  if (calendar.absences().empty()) return;
  for (const int task : seats_.candidates(person)) {
    const Term start = tasks_.start(task);
    const Term end = tasks_.end(task);
    for (Span away = calendar.absence_after(trail().low(start)); away.start < trail().high(end);
         away = calendar.absence_after(away.end)) {
      solver_.add_clause({~seats_.active(task, person), end.at_most(away.start), start.at_least(away.end)});
    }
  }
}

/// Work under way whose crew is not known may start at any time here, which only relaxes.
Measure CrewEncoding::moved(int Moves::*count) {
  const CrewMoves moves(model_);
  const EarlierPlan& earlier = moves.earlier();
  std::vector<Literal> wishes;
  for (const int task : numbers_by(earlier.tasks.size(), [&](int own) { return earlier.tasks[own].start; })) {
    const EarlierPlan::Task& own = earlier.tasks[task];
    if (count == &Moves::frozen && !own.is_firm()) continue;
    const bool is_whole = count == &Moves::all || own.is_frozen;
    const int mode = own.mode == EarlierPlan::kAnyMode ? own.mode : model_.pooled.first_mode[task] + own.mode;
    const Literal kept = wishes.emplace_back(is_whole ? tasks_.keeps(task, earlier, mode) : solver_.add_boolean());
    for (const int person : is_whole ? own.crew : own.stayers)
      solver_.add_clause({~kept, seats_.in_crew(task, person)});
    if (!is_whole || own.crew.empty()) continue;
    for (int number = 0; number < model_.mode_count(task); ++number) {
      if (model_.mode(task, number).crew == count_of(own.crew)) continue;
      solver_.add_clause({~kept, ~tasks_.has_mode(model_.pooled.first_mode[task] + number)});
    }
  }
  return tasks_.failures(wishes);
}

void CrewEncoding::add_orders(int a, int b) {
  bool shared = false;
  for (int person = 0; person < model_.people(); ++person) {
    if (seats_.active(a, person) == kFalse || seats_.active(b, person) == kFalse) continue;
    solver_.add_clause(
        {~seats_.active(a, person), ~seats_.active(b, person), tasks_.before(a, b), tasks_.before(b, a)});
    shared = true;
  }
  if (!shared) return;
  add_setup(a, b);
  add_setup(b, a);
}

/// A set-up is owed only between neighbours on a route, and set-ups need not obey the triangle inequality.
void CrewEncoding::add_setup(int from, int to) {
  const Time setup = model_.setups.between(model_.tasks[from].group, model_.tasks[to].group);
  if (setup == 0) return;
  const Literal waits = solver_.add_boolean();
  tasks_.lags().add_if(waits, tasks_.end(from) + setup, tasks_.start(to));
  for (int person = 0; person < model_.people(); ++person) {
    if (seats_.active(from, person) == kFalse || seats_.active(to, person) == kFalse) continue;
    std::vector<Literal> clause = {~seats_.active(from, person), ~seats_.active(to, person), ~tasks_.before(from, to),
                                   waits};
    for (const int other : seats_.candidates(person)) {
      if (other == from || other == to || model_.tasks[other].duration >= setup) continue;
      clause.push_back(
          ~seats_.any_of({~seats_.active(other, person), ~tasks_.before(from, other), ~tasks_.before(other, to)}));
    }
    solver_.add_clause(clause);
  }
}

void CrewEncoding::add_calendars() {
  for (int task = 0; task < model_.size(); ++task) {
    std::map<int, std::vector<Literal>> members;
    for (int person = 0; person < model_.people(); ++person) {
      const int calendar = model_.staff[person].calendar;
      if (calendar > 0 && seats_.active(task, person) != kFalse)
        members[calendar].push_back(seats_.active(task, person));
    }
    const bool may_pause = model_.timing.forward.length(task).most == kUnlimited;
    const bool all_known = model_.firm_horizon || is_strict_ == kTrue;
    CalendarTask& own =
        calendar_tasks_.emplace_back(CalendarTask{tasks_.start(task),
                                                  tasks_.end(task),
                                                  tasks_.duration(task),
                                                  {},
                                                  all_known ? kTrue : tasks_.end(task).at_most(model_.horizon - 1),
                                                  is_strict_,
                                                  may_pause});
    if (!all_known) own.is_inside = seats_.any_of({is_strict_, own.is_inside});
    for (auto& [calendar, literals] : members) own.uses.push_back({calendar, seats_.any_of(std::move(literals))});
    if (may_pause || !own.uses.empty()) solver_.add<WorkingTime>(own, book_);
  }
}

void CrewEncoding::add_limits(int person) {
  for (const CrewModel::Limit& limit : model_.staff[person].limits) {
    const auto rate_of = [&](int task) { return model_.tasks[task].rates[limit.method]; };
    if (limit.is_total()) {
      RealSum exposure;
      for (const auto& [task, mode, literal] : seats_.shares(person)) {
        exposure.parts.push_back({rate_of(task) * static_cast<double>(mode.duration), Term::truth(literal)});
      }
      require_at_most(solver_, exposure, limit.most + slack_at(limit.most));
      continue;
    }
    std::vector<ExposureLimit::Item> items;
    for (const int task : seats_.candidates(person)) {
      if (rate_of(task) > 0) items.push_back({&calendar_tasks_[task], seats_.active(task, person), rate_of(task)});
    }
    solver_.add<ExposureLimit>(std::move(items), limit, book_);
  }
}

Term CrewEncoding::heads() {
  const auto at_work = [&](const auto& people, Term count, Value sign) {
    std::vector<Summand> summands = {{-sign, count}};
    for (const int person : people) summands.push_back({sign, Term::truth(seats_.works(person))});
    Sum::at_most(solver_, std::move(summands), 0);
  };
  std::vector<int> everyone = numbers_below(model_.people());
  const Term total = solver_.add_variable(0, model_.people());
  at_work(everyone, total, 1);
  std::vector<Summand> separate_pools = {{-1, total}};
  for (const CrewModel::SkillPool& pool : model_.skill_pools) {
    const Term level = solver_.add_variable(0, model_.pooled.ceiling(pool.row));
    at_work(pool.people, level, -1);
    levels_[pool.row] = {level};
    tasks_.lags().add_if(kTrue, level, total);
    if (pool.separate) separate_pools.push_back({1, level});
  }
  Sum::at_most(solver_, std::move(separate_pools), 0);
  return total;
}

std::optional<Term> CrewEncoding::switches() {
  if (!orders_tasks(model_)) return {};
  const Term total = solver_.add_variable(0, count_of(model_.pinned));
  std::vector<Summand> each = {{-1, total}};
  for (int person = 0; person < model_.people(); ++person) {
    const std::vector<int>& own = seats_.candidates(person);
    const Term count = solver_.add_variable(0, std::max(0, count_of(own) - 1));
    each.push_back({1, count});
    std::vector<SwitchCount::Item> items;
    std::map<int, std::vector<Literal>> groups;
    for (const int task : own) {
      const int group = model_.tasks[task].group;
      groups[group].push_back(seats_.active(task, person));
      items.push_back({seats_.active(task, person), group, tasks_.start(task), {}});
      for (const int other : own) {
        items.back().before.push_back(model_.tasks[other].group == group ? kFalse : tasks_.before(task, other));
      }
    }
    solver_.add<SwitchCount>(std::move(items), count);
    // Whatever the order, each group but the first is switched to.
    std::vector<Summand> visited = {{-1, count}};
    for (auto& [group, tasks] : groups) visited.push_back({1, Term::truth(seats_.any_of(std::move(tasks)))});
    Sum::at_most(solver_, std::move(visited), 1);
  }
  Sum::at_most(solver_, std::move(each), 0);
  return total;
}

Draft CrewEncoding::normalized(Draft draft) const {
  seats_.normalize(draft.crews);
  return draft;
}

void CrewEncoding::add_task_choices(int task, const Draft* draft, Order& order) const {
  if (draft == nullptr) {
    order.push_back({tasks_.start(task)});
  } else {
    for (const int person : draft->crews[task]) order.push_back({Term::truth(seats_.in_crew(task, person)), 1});
  }
  for (const int person : model_.skilled[model_.tasks[task].skill]) {
    order.push_back({Term::truth(seats_.in_crew(task, person)), 1});
  }
}

void CrewEncoding::add_literals(const Draft& draft, std::vector<Literal>& literals) const {
  for (int task = 0; task < model_.size(); ++task) {
    for (const int person : draft.crews[task]) literals.push_back(seats_.in_crew(task, person));
  }
}

void CrewEncoding::complete(Draft& draft) const {
  draft.crews.resize(model_.size());
  for (int task = 0; task < model_.size(); ++task) {
    for (int person = 0; person < model_.people(); ++person) {
      if (trail().holds(seats_.in_crew(task, person))) draft.crews[task].push_back(person);
    }
  }
}

}  // namespace takt::lcg
