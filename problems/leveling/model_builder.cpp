#include "problems/leveling/model_builder.hpp"

#include <algorithm>

#include "framework/core/error.hpp"
#include "framework/core/lists.hpp"
#include "framework/core/text.hpp"
#include "problems/common/rules/absences.hpp"
#include "problems/common/rules/outages.hpp"
#include "problems/common/rules/places.hpp"
#include "problems/common/rules/rule_timing.hpp"
#include "problems/leveling/clock_arcs.hpp"
#include "problems/leveling/clock_pass.hpp"

namespace takt::leveling {
namespace {

using Mode = ScheduleModel::Mode;

class Builder {
 public:
  Builder(const Instance& instance, const std::vector<Fixed>& kept_times)
      : instance_(instance), kept_times_(kept_times), model_(compiled_.model) {}

  Compiled build() {
    scale_times();
    scale_resources();
    const Places places(instance_.rules, model_.rows());
    for (std::size_t i = 0; i < places.capacities().size(); ++i) add_row(places.capacities()[i], places.labels()[i]);
    const Outages outages(instance_.rules, model_.rows());
    for (const std::string& label : outages.labels()) add_row(outages.capacity(), label);
    model_.downtime = outages.downtime(model_.grid, slots_, grids_);
    for (int task = 0; task < instance_.rules.size(); ++task) add_modes(task, places, outages);
    // Dropping a mode can lengthen the shortest chains, and so rule out another.
    for (int round = 0; round < 4 && compiled_.obstacles.empty(); ++round) {
      build_timing();
      if (!compiled_.obstacles.empty() || round == 3 || !drop_unusable_modes()) break;
    }
    if (!compiled_.obstacles.empty()) return std::move(compiled_);
    for (auto& modes : modes_) std::ranges::move(modes, std::back_inserter(model_.modes));
    model_.prepare();
    return std::move(compiled_);
  }

 private:
  void add_row(Amount capacity, const std::string& label) {
    model_.renewables.push_back({capacity});
    compiled_.row_labels.push_back(label);
    compiled_.row_grids.emplace_back();
    compiled_.row_capacities.push_back(static_cast<double>(capacity));
    compiled_.costs.renewables.push_back(0);
  }

  void scale_times() {
    for (const Fixed time : kept_times_) model_.grid.include(time);
    include_times(model_.grid, instance_.rules);
    for (const auto& modes : instance_.modes) {
      for (const Instance::Mode& mode : modes) model_.grid.include(mode.duration);
    }
    model_.stations = instance_.stations;
    if (model_.stations > 1) model_.grid.include(instance_.cycle_time);
    if (runs_by_clock(instance_)) {
      include_times(model_.grid, instance_, clock_arcs_.emplace(clock_arcs_of(instance_)));
      model_.by_clock =
          ClockTiming(WallClock(instance_.timeline, model_.grid.step()), clock_arcs_->arcs, clock_arcs_->lengths);
    }
    model_.cycle = model_.grid.ticks(instance_.cycle_time);
  }

