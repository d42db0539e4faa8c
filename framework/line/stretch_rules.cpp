#include "framework/line/stretch_rules.hpp"

#include <algorithm>

#include "framework/line/stretch.hpp"

namespace takt {

StretchRules::StretchRules(const LineModel& whole, const Stretch& stretch, const Surroundings& around)
    : model(&whole),
      is_u(whole.rules.is_u && !around.is_straight),
      minds_positions(whole.rules.has_fixed || stretch.limits.moved < LineLimits::kAnyCount),
      minds_moves(stretch.limits.moved < LineLimits::kAnyCount),
      end(around.position_after - around.position_before) {
  const LineRules& rules = whole.rules;
  const auto is_further_on = [&](int task) { return around.is_further_on && around.is_further_on(task); };
  for (const int task : stretch.tasks) {
    int mate = rules.mates[task];
    while (stretch.number_of(mate) < 0) mate = rules.mates[mate];
    mates.push_back(stretch.number_of(mate));

    const int home =
        stretch.reversed ? around.position_after - rules.homes[task] : rules.homes[task] - around.position_before;
    const bool is_within = rules.homes[task] > 0 && home > 0 && home < end;
    homes.push_back(is_within ? home : 0);
    fixed.push_back(rules.fixed[task]);
    homeless += rules.homes[task] > 0 && !is_within ? 1 : 0;
    is_possible &= is_within || rules.fixed[task] == 0;

    is_long.push_back(0);
    for (int equipment = 0; rules.parallel == Parallel::kLongTasks && equipment < whole.equipments(); ++equipment) {
      if (whole.can_do(equipment, task) && whole.load(equipment, task).time > whole.takt_time) is_long.back() = 1;
    }
    only_out.push_back(is_u && std::ranges::any_of(whole.network.predecessors(task), is_further_on) ? 1 : 0);
    only_in.push_back(is_u && std::ranges::any_of(whole.network.successors(task), is_further_on) ? 1 : 0);
  }
}

}  // namespace takt
