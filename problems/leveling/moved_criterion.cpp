#include "problems/leveling/moved_criterion.hpp"

#include "framework/core/lists.hpp"
#include "framework/schedule/encoding/task_variables.hpp"

namespace takt::leveling {

MovedCriterion::MovedCriterion(const ScheduleModel& model, bool only_frozen)
    : model_(model), tasks_(numbers_by(model.size(), [&](int task) { return model.earlier.tasks[task].start; })) {
  if (only_frozen) std::erase_if(tasks_, [&](int task) { return !model.earlier.tasks[task].is_frozen; });
}

double MovedCriterion::value(const ScheduleState& state) const {
  return static_cast<double>(std::ranges::count_if(tasks_, [&](int task) {
    const Time start = state.is_mirrored() ? state.deadline() - state.times(task).end : state.times(task).start;
    return !model_.earlier.keeps(task, start, state.staffing().mode(task));
  }));
}

std::optional<lcg::Measure> MovedCriterion::measure(lcg::TaskVariables& tasks) const {
  return tasks.failures(
      mapped(tasks_, [&](int task) { return tasks.keeps(task, model_.earlier, model_.earlier.tasks[task].mode); }));
}

int MovedCriterion::least() const {
  const EarlierPlan& earlier = model_.earlier;
  const std::vector<Span> earliest = model_.timing.earliest(model_.horizon, false).times;
  const std::vector<Span> latest = model_.timing.latest(model_.horizon, false);
  const std::vector<Amount> capacities = mapped(model_.renewables, &ScheduleModel::Resource::capacity);
  Profile downtime(model_.layout);
  model_.add_downtime(downtime, 0, model_.horizon, false);
  return static_cast<int>(std::ranges::count_if(tasks_, [&](int task) {
    const EarlierPlan::Task& own = earlier.tasks[task];
    if (own.is_lost || own.start < 0) return own.is_lost;
    for (int mode = model_.first_mode[task]; mode < model_.first_mode[task + 1]; ++mode) {
      Time start = std::max(earliest[task].start, own.start - earlier.tolerance);
      if (model_.durations[mode] > 0)
        start = downtime.fit(mode, start, kUnlimited, model_.durations[mode], capacities.data());
      if (start <= latest[task].start && earlier.keeps(task, start, mode)) return false;
    }
    return true;
  }));
}

}  // namespace takt::leveling
