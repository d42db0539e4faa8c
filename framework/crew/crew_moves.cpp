#include "framework/crew/crew_moves.hpp"

#include <algorithm>

#include "framework/core/lists.hpp"
#include "framework/crew/crew_placer.hpp"

namespace takt {

CrewMoves::CrewMoves(const CrewModel& model) : model_(&model) {
  for (int task = 0; task < model.size() && model.reference && model.earlier.tasks.empty(); ++task) {
    const auto first = model.reference->seats.begin() + model.tasks[task].first_seat;
    EarlierPlan::Task& own = of_reference_.tasks.emplace_back();
    own.start = std::max(model.reference->times[task].start, EarlierPlan::kAnyStart);
    own.crew.assign(first, first + model.mode(task, model.reference->mode(task)).crew);
    own.is_lost = contains(own.crew, -1);
    std::erase_if(own.crew, [](int person) { return person < 0; });
    std::ranges::sort(own.crew);
  }
}

Time CrewMoves::first_at_work(std::span<const int> crew) const {
  for (Time time = earlier().now;;) {
    const Time before = time;
    for (const int person : crew) {
      if (person >= 0)
        time = std::max(time, model_->usual_calendars[model_->staff[person].usual_calendar].shift_at(time).start);
    }
    if (time == before) return time;
  }
}

Moves CrewMoves::of(int task, Time start, int mode, std::span<const int> staff, std::span<const int> first_crew) const {
  const EarlierPlan& plan = earlier();
  const EarlierPlan::Task& own = plan.tasks[task];
  const bool moved =
      !plan.keeps(task, start, mode) || (!own.crew.empty() && !std::ranges::is_permutation(own.crew, staff)) ||
      (own.start == EarlierPlan::kOnceAtWork && std::abs(start - first_at_work(first_crew)) > plan.tolerance);
  const auto is_there = [&](int person) { return contains(first_crew, person); };
  return {moved ? 1 : 0, (own.is_frozen ? moved : !std::ranges::all_of(own.stayers, is_there)) ? 1 : 0};
}

bool CrewMoves::can_stay(int task, Span earliest, Span latest, const Profile& downtime, CalendarBook& calendars) const {
  const CrewModel& model = *model_;
  const EarlierPlan::Task& own = earlier().tasks[task];
  const auto can_do = [&](int person) { return model.can_do(person, task); };
  if (own.is_lost || !std::ranges::all_of(own.crew, can_do)) return false;
  if (own.start >= 0) {
    earliest.start = std::max(earliest.start, own.start - earlier().tolerance);
    latest.start = std::min(latest.start, own.start + earlier().tolerance);
  }
  // A task that is handed over begins with only some of its staff, and their calendars say little of its end.
  const bool is_relay = model.tasks[task].may_hand_over;
  if (is_relay) {
    const auto can_begin = [&](int person) {
      return model.calendars[model.staff[person].calendar].shift_at(earliest.start).start <= latest.start;
    };
    if (!own.crew.empty() && std::ranges::count_if(own.crew, can_begin) < model.least_crew(task)) return false;
    return earliest.start <= latest.start;
  }
  int calendar = 0;
  for (const int person : own.crew) calendar = calendars.common(calendar, model.staff[person].calendar);
  return std::ranges::any_of(numbers_below(model.mode_count(task)), [&](int number) {
    const CrewModel::Mode mode = model.mode(task, number);
    if ((own.mode != EarlierPlan::kAnyMode && own.mode != number) ||
        (!own.crew.empty() && count_of(own.crew) != mode.crew))
      return false;
    // Another crew's pauses, or a start between two ticks, may give it a later end.
    const Span span = first_room(model, downtime, task, mode, calendars[calendar], {earliest.start, 0});
    return span.start <= latest.start && span.end <= latest.end;
  });
}

Moves CrewMoves::least() const {
  const CrewModel& model = *model_;
  const std::vector<Span> earliest = model.timing.earliest(model.horizon, false).times;
  const std::vector<Span> latest = model.timing.latest(model.firm_horizon ? model.horizon : kUnlimited / 4, false);
  Profile downtime(model.layout);
  model.clear_to_downtime(downtime);
  CalendarBook calendars(model.calendars);
  Moves moves;
  for (int task = 0; task < count_of(earlier().tasks); ++task) {
    if (can_stay(task, earliest[task], latest[task], downtime, calendars)) continue;
    moves += {1, earlier().tasks[task].is_frozen ? 1 : 0};
  }
  return moves;
}

}  // namespace takt
