#include "problems/caldp/conflict.hpp"

#include <functional>

#include <fmt/format.h>

#include "framework/core/text.hpp"
#include "operators/line/station_search.hpp"
#include "problems/caldp/model_builder.hpp"

namespace takt::caldp {
namespace {

struct DroppableRule {
  std::string text;
  std::function<void(Instance&)> drop;
};

std::vector<DroppableRule> droppable_rules(const Instance& instance) {
  std::vector<DroppableRule> rules;
  // From the last, so that dropping one leaves the places of those that are still to be tried.
  for (int index = count_of(instance.zoning) - 1; index >= 0; --index) {
    const Instance::Zoning& pair = instance.zoning[index];
    rules.push_back({fmt::format("{} and {} must be {}", instance.title(pair.a), instance.title(pair.b),
                                 pair.is_together ? "together" : "apart"),
                     [index](Instance& own) { own.zoning.erase(own.zoning.begin() + index); }});
  }
  for (int task = 0; task < count_of(instance.tasks); ++task) {
    if (!instance.tasks[task].is_fixed) continue;
    rules.push_back({fmt::format("{} is fixed at station {}", instance.title(task),
                                 printable(instance.station_labels.label(instance.tasks[task].station))),
                     [task](Instance& own) { own.tasks[task].is_fixed = false; }});
  }
  if (instance.overload < kInfinity) {
    rules.push_back({fmt::format("no variant may be more than {}% over the takt time", show(100 * instance.overload)),
                     [](Instance& own) { own.overload = kInfinity; }});
  }
  if (instance.machine_ids.size() > instance.machine_kinds) {
    rules.push_back({fmt::format("a station may have {} of machine", counted(instance.machine_kinds, "kind")),
                     [](Instance& own) { own.machine_kinds = own.machine_ids.size(); }});
  }
  if (instance.stations > 0 && !instance.equip_all_stations) {
    rules.push_back(
        {"the line may have only " + counted(instance.stations, "station"), [](Instance& own) { own.stations = 0; }});
  }
  return rules;
}

bool is_proved_impossible(const Instance& instance) {
  constexpr std::int64_t kMostEffort = 400'000;
  const Goal goal{{}, {kStations}};
  Compiled compiled = compile(instance, goal);
  if (compiled.analysis.obstacles.empty()) bound(instance, goal, compiled);
  if (!compiled.analysis.obstacles.empty()) return true;
  Stretch stretch = Stretch::whole(compiled.model, false, LineLimits(compiled.model, Aim{}), true);
  Random random(1);
  if (stretch.possible) stretch.draw_guidance(random);
  StationSearch search;
  search.begin(stretch, {.width = 100'000, .steps = kMostEffort});
  search.advance(kMostEffort);
  return search.done() && search.was_exact() && search.line().empty();
}

}  // namespace

std::vector<std::string> conflicting_rules(const Instance& instance, const Budget& budget) {
  constexpr std::size_t kMostNamed = 12;
  if (!instance.has_rules()) return {};
  Instance left = instance;
  std::vector<std::string> lines;
  for (const DroppableRule& rule : droppable_rules(instance)) {
    if (budget.exhausted() || lines.size() > kMostNamed) return {};
    Instance without = left;
    rule.drop(without);
    if (is_proved_impossible(without)) {
      left = std::move(without);
    } else {
      lines.push_back(rule.text);
    }
  }
  if (lines.empty()) return lines;
  const bool is_one = lines.size() == 1;
  lines.insert(lines.begin(), fmt::format("With the tasks' times and their order, {} hold:",
                                          is_one ? "this rule cannot" : "these rules cannot all"));
  return lines;
}

}  // namespace takt::caldp
