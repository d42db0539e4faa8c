#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "framework/line/line_model.hpp"

namespace takt {

/// The sums of one station under LineRules, as tasks are added to it and taken back in reverse order. Each step costs
/// O(variants).
class StationTally {
 public:
  /// The model must have rules, and outlive this.
  explicit StationTally(const LineModel& model);

  /// Begins an empty station. With `walks`, its worker crosses the U.
  void open(int equipment, bool walks);
  void add(int task);
  void remove_last();

  const LineModel& model() const { return *model_; }
  Load load() const { return loads_.back(); }
  std::span<const Time> variant_times() const { return variant_times_; }
  int machine_kinds() const { return kinds_; }
  bool has(int task) const { return is_inside_[task] != 0; }

  /// Whether the task needs a kind of machine that the station lacks.
  bool needs_new_machine(int task) const { return rules_->machines[task] >= 0 && users_[rules_->machines[task]] == 0; }
  /// How many of the station's tasks this one must be apart from.
  int clashes_of(int task) const {
    return static_cast<int>(std::ranges::count_if(rules_->apart[task], [&](int other) { return has(other); }));
  }
  /// Whether no variant would take longer than `most` with this task too.
  bool variants_fit(int task, Time most) const {
    const std::span<const Time> own = rules_->variant_times_of(model_->option(equipment_, task));
    for (std::size_t variant = 0; variant < own.size(); ++variant) {
      if (variant_times_[variant] + own[variant] > most) return false;
    }
    return true;
  }

 private:
  void count(int task, int sign);

  const LineModel* model_;
  const LineRules* rules_;
  int equipment_ = 0;
  std::vector<int> tasks_;
  /// The load before the first task and after each, so that taking one back leaves no rounding error.
  std::vector<Load> loads_;
  std::vector<Time> variant_times_;
  /// By kind of machine: the tasks that need it.
  std::vector<int> users_;
  int kinds_ = 0;
  std::vector<char> is_inside_;
};

/// Works out all that a LoadedStation holds beyond its plan, and its copies if they follow from its longest task. A
/// broken rule counts as an overload of about one task.
void judge_station(LoadedStation& station, const LineLimits& limits, StationTally& tally);

}  // namespace takt
