#include <algorithm>

#include <fmt/format.h>

#include "framework/core/lists.hpp"
#include "framework/core/text.hpp"
#include "problems/leveling/bounds.hpp"

namespace takt::leveling {
namespace {

/// The least time from each start to each other, among tasks that lags tie together.
class Distances {
 public:
  Distances(const Network& network, std::span<const int> tasks)
      : least_(tasks.size(), std::vector<Time>(tasks.size(), -kUnlimited)) {
    for (int a = 0; a < count_of(tasks); ++a) {
      const auto note = [&](const Arc& arc) {
        const auto b = index_of(tasks, arc.to);
        if (b < count_of(tasks)) least_[a][b] = std::max(least_[a][b], network.least_distance(arc));
      };
      least_[a][a] = 0;
      for (const int next : network.successors(tasks[a])) note({tasks[a], next});
      std::ranges::for_each(network.lags_from(tasks[a]), note);
    }
    for (int via = 0; via < count_of(tasks); ++via) require(via, via, 0);
  }

  Time least(int a, int b) const { return least_[a][b]; }

  /// `b` starts at least `gap` after `a`.
  void require(int a, int b, Time gap) {
    for (std::vector<Time>& row : least_) {
      const Time reach = row[a];
      for (std::size_t to = 0; to < row.size() && reach > -kUnlimited; ++to) {
        if (least_[b][to] > -kUnlimited) row[to] = std::max(row[to], reach + gap + least_[b][to]);
      }
    }
  }

 private:
  std::vector<std::vector<Time>> least_;
};

/// A row that has no room for both tasks at once, or -1. Tasks with a choice of mode get the benefit of the doubt.
int contested_row(const ScheduleModel& model, int a, int b) {
  if (model.mode_count(a) > 1 || model.mode_count(b) > 1) return -1;
  if (model.timing.forward.length(a).least == 0 || model.timing.forward.length(b).least == 0) return -1;
  for (const Use& first : model.modes[model.first_mode[a]].uses) {
    for (const Use& second : model.modes[model.first_mode[b]].uses) {
      if (first.row == second.row && first.take + second.need > model.ceiling(first.row)) return first.row;
    }
  }
  return -1;
}

std::string clash_within(const Compiled& compiled, const Names& ids, std::span<const int> tasks) {
  const Network& network = compiled.model.timing.forward;
  Distances distances(network, tasks);
  const auto duration = [&](int a) { return network.length(tasks[a]).least; };
  const auto may_lead = [&](int a, int b) { return duration(a) + distances.least(b, a) <= 0; };
  // Where only one order is left to a pair, that order is one more link, and may leave another pair none.
  bool derived = false;
  for (bool changed = true; std::exchange(changed, false);) {
    for (int a = 0; a < count_of(tasks); ++a) {
      for (int b = 0; b < count_of(tasks); ++b) {
        const int row = a == b || may_lead(b, a) || distances.least(a, b) >= duration(a)
                            ? -1
                            : contested_row(compiled.model, tasks[a], tasks[b]);
        if (row < 0) continue;
        if (!may_lead(a, b)) {
          return fmt::format("the links{} make tasks {} and {} overlap, but {} has no room for both",
                             derived ? ", with the orders that scarce resources force on other tasks," : "",
                             quote(ids[tasks[a]]), quote(ids[tasks[b]]), compiled.row_labels[row]);
        }
        distances.require(a, b, duration(a));
        changed = derived = true;
      }
    }
  }
  return "";
}

}  // namespace

std::string forced_clash(const Compiled& compiled, const Names& ids) {
  constexpr int kLargestGroup = 120;
  const Network& network = compiled.model.timing.forward;
  for (int group = 0; group < network.group_count(); ++group) {
    const std::span<const int> tasks = network.group(group);
    if (tasks.size() < 2 || count_of(tasks) > kLargestGroup) continue;
    if (std::string clash = clash_within(compiled, ids, tasks); !clash.empty()) return clash;
  }
  return "";
}

}  // namespace takt::leveling
