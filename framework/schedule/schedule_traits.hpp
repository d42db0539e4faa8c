#pragma once

#include "framework/schedule/model.hpp"
#include "framework/search/breedable.hpp"

namespace takt {

/// A task's times in the direction in which the schedule was decoded.
inline Span decoded_times(const ScheduleSolution& schedule, int task) {
  return schedule.mirrored_at < 0 ? schedule.times[task] : schedule.times[task].mirrored(schedule.mirrored_at);
}

/// Two schedules are as far apart as the sum of the differences of their starts. Another mode adds a mean duration, and
/// so does each step of a level. Schedules that are justified to the right are a side of their own.
Traits schedule_traits(const ScheduleModel& model, const ScheduleSolution& schedule);

/// See Breedable::pack.
std::vector<std::int64_t> pack_schedule(const ScheduleSolution& schedule);
std::shared_ptr<ScheduleSolution> unpack_schedule(const ScheduleModel& model, std::span<const std::int64_t> numbers);

}  // namespace takt
