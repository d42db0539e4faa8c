#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "framework/crew/crew_matcher.hpp"

namespace takt {

/// Each task's mode and who sits in each of its seats, with every operator's running totals, and the undo log of that.
/// A seat holds -1 while it is open, and if the task's mode does not have it.
class CrewSeating {
 public:
  struct Change {
    int task;
    /// -1 for a change of mode.
    int seat;
    /// The operator who had the seat, or the mode that the task had.
    int former;
  };

  /// Each task has its first mode, and only the pinned seats are filled.
  explicit CrewSeating(const CrewModel& model);

  const std::vector<int>& seats() const { return seats_; }
  const std::vector<int>& mode_numbers() const { return mode_numbers_; }
  const CrewModel::Mode& mode(int task) const { return modes_[task]; }
  std::span<const int> crew(int task) const {
    return {seats_.data() + first_seats_[task], static_cast<std::size_t>(modes_[task].crew)};
  }
  bool in_crew(int task, int person) const { return std::ranges::count(crew(task), person) > 0; }
  bool has_open_seats() const { return open_seats_ > 0; }

  std::span<const double> loads() const { return loads_; }
  std::span<const Time> worked() const { return worked_; }
  int heads() const { return heads_; }
  double difficulty() const { return difficulty_; }
  /// An operator's total exposure by an ergonomic method, over the whole horizon.
  double exposure(int person, int method) const { return exposures_[person * methods() + method]; }
  std::size_t methods() const { return model_.tasks[0].rates.size(); }

  /// Whether `leaver` is in the crew and is not pinned, and `person` is not in it and can take that place.
  bool can_replace(int task, int leaver, int person) const;
  /// Puts someone, or -1, in the seat with this place in the crew. The tasks with the same crew follow.
  void seat(int task, int place, int person);
  /// Opens all seats but the pinned ones, also in the tasks with the same crew.
  void unseat(int task);
  /// Sets the mode of this task only, and not of those with the same crew. Seats that the mode adds are open. Seats
  /// that it removes must have been opened before.
  void set_mode(int task, int number);

  std::span<const Change> changes() const { return changes_; }
  void keep() { changes_.clear(); }
  void undo();
  /// Whether the running totals are those of the seats, and the crews are valid.
  bool is_consistent() const;

 private:
  void tally(int task, int person, int sign);
  void write_seat(int task, int seat, int person);
  void write_mode(int task, int number);

  const CrewModel& model_;
  std::vector<int> first_seats_;
  std::vector<int> seats_;
  std::vector<int> mode_numbers_;
  std::vector<CrewModel::Mode> modes_;
  int open_seats_ = 0;

  std::vector<double> loads_;
  std::vector<Time> worked_;
  /// By operator, then by method.
  std::vector<double> exposures_;
  int heads_ = 0;
  double difficulty_ = 0;

  std::vector<Change> changes_;
  mutable CrewMatcher matcher_;
};

}  // namespace takt
