#include "framework/line/stretch.hpp"

#include <algorithm>

#include "framework/core/lists.hpp"

namespace takt {
namespace {

Measure plain_measure(std::vector<Time> times, Time capacity) {
  const Time total = std::accumulate(times.begin(), times.end(), Time{0});
  return {std::move(times), capacity, total};
}

/// The times of the variant that needs the most stations, against the limit on variants. Nothing if there is no limit.
std::optional<Measure> heaviest_variant(const LineModel& model, const Stretch& stretch) {
  const Time most = stretch.limits.variant_time_for(1);
  if (most >= kUnlimited / 64 / model.size()) return {};
  std::optional<Measure> heaviest;
  for (int variant = 0; variant < model.rules.variants; ++variant) {
    std::vector<Time> times(stretch.size(), kUnlimited);
    for (int equipment = 0; equipment < model.equipments(); ++equipment) {
      for (int task = 0; task < stretch.size(); ++task) {
        if (!stretch.can_hold(equipment, task)) continue;
        times[task] =
            std::min(times[task], model.rules.variant_times_of(model.option(equipment, stretch.tasks[task]))[variant]);
      }
    }
    Measure own = plain_measure(std::move(times), std::max<Time>(1, most + (stretch.most_copies > 1 ? 1 : 0)));
    if (!heaviest || own.total > heaviest->total) heaviest = std::move(own);
  }
  return heaviest;
}

/// With copies, a station can hold three tasks that each take two thirds of one, so only the sums of times bound.
std::vector<Measure> measures_of(const LineModel& model, const Stretch& stretch, const std::vector<Time>& shortest,
                                 int count) {
  const Time capacity = std::ranges::max(stretch.capacities);
  std::vector<Measure> measures = stretch.most_copies > 1 ? std::vector{plain_measure(shortest, capacity)}
                                                          : strongest_measures(shortest, capacity, count);
  std::optional<Measure> variant = stretch.rules ? heaviest_variant(model, stretch) : std::nullopt;
  if (!variant) return measures;
  const auto is_weaker = [&](const Measure& other) { return other.stations() < variant->stations(); };
  measures.insert(std::find_if(measures.begin() + 1, measures.end(), is_weaker), std::move(*variant));
  measures.resize(std::min(count_of(measures), Stretch::kMeasures));
  return measures;
}

/// A U is filled from both ends of the product's way, so a task's chain is the longer of its two.
void add_chains_from_start(const Stretch& stretch, std::vector<double>& chains) {
  const Measure& times = stretch.measures[0];
  std::vector<double> from_start(stretch.size());
  for (int task = 0; task < stretch.size(); ++task) {
    for (const int other : stretch.predecessors[task]) from_start[task] = std::max(from_start[task], from_start[other]);
    from_start[task] += static_cast<double>(times.sizes[task]) / static_cast<double>(times.capacity);
    chains[task] = std::max(chains[task], from_start[task]);
  }
}

/// By task: the position by which it is likely to be needed, for its own home or for those of the tasks that wait for
/// it.
std::vector<int> needed_by(const Stretch& stretch, const StretchRules& rules) {
  std::vector<int> positions(stretch.size(), rules.end);
  for (int task = stretch.size() - 1; task >= 0; --task) {
    const bool is_bound = rules.homes[task] > 0 && (rules.minds_moves || rules.fixed[task] != 0);
    if (is_bound) positions[task] = rules.homes[task];
    if (is_bound && rules.is_u) continue;
    for (const int next : stretch.successors[task]) positions[task] = std::min(positions[task], positions[next]);
  }
  return positions;
}

/// Tasks are tried in the order in which they are needed, and those that bind a station count for more.
void guide_by_rules(Stretch& stretch, StretchRules& rules, Random& random) {
  const double station = stretch.station_weight + static_cast<double>(std::ranges::max(stretch.prices));
  const double task = station * static_cast<double>(stretch.measures[0].total + 1) /
                      static_cast<double>(stretch.measures[0].capacity) / stretch.size();
  rules.move_weight = rules.minds_moves ? task * 0.3 * std::pow(30, random.unit()) : 0;
  rules.machine_weight =
      station * std::pow(random.unit(), 2) * (stretch.limits.machines < LineLimits::kAnyCount ? 3 : 0.3);
  const double bonus = 0.2 * std::pow(random.unit(), 2);
  const std::vector<int> positions =
      rules.minds_positions ? needed_by(stretch, rules) : std::vector<int>(stretch.size(), rules.end);
  for (int own = 0; own < stretch.size(); ++own) {
    const bool binds = rules.mates[own] != own || !rules.model->rules.apart[stretch.tasks[own]].empty() ||
                       (!rules.minds_moves && positions[own] < rules.end);
    if (binds) stretch.weights[own] *= 1 + bonus;
  }
  std::ranges::stable_sort(stretch.order, {}, [&](int own) { return positions[own]; });
}

}  // namespace

Stretch::Stretch(const LineModel& model, std::vector<int> chosen, bool backwards, const LineLimits& aim_limits,
                 bool thorough, std::vector<int> left, const Surroundings& around)
    : tasks(std::move(chosen)),
      reversed(backwards && (!model.rules.is_u || around.is_straight)),
      limits(aim_limits),
      prices(model.prices),
      stock(std::move(left)),
      most_copies(model.rules.most_copies) {
  if (stock.empty()) stock = model.available;
  std::ranges::sort(tasks, [&](int a, int b) { return reversed ? a > b : a < b; });
  std::vector<int> inside;
  const auto those_inside = [&](std::span<const int> others) -> const std::vector<int>& {
    inside.clear();
    for (const int other : others) {
      if (const int number = number_of(other); number >= 0) inside.push_back(number);
    }
    return inside;
  };
  for (const int task : tasks) {
    (reversed ? predecessors : successors).add(those_inside(model.network.successors(task)));
    (reversed ? successors : predecessors).add(those_inside(model.network.predecessors(task)));
  }
  if (model.rules.any && !(model.rules.is_only_u && around.is_straight)) rules.emplace(model, *this, around);

  std::vector<Time> shortest(size(), kUnlimited);
  least_prices.assign(size(), kInfinity);
  for (int equipment = 0; equipment < model.equipments(); ++equipment) {
    const Time capacity = capacities.emplace_back(std::max<Time>(1, limits.capacity(equipment)));
    for (int task = 0; task < size(); ++task) {
      const Load own = loads.emplace_back(model.load(equipment, tasks[task]));
      if (!can_hold(equipment, task) || (!stock.empty() && stock[equipment] == 0)) continue;
      shortest[task] = std::min(shortest[task], own.time);
      least_prices[task] =
          std::min(least_prices[task], static_cast<double>(prices[equipment]) * static_cast<double>(own.time) /
                                           static_cast<double>(capacity));
    }
  }
  possible = !contains(shortest, kUnlimited) && (!rules || rules->is_possible);
  if (!possible) return;
  measures = measures_of(model, *this, shortest, thorough ? kMeasures : 1);
  tails.assign(size(), 1);
  if (!thorough || size() > Closure::kMostTasks || (rules && rules->is_u)) return;
  tails = closure.emplace(successors, size()).tails(measures);
  if (prices.size() > 1 || limits.minds_fatigue() || rules) closure.reset();
}

int Stretch::number_of(int task) const {
  const auto found = std::ranges::lower_bound(tasks, task, [&](int a, int b) { return reversed ? a > b : a < b; });
  return found != tasks.end() && *found == task ? static_cast<int>(found - tasks.begin()) : -1;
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
  if (rules && rules->is_u) add_chains_from_start(*this, chain);
  const double longest = std::max(1e-9, std::ranges::max(chain));
  const double longest_task = std::max(1.0, static_cast<double>(std::ranges::max(measures[0].sizes)));

  weights.assign(size(), kInfinity);
  std::vector<double> priority;
  for (int task = 0; task < size(); ++task) {
    double& weight = weights[task];
    for (int equipment = 0; equipment < count_of(prices); ++equipment) {
      if (load(equipment, task).time > most_copies * capacities[equipment]) continue;
      double share = static_cast<double>(load(equipment, task).time) / static_cast<double>(capacities[equipment]);
      if (dual_weight > 0) {
        share += dual_weight * static_cast<double>(measures[1].sizes[task]) / static_cast<double>(measures[1].capacity);
      }
      weight = std::min(weight, (static_cast<double>(prices[equipment]) + station_weight) * share / (1 + dual_weight));
    }
    const auto own = static_cast<double>(measures[0].sizes[task]);
    const auto full = static_cast<double>(measures[0].capacity);
    // Long tasks and those that much waits for count for more, so that small ones are saved to fill later gaps.
    weight *= inflation * (1 + time_bonus * std::min(own, full) / full + chain_bonus * chain[task] / longest);
    priority.push_back(-(own / longest_task + 10 * chain_bonus * chain[task] / longest + 0.2 * noise * random.unit()));
  }
  order = numbers_by(size(), [&](int task) { return priority[task]; });
  if (rules) guide_by_rules(*this, *rules, random);
}

}  // namespace takt
