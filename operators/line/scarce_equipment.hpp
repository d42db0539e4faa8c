#pragma once

#include <array>
#include <span>
#include <vector>

#include "framework/line/stretch.hpp"

namespace takt {

/// What a station search must know where equipment is scarce, as in the assembly line worker assignment and balancing
/// problem (Blum and Miralles 2011; Borba and Ritt 2014).
///
/// Each unit of a scarce equipment is one more member of a partial line's set, numbered after the tasks. A task that is
/// left can be no faster than with the fastest equipment that is left, which bounds exactly. Opening a partial line
/// costs O(tasks * equipments) at worst.
class ScarceEquipment {
 public:
  /// The stretch must outlive the search.
  void begin(const Stretch& stretch);
  bool any() const { return !stretch_->stock.empty(); }
  /// The tasks and the units together.
  int members() const { return stretch_->size() + units_; }

  /// Prepares for a partial line, whose set is given with a bit for each member. Returns the steps that this took.
  std::int64_t open(std::span<const std::uint64_t> set);
  bool is_left(int equipment) const { return left_[equipment] > 0; }
  bool has_left(int equipment, int copies) const { return left_[equipment] >= copies; }
  /// The member that one more station with this equipment adds to the set; -1 if there is enough of it. Its further
  /// copies add the members that follow.
  int next_unit(int equipment) const {
    return first_units_[equipment] < 0 ? -1 : first_units_[equipment] + stretch_->stock[equipment] - left_[equipment];
  }
  /// The tasks that the partial line has left.
  std::span<const int> open_tasks() const { return open_tasks_; }
  /// The least time of an open task once one more station has taken this equipment. It is kUnlimited if none of the
  /// equipment that is then left can do the task.
  Time fastest_after(int equipment, int task) const {
    const Fastest& own = fastest_[task];
    return own.times[own.equipments[0] == equipment && left_[equipment] == 1 ? 1 : 0];
  }
  /// A guess at the time that it will really take then, as the precedences seldom let the fastest have it.
  double likely_after(int equipment, int task) const {
    return likely_[static_cast<std::size_t>(equipment) * stretch_->size() + task];
  }

 private:
  static constexpr int kRanks = 5;

  struct Fastest {
    std::array<int, kRanks> equipments;
    std::array<Time, kRanks> times;
  };

  void estimate(int task, int ranks);

  const Stretch* stretch_ = nullptr;
  int units_ = 0;
  /// By equipment.
  std::vector<int> first_units_;
  std::vector<int> left_;
  /// By task: the equipments with which it holds, the fastest first.
  std::vector<std::vector<int>> ranked_;
  std::vector<Fastest> fastest_;
  /// By equipment, then by task.
  std::vector<double> likely_;
  std::vector<int> open_tasks_;
};

}  // namespace takt
