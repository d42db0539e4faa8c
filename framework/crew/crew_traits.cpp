#include "framework/crew/crew_traits.hpp"

#include "framework/core/lists.hpp"

namespace takt {

Traits crew_traits(const CrewModel& model, const CrewSolution& schedule) {
  const int shift = trait_shift(2 * model.pooled.horizon);
  Traits traits{.label_distance =
                    std::max(1, static_cast<int>(static_cast<Time>(model.pooled.mean_duration) >> shift))};
  traits.amounts = mapped(schedule.times, [&](Span span) { return as_trait(span.start >> shift); });
  traits.labels = mapped(schedule.seats, [](int person) { return as_trait(person + 1); });
  for (int task = 0; task < model.size(); ++task) traits.labels.push_back(as_trait(schedule.mode(task)));
  return traits;
}

std::vector<std::int64_t> pack_crews(const CrewSolution& schedule) {
  std::vector<std::int64_t> numbers;
  for (int task = 0; task < count_of(schedule.times); ++task) {
    numbers.insert(numbers.end(), {schedule.times[task].start, schedule.times[task].end, schedule.mode(task)});
  }
  append(numbers, schedule.seats);
  return numbers;
}

std::shared_ptr<CrewSolution> unpack_crews(const CrewModel& model, std::span<const std::int64_t> numbers) {
  auto schedule = std::make_shared<CrewSolution>();
  auto next = numbers.begin();
  for (int task = 0; task < model.size(); ++task, next += 3) {
    schedule->times.push_back({next[0], next[1]});
    schedule->modes.push_back(static_cast<int>(next[2]));
  }
  schedule->seats.assign(next, numbers.end());
  return schedule;
}

}  // namespace takt
