#pragma once

#include <span>
#include <vector>

#include "framework/core/buckets.hpp"
#include "framework/time/arc.hpp"

namespace takt {

/// The shortest and longest that a task can last.
struct Length {
  Time least = 0;
  Time most = 0;
};

/// The tasks' temporal constraints. Finish-to-start arcs without a lag, by far the most common, are kept apart from
/// the rest so that they cost one comparison each.
class Network {
 public:
  Network() = default;
  Network(std::vector<Length> lengths, std::vector<Arc> arcs);

  /// The same network with time running backwards.
  Network mirrored() const;

  int size() const { return count_of(lengths_); }
  const Length& length(int task) const { return lengths_[task]; }
  const std::vector<Arc>& arcs() const { return arcs_; }
  /// The least time that an arc demands between the starts of its two tasks, whatever their lengths turn out to be.
  Time least_distance(const Arc& arc) const {
    return arc.shortfall(Span{0, lengths_[arc.from].least}, Span{0, lengths_[arc.to].most});
  }
  std::span<const int> predecessors(int task) const { return predecessors_[task]; }
  std::span<const int> successors(int task) const { return successors_[task]; }
  /// All other arcs: those with a lag, or of another type than finish-to-start.
  std::span<const Arc> lags_into(int task) const { return lags_into_[task]; }
  std::span<const Arc> lags_from(int task) const { return lags_from_[task]; }
  bool has_lags() const { return lags_into_.total() > 0; }

  /// The tasks that an activity list should keep before or after this one. They are tied to it by a plain arc, or by a
  /// lag that forces one to start after the other.
  std::span<const int> before(int task) const { return before_[task]; }
  std::span<const int> after(int task) const { return after_[task]; }

  /// A group is a strongly connected component: tasks that maximum lags tie into a loop. Groups are numbered so that
  /// arcs lead only to the same group or a later one.
  int group_count() const { return group_count_; }
  /// The task's place in one order that respects `before`.
  int rank(int task) const { return rank_[task]; }
  int group_of(int task) const { return group_of_[task]; }
  std::span<const int> group(int index) const { return groups_[index]; }

  /// Puts the tasks in an order that respects the arcs and keeps each group together. Among those that are ready, the
  /// one with the least priority goes first.
  std::vector<int> order_by(const std::vector<double>& priority) const;
  /// The same, without keeping groups together: only `before` is respected.
  std::vector<int> list_by(const std::vector<double>& priority) const;

 private:
  std::vector<Length> lengths_;
  std::vector<Arc> arcs_;
  Buckets<int> predecessors_, successors_, before_, after_, groups_;
  Buckets<Arc> lags_into_, lags_from_;
  std::vector<int> group_of_;
  std::vector<int> rank_;
  int group_count_ = 0;
};

/// The earliest that each task can start and end.
struct Earliest {
  std::vector<Span> times;
  /// For each task's start (2 * task) and end (2 * task + 1), the start or end that holds it back, or -1.
  std::vector<int> cause;
  /// Tasks in a loop of lags that cannot be met. If there is one, the times mean nothing.
  std::vector<int> loop;

  /// The chain of tasks that sets this task's earliest end, from first to last.
  std::vector<int> chain_to(int task) const;
};

/// Propagates `floors`, which are lower limits on each task's start and end, through the network. It is exact: longest
/// paths by label correcting (Bellman 1958), one group after another, in O(arcs) without loops and O(tasks * arcs) at
/// worst.
Earliest earliest_times(const Network& network, std::vector<Span> floors);

/// The start times as priorities, which give an activity list in order of start.
inline std::vector<double> starts_of(const std::vector<Span>& times) {
  std::vector<double> starts;
  starts.reserve(times.size());
  for (const Span& span : times) starts.push_back(static_cast<double>(span.start));
  return starts;
}

}  // namespace takt
