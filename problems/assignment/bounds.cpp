#include "problems/assignment/bounds.hpp"

#include <algorithm>
#include <map>
#include <set>

#include <fmt/format.h>

#include "framework/core/text.hpp"
#include "framework/crew/crew_moves.hpp"
#include "problems/assignment/bounds.hpp"
#include "problems/assignment/objectives.hpp"
#include "problems/assignment/switch_flow.hpp"
#include "problems/common/rules/rule_checker.hpp"

namespace takt::assignment {
namespace {

void check_total_exposure(const Instance& instance, const CrewModel& model, const Pool& pool, Analysis& analysis) {
  for (int method = 0; method < instance.methods.size(); ++method) {
    double needed = 0;
    double allowed = 0;
    for (const int task : pool.tasks) {
      needed += model.tasks[task].rates[method] * static_cast<double>(model.least_work(task));
    }
    for (const int person : pool.people) {
      double own = kInfinity;
      for (const CrewModel::Limit& limit : model.staff[person].limits) {
        if (limit.method != method || limit.within != Span{0, kUnlimited} ||
            (limit.window < kUnlimited && instance.horizon == kUnlimited))
          continue;
        const Fixed windows =
            limit.window == kUnlimited ? 1 : ceil_div(instance.horizon, limit.window * model.grid.step());
        own = std::min(own, limit.most * static_cast<double>(windows));
      }
      allowed += own;
    }
    if (needed <= allowed * (1 + 1e-9) + 1e-6) continue;
    analysis.obstacles.push_back(fmt::format("the tasks of {} add up to a {} exposure of {}, and their limits allow {}",
                                             printable(join(instance.operator_ids.of(pool.people), ", ", 6)),
                                             quote(instance.methods[method]), show(needed), show(allowed)));
  }
}

/// Each team shares the work that only it can do as evenly as whole steps of difficulty allow.
void bound_equity(CrewModel& model, Values& bounds) {
  std::vector<double> totals(model.teams.size());
  std::vector<double> largest(model.teams.size());
  std::vector<std::set<int>> teams_with(model.skilled.size());
  for (int skill = 0; skill < count_of(model.skilled); ++skill) {
    for (const int person : model.skilled[skill]) teams_with[skill].insert(model.staff[person].team);
  }
  double shared = 0;
  for (int index = 0; index < model.size(); ++index) {
    const CrewModel::Task& task = model.tasks[index];
    if (model.least_crew(index) == 0) continue;
    const double load = model.least(index, [](const CrewModel::Mode& mode) { return mode.difficulty * mode.crew; });
    const std::set<int>& teams = teams_with[task.skill];
    const int biggest = std::ranges::max(teams, {}, [&](int team) { return model.teams[team].size(); });
    if (teams.size() > 1) {
      shared += load / count_of(model.teams[biggest]);
    } else {
      totals[biggest] += load;
      largest[biggest] = std::max(largest[biggest], task.difficulty);
    }
  }
  double rounded = 0;
  double even = shared;
  double spread = 0;
  for (std::size_t team = 0; team < totals.size(); ++team) {
    const double size = count_of(model.teams[team]);
    const double remainder = std::fmod(totals[team], size);
    rounded += std::max(largest[team], std::ceil(totals[team] / size));
    even += totals[team] / size;
    spread += 2 * remainder * (size - remainder);
  }
  model.least_sum_max = std::max(rounded, std::ceil(even * (1 - 1e-12)));
  bounds[kSumMax] = model.least_sum_max * model.difficulty_step;
  bounds[kMdi] =
      shared > 0 || model.mdi_divisor == 0 || !model.pooled.flexible_tasks.empty() ? 0 : spread / model.mdi_divisor;
}

/// Each group is entered by at least its largest crew, and each operator enters one group for free.
int entries_bound(const CrewModel& model, const Pool& pool) {
  std::map<int, int> largest;
  for (const int task : pool.tasks) {
    largest[model.tasks[task].group] = std::max(largest[model.tasks[task].group], model.least_crew(task));
  }
  int entries = 0;
  for (const auto& [group, crew] : largest) entries += crew;
  return std::max(0, entries - count_of(pool.people));
}

std::string too_few_at_once(const Instance& instance, const CrewModel& model, const Pool& pool) {
  std::vector<Demand> demands;
  for (const int task : pool.tasks) {
    const double start = to_double(instance.rules.tasks[task].pinned);
    if (start >= 0 && !model.tasks[task].may_hand_over) {
      demands.push_back({{start, start + model.grid.value(model.tasks[task].duration)},
                         static_cast<double>(model.least_crew(task)),
                         task});
    }
  }
  Verdict verdict;
  check_capacity(demands, count_of(pool.people),
                 "the team of " + printable(join(instance.operator_ids.of(pool.people), ", ", 6)), instance.rules.ids,
                 verdict);
  return verdict.broken.empty() ? "" : "the pinned starts need too many operators at once: " + verdict.broken[0];
}

}  // namespace

Analysis bound(const Instance& instance, Compiled& compiled, const Goal& goal) {
  CrewModel& model = compiled.model;
  Analysis analysis;
  const std::vector<Pool> pools = pools_of(model);
  const Time least_end = time_bound(instance, compiled, analysis);
  analysis.bounds[kCrewMakespan] = model.grid.value(least_end);
  analysis.bounds[kDays] = model.days_until(least_end);
  bound_equity(model, analysis.bounds);
  // Hand-overs share the loads more finely than whole tasks can.
  if (model.has_handovers()) analysis.bounds[kSumMax] = analysis.bounds[kMdi] = 0;
  const Moves least = model.reference ? CrewMoves(model).least() : Moves();
  analysis.bounds[kMoved] = least.all;
  analysis.bounds[kCrewFrozenMoved] = least.frozen;
  analysis.bounds[kSwitches] = analysis.bounds[kHandovers] = analysis.bounds[kSpread] = 0;
  analysis.bounds[kCrewTardiness] = model.targets.tardiness_of(model.timing.earliest(model.horizon, false).times);
  if (goal.pursues(kOperators) || goal.pursues(kCrewCost)) bound_staff(compiled, analysis.bounds);

  const bool by_flow = model.all_pinned && goal.pursues(kSwitches) && model.pooled.flexible_tasks.empty() &&
                       !model.has_handovers() && is_small_enough_for_flow(model);
  std::vector<int> seats = model.pinned;
  for (const Pool& pool : pools) {
    check_total_exposure(instance, model, pool, analysis);
    if (const std::string why = too_few_at_once(instance, model, pool); !why.empty()) analysis.obstacles.push_back(why);
    analysis.bounds[kSwitches] +=
        std::max(entries_bound(model, pool), by_flow ? fewest_switches(model, pool, seats).value_or(0) : 0);
  }
  if (!by_flow) return analysis;
  auto first = std::make_shared<CrewSolution>();
  first->times = model.timing.floors;
  take_seats(model, seats, *first);
  analysis.first_solution = first;
  return analysis;
}

}  // namespace takt::assignment
