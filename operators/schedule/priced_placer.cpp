#include "operators/schedule/priced_placer.hpp"

#include <algorithm>

#include "framework/core/octet.hpp"

namespace takt {
namespace {

constexpr float kOutOfReach = 1e30F;
/// What a unit over a consumable resource's capacity costs on top of its price, as a share of that.
constexpr float kOverdraft = 0.3F;

}  // namespace

struct PricedPlacer::Cheapest {
  Octet prices;
  WholeOctet modes;
  WholeOctet starts;
};

PricedPlacer::PricedPlacer(const ScheduleModel& model, const PricingModel& pricing, RelaxedSchedule& relaxed,
                           const RulePrices& prices, double base_share)
    : model_(model),
      pricing_(pricing),
      relaxed_(relaxed),
      prices_(prices),
      base_share_(static_cast<float>(base_share)),
      order_(model.size()) {
  for (int task = 0; task < model.size(); ++task) order_[model.timing.forward.rank(task)] = task;
}

void PricedPlacer::make_room() {
  for (std::vector<float>* row : {&bends_, &start_prices_, &end_prices_, &running_prices_})
    row->assign(relaxed_.stride, 0);
  // With Gumbel noise on each price, the cheapest place is a draw from the Boltzmann distribution.
  for (Random random(noise_.size()); count_of(noise_) < kNoiseStarts + relaxed_.stride;) {
    noise_.push_back(static_cast<float>(std::log(-std::log(random.unit()))));
  }
}

TAKT_INLINE void PricedPlacer::occupy(int task, int sign) {
  const int start = relaxed_.moments[2L * task];
  const int end = relaxed_.moments[2L * task + 1];
  const std::span<const Claim> claims = pricing_.claims[relaxed_.modes[task]];
  for (int tick = start & -8; tick < end; tick += 8) {
    const WholeOctet ticks = kOctetSteps + tick;
    const Octet inside = ((ticks >= start) & (ticks < end)) ? octet_of(static_cast<float>(sign)) : Octet{};
    for (const Claim& claim : claims) {
      float* excess = &relaxed_.excess[claim.row * relaxed_.stride + tick];
      store_octet(excess, load_octet(excess) + inside * claim.amount);
    }
  }
  for (const int k : pricing_.capped) relaxed_.consumed[k] += sign * model_.modes[relaxed_.modes[task]].consumption[k];
}

void PricedPlacer::occupy_all() {
  for (int task = 0; task < model_.size(); ++task) occupy(task, 1);
}

/// From a little before the task's predecessors end to a little after its successors start.
TAKT_INLINE PricedPlacer::Window PricedPlacer::reach_of(int task) const {
  int after = 0;
  int before = relaxed_.deadline;
  for (const Tie& tie : pricing_.ties[2 * task]) {
    after = std::max(after, (relaxed_.moments[tie.other] + tie.offset) * static_cast<int>(tie.at_least));
  }
  for (const Tie& tie : pricing_.ties[2 * task + 1]) {
    before = std::min(
        before, relaxed_.moments[tie.other] + tie.offset + 2 * relaxed_.deadline * static_cast<int>(tie.at_least));
  }
  return {std::max(relaxed_.windows[task].first, std::min(after, relaxed_.moments[2L * task]) - pricing_.overlap),
          std::min(relaxed_.windows[task].last, std::max(before, relaxed_.moments[2L * task + 1]) + pricing_.overlap)};
}

/// The price is convex and piecewise linear, and bends at each tie: so it is the second running sum of the bends.
TAKT_INLINE void PricedPlacer::price_ties(int moment, int from, int count, float* prices) {
  float first_slope = 0;
  for (const Tie& tie : pricing_.ties[moment]) {
    bends_[std::clamp(relaxed_.moments[tie.other] + tie.offset - from, 0, count)] += prices_.links[tie.link];
    first_slope -= static_cast<float>(tie.at_least) * prices_.links[tie.link];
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

TAKT_INLINE float PricedPlacer::price_mode(int mode) const {
  float price = prices_.modes[mode];
  for (const int k : pricing_.capped) {
    const Amount own = model_.modes[mode].consumption[k];
    const Amount over = std::max<Amount>(0, relaxed_.consumed[k] + own - model_.consumables[k].capacity);
    price += prices_.consumables[k] * (static_cast<float>(own) + kOverdraft * static_cast<float>(over));
  }
  return price;
}

TAKT_INLINE void PricedPlacer::try_mode(int mode, int from, int count, float temperature, Random& random,
                                        Cheapest& cheapest) {
  const float base_share = base_share_;
  const std::span<const Claim> claims = pricing_.claims[mode];
  Octet total{};
  for (int i = 0; i <= count; i += 8) {
    Octet price{};
    for (const Claim& claim : claims) {
      const int tick = claim.row * relaxed_.stride + from + i;
      const Octet amount = octet_of(claim.amount);
      const Octet over = lesser(amount, greater(Octet{}, load_octet(&relaxed_.excess[tick]) + amount));
      price += load_octet(&prices_.ticks[tick]) * (over + base_share * amount);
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

TAKT_WIDEST std::int64_t PricedPlacer::put_all_back(float temperature, Random& random) {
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

    Cheapest cheapest{never / 2, WholeOctet{} + relaxed_.modes[task], WholeOctet{} + relaxed_.moments[2L * task]};
    for (int mode = model_.first_mode[task]; mode < model_.first_mode[task + 1]; ++mode) {
      if (model_.durations[mode] <= count) try_mode(mode, from, count, temperature, random, cheapest);
    }
    int lane = 0;
    for (int other = 1; other < 8; ++other) lane = cheapest.prices[other] < cheapest.prices[lane] ? other : lane;
    relaxed_.modes[task] = cheapest.modes[lane];
    relaxed_.moments[2L * task] = cheapest.starts[lane];
    relaxed_.moments[2L * task + 1] = cheapest.starts[lane] + static_cast<int>(model_.durations[relaxed_.modes[task]]);
    occupy(task, 1);
    ticks_priced += Time{count} * (1 + model_.mode_count(task));
  }
  return 6L * model_.size() + ticks_priced / 16;
}

std::int64_t PricedPlacer::sweep(float temperature, Random& random) {
  std::ranges::reverse(order_);
  return put_all_back(temperature, random);
}

}  // namespace takt
