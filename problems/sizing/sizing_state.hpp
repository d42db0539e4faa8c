#pragma once

#include "framework/search/parts.hpp"
#include "problems/sizing/line_solution.hpp"
#include "problems/sizing/takt_state.hpp"

namespace takt::sizing {

/// The plans of every takt of the line, and the choice among them that suits the goal. The takts are its independent
/// parts. One is searched as a TaktState for fewer workers, and as a RouteState for fewer moves, or if walking takes
/// time.
class SizingState final : public PartedState {
 public:
  static Parameters parameters();
  /// All must outlive the state.
  SizingState(const Line& line, const Goal& goal, const Config& config);

  /// Takes up all known plans. If no construction follows, a takt without a plan gets its fastest crews.
  void begin(const Episode& episode, Random& random) override;
  /// The takts that could bring the line nearer to the aim.
  std::vector<OpenPart> open_parts(const Aim& aim) const override;
  int episodes_in_sweep() const override { return sweep_; }
  /// Keeps the plan of the takt that is being searched, if it is valid and better. If it has a worker fewer, the
  /// episode ends.
  void consolidate() override;
  bool exhausted() const override { return entered() < 0 && ((has_best_ && !goal_.pareto) || !searches_); }
  bool finished() const override { return entered() < 0 || part_is_done_; }
  std::optional<Values> values() override { return chosen().values; }
  std::shared_ptr<Solution> snapshot() const override { return std::make_shared<LineSolution>(chosen()); }

  const Line& line() const { return line_; }
  bool has_plan(int takt) const { return !plans_.fronts[takt].empty(); }
  /// Keeps the plan unless one of the takt's own covers it.
  void offer(int takt, TaktPlan plan);

 private:
  std::unique_ptr<State> make_part(int index) const override;
  void learn_of_part(const Aim& empty) override;
  const LineSolution& chosen() const;
  void offer_stationary_plans();
  bool needs_fewer_workers() const;
  std::vector<OpenPart> parts_for_workers() const;
  std::vector<OpenPart> parts_for_moves() const;

  const Line& line_;
  const Goal& goal_;
  const Config& config_;
  /// False if one heuristic is to run alone.
  bool searches_;
  /// The choice is made when it is asked for.
  mutable LineSolution plans_;
  mutable bool is_chosen_ = false;
  bool has_stationary_plans_ = false;
  /// By takt: its episodes for fewer moves.
  mutable std::vector<int> visits_;
  /// By takt: the workers that it is proved to need.
  std::vector<int> bounds_;
  std::int64_t effort_for_workers_ = 0;

  // The current episode.
  std::int64_t effort_before_ = 0;
  Aim aim_;
  bool has_best_ = false;
  mutable bool for_moves_ = false;
  mutable int sweep_ = 1;
  /// True once the takt that is being searched has lost a worker, or is proved to need all that it has.
  bool part_is_done_ = false;
  int fewest_moves_ = 0;
};

}  // namespace takt::sizing