  void scale_resources() {
    grids_.resize(instance_.resources.size());
    std::vector<Wide> totals(grids_.size());
    for (const auto& modes : instance_.modes) {
      for (const Instance::Mode& mode : modes) {
        for (const Instance::Demand& demand : mode.demands) {
          grids_[demand.resource].include(demand.amount);
          totals[demand.resource] += demand.amount;
        }
      }
    }
    Outages::include_units(instance_.rules, grids_);
    for (const Absence& absence : instance_.rules.absences) {
      if (absence.units > 0) totals[absence.who] += absence.units;
    }
    Grid costs;
    bool whole_steps = true;
    for (std::size_t k = 0; k < grids_.size(); ++k) {
      const Instance::Resource& given = instance_.resources[k];
      const std::string label = "resource " + quote(instance_.resource_ids[static_cast<int>(k)]);
      if (totals[k] / grids_[k].step() > kUnlimited / 4) {
        refuse("the demands for {} could overflow; use fewer decimals or smaller numbers", label);
      }
      auto& resources = given.consumable ? model_.consumables : model_.renewables;
      slots_.push_back(count_of(resources));
      const Amount most_out = grids_[k].nearest(peak_of(units_out(instance_.rules, static_cast<int>(k))).load);
      resources.push_back({grids_[k].ticks(given.capacity), to_double(given.cost) * grids_[k].value(1), most_out});
      (given.consumable ? compiled_.consumable_labels : compiled_.row_labels).push_back(label);
      (given.consumable ? compiled_.consumable_grids : compiled_.row_grids).push_back(grids_[k]);
      (given.consumable ? compiled_.consumable_capacities : compiled_.row_capacities)
          .push_back(to_double(given.capacity));
      const Wide step_cost = Wide{given.cost} * grids_[k].step();
      whole_steps &= step_cost % kFixedOne == 0 && step_cost / kFixedOne < kUnlimited;
      if (whole_steps && totals[k] > 0) costs.include(static_cast<Fixed>(step_cost / kFixedOne));
    }
    model_.cost_step = whole_steps ? costs.value(1) : 0;
    scale_costs(totals);
  }

  void scale_costs(const std::vector<Wide>& totals) {
    const auto step_cost = [&](std::size_t k) {
      return totals[k] > 0 ? Wide{instance_.resources[k].cost} * grids_[k].step() : 0;
    };
    Wide unit = 0;
    for (std::size_t k = 0; k < grids_.size(); ++k) {
      for (Wide other = step_cost(k); other != 0;) unit = std::exchange(other, unit % other);
    }
    unit = std::max<Wide>(unit, 1);
    ExactCosts& costs = compiled_.costs;
    costs.unit = static_cast<long double>(unit) / kFixedOne / kFixedOne;
    long double most = 0;
    for (std::size_t k = 0; k < grids_.size(); ++k) {
      const Wide own = step_cost(k) / unit;
      (instance_.resources[k].consumable ? costs.consumables : costs.renewables).push_back(own);
      most += static_cast<long double>(own) * static_cast<long double>(totals[k]) / grids_[k].step();
    }
    if (most > 0x1p120L) refuse("the costs could overflow; use fewer decimals or smaller numbers");
  }

  void add_modes(int task, const Places& places, const Outages& outages) {
    std::vector<Mode>& usable = modes_.emplace_back();
    std::vector<std::string> faults;
    for (int number = 0; number < count_of(instance_.modes[task]); ++number) {
      const Instance::Mode& given = instance_.modes[task][number];
      Mode mode{task, number, model_.grid.ticks(given.duration), {}, std::vector<Amount>(model_.consumables.size())};
      for (const auto& [resource, amount] : given.demands) {
        const Amount steps = grids_[resource].ticks(amount);
        if (instance_.resources[resource].consumable) {
          mode.consumption[slots_[resource]] = steps;
        } else if (given.takes_time()) {
          mode.uses.push_back({slots_[resource], steps, steps});
          outages.add_resource_use(resource, mode.uses);
        }
      }
      if (given.takes_time()) {
        places.add_uses(task, given.operators, mode.uses);
        outages.add_area_uses(task, mode.uses);
      }
      if (const std::string fault = fault_of(mode); fault.empty()) {
        usable.push_back(std::move(mode));
      } else {
        faults.push_back(instance_.modes[task].size() > 1 ? fmt::format("mode {} {}", number + 1, fault)
                                                          : "it " + fault);
      }
    }
    if (usable.empty()) obstruct(task, join(faults, "; ", 6));
  }

