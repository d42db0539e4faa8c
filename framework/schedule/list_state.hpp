#pragma once

#include <span>
#include <vector>

#include "framework/search/state.hpp"
#include "framework/time/network.hpp"

namespace takt {

/// An order of the tasks that can be changed without ever putting a task before its predecessors.
class ActivityList {
 public:
  explicit ActivityList(int size) : dragged_(size) { held_.reserve(size); }

  /// Moves the task at `from` to `to`, and drags along those between that must stay after it (or before it).
  /// Returns whether the order changed.
  bool shift(std::vector<int>& list, const Network& network, int from, int to);

 private:
  std::vector<char> dragged_;
  std::vector<int> held_;
};

/// A state whose schedule comes from an activity list by serial generation. The list moves work on this.
class ListState : public State {
 public:
  explicit ListState(int most_tasks) : editor_(most_tasks) {}

  virtual const Network& network() const = 0;
  /// False if every task's time is given.
  virtual bool order_matters() const { return true; }
  /// The tasks in order of their starts.
  virtual std::span<const int> list() = 0;
  /// A task that is late or holds up one that is; any task if none is.
  virtual int pressing_task(Random& random) = 0;
  /// Schedules the list again from its first changed position. Returns false if the energy is above the threshold.
  virtual bool regenerate(double threshold) = 0;

  /// See ActivityList::shift.
  bool shift(int from, int to) {
    return editor_.shift(edit_list(std::min(from, to), std::max(from, to)), network(), from, to);
  }
  int position_of(int task);

 protected:
  /// Walks back from a task along tasks that end just as the next one starts, and stops at random.
  int holder_of(int task, std::span<const Span> times, Random& random);
  /// The list, about to be changed between two positions.
  virtual std::vector<int>& edit_list(int position, int last) = 0;

 private:
  ActivityList editor_;
};

}  // namespace takt
