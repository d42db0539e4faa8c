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

  /// Moves the task at the position `from` to the position `to`. Tasks in between that must stay after it (or before
  /// it) move along with it. Returns whether the order has changed.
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
  /// False if every start is pinned, so that changing the list changes nothing.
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
  /// Finds a task that holds up this one. It walks back along tasks that end just as the next one starts, and stops
  /// after a random number of steps.
  int holder_of(int task, std::span<const Span> times, Random& random);
  /// Gives access to the list, and notes that it is about to change from `position` up to `last`.
  virtual std::vector<int>& edit_list(int position, int last) = 0;

 private:
  ActivityList editor_;
};

}  // namespace takt
