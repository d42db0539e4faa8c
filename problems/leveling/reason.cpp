#include "problems/common/rules/reason.hpp"

#include <fmt/format.h>

#include "framework/core/error.hpp"
#include "framework/core/text.hpp"
#include "framework/schedule/encoding/schedule_encoding.hpp"
#include "problems/leveling/answers.hpp"
#include "problems/leveling/bounds.hpp"

namespace takt::leveling {
namespace {

struct Trials {
  static Instance with_tasks(Instance instance, const std::vector<char>& kept) {
    instance.rules = takt::with_tasks(instance.rules, kept);
    keep_only(instance.modes, kept);
    return instance;
  }

  static std::string task_text(const Instance& instance, int task) {
    std::vector<std::string> modes;
    for (const Instance::Mode& mode : instance.modes[task]) {
      std::vector<std::string> demands;
      for (const auto& [resource, amount] : mode.demands) {
        if (amount > 0) demands.push_back(show(to_double(amount)) + " " + quote(instance.resource_ids[resource]));
      }
      if (mode.profile < 0 && mode.operators > 0) demands.push_back(counted(mode.operators, "operator"));
      modes.push_back((mode.clock_length > 0 ? clock_length_text(mode.clock_length)
                                             : instance.rules.time_text(to_double(mode.duration))) +
                      (demands.empty() ? "" : " with " + join(demands, ", ", 6)));
    }
    return task_words(instance.rules, task) + " takes " + join(modes, "; or ", 4);
  }

  static std::vector<LiftableRule<Instance>> own_rules(const Instance& instance) {
    std::vector<LiftableRule<Instance>> all;
    for (int k = 0; k < count_of(instance.resources); ++k) {
      if (instance.resources[k].capacity == kUnlimited) continue;
      all.push_back({fmt::format("resource {} has a capacity of {}", quote(instance.resource_ids[k]),
                                 show(to_double(instance.resources[k].capacity))),
                     [k](Instance& trial) { trial.resources[k].capacity = kUnlimited; }});
    }
    if (instance.cycle_time == kUnlimited) return all;
    const std::string cycle = instance.rules.time_text(to_double(instance.cycle_time));
    all.push_back({instance.stations > 1
                       ? fmt::format("each task lies within one of {} cycles of {}", instance.stations, cycle)
                       : "all ends within the cycle_time of " + cycle,
                   [](Instance& trial) {
                     trial.cycle_time = kUnlimited;
                     trial.stations = 1;
                   }});
    return all;
  }

  static lcg::Answer answer(const Instance& instance, TrialBudget& budget) try {
    budget.charge(instance.rules.size() + count_of(instance.resources));
    Compiled compiled = compile(instance);
    if (!compiled.obstacles.empty() || !bound(compiled, {}).obstacles.empty()) return lcg::Answer::kNoPlan;
    if (!lcg::Encoding::can_hold(compiled.model, compiled.model.horizon)) return lcg::Answer::kUnknown;
    lcg::ScheduleEncoding encoding(compiled.model, {}, {}, {{kMakespan}});
    return budget.search(encoding, true);
  } catch (const InputError&) {
    return lcg::Answer::kUnknown;  // Without some rule, its numbers could overflow.
  }
};

}  // namespace

std::vector<std::string> find_reason(const Instance& instance, const Budget& budget) {
  return minimal_reason<Trials>(instance, budget);
}

}  // namespace takt::leveling
