#pragma once

#include <span>
#include <vector>

#include "operators/line/ruled_loads.hpp"

namespace takt {

/// Under LineRules: what the next station of a partial line may be, and what the tasks that are left will at least need
/// of machines.
///
/// A station stands at the next position, or jumps to a later home so as to keep a task there. It never passes a fixed
/// task's home. No other position can be better, so that is exact. The limit on the number of jumps is a guess, and
/// `was_cut` says whether it has struck. Opening a partial line costs O(tasks).
class StationChoices {
 public:
  struct Choice : StationChoice {
    bool jumps = false;
    /// The tasks whose homes it passes, and which are therefore moved.
    int passed = 0;
  };

  /// The stretch must have rules, and outlive the search.
  void begin(const Stretch& stretch, int most_jumps);
  /// Prepares for a partial line whose last station is at this position, and which may move this many more tasks.
  void open(std::span<const int> unfinished, int position, int moves_left);
  /// The list is valid until the next call.
  std::span<const Choice> with(int equipment);
  /// The machines that the unfinished tasks need without these: each kind's work over a station's time, rounded up.
  int machines_after(std::span<const int> load);
  bool was_cut() const { return cut_; }

 private:
  void list_positions(std::span<const int> unfinished, int position, int moves_left);
  void list_copies(int equipment);
  int machines_for(int kind) const { return static_cast<int>(ceil_div(work_[kind], stretch_->measures[0].capacity)); }
  int kind_of(int task) const { return stretch_->rules->model->rules.machines[stretch_->tasks[task]]; }

  const Stretch* stretch_ = nullptr;
  int most_jumps_ = 0;
  bool cut_ = false;
  std::vector<int> homes_ahead_;
  std::vector<Choice> positions_;
  std::vector<int> long_tasks_;
  std::vector<int> copies_;
  std::vector<Choice> choices_;
  /// By kind of machine: the least time of the unfinished tasks that need it.
  std::vector<Time> work_;
  int machines_ = 0;
};

}  // namespace takt