  std::string fault_of(const Mode& mode) const {
    if (mode.duration > model_.cycle) {
      return fmt::format("lasts {}, longer than the cycle_time of {}",
                         instance_.rules.time_text(model_.grid.value(mode.duration)),
                         instance_.rules.time_text(to_double(instance_.cycle_time)));
    }
    for (const Use& use : mode.uses) {
      const Grid& grid = compiled_.row_grids[use.row];
      if (use.need > model_.renewables[use.row].capacity) {
        return fmt::format("needs {} of {}, which has room for {}", show(grid.value(use.need)),
                           compiled_.row_labels[use.row], show(compiled_.row_capacities[use.row]));
      }
    }
    return "";
  }

  void obstruct(int task, const std::string& why) {
    if (compiled_.obstacles.size() < 10) {
      compiled_.obstacles.push_back(fmt::format("task {} cannot be done: {}", quote(instance_.rules.ids[task]), why));
    }
  }

  void build_timing() {
    std::vector<Length> lengths;
    for (const auto& modes : modes_) {
      const auto [shortest, longest] = std::ranges::minmax_element(modes, {}, &Mode::duration);
      const std::optional<ClockLag> by_clock = model_.by_clock.length(shortest->task);
      lengths.push_back(
          {shortest->duration, by_clock ? model_.by_clock.clock().ticks_in(by_clock->seconds + 1) : longest->duration});
    }
    model_.timing = make_timing(instance_.rules, model_.grid, std::move(lengths));
    for (const Fixed time : kept_times_)
      model_.timing.last_event = std::max(model_.timing.last_event, model_.grid.ticks(time));
    if (clock_arcs_) extend_horizon_for_clock();
    const bool bounded = model_.cycle < kUnlimited;
    const Time line = bounded ? model_.cycle * model_.stations : kUnlimited;
    model_.horizon = model_.stations > 1 ? line : std::min(line, model_.timing.safe_horizon());
    if (model_.horizon > kUnlimited / 64 / instance_.rules.size()) {
      refuse("the line's time could overflow; use fewer decimals or smaller times");
    }
    const std::string cycles = model_.stations > 1 ? fmt::format("line's {} cycles", model_.stations) : "cycle_time";
    const std::string deadline_name =
        fmt::format("{} of {}", cycles, instance_.rules.time_text(to_double(instance_.cycle_time))) +
        (instance_.timeline && bounded
             ? ", at " + instance_.rules.when_text(model_.grid.value(line), Timeline::Side::kEnd)
             : "");
    compiled_.obstacles = timing_obstacles(model_.timing, instance_.rules, model_.grid, line, deadline_name);
    if (clock_arcs_ && compiled_.obstacles.empty()) go_by_clock(line, deadline_name);
    if (clock_arcs_ && compiled_.obstacles.empty())
      compiled_.obstacles = timing_obstacles(model_.timing, instance_.rules, model_.grid, line, deadline_name);
  }

  /// Narrows the timing to the times by the clock, and names the tasks that are then too late.
  void go_by_clock(Time deadline, const std::string& deadline_name) {
    const std::vector<Span> ceilings = model_.timing.ceilings;
    const std::vector<int> late = add_to_timing(*clock_arcs_, model_.by_clock, model_.timing);
    const std::vector<Span>& floors = model_.timing.floors;
    const int last = static_cast<int>(std::ranges::max_element(floors, {}, &Span::end) - floors.begin());
    for (int task = 0; task < count_of(floors); ++task) {
      const bool misses_own = floors[task].end > ceilings[task].end || floors[task].start > ceilings[task].start;
      if (misses_own || (task == last && floors[task].end > deadline)) {
        obstruct(task,
                 fmt::format("with elapsed time counted by the clock, it ends at {} at the earliest, {}",
                             instance_.rules.when_text(model_.grid.value(floors[task].end), Timeline::Side::kEnd),
                             misses_own ? "which its due time or pin does not allow" : "after the " + deadline_name));
      } else if (std::ranges::binary_search(late, task)) {
        obstruct(task, "by the clock, it cannot end by " + readable(ClockRules(instance_).not_after(task).value_or(0)));
      }
    }
  }

