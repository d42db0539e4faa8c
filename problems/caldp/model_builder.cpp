#include "problems/caldp/model_builder.hpp"

#include <algorithm>

#include "framework/core/error.hpp"
#include "framework/core/text.hpp"
#include "problems/caldp/clashes.hpp"
#include "problems/caldp/ergonomics.hpp"
#include "problems/caldp/rule_builder.hpp"

namespace takt::caldp {
namespace {

/// Numbers the tasks so that arcs lead to higher numbers, or names a cycle.
void order_tasks(const Instance& instance, Compiled& compiled) {
  const std::vector<Length> lengths(instance.task_ids.size(), {1, 1});
  std::vector<Arc> arcs;
  for (const auto& [from, to] : instance.links) arcs.push_back({from, to});
  const Network given(lengths, arcs);
  if (std::vector<int> loop = earliest_times(given, std::vector<Span>(lengths.size())).loop; !loop.empty()) {
    loop.push_back(loop.front());
    compiled.analysis.obstacles.push_back("the precedences form a cycle: " +
                                          printable(join(instance.task_ids.of(loop), " -> ", 30)));
    return;
  }
  compiled.task_of.resize(lengths.size());
  for (int task = 0; task < given.size(); ++task) compiled.task_of[given.rank(task)] = task;
  for (Arc& arc : arcs) arc = {given.rank(arc.from), given.rank(arc.to)};
  compiled.model.network = Network(lengths, std::move(arcs));
}

void scale_times(const Instance& instance, Compiled& compiled) {
  LineModel& model = compiled.model;
  model.rules.parallel = instance.parallel;
  const int copies = model.rules.most_copies = most_copies_of(instance);
  model.grid.include(instance.walk_time);
  const int parts = instance.share_parts;
  model.grid.divide(parts);
  const auto in_parts = [&](const Instance::Option& option) { return Wide{option.time} * parts + option.remainder; };
  Wide total = Wide{instance.walk_time} * parts;
  for (const auto& options : instance.options) {
    Wide longest = 0;
    for (const auto& [equipment, option] : options) {
      if (parts == 1) model.grid.include(option.time);
      for (const Fixed time : option.variant_times) model.grid.include(time);
      longest = std::max(longest, in_parts(option));
      model.tiring |= option.load > 0;
    }
    total += longest;
  }
  if (model.tiring || copies > 1) model.grid.include(instance.takt_time);
  const Wide takt = instance.takt_time < kUnlimited ? model.grid.ticks(instance.takt_time) : total / model.grid.step();
  if (takt * copies > kUnlimited / 64 / model.size())
    refuse("the times could overflow; use fewer decimals or smaller times");
  model.takt_time = static_cast<Time>(takt);
  model.recovery = instance.recovery_rate * model.grid.value(1);
  double sum = 0;
  double usable = 0;
  for (int equipment = 0; equipment < instance.equipment_ids.size(); ++equipment) {
    for (const int task : compiled.task_of) {
      const Instance::Option* option = instance.option(task, equipment);
      const bool fits =
          option != nullptr && option->time <= Wide{copies} * instance.takt_time && instance.available[equipment] > 0;
      model.loads.push_back(fits ? Load{static_cast<Time>(in_parts(*option) / model.grid.step()),
                                        instance.fatigue_rate * to_double(option->time) * option->load}
                                 : Load{model.takt_time * 2 * copies + 1, 0});
      sum += fits ? static_cast<double>(model.loads.back().time) : 0;
      usable += fits ? 1 : 0;
    }
  }
  model.mean_time = std::max(1.0, sum / usable);
}

std::int64_t units_of(const Instance& instance) {
  return std::accumulate(instance.available.begin(), instance.available.end(), std::int64_t{0});
}

void scale_prices(const Instance& instance, LineModel& model) {
  for (const Fixed cost : instance.costs) model.price_grid.include(cost + instance.station_cost);
  for (const Fixed cost : instance.costs) {
    model.prices.push_back((cost + instance.station_cost) / model.price_grid.step());
  }
  const int most_useful = model.rules.most_copies * model.size();
  if (std::ranges::max(model.prices) > kUnlimited / 64 / std::max(most_useful, instance.stations)) {
    refuse("the costs could overflow; use fewer decimals or smaller costs");
  }
  model.most_stations = instance.stations > 0 ? std::min(instance.stations, most_useful) : most_useful;
  model.most_stations = static_cast<int>(std::min<std::int64_t>(model.most_stations, units_of(instance)));
  if (std::ranges::min(instance.available) < std::max(instance.stations, most_useful))
    model.available = instance.available;
  if (!instance.equip_all_stations) return;
  // The stations cost at least the cheapest equipment that there is, whether they have tasks or not. Any other adds at
  // least what it costs more than the dearest of that.
  model.fixed_stations = instance.stations;
  const std::vector<int> cheapest = model.spare_equipment(std::vector<int>(model.equipments()));
  for (const int equipment : cheapest) model.base_price += model.prices[equipment];
  const Amount dearest = model.prices[cheapest.back()];
  if (!model.available.empty()) model.whole_prices = model.prices;
  for (Amount& price : model.prices) price = std::max<Amount>(0, price - dearest);
}

}  // namespace

std::vector<int> Compiled::numbers_of_tasks() const {
  std::vector<int> numbers(task_of.size());
  for (int task = 0; task < count_of(numbers); ++task) numbers[task_of[task]] = task;
  return numbers;
}

Compiled compile(const Instance& instance, const Goal& goal) {
  Compiled compiled;
  order_tasks(instance, compiled);
  if (compiled.analysis.obstacles.empty()) compiled.analysis.obstacles = clashes(instance, compiled.task_of);
  if (instance.equip_all_stations && units_of(instance) < instance.stations) {
    compiled.analysis.obstacles.push_back(fmt::format("all {} stations must be equipped, and there is equipment for {}",
                                                      instance.stations, units_of(instance)));
  }
  if (!compiled.analysis.obstacles.empty()) return compiled;
  scale_times(instance, compiled);
  scale_prices(instance, compiled.model);
  build_rules(instance, goal, compiled);
  compiled.model.criteria = &ergonomics();
  compiled.model.tiring &= goal.pursues(kErgonomics);
  return compiled;
}

}  // namespace takt::caldp
