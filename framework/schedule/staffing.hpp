#pragma once

#include <span>
#include <string>
#include <vector>

#include "framework/schedule/model.hpp"

namespace takt {

/// The part of a solution that is not its times: a mode for each task, and a level for each resource in each station.
/// It keeps the running totals that their cost and energy are made of. Every change can be undone.
class Staffing {
 public:
  /// Begins with each task in its first mode, and every level at its ceiling.
  void bind(const ScheduleModel& model);

  int mode(int task) const { return modes_[task]; }
  const std::vector<int>& modes() const { return modes_; }
  void set_mode(int task, int mode);

  Amount level(int station, int row) const { return levels(station)[row]; }
  const Amount* levels(int station) const { return levels_.data() + static_cast<std::ptrdiff_t>(station) * rows_; }
  void set_level(int station, int row, Amount level);
  /// Whether the mode alone keeps within a station's levels.
  bool allows(int mode, int station) const {
    return std::ranges::all_of(model_->priced_uses[mode],
                               [&](const Use& use) { return use.need <= level(station, use.row); });
  }
  bool allows_anywhere(int mode) const;

  double cost() const { return level_cost_ + consumption_cost(); }
  double consumption_cost() const;
  /// How far the consumable resources are over their capacities, in typical changes of mode.
  double excess() const;
  /// The same if a task had another mode.
  double excess_with(int task, int mode) const;
  /// The sum of duration times use over all tasks.
  double work(int row) const { return work_[row]; }
  /// The work that a resource can do by a deadline: its level multiplied by the time, summed over the stations.
  double room(int row, Time deadline) const;

  /// The share of that room that the work takes.
  double busy(int row, Time deadline) const { return work(row) / std::max(1.0, room(row, deadline)); }

  bool changed() const { return !mode_log_.empty() || !level_log_.empty(); }
  bool differs_in_levels() const;
  void keep();
  void undo();
  /// See State::inconsistency.
  std::string inconsistency() const;

 private:
  void tally(int mode, int sign);
  void recount_levels();
  void sum_level_cost();

  const ScheduleModel* model_ = nullptr;
  int rows_ = 0;
  std::vector<int> modes_;
  std::vector<Amount> levels_;
  /// By row: the sum of its levels over the stations.
  std::vector<Wide> total_levels_;
  std::vector<Amount> consumed_;
  std::vector<double> work_;
  double level_cost_ = 0;
  std::vector<std::pair<int, int>> mode_log_;
  std::vector<std::pair<std::ptrdiff_t, Amount>> level_log_;
};

}  // namespace takt
