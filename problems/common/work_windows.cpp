#include "problems/common/work_windows.hpp"

#include <algorithm>

#include "framework/core/lists.hpp"

namespace takt {
namespace {

/// At most `most` of the distinct values, evenly spread in rank, the extremes among them.
std::vector<Time> sample_of(std::vector<Time> values, int most) {
  sort_unique(values);
  if (count_of(values) <= most) return values;
  return mapped(numbers_below(most), [&](int i) { return values[(values.size() - 1) * i / (most - 1)]; });
}

}  // namespace

WorkWindows::WorkWindows(const ScheduleModel& model, Time deadline) : model_(model), users_(model.rows()) {
  const Earliest forward = model.timing.earliest(deadline, false);
  const std::vector<Span> latest = model.timing.latest(deadline, false);
  for (int task = 0; task < model.size(); ++task) windows_.push_back({forward.times[task].start, latest[task].end});
  for (const ScheduleModel::Mode& mode : model.modes) {
    for (const Use& use : mode.uses) {
      if (users_[use.row].empty() || users_[use.row].back() != mode.task) users_[use.row].push_back(mode.task);
    }
  }
}

Time WorkWindows::least_overlap(const ScheduleModel::Mode& mode, Span window) const {
  const Span own = windows_[mode.task];
  return std::max<Time>(0, std::min({mode.duration, window.end - window.start, own.start + mode.duration - window.start,
                                     window.end - own.end + mode.duration}));
}

std::vector<int> WorkWindows::bound_to(const std::vector<int>& rows) const {
  std::vector<int> tasks;
  for (const int row : rows) append(tasks, users_[row]);
  sort_unique(tasks);
  const auto uses_any = [&](const ScheduleModel::Mode& mode) {
    return std::ranges::any_of(mode.uses, [&](const Use& use) { return contains(rows, use.row); });
  };
  std::erase_if(tasks, [&](int task) { return !std::ranges::all_of(model_.modes_of(task), uses_any); });
  return tasks;
}

std::vector<Amount> WorkWindows::takes(const std::vector<int>& tasks, const std::vector<int>& rows) const {
  std::vector<Amount> amounts;
  for (const int task : tasks) {
    for (int mode = model_.first_mode[task]; mode < model_.first_mode[task + 1]; ++mode) {
      Amount& total = amounts.emplace_back(0);
      for (const Use& use : model_.modes[mode].uses) total += std::ranges::count(rows, use.row) * use.take;
    }
  }
  return amounts;
}

Wide WorkWindows::work(const std::vector<int>& tasks, const std::vector<Amount>& takes, Span window) const {
  Wide total = 0;
  auto take = takes.begin();
  for (const int task : tasks) {
    Wide least = -1;
    for (int mode = model_.first_mode[task]; mode < model_.first_mode[task + 1]; ++mode) {
      const Wide own = Wide{*take++} * least_overlap(model_.modes[mode], window);
      if (least < 0 || own < least) least = own;
    }
    total += least;
  }
  return total;
}

Wide WorkWindows::work(const std::vector<int>& rows, Span window) const {
  const std::vector<int> tasks = bound_to(rows);
  return work(tasks, takes(tasks, rows), window);
}

WorkWindows::Load WorkWindows::densest(const std::vector<int>& rows) const {
  const std::vector<int> tasks = bound_to(rows);
  const std::vector<Amount> amounts = takes(tasks, rows);
  std::vector<Time> starts;
  std::vector<Time> ends;
  for (const int task : tasks) {
    const Time shortest = model_.timing.forward.length(task).least;
    starts.insert(starts.end(), {windows_[task].start, std::max(windows_[task].start, windows_[task].end - shortest)});
    ends.insert(ends.end(), {windows_[task].end, std::min(windows_[task].end, windows_[task].start + shortest)});
  }
  // As many windows as keep the bound to a few milliseconds.
  const int side =
      std::clamp(static_cast<int>(std::sqrt(4e5 / (model_.size() + 1.0) / std::max(1, model_.rows() / 8))), 2, 24);
  const std::vector<Time> sampled_ends = sample_of(std::move(ends), side);
  Load best;
  for (const Time start : sample_of(std::move(starts), side)) {
    for (const Time end : sampled_ends) {
      if (end <= start) continue;
      const Load load{{start, end}, work(tasks, amounts, {start, end})};
      if (load.level() > best.level()) best = load;
    }
  }
  return best;
}

}  // namespace takt
