#include "framework/crew/freed_crews.hpp"

#include <cassert>

#include "framework/core/lists.hpp"

namespace takt {
namespace {

void copy_totals(const CrewSchedule& from, CrewSchedule& to) {
  to.late = from.late;
  to.broken_lags = from.broken_lags;
  to.violation = from.violation;
  to.switches = from.switches;
  to.moved = from.moved;
}

}  // namespace

FreedCrews::FreedCrews(const CrewModel& model, CrewSeating& seating, CrewSchedule& schedule,
                       const CrewEvaluation& evaluation)
    : model_(model),
      seating_(seating),
      schedule_(schedule),
      evaluation_(evaluation),
      routes_(model, seating),
      former_times_(model.size()) {}

const CrewRoutes& FreedCrews::routes() {
  if (!std::exchange(has_routes_, true)) routes_.follow(schedule_.list, schedule_.times);
  return routes_;
}

void FreedCrews::free(int task) {
  assert(has_routes_ && is_placed(task) && !contains(tasks_, task));
  if (tasks_.empty()) copy_totals(schedule_, former_);
  tasks_.push_back(task);
  const Span span = former_times_[task] = std::exchange(schedule_.times[task], kUnplaced);
  if (model_.reference) schedule_.moved -= evaluation_.moves_of(task, span);
  routes_.erase(task, span);
  bool held = false;
  model_.for_each_sharing(task, [&](int other) { held |= is_placed(other); });
  if (!held) seating_.unseat(task);
}

void FreedCrews::put(int task, int mode, std::span<const int> crew, Span span) {
  seating_.set_mode(task, mode);
  for (int place = 0; place < count_of(crew); ++place) seating_.seat(task, place, crew[place]);
  routes_.insert(task, schedule_.times[task] = span);
}

bool FreedCrews::settle() {
  if (tasks_.empty()) return true;  // The routes may then be those of an earlier schedule.
  schedule_.switches = routes_.switches();
  evaluation_.remeasure(schedule_, tasks_);
  return routes_.can_be_kept();
}

void FreedCrews::keep() {
  schedule_.unsorted |= !tasks_.empty();
  tasks_.clear();
}

void FreedCrews::undo() {
  for (const int task : tasks_) {
    if (is_placed(task)) routes_.erase(task, schedule_.times[task]);
  }
  seating_.undo();
  if (tasks_.empty()) return;
  for (const int task : tasks_) routes_.insert(task, schedule_.times[task] = former_times_[task]);
  copy_totals(former_, schedule_);
  tasks_.clear();
}

}  // namespace takt
