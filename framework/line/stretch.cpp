#include "framework/line/stretch.hpp"

#include <algorithm>

#include "framework/core/lists.hpp"

namespace takt {

Stretch::Stretch(const LineModel& model, std::vector<int> chosen, bool backwards, const LineLimits& aim_limits,
                 bool thorough, std::vector<int> left)
    : tasks(std::move(chosen)), reversed(backwards), limits(aim_limits), prices(model.prices), stock(std::move(left)) {
  if (stock.empty()) stock = model.available;
  const auto ahead = [&](int a, int b) { return reversed ? a > b : a < b; };
  std::ranges::sort(tasks, ahead);
  std::vector<int> inside;
  const auto those_inside = [&](std::span<const int> others) -> const std::vector<int>& {
    inside.clear();
    for (const int other : others) {
      const auto found = std::ranges::lower_bound(tasks, other, ahead);
      if (found != tasks.end() && *found == other) inside.push_back(static_cast<int>(found - tasks.begin()));
    }
    return inside;
  };
  for (const int task : tasks) {
    (reversed ? predecessors : successors).add(those_inside(model.network.successors(task)));
    (reversed ? successors : predecessors).add(those_inside(model.network.predecessors(task)));
  }

  std::vector<Time> shortest(size(), kUnlimited);
  least_prices.assign(size(), kInfinity);
  for (int equipment = 0; equipment < model.equipments(); ++equipment) {
    const Time capacity = capacities.emplace_back(std::max<Time>(1, limits.capacity(equipment)));
    for (int task = 0; task < size(); ++task) {
      const Load own = loads.emplace_back(model.load(equipment, tasks[task]));
      if (!limits.holds(own) || (!stock.empty() && stock[equipment] == 0)) continue;
      shortest[task] = std::min(shortest[task], own.time);
      least_prices[task] =
          std::min(least_prices[task], static_cast<double>(prices[equipment]) * static_cast<double>(own.time) /
                                           static_cast<double>(capacity));
    }
  }
  possible = !contains(shortest, kUnlimited);
  if (!possible) return;
  measures = strongest_measures(shortest, std::ranges::max(capacities), thorough ? kMeasures : 1);
  tails.assign(size(), 1);
  if (!thorough || size() > Closure::kMostTasks) return;
  tails = closure.emplace(successors, size()).tails(measures);
  if (prices.size() > 1 || limits.minds_fatigue()) closure.reset();
}

Stretch Stretch::whole(const LineModel& model, bool backwards, const LineLimits& limits, bool thorough) {
  std::vector<int> tasks = numbers_below(model.size());
  return {model, std::move(tasks), backwards, limits, thorough};
}

/// A task's weight is its cheapest share of a station, so the weights left estimate the cost of the rest of the line.
/// The random factors make searches differ. They only rank partial lines, and no proof depends on them.
void Stretch::draw_guidance(Random& random) {
  const bool one_kind = prices.size() == 1;
  const auto dearest = static_cast<double>(std::max<Amount>(1, std::ranges::max(prices)));
  // If only the number of stations counts, they outweigh their equipment.
  station_weight = limits.price == kUnlimited && random.chance(0.5) ? 100 * dearest
                                                                    : dearest * (1e-3 + 3 * std::pow(random.unit(), 3));
  // With a choice of equipment, few tasks get their cheapest, so the estimate is raised.
  const double inflation = one_kind ? 1 : 1 + 0.4 * random.unit();
  const double time_bonus = (one_kind ? 0.3 : 0.1) * std::pow(random.unit(), 2);
  const double chain_bonus = (one_kind ? 0.1 : 0.05) * std::pow(random.unit(), 2);
  // Where a dual feasible function bounds nearly as well as the times, packing is what is hard, and its sizes count.
  constexpr double kNearlyAsStrong = 0.97;
  const bool packing_is_hard =
      measures.size() > 1 && measures[1].stations() + 1 >= measures[0].stations() * kNearlyAsStrong;
  const double dual_weight = packing_is_hard ? random.unit() : 0;
  const double noise = random.unit();
  if (!stock.empty()) chance_of_fastest = 0.45 + 0.4 * random.unit();

  // The longest chain of work from each task to the end.
  std::vector<double> chain(size());
  for (int task = size() - 1; task >= 0; --task) {
    for (const int next : successors[task]) chain[task] = std::max(chain[task], chain[next]);
    chain[task] += static_cast<double>(measures[0].sizes[task]) / static_cast<double>(measures[0].capacity);
  }
  for (int task = 0; task < size(); ++task) chain[task] += tails[task] - 1;
  const double longest = std::max(1e-9, std::ranges::max(chain));
  const double longest_task = std::max(1.0, static_cast<double>(std::ranges::max(measures[0].sizes)));

  weights.assign(size(), kInfinity);
  std::vector<double> priority;
  for (int task = 0; task < size(); ++task) {
    double& weight = weights[task];
    for (int equipment = 0; equipment < count_of(prices); ++equipment) {
      if (load(equipment, task).time > capacities[equipment]) continue;
      double share = static_cast<double>(load(equipment, task).time) / static_cast<double>(capacities[equipment]);
      if (dual_weight > 0) {
        share += dual_weight * static_cast<double>(measures[1].sizes[task]) / static_cast<double>(measures[1].capacity);
      }
      weight = std::min(weight, (static_cast<double>(prices[equipment]) + station_weight) * share / (1 + dual_weight));
    }
    const auto own = static_cast<double>(measures[0].sizes[task]);
    // Long tasks and those that much waits for count for more, so that small ones are saved to fill later gaps.
    weight *= inflation *
              (1 + time_bonus * own / static_cast<double>(measures[0].capacity) + chain_bonus * chain[task] / longest);
    priority.push_back(-(own / longest_task + 10 * chain_bonus * chain[task] / longest + 0.2 * noise * random.unit()));
  }
  order = numbers_by(size(), [&](int task) { return priority[task]; });
}

}  // namespace takt
