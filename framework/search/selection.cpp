#include "framework/search/selection.hpp"

#include <algorithm>

namespace takt {

Parameters Selection::parameters() {
  return {
      Parameter::choice("selection", {"adaptive", "fixed"},
                        "whether the operators' shares of the effort follow their gain per effort"),
      Parameter::real("most_shift", 2, 1, 1000,
                      "adaptive selection: the largest factor by which an operator's weight can rise or fall")
          .tuned(1, 6),
      Parameter::real("memory", 0.95, 0, 0.9999,
                      "adaptive selection: the share of an operator's past gains that still counts after 256 moves")};
}

Parameters Reach::parameters() {
  return {Parameter::real("growth", 1.1, 1, 10, "the factor by which a neighbourhood grows after a failure"),
          Parameter::real("most_reach", 3, 1, 1e6,
                          "the largest reach, which is the factor by which a neighbourhood can grow")
              .tuned(1, 6)};
}

Selection::Selection(const std::vector<double>& weights, const Section& search)
    : cumulative_(weights.size()),
      most_shift_(search.text("selection") == "adaptive" ? search.real("most_shift") : 1),
      memory_(search.real("memory")) {
  for (const double weight : weights) records_.push_back({.weight = weight});
  learn();
}

int Selection::pick(Random& random) const {
  const double drawn = random.unit() * cumulative_.back();
  return static_cast<int>(std::ranges::count_if(cumulative_, [drawn](double edge) { return edge < drawn; }));
}

void Selection::report(int choice, double gain, double effort) {
  Track& record = records_[choice];
  record.calls += 1;
  record.effort += effort;
  record.gain += gain;
  if (++since_learning_ < period_) return;
  since_learning_ = 0;
  period_ = std::min(2 * period_, 256);
  learn();
}

void Selection::learn() {
  Track all;
  for (const Track& record : records_) {
    all.calls += record.calls;
    all.effort += record.effort;
    all.gain += record.gain;
  }
  for (Track& record : records_) {
    const bool known = all.gain > 0 && record.effort > 0;
    const double merit = known ? (record.gain / record.effort) / (all.gain / all.effort) : 1;
    record.share = record.weight * std::clamp(merit, 1 / most_shift_, most_shift_);
    all.share += record.share;
  }
  double edge = 0;
  for (int i = 0; i < count_of(records_); ++i) {
    Track& record = records_[i];
    record.share /= all.share;
    const Track& measured = record.calls > 0 ? record : all;
    cumulative_[i] = edge += record.share * (measured.effort > 0 ? measured.calls / measured.effort : 1);
    // An operator that is seldom called keeps enough of its record to know what a call costs.
    const double kept = record.calls > 4 ? memory_ : 1;
    record.calls *= kept;
    record.effort *= kept;
    record.gain *= kept;
  }
}

}  // namespace takt
