#include "framework/schedule/encoding/encoding.hpp"

#include <algorithm>

#include "framework/core/lists.hpp"

namespace takt::lcg {

bool Encoding::can_hold(const ScheduleModel& model, Time horizon) {
  constexpr std::int64_t kMostSize = 400'000;
  constexpr int kMostTasks = 3000;
  // Modes are tied in pairs, and so are the tasks of a row with blockers. Stations are tied to every task and row.
  std::int64_t size = std::int64_t{model.stations} * (model.size() + model.rows());
  std::vector<std::int64_t> needers(model.rows());
  std::vector<std::int64_t> takers(model.rows());
  // By row: the last task that was counted, in any of its modes.
  std::vector<int> last_needer(model.rows(), -1);
  std::vector<int> last_taker(model.rows(), -1);
  for (const ScheduleModel::Mode& mode : model.modes) {
    size += model.mode_count(mode.task) * (1 + std::ssize(mode.uses)) + std::ssize(mode.consumption);
    for (const Use& use : mode.uses) {
      if (use.need > use.take && std::exchange(last_needer[use.row], mode.task) != mode.task) ++needers[use.row];
      if (use.take > 0 && std::exchange(last_taker[use.row], mode.task) != mode.task) ++takers[use.row];
    }
  }
  size += std::inner_product(needers.begin(), needers.end(), takers.begin(), std::int64_t{0});
  return model.size() > 0 && model.size() <= kMostTasks && size <= kMostSize && horizon < kLargest &&
         can_hold(model.timing);
}

bool Encoding::can_hold(const Timing& timing) {
  return std::ranges::all_of(timing.forward.arcs(), [](const Arc& arc) { return std::abs(arc.lag) < kLargest; });
}

void Encoding::add_measure(const Scope& scope, int objective, std::optional<Measure> measure, bool limited) {
  if (measure && limited) {
    solver_.add_clause({measure->term.at_most(most_below(solver_, *measure, scope.aim.below[objective]))});
  }
  measures_[objective] = std::move(measure);
}

std::vector<Literal> Encoding::literals_of(const Draft& draft) const {
  std::vector<Literal> literals;
  for (int task = 0; task < tasks_.size(); ++task) {
    const Time start = std::clamp<Time>(draft.times[task].start, -1, kLargest);
    literals.insert(literals.end(), {tasks_.has_mode(draft.modes[task]), tasks_.start(task).at_least(start),
                                     tasks_.start(task).at_most(start)});
  }
  add_literals(normalized(draft), literals);
  return literals;
}

void Encoding::guide(const Draft* draft) {
  if (!solver_.restart()) return;
  const std::optional<Draft> normal = draft != nullptr ? std::optional(normalized(*draft)) : std::nullopt;
  if (normal) draft = &*normal;
  std::vector<int> by_start = numbers_by(tasks_.size(), [&](int task) {
    return draft != nullptr ? draft->times[task].start : trail().high(tasks_.start(task));
  });

  Order order;
  add_first_choices(draft, order);
  // While there is no plan at all, wishes only get in the way of finding one.
  for (const Literal wish : draft != nullptr ? std::span(tasks_.wishes()) : std::span<const Literal>())
    order.push_back({Term::truth(wish), 1});
  for (const int task : by_start) {
    if (draft != nullptr) order.push_back({Term::truth(tasks_.has_mode(draft->modes[task])), 1});
  }
  for (const int task : by_start) {
    tasks_.for_each_mode(task, [&](int mode) { order.push_back({Term::truth(tasks_.has_mode(mode)), 1}); });
    add_task_choices(task, draft, order);
    order.push_back({tasks_.start(task)});
  }
  std::erase_if(order, [](const Branching::Preference& choice) { return choice.term.is_constant(); });
  solver_.branching().set_order(std::move(order));
  if (draft == nullptr) return;

  const std::vector<Literal> literals = literals_of(*draft);
  if (solver_.imitate(literals)) return;
  for (const Literal literal : literals) solver_.branching().guide({literal.view()}, literal.value());
  for (int task = 0; task < tasks_.size(); ++task) solver_.branching().guide(tasks_.end(task), draft->times[task].end);
}

Draft Encoding::solution() const {
  Draft draft;
  for (int task = 0; task < tasks_.size(); ++task) {
    draft.times.push_back({trail().low(tasks_.start(task)), trail().low(tasks_.end(task))});
    tasks_.for_each_mode(task, [&](int mode) { draft.modes.push_back(mode); });
  }
  complete(draft);
  return draft;
}

}  // namespace takt::lcg
