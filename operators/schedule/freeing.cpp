#include "operators/schedule/freeing.hpp"

#include <algorithm>

namespace takt {

void free_with_group(ScheduleState& state, int task) {
  constexpr int kLargestGroup = 6;
  state.free(task);
  const std::span<const int> group = state.network().group(state.network().group_of(task));
  if (count_of(group) > kLargestGroup) return;
  for (const int member : group) state.free(member);
}

void free_late_chain(ScheduleState& state, int task, int most) {
  int next = count_of(state.freed());
  free_with_group(state, task);
  for (; next < count_of(state.freed()) && count_of(state.freed()) < most; ++next) {
    for (const int later : state.network().after(state.freed()[next])) {
      if (state.times(later).end > state.latest(later).end) free_with_group(state, later);
    }
  }
}

bool put_cheapest(ScheduleState& state, int task, Time last_end, double urgency) {
  const ScheduleModel& model = state.model();
  int best_mode = -1;
  Span best_span;
  double least = kInfinity;
  for (int mode = model.first_mode[task]; mode < model.first_mode[task + 1]; ++mode) {
    const std::optional<Span> span = state.find_place(task, mode, last_end);
    if (!span) continue;
    const double score = state.placing_energy(task, mode, *span) + urgency * static_cast<double>(span->end);
    if (score >= least) continue;
    least = score;
    best_mode = mode;
    best_span = *span;
  }
  if (best_mode >= 0) state.put(task, best_mode, best_span);
  return best_mode >= 0;
}

const std::vector<RepairOrder::Item>& RepairOrder::arrange(ScheduleState& state, Random& random) {
  const Network& network = state.network();
  const ScheduleModel& model = state.model();
  slot_.resize(state.size());
  items_.reserve(state.size());
  items_.clear();
  for (const int task : state.freed()) items_.push_back({task, 0, kUnlimited});
  std::ranges::sort(items_, {}, [&](const Item& item) { return network.rank(item.task); });
  for (int i = 0; i < count_of(items_); ++i) slot_[items_[i].task] = i;

  const auto rule = static_cast<Rule>(random.below(kRules));
  for (auto item = items_.rbegin(); item != items_.rend(); ++item) {
    const int task = item->task;
    for (const int next : network.successors(task)) {
      item->last_end =
          std::min(item->last_end, state.is_placed(next) ? state.times(next).start
                                                         : items_[slot_[next]].last_end - network.length(next).least);
    }
    const int mode = state.staffing().mode(task);
    const auto last_start =
        static_cast<double>(std::min(item->last_end, state.latest(task).end) - model.durations[mode]);
    const double noise = random.unit();
    if (rule == kLatestStart) item->key = last_start + model.mean_duration * noise;
    if (rule == kMostWork) item->key = -model.work_content[mode] * (0.5 + noise);
    if (rule == kFormerOrder)
      item->key = static_cast<double>(state.former_times(task).start) + 4 * model.mean_duration * noise;
    if (rule == kLongTasksEarlier) {
      item->key = std::min(last_start, static_cast<double>(state.former_times(task).start)) -
                  3 * static_cast<double>(model.durations[mode]) * noise;
    }
    if (task == state.preferred()) item->key = -kInfinity;
    // A task is as urgent as anything that waits for it.
    for (const int next : network.after(task)) {
      if (!state.is_placed(next)) item->key = std::min(item->key, items_[slot_[next]].key);
    }
  }
  std::ranges::sort(items_, {}, [&](const Item& item) { return std::pair(item.key, network.rank(item.task)); });
  state.spend(2L * count_of(items_));
  return items_;
}

}  // namespace takt
