#pragma once

#include <algorithm>

#include "framework/config/config.hpp"

namespace takt {

/// Decides at which of its calls the exact search really works, so that its weight is only the most that it takes of a
/// run. It takes less in every other start. It also takes less the longer it makes no progress, and that sets in sooner
/// for a larger instance or a wider gap. All of this is a guess at the chance of a proof.
class Throttle {
 public:
  Throttle(const Section& section, int tasks)
      : even_share_(section.real("even_share")),
        patience_(section.real("patience") * std::pow(kFewTasks / tasks, 2)),
        smallness_(nearness(tasks, kFewTasks)),
        credit_(tasks <= 2 * kFewTasks ? 1 : 1 - tasks / kFewTasks * tasks / kFewTasks) {}

  bool is_due(int start) {
    const double hope =
        std::clamp(patience_ * gap_nearness_ / std::max(1.0, idle_slices_), kLeastShare * smallness_, 1.0);
    if (credit_ < 1) credit_ += (start % 2 == 0 ? even_share_ : 1) * hope;
    return credit_ >= 1;
  }

  /// Call it after work of this many slices. `gap` is the distance to the bound as a share of the best plan's value, or
  /// 0 if there is no plan yet.
  void report(double slices, bool progressed, double gap) {
    credit_ -= slices;
    idle_slices_ = progressed ? idle_slices_ / 2 : idle_slices_ + slices;
    gap_nearness_ = nearness(gap, kSmallGap);
  }
  void begin_anew() { idle_slices_ = 0; }

 private:
  static constexpr double kFewTasks = 100;
  static constexpr double kSmallGap = 0.04;
  static constexpr double kLeastShare = 0.04;

  /// 1 up to a mark, and falling as the square beyond it.
  static double nearness(double value, double mark) { return value > mark ? mark * mark / (value * value) : 1; }

  double even_share_;
  double patience_;
  double smallness_;
  /// How many slices the exact search may work now. A large instance starts with a debt, because making its encoding
  /// alone is expensive.
  double credit_;
  double idle_slices_ = 0;
  double gap_nearness_ = 1;
};

}  // namespace takt
