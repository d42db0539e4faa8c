#include "framework/schedule/encoding/task_variables.hpp"

#include <algorithm>

#include "framework/core/lists.hpp"
#include "framework/exact/rising_function.hpp"

namespace takt::lcg {
namespace {

std::vector<Span> latest_within(const Timing& timing, Time horizon, const Neighbourhood* near) {
  std::optional<Timing> lenient;
  for (int task = 0; near != nullptr && task < count_of(near->freed); ++task) {
    const Time end = near->draft.times[task].end;
    if (near->freed[task] != 0 || end <= timing.ceilings[task].end) continue;
    (lenient ? *lenient : lenient.emplace(timing)).ceilings[task].end = end;
  }
  return (lenient ? *lenient : timing).latest(horizon, false);
}

}  // namespace

TaskVariables::TaskVariables(Solver& solver, const ScheduleModel& model, const Timing& timing, Time horizon,
                             const Neighbourhood* near)
    : solver_(solver),
      model_(model),
      near_(near),
      horizon_(horizon),
      lags_(solver.add<Lags>()),
      modes_(model.modes.size(), kFalse),
      kept_before_(near != nullptr ? size() : 0) {
  const std::vector<Span> earliest = timing.earliest(horizon, false).times;
  const std::vector<Span> latest = latest_within(timing, horizon, near);
  makespan_ = solver.add_variable(last_end_of(earliest), horizon);
  for (int task = 0; task < size(); ++task) {
    add_modes(task);
    add_times(task, earliest[task], latest[task],
              timing.forward.length(task).most == kUnlimited || model.by_clock.length(task));
    if (timing.forward.successors(task).empty()) lags_.add_if(kTrue, end(task), makespan_);
  }
  for (const Arc& arc : timing.forward.arcs()) {
    lags_.add_if(kTrue, (arc.from_finish ? end(arc.from) : start(arc.from)) + arc.lag,
                 arc.to_finish ? end(arc.to) : start(arc.to));
  }
  if (!model.by_clock.empty()) add_clock();
}

void TaskVariables::add_clock() {
  const WallClock* clock = &model_.by_clock.clock();
  const auto add_lag = [&](Term from, Term to, ClockLag lag) {
    solver_.add<RisingFunction>(
        from, to, [=](Time time) { return clock->after(lag, time); },
        [=](Time time) { return clock->last_before(lag, time); });
  };
  for (const ClockArc& arc : model_.by_clock.arcs())
    add_lag(arc.from_finish ? end(arc.from) : start(arc.from), arc.to_finish ? end(arc.to) : start(arc.to), arc.lag);
  for (int task = 0; task < size(); ++task) {
    const std::optional<ClockLag> length = model_.by_clock.length(task);
    if (!length) continue;
    add_lag(start(task), end(task), *length);
    solver_.add<RisingFunction>(
        end(task), start(task), [=, own = *length](Time time) { return clock->first_start(own, time); },
        [=, own = *length](Time time) { return clock->last_end(own, time); });
    if (model_.durations[model_.first_mode[task]] > 0) continue;
    tasks_[task].is_empty = solver_.add_boolean();
    lags_.add_if(tasks_[task].is_empty, end(task), start(task));
    lags_.add_if(~tasks_[task].is_empty, start(task) + 1, end(task));
  }
}

Term TaskVariables::unless_empty(int task, Term amount) const {
  const Literal is_empty = tasks_[task].is_empty;
  if (is_empty == kFalse || amount.offset == 0) return amount;
  assert(amount.is_constant());
  const Term taken = solver_.add_variable(0, amount.offset);
  solver_.add_clause({is_empty, taken.at_least(amount.offset)});
  solver_.add_clause({~is_empty, taken.at_most(0)});
  return taken;
}

void TaskVariables::add_modes(int task) {
  const std::span<Literal> own = std::span(modes_).subspan(model_.first_mode[task], model_.mode_count(task));
  if (is_kept(task)) {
    modes_[near_->draft.modes[task]] = kTrue;
  } else if (own.size() <= 2) {
    own[0] = own.size() == 1 ? kTrue : solver_.add_boolean();
    if (own.size() == 2) own[1] = ~own[0];
  } else {
    for (Literal& mode : own) mode = solver_.add_boolean();
    solver_.add_clause(own);
    for (std::size_t a = 0; a < own.size(); ++a) {
      for (std::size_t b = 0; b < a; ++b) solver_.add_clause({~own[a], ~own[b]});
    }
  }
}

void TaskVariables::add_times(int task, Span earliest, Span latest, bool may_pause) {
  constexpr int kCellsInAll = 20'000;
  const int cells = std::clamp(kCellsInAll / size() / (near_ != nullptr ? 8 : 1), 4, 256);
  Task& own = tasks_.emplace_back();
  own.duration = by_mode(task, [&](int mode) { return std::min(model_.durations[mode], horizon_ + 1); });
  if (is_kept(task) && !near_->slides) {
    const Span times = near_->draft.times[task];
    earliest = {std::max(earliest.start, times.start), std::max(earliest.end, times.end)};
    latest = {std::min(latest.start, times.start), std::min(latest.end, times.end)};
  }
  if (own.duration.is_constant() && !may_pause) {
    const Time length = own.duration.offset;
    own.start = solver_.add_variable(std::max(earliest.start, earliest.end - length),
                                     std::min(latest.start, latest.end - length), cells);
    own.end = own.start + length;
    return;
  }
  own.start = solver_.add_variable(earliest.start, latest.start, cells);
  own.end = solver_.add_variable(earliest.end, latest.end, cells);
  lags_.add(own.start, own.duration, own.end);
  if (!may_pause) lags_.add(own.end, -own.duration, own.start);
}

Term TaskVariables::by_mode(int task, const ByMode& value) const {
  if (model_.mode_count(task) == 1) return Term::constant(value(model_.first_mode[task]));
  std::vector<Alternative> left;
  for_each_mode(task, [&](int mode) { left.push_back({modes_[mode], value(mode)}); });
  if (left.empty()) return solver_.add_variable(1, 0);
  std::ranges::stable_sort(left, {}, &Alternative::weight);
  const Term term = solver_.add_variable(left.front().weight, left.back().weight);
  if (term.is_constant()) return term;
  for (const Alternative& own : left) {
    solver_.add_clause({~own.literal, term.at_least(own.weight)});
    solver_.add_clause({~own.literal, term.at_most(own.weight)});
  }
  for (std::size_t split = 1; split < left.size(); ++split) {
    if (left[split - 1].weight == left[split].weight) continue;
    std::vector<Literal> lower = {term.at_least(left[split].weight)};
    std::vector<Literal> higher = {term.at_most(left[split - 1].weight)};
    for (std::size_t other = 0; other < left.size(); ++other) {
      (other < split ? lower : higher).push_back(left[other].literal);
    }
    solver_.add_clause(lower);
    solver_.add_clause(higher);
  }
  return term;
}

Sum::Choices TaskVariables::choices(const ByMode& value) const {
  Sum::Choices all;
  Value settled = 0;
  std::vector<Alternative> own;
  for (int task = 0; task < size(); ++task) {
    own.clear();
    for_each_mode(task, [&](int mode) { own.push_back({modes_[mode], value(mode)}); });
    if (own.size() == 1) settled += own[0].weight;
    if (own.size() > 1) all.push_back(own);
  }
  all.push_back({{kTrue, settled}});
  return all;
}

Literal TaskVariables::before(int first, int second) {
  const Trail& trail = solver_.trail();
  if (trail.high(end(first)) <= trail.low(start(second))) return kTrue;
  if (trail.low(end(first)) > trail.high(start(second))) return kFalse;
  const auto [entry, fresh] = orders_.try_emplace({first, second});
  if (fresh) {
    entry->second = solver_.add_boolean();
    lags_.add_if(entry->second, end(first), start(second));
    lags_.add_if(~entry->second, start(second) + 1, end(first));
  }
  return entry->second;
}

void TaskVariables::separate(int a, int b) {
  const Trail& trail = solver_.trail();
  if (trail.high(end(a)) <= trail.low(start(b)) || trail.high(end(b)) <= trail.low(start(a))) return;
  if (orders_.contains({a, b}) || orders_.contains({b, a})) return solver_.add_clause({before(a, b), before(b, a)});
  const Literal a_first = orders_[{a, b}] = solver_.add_boolean();
  orders_[{b, a}] = ~a_first;
  lags_.add_if(a_first, end(a), start(b));
  lags_.add_if(~a_first, end(b), start(a));
}

void TaskVariables::keep_order(std::vector<int> tasks) {
  if (near_ == nullptr || !near_->slides) return;
  const std::vector<Span>& times = near_->draft.times;
  std::erase_if(tasks, [&](int task) { return !is_kept(task) || times[task].start == times[task].end; });
  std::vector<int> by_end = tasks;
  std::ranges::sort(tasks, {}, [&](int task) { return std::pair(times[task].start, task); });
  std::ranges::sort(by_end, {}, [&](int task) { return std::pair(times[task].end, task); });
  // The tasks that have ended, without those that end before another of them starts.
  auto first = by_end.begin();
  auto last = by_end.begin();
  for (const int task : tasks) {
    for (; times[*last].end <= times[task].start; ++last) {
      while (times[*first].end <= times[*last].start) ++first;
    }
    for (auto earlier = first; earlier != last; ++earlier) {
      if (contains(kept_before_[task], *earlier)) continue;
      kept_before_[task].push_back(*earlier);
      lags_.add_if(kTrue, end(*earlier), start(task));
    }
  }
}

Measure TaskVariables::tardiness(const Targets& targets) const {
  RealSum sum;
  for (const Targets::Item& target : targets.items()) {
    const Term own_end = end(target.task);
    if (target.time >= static_cast<double>(solver_.trail().high(own_end))) continue;
    // A target between two ticks is missed by a fraction at the later one, and by whole ticks beyond that.
    const auto tick = static_cast<Time>(std::ceil(target.time));
    const Term beyond = solver_.add_variable(0, std::min(kLargest, solver_.trail().high(own_end) - tick));
    lags_.add_if(kTrue, own_end + -tick, beyond);
    sum.parts.push_back({target.weight, beyond});
    if (static_cast<double>(tick) == target.time) continue;
    const Literal missed = solver_.add_boolean();
    solver_.add_clause({own_end.at_most(tick - 1), missed});
    sum.parts.push_back({target.weight * (static_cast<double>(tick) - target.time), Term::truth(missed)});
  }
  return measure_of(solver_, sum);
}

Literal TaskVariables::keeps(int task, const EarlierPlan& earlier, int mode) const {
  const EarlierPlan::Task& own = earlier.tasks[task];
  if (own.is_lost) return kFalse;
  const Literal kept = solver_.add_boolean();
  if (mode != EarlierPlan::kAnyMode) solver_.add_clause({~kept, has_mode(mode)});
  if (own.start < 0) return kept;
  solver_.add_clause({~kept, start(task).at_least(std::clamp<Time>(own.start - earlier.tolerance, 0, kLargest))});
  solver_.add_clause({~kept, start(task).at_most(std::min(own.start + earlier.tolerance, kLargest))});
  return kept;
}

Measure TaskVariables::failures(const std::vector<Literal>& wishes) {
  const Term count = solver_.add_variable(0, count_of(wishes));
  std::vector<Summand> summands = {{-1, count}};
  for (const Literal wish : wishes) summands.push_back({1, Term::truth(~wish)});
  Sum::at_most(solver_, std::move(summands), 0);
  append(wishes_, wishes);
  return {count, [](Value value) { return static_cast<double>(value); }};
}

}  // namespace takt::lcg