  /// The horizon must leave room for each lag at its longest. Where lags form a loop, a task may even have to wait for
  /// a break that is long enough, and so for any day of the calendar.
  void extend_horizon_for_clock() {
    const WallClock& clock = model_.by_clock.clock();
    Timing& timing = model_.timing;
    Wide last = timing.last_event;
    for (const ClockArcs::Limit& floor : clock_arcs_->floors) last = std::max<Wide>(last, clock.time_at(floor.moment));
    for (const Span floor : timing.floors) last = std::max<Wide>({last, floor.start, floor.end});
    if (timing.forward.group_count() < timing.forward.size())
      last = std::max<Wide>(last, model_.grid.ticks(instance_.timeline->length()));
    for (const ScheduleRules::Link& link : instance_.rules.links)
      last += clock.ticks_in(std::abs(link.clock_lag.value_or(0)));
    timing.last_event = static_cast<Time>(std::min<Wide>(last, kUnlimited));
  }

  /// Drops modes that are too long for their task's window, break a link of the task to itself, or consume more than
  /// the other tasks can leave. Returns whether there were any.
  bool drop_unusable_modes() {
    const Earliest forward = model_.timing.earliest(model_.horizon, false);
    const Earliest backward = model_.timing.earliest(model_.horizon, true);
    const auto least_use = [](const std::vector<Mode>& modes, std::size_t k) {
      return std::ranges::min(modes, {}, [k](const Mode& mode) { return mode.consumption[k]; }).consumption[k];
    };
    std::vector<Amount> spare;
    for (std::size_t k = 0; k < model_.consumables.size(); ++k) {
      Amount least = 0;
      for (const auto& modes : modes_) least += least_use(modes, k);
      if (spare.emplace_back(model_.consumables[k].capacity - least) >= 0) continue;
      const Grid& grid = compiled_.consumable_grids[k];
      compiled_.obstacles.push_back(fmt::format("the tasks need at least {} of {}, which has {}",
                                                show(grid.value(least)), compiled_.consumable_labels[k],
                                                show(compiled_.consumable_capacities[k])));
      return false;
    }
    bool dropped = false;
    for (int task = 0; task < count_of(modes_); ++task) {
      std::vector<Amount> most = spare;
      for (std::size_t k = 0; k < most.size(); ++k) most[k] += least_use(modes_[task], k);
      const auto unusable = [&](const Mode& mode) {
        const auto broken = [&](const Arc& arc) {
          return arc.to == task && arc.shortfall(Span{0, mode.duration}, Span{0, mode.duration}) > 0;
        };
        if (model_.by_clock.length(task)) return false;
        return forward.times[task].start + mode.duration + backward.times[task].start > model_.horizon ||
               std::ranges::any_of(model_.timing.forward.lags_from(task), broken) ||
               !std::ranges::equal(mode.consumption, most, std::less_equal<>());
      };
      dropped |= std::erase_if(modes_[task], unusable) > 0;
      if (modes_[task].empty()) {
        obstruct(task, "each of its modes is too long for its links, or consumes more than the other tasks leave");
      }
    }
    return dropped;
  }

  const Instance& instance_;
  const std::vector<Fixed>& kept_times_;
  Compiled compiled_;
  ScheduleModel& model_;
  /// Present if something runs by the clock.
  std::optional<ClockArcs> clock_arcs_;
  std::vector<Grid> grids_;
  /// Each resource's place among the renewables or the consumables.
  std::vector<int> slots_;
  std::vector<std::vector<Mode>> modes_;
};

}  // namespace

Compiled compile(const Instance& instance) { return compile(instance, {}); }

Compiled compile(const Instance& instance, const std::vector<Fixed>& kept_times) {
  Compiled compiled = Builder(instance, kept_times).build();
  compiled.time_unit = instance.rules.time_unit;
  return compiled;
}

}  // namespace takt::leveling
