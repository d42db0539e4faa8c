#pragma once

#include "framework/schedule/schedule_state.hpp"
#include "problems/sizing/takt_plan.hpp"

namespace takt::sizing {

/// Holds a plan for every takt, and in each episode is the schedule state of one of them: one that decides the aim's
/// objective. Parallel starts work on different takts, and the engine combines their plans.
class SizingState final : public ScheduleState {
 public:
  static Parameters parameters();
  /// `any` is the model of any takt.
  SizingState(const Line& line, const ScheduleModel& any, const Config& config);

  void begin(const Episode& episode, Random& random) override;
  void aim_at(const Aim& /*aim*/, Random& /*random*/) override {}
  double energy() const override {
    return ScheduleState::energy() + move_price_ * (move_price_ > 0 ? arrivals() - first_arrivals_ : 0);
  }
  bool regenerate(double threshold) override;
  bool finished() const override { return finished_; }
  bool exhausted() const override { return exhausted_; }
  std::optional<Values> values() override;
  std::shared_ptr<Solution> snapshot() const override { return std::make_shared<LineSolution>(plans_); }
  bool has_modes() const override { return true; }

 private:
  void complete(Random& random);
  int choose_takt(const Episode& episode, Random& random) const;
  void start_lean(double budget, Random& random);
  /// How often a crew grows, or a station resumes after a gap: nearly the moves, and far cheaper to count.
  int arrivals() const;

  const Line& line_;
  std::string heuristic_;
  int draws_;
  LineSolution plans_;
  int takt_ = -1;
  bool finished_ = false;
  bool exhausted_ = false;
  double move_price_ = 0;
  int first_arrivals_ = 0;
  int kept_arrivals_ = 0;
  int fewest_arrivals_ = 0;
};

}  // namespace takt::sizing
