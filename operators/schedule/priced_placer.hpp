#pragma once

#include "framework/core/random.hpp"
#include "operators/schedule/pricing_data.hpp"

namespace takt {

/// Puts the tasks of a relaxed schedule back one by one, each in a mode and at a start that are drawn by their price.
///
/// It prices eight starts at a time, from running sums, so a task costs O(modes * ticks in its reach). Within that
/// reach the draw is exact, but for the rounding of floats.
class PricedPlacer {
 public:
  /// The other arguments must outlive this.
  PricedPlacer(const ScheduleModel& model, const PricingModel& pricing, RelaxedSchedule& relaxed,
               const RulePrices& prices, double base_share);

  /// Call it when the stride has changed.
  void make_room();
  /// Adds every task to the excess and the consumption.
  void occupy_all();
  /// In order of precedence, forwards and backwards in turn. `temperature` is in the units of cost. Returns the effort.
  std::int64_t sweep(float temperature, Random& random);

 private:
  using Tie = PricingModel::Tie;
  using Claim = PricingModel::Claim;
  using Window = RelaxedSchedule::Window;
  /// The best of eight series of places.
  struct Cheapest;

  static constexpr int kNoiseStarts = 2048;

  void occupy(int task, int sign);
  Window reach_of(int task) const;
  void price_ties(int moment, int from, int count, float* prices);
  float price_mode(int mode) const;
  void try_mode(int mode, int from, int count, float temperature, Random& random, Cheapest& cheapest);
  std::int64_t put_all_back(float temperature, Random& random);

  const ScheduleModel& model_;
  const PricingModel& pricing_;
  RelaxedSchedule& relaxed_;
  const RulePrices& prices_;
  float base_share_;
  std::vector<int> order_;
  std::vector<float> noise_;

  // Of the task at hand, by tick from the start of its reach. `bends_` is all zeros between uses.
  std::vector<float> bends_;
  std::vector<float> start_prices_;
  std::vector<float> end_prices_;
  std::vector<float> running_prices_;
};

}  // namespace takt
