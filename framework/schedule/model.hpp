#pragma once

#include <algorithm>
#include <vector>

#include "framework/resources/profile.hpp"
#include "framework/search/state.hpp"
#include "framework/time/clock_timing.hpp"
#include "framework/time/earlier_plan.hpp"
#include "framework/time/timing.hpp"

namespace takt {

/// Where the schedule representation keeps its two objectives among a problem's values.
inline constexpr int kCost = 0;
inline constexpr int kMakespan = 1;

/// A multi-mode scheduling problem in whole ticks and steps: what the schedule representation searches on.
struct ScheduleModel {
  /// One way to do a task.
  struct Mode {
    /// The mode's use of a resource. The amounts are 0 if it does not use it.
    Use use_of(int row) const {
      const auto use = std::ranges::find(uses, row, &Use::row);
      return use != uses.end() ? *use : Use{row};
    }

    int task = 0;
    /// The mode's number in the user's instance, counted within its task from 0.
    int label = 0;
    Time duration = 0;
    std::vector<Use> uses;
    /// One amount for each consumable resource.
    std::vector<Amount> consumption;
  };

  struct Resource {
    Amount capacity = kUnlimited;
    /// The cost of one step of the resource's level.
    double cost = 0;
    /// For a renewable resource: a lower bound on its level in every station.
    Amount floor = 0;
  };

  /// A stretch of time in which some of the renewable resources are not there.
  struct Downtime {
    Span span;
    std::vector<Use> uses;
  };

  /// Computes `first_mode` and the members after it from those before it. The modes must be in order of their tasks.
  void prepare();

  int size() const { return timing.forward.size(); }
  int rows() const { return count_of(renewables); }
  int mode_count(int task) const { return first_mode[task + 1] - first_mode[task]; }
  std::span<const Mode> modes_of(int task) const {
    return std::span(modes).subspan(first_mode[task], mode_count(task));
  }
  /// The least `measure(mode)` among a task's modes.
  template <class Measure>
  auto least(int task, const Measure& measure) const {
    return measure(*std::ranges::min_element(modes_of(task), {}, measure));
  }
  /// The level between the resource's floor and its ceiling that is nearest to this one.
  Amount clamp_level(int row, Amount level) const {
    return std::min(ceiling(row), std::max(renewables[row].floor, level));
  }
  /// On a line of several stations, each station has one cycle of the time axis. These give the station that a time
  /// falls in, and the times of a station. Mirrored time runs back from the deadline.
  int station_at(Time time, Time deadline, bool mirrored) const {
    if (stations == 1) return 0;
    return static_cast<int>(std::clamp<Time>((mirrored ? deadline - 1 - time : time) / cycle, 0, stations - 1));
  }
  Span station_span(int station, Time deadline, bool mirrored) const {
    if (stations == 1) return {0, deadline};
    const Span own{std::min(deadline, station * cycle), std::min(deadline, (station + 1) * cycle)};
    return mirrored ? own.mirrored(deadline) : own;
  }
  /// Loads a profile with the downtime that lies between a time and the deadline.
  void add_downtime(Profile& profile, Time from, Time deadline, bool mirrored) const;
  /// The highest level that is of any use.
  Amount ceiling(int row) const { return renewables[row].capacity; }

  Timing timing;
  Grid grid;
  std::vector<Mode> modes;
  std::vector<Resource> renewables;
  std::vector<Resource> consumables;
  /// Each station has one cycle of the time axis, and its own levels.
  int stations = 1;
  Time cycle = kUnlimited;
  /// Every task must end by this time.
  Time horizon = 0;
  /// Every cost is a multiple of this, if it is not 0.
  double cost_step = 0;

  std::vector<int> first_mode;
  std::vector<Time> durations;
  /// Each mode's duration times its share of the pooled resources, with a mean of 1.
  std::vector<double> work_content;
  /// The renewable resources that have a cost, and so a level to choose.
  std::vector<int> priced_rows;
  /// The renewable resources that many tasks share.
  std::vector<int> pooled_rows;
  Buckets<Use> priced_uses;
  /// The largest need of any mode, by row.
  std::vector<Amount> largest_need;
  /// The tasks that have a choice of mode.
  std::vector<int> flexible_tasks;
  /// For each consumable resource: how much a change of mode typically changes its use.
  std::vector<double> consumption_step;
  double mean_duration = 1;
  bool consumption_costs = false;
  ProfileLayout layout;
  /// The released name of `work_content`.
  std::vector<double> bulk;

  /// Downtime is added to the load of its resources, so the floor of a resource with a cost must cover it. Set it
  /// before calling `prepare`.
  std::vector<Downtime> downtime;
  /// What `moved` counts from; it has no tasks unless this is a replan. Its modes are places in `modes`.
  EarlierPlan earlier;
  /// What runs by the clock. The `duration` of such a task is the least that it can last.
  ClockTiming by_clock;
};

struct ScheduleSolution : Solution {
  /// By task. The start is negative for a task that a partial plan leaves out.
  std::vector<Span> times;
  std::vector<int> modes;
  /// The level of each resource in `priced_rows`, for every station. Empty if the solution does not come from the
  /// search.
  std::vector<Amount> levels;
  /// For a schedule that is justified to the right: the deadline that its times count back from in the search. It is -1
  /// for one that is justified to the left.
  Time mirrored_at = -1;
};

}  // namespace takt
