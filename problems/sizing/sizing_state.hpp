#pragma once

#include "framework/search/parts.hpp"
#include "problems/sizing/takt_plan.hpp"
#include "problems/sizing/takt_state.hpp"

namespace takt::sizing {

/// A plan for every takt of the line. The takts are its independent parts.
class SizingState final : public PartedState {
 public:
  static Parameters parameters();
  /// Both must outlive the state.
  SizingState(const Line& line, const Config& config);

  /// Takes the better plan of each takt. Without a construction, a takt that has none gets its fastest crews.
  void begin(const Episode& episode, Random& random) override;
  /// The takts that are above their bounds and decide the aim's objective.
  std::vector<OpenPart> open_parts(const Aim& aim) const override;
  /// Takes up the schedule of the takt at hand, if it is valid and better. One worker fewer ends the episode.
  void consolidate() override;
  bool exhausted() const override { return entered() < 0 && (has_best_ || !searches_); }
  bool finished() const override { return entered() < 0 || saved_a_worker_; }
  std::optional<Values> values() override { return plans_.values; }
  std::shared_ptr<Solution> snapshot() const override { return std::make_shared<LineSolution>(plans_); }

  const Line& line() const { return line_; }
  /// Null if the takt has none yet.
  const TaktPlanPtr& plan(int takt) const { return plans_.takts[takt]; }
  /// Keeps the plan if it beats the takt's own.
  void offer(int takt, TaktPlan plan);

 private:
  std::unique_ptr<State> make_part(int index) const override;

  const Line& line_;
  const Config& config_;
  /// False if one heuristic is to run alone.
  bool searches_;
  LineSolution plans_;

  // The current episode.
  bool has_best_ = false;
  bool for_moves_ = false;
  bool saved_a_worker_ = false;
  int fewest_arrivals_ = -1;
};

}  // namespace takt::sizing
