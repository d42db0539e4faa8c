#include "framework/schedule/model.hpp"

#include <cassert>

#include "framework/core/lists.hpp"

namespace takt {
namespace {

/// Lowers each capacity to the most that all tasks together can ask for, and finds the pooled resources.
void survey_rows(ScheduleModel& model) {
  // Each is looked at in every move, and further ones are mostly small areas.
  constexpr int kMostPooled = 24;
  std::vector<Wide> total(model.rows());
  std::vector<Amount> own(model.rows());
  std::vector<int> users(model.rows());
  model.largest_need.assign(model.rows(), 0);
  for (int task = 0; task < model.size(); ++task) {
    const auto modes = model.modes_of(task);
    for (const auto& mode : modes) {
      for (const Use& use : mode.uses) own[use.row] = std::max({own[use.row], use.need, use.take});
    }
    for (const auto& mode : modes) {
      for (const Use& use : mode.uses) {
        model.largest_need[use.row] = std::max(model.largest_need[use.row], use.need);
        users[use.row] += own[use.row] > 0 ? 1 : 0;
        total[use.row] += std::exchange(own[use.row], 0);
      }
    }
  }
  for (const ScheduleModel::Downtime& absence : model.downtime) {
    for (const Use& use : absence.uses) total[use.row] += use.take;
  }
  for (int row = 0; row < model.rows(); ++row) {
    Amount& capacity = model.renewables[row].capacity;
    capacity = static_cast<Amount>(std::min<Wide>(capacity, total[row]));
    if (model.renewables[row].cost > 0 && capacity > 0) model.priced_rows.push_back(row);
    if (users[row] > 2 && capacity > 1 && count_of(model.pooled_rows) < kMostPooled) model.pooled_rows.push_back(row);
  }
}

void measure_work_content(ScheduleModel& model) {
  // A priced resource will be as scarce as the search can make it; any other is as scarce as its capacity says.
  std::vector<double> weight(model.rows());
  for (const int row : model.pooled_rows) {
    const bool priced = model.renewables[row].cost > 0;
    weight[row] = model.priced_rows.empty() ? 1 / static_cast<double>(model.ceiling(row))
                  : priced                  ? model.renewables[row].cost
                                            : 0;
  }
  double total = 0;
  for (const auto& mode : model.modes) {
    double share = 0;
    for (const Use& use : mode.uses) share += weight[use.row] * static_cast<double>(use.take);
    total += model.work_content.emplace_back(share * static_cast<double>(mode.duration));
  }
  for (double& content : model.work_content) content *= total > 0 ? count_of(model.modes) / total : 0;
  model.bulk = model.work_content;
}

}  // namespace

void ScheduleModel::prepare() {
  assert(std::ranges::is_sorted(modes, {}, &Mode::task));
  first_mode.assign(size() + 1, 0);
  for (const Mode& mode : modes) ++first_mode[mode.task + 1];
  std::partial_sum(first_mode.begin(), first_mode.end(), first_mode.begin());
  survey_rows(*this);
  measure_work_content(*this);

  std::vector<std::vector<Use>> demands;
  double total_duration = 0;
  int timed_modes = 0;
  for (const Mode& mode : modes) {
    durations.push_back(mode.duration);
    demands.push_back(mode.uses);
    std::vector<Use> priced;
    std::ranges::copy_if(mode.uses, std::back_inserter(priced),
                         [&](const Use& use) { return renewables[use.row].cost > 0; });
    priced_uses.add(priced);
    total_duration += static_cast<double>(mode.duration);
    timed_modes += mode.duration > 0 ? 1 : 0;
  }
  mean_duration = timed_modes > 0 ? total_duration / timed_modes : 1;

  consumption_step.assign(consumables.size(), 0);
  for (int task = 0; task < size(); ++task) {
    if (mode_count(task) < 2) continue;
    flexible_tasks.push_back(task);
    for (int k = 0; k < count_of(consumables); ++k) {
      consumption_step[k] += std::abs(
          static_cast<double>(modes[first_mode[task]].consumption[k] - modes[first_mode[task + 1] - 1].consumption[k]));
    }
  }
  for (int k = 0; k < count_of(consumables); ++k) {
    consumption_costs |= consumables[k].cost > 0 && consumption_step[k] > 0;
    consumption_step[k] = std::max(1.0, consumption_step[k] / std::max(1, count_of(flexible_tasks)));
  }

  std::vector<Time> lengths = durations;
  for (const Downtime& absence : downtime) {
    demands.push_back(absence.uses);
    lengths.push_back(0);
  }
  layout = ProfileLayout(mapped(renewables, &Resource::capacity), demands, lengths, horizon);
}

void ScheduleModel::add_downtime(Profile& profile, Time from, Time deadline, bool mirrored) const {
  for (int index = 0; index < count_of(downtime); ++index) {
    const Span own = mirrored ? downtime[index].span.mirrored(deadline) : downtime[index].span;
    const Span inside{std::max(own.start, from), std::min(own.end, deadline)};
    if (inside.start < inside.end) profile.add(count_of(modes) + index, inside);
  }
}

}  // namespace takt
