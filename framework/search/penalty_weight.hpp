#pragma once

#include <algorithm>
#include <cassert>
#include <cmath>

namespace takt {

/// The weight of a rule that the search may break for a penalty. It tunes itself so that the rule is met in a set share
/// of the moves, as in Vidal, Crainic, Gendreau, Lahrichi and Rei (2012): it rises while the rule is broken, and falls
/// while it is met. It only guides the search. Whether a solution is valid never depends on it.
class PenaltyWeight {
 public:
  struct Tuning {
    /// The share of the moves in which the rule should be met. Rises and falls cancel at this share.
    double met_share = 0.5;
    /// Roughly the share by which one step changes the weight.
    double pace = 0;
    double least = 0;
    double most = 0;
  };

  PenaltyWeight(double first, const Tuning& tuning)
      : value_(first),
        rise_(std::exp(tuning.pace * tuning.met_share)),
        fall_(std::exp(tuning.pace * (tuning.met_share - 1))),
        least_(tuning.least),
        most_(tuning.most) {
    assert(0 < least_ && least_ <= most_);
  }

  double value() const { return value_; }
  void set(double value) { value_ = value; }
  void adapt(bool is_met) { value_ = std::clamp(value_ * (is_met ? fall_ : rise_), least_, most_); }

 private:
  double value_, rise_, fall_, least_, most_;
};

}  // namespace takt
