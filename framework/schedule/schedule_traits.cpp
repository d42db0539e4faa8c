#include "framework/schedule/schedule_traits.hpp"

#include "framework/core/lists.hpp"

namespace takt {

Traits schedule_traits(const ScheduleModel& model, const ScheduleSolution& schedule) {
  const int shift = trait_shift(2 * model.horizon);
  Traits traits{.side = schedule.mirrored_at < 0 ? 0 : 1};
  traits.label_distance = std::max(1, static_cast<int>(static_cast<Time>(model.mean_duration) >> shift));
  traits.amounts.resize(model.size() + schedule.levels.size());
  for (int task = 0; task < model.size(); ++task) {
    traits.amounts[task] = as_trait(decoded_times(schedule, task).start >> shift);
  }
  for (int index = 0; index < count_of(schedule.levels); ++index) {
    const Amount ceiling = model.ceiling(model.priced_rows[index / model.stations]);
    const Amount level = schedule.levels[index] >> trait_shift(ceiling);
    traits.amounts[model.size() + index] =
        as_trait(level * std::min<Amount>(traits.label_distance, INT16_MAX / std::min<Amount>(ceiling, INT16_MAX)));
  }
  traits.labels =
      mapped(model.flexible_tasks, [&](int task) { return as_trait(schedule.modes[task] - model.first_mode[task]); });
  return traits;
}

std::vector<std::int64_t> pack_schedule(const ScheduleSolution& schedule) {
  std::vector<std::int64_t> numbers{schedule.mirrored_at};
  for (int task = 0; task < count_of(schedule.times); ++task) {
    numbers.insert(numbers.end(), {schedule.times[task].start, schedule.times[task].end, schedule.modes[task]});
  }
  append(numbers, schedule.levels);
  return numbers;
}

std::shared_ptr<ScheduleSolution> unpack_schedule(const ScheduleModel& model, std::span<const std::int64_t> numbers) {
  auto schedule = std::make_shared<ScheduleSolution>();
  auto next = numbers.begin();
  schedule->mirrored_at = *next++;
  for (int task = 0; task < model.size(); ++task, next += 3) {
    schedule->times.push_back({next[0], next[1]});
    schedule->modes.push_back(static_cast<int>(next[2]));
  }
  schedule->levels.assign(next, numbers.end());
  return schedule;
}

}  // namespace takt
