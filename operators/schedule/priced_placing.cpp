// How the priced schedule finds each task's cheapest mode and start, eight ticks at a time.

#include <algorithm>

#include "framework/core/octet.hpp"
#include "operators/schedule/priced_schedule.hpp"

namespace takt {
namespace {

constexpr float kOutOfReach = 1e30F;
/// What a unit over a consumable resource's capacity costs on top of its price, as a share of that.
constexpr float kOverdraft = 0.3F;

}  // namespace

struct PricedSchedule::Cheapest {
  Octet prices;
  WholeOctet modes;
  WholeOctet starts;
};

TAKT_INLINE void PricedSchedule::occupy(int task, int sign) {
  const int start = moments_[2L * task];
  const int end = moments_[2L * task + 1];
  const std::span<const Claim> claims = claims_[modes_[task]];
  for (int tick = start & -8; tick < end; tick += 8) {
    const WholeOctet ticks = kOctetSteps + tick;
    const Octet inside = ((ticks >= start) & (ticks < end)) ? octet_of(static_cast<float>(sign)) : Octet{};
    for (const Claim& claim : claims) {
      float* excess = &excess_[claim.row * stride_ + tick];
      store_octet(excess, load_octet(excess) + inside * claim.amount);
    }
  }
  for (const int k : capped_) consumed_[k] += sign * model_.modes[modes_[task]].consumption[k];
}

void PricedSchedule::occupy_all() {
  for (int task = 0; task < model_.size(); ++task) occupy(task, 1);
}

/// From a little before the task's predecessors end to a little after its successors start.
TAKT_INLINE PricedSchedule::Window PricedSchedule::reach_of(int task) const {
  int after = 0;
  int before = deadline_;
  for (const Tie& tie : ties_[2 * task]) {
    after = std::max(after, (moments_[tie.other] + tie.offset) * static_cast<int>(tie.at_least));
  }
  for (const Tie& tie : ties_[2 * task + 1]) {
    before = std::min(before, moments_[tie.other] + tie.offset + 2 * deadline_ * static_cast<int>(tie.at_least));
  }
  return {std::max(windows_[task].first, std::min(after, moments_[2L * task]) - overlap_),
          std::min(windows_[task].last, std::max(before, moments_[2L * task + 1]) + overlap_)};
}

/// The price is convex and piecewise linear, and bends at each tie: so it is the second running sum of the bends.
TAKT_INLINE void PricedSchedule::price_ties(int moment, int from, int count, float* prices) {
  float first_slope = 0;
  for (const Tie& tie : ties_[moment]) {
    bends_[std::clamp(moments_[tie.other] + tie.offset - from, 0, count)] += link_prices_[tie.link];
    first_slope -= static_cast<float>(tie.at_least) * link_prices_[tie.link];
  }
  Octet slopes = octet_of(first_slope);
  Octet total{};
  for (int i = 0; i <= count; i += 8) {
    slopes = running_sum(load_octet(&bends_[i])) + last_of(slopes);
    total = running_sum(slopes) + last_of(total);
    store_octet(&bends_[i], Octet{});
    store_octet(prices + i, total - slopes);
  }
}

TAKT_INLINE float PricedSchedule::price_mode(int mode) const {
  float price = mode_costs_[mode];
  for (const int k : capped_) {
    const Amount own = model_.modes[mode].consumption[k];
    const Amount over = std::max<Amount>(0, consumed_[k] + own - model_.consumables[k].capacity);
    price += consumable_prices_[k] * (static_cast<float>(own) + kOverdraft * static_cast<float>(over));
  }
  return price;
}

TAKT_INLINE void PricedSchedule::try_mode(int mode, int from, int count, float temperature, Random& random,
                                          Cheapest& cheapest) {
  const auto base_share = static_cast<float>(settings_.base_share);
  const std::span<const Claim> claims = claims_[mode];
  Octet total{};
  for (int i = 0; i <= count; i += 8) {
    Octet price{};
    for (const Claim& claim : claims) {
      const int tick = claim.row * stride_ + from + i;
      const Octet amount = octet_of(claim.amount);
      const Octet over = lesser(amount, greater(Octet{}, load_octet(&excess_[tick]) + amount));
      price += load_octet(&tick_prices_[tick]) * (over + base_share * amount);
    }
    total = running_sum(price) + last_of(total);
    store_octet(&running_prices_[i], total - price);
  }
  const auto duration = static_cast<int>(model_.durations[mode]);
  const float* noise = &noise_[random.below(kNoiseStarts)];
  const float own = price_mode(mode);
  WholeOctet starts = kOctetSteps + from;
  for (int i = 0; i + duration <= count; i += 8, starts += 8) {
    const Octet price = load_octet(&running_prices_[i + duration]) - load_octet(&running_prices_[i]) +
                        load_octet(&start_prices_[i]) + load_octet(&end_prices_[i + duration]) +
                        (temperature * load_octet(noise + i) + own);
    const WholeOctet cheaper = price < cheapest.prices;
    cheapest.modes = cheaper ? WholeOctet{} + mode : cheapest.modes;
    cheapest.starts = cheaper ? starts : cheapest.starts;
    cheapest.prices = lesser(price, cheapest.prices);
  }
}

TAKT_WIDEST std::int64_t PricedSchedule::put_all_back(float temperature, Random& random) {
  std::int64_t ticks_priced = 0;
  for (const int task : order_) {
    occupy(task, -1);
    const Window reach = reach_of(task);
    const int from = reach.first & -8;
    const int count = reach.last - from;
    price_ties(2 * task, from, count, start_prices_.data());
    price_ties(2 * task + 1, from, count, end_prices_.data());
    const Octet never = octet_of(kOutOfReach);
    store_octet(start_prices_.data(), kOctetSteps < reach.first - from ? never : load_octet(start_prices_.data()));
    store_octet(&end_prices_[count + 1], never);

    Cheapest cheapest{never / 2, WholeOctet{} + modes_[task], WholeOctet{} + moments_[2L * task]};
    for (int mode = model_.first_mode[task]; mode < model_.first_mode[task + 1]; ++mode) {
      if (model_.durations[mode] <= count) try_mode(mode, from, count, temperature, random, cheapest);
    }
    int lane = 0;
    for (int other = 1; other < 8; ++other) lane = cheapest.prices[other] < cheapest.prices[lane] ? other : lane;
    modes_[task] = cheapest.modes[lane];
    moments_[2L * task] = cheapest.starts[lane];
    moments_[2L * task + 1] = cheapest.starts[lane] + static_cast<int>(model_.durations[modes_[task]]);
    occupy(task, 1);
    ticks_priced += Time{count} * (1 + model_.mode_count(task));
  }
  return 6L * model_.size() + ticks_priced / 16;
}

}  // namespace takt
