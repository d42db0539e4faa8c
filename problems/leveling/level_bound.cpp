#include <algorithm>
#include <bit>
#include <set>

#include "problems/leveling/bounds.hpp"

namespace takt::leveling {
namespace {

using Levels = std::vector<Amount>;

/// The least that a task takes of a resource in any mode.
Amount least_take(const ScheduleModel& model, int task, int row) {
  return model.least(task, [&](const ScheduleModel::Mode& mode) { return mode.use_of(row).take; });
}

/// Tests whole vectors of levels. Given the levels, some modes are out, and crews that cannot work side by side
/// count for more than their size: two of three operators block the resource for any other pair.
class LevelTest {
 public:
  LevelTest(const ScheduleModel& model, const WorkWindows& windows)
      : model_(model), windows_(windows), rows_(model.priced_rows) {
    for (const ScheduleModel::Mode& mode : model.modes) {
      for (const int row : rows_) takes_.push_back(mode.use_of(row).take);
    }
    const int count = count_of(rows_);
    for (unsigned set = 1; set < 1U << count; ++set) {
      std::vector<int> members;
      for (int k = 0; k < count; ++k) {
        if ((set >> k & 1) != 0) members.push_back(rows_[k]);
      }
      loads_.push_back(windows.densest(members));
    }
  }

  bool may_suffice(const Levels& levels) {
    for (unsigned set = 1; set <= loads_.size(); ++set) {
      Amount total = 0;
      for (std::size_t k = 0; k < levels.size(); ++k) total += (set >> k & 1) * levels[k];
      if (total < loads_[set - 1].level()) return false;
    }
    for (unsigned set = 1; set <= loads_.size(); ++set) {
      for (const Span window : {loads_[set - 1].window, Span{0, model_.horizon}}) {
        for (Amount small = 1; small <= (std::has_single_bit(set) ? 3 : 1); ++small) {
          if (!has_room(levels, set, window, small)) return false;
        }
      }
    }
    return true;
  }

  std::int64_t effort() const { return effort_; }

 private:
  /// Crews under `small` count for nothing, and those that leave room only for such crews count for the whole level.
  bool has_room(const Levels& levels, unsigned set, Span window, Amount small) {
    Wide room = 0;
    for (std::size_t k = 0; k < levels.size(); ++k) {
      if ((set >> k & 1) == 0) continue;
      if (small > 1 && 2 * small > levels[k] + 1) return true;
      room += Wide{levels[k]} * (window.end - window.start);
    }
    effort_ += count_of(model_.modes);
    for (int task = 0; task < model_.size() && room >= 0; ++task) {
      Wide least = room + 1;
      for (int mode = model_.first_mode[task]; mode < model_.first_mode[task + 1]; ++mode) {
        Amount counted = 0;
        bool usable = true;
        for (std::size_t k = 0; k < levels.size(); ++k) {
          const Amount take = takes_[mode * levels.size() + k];
          usable &= take <= levels[k];
          if ((set >> k & 1) != 0 && take >= small) counted += take > levels[k] - small ? levels[k] : take;
        }
        if (usable) least = std::min(least, Wide{counted} * windows_.least_overlap(model_.modes[mode], window));
      }
      room -= least;
    }
    return room >= 0;
  }

  const ScheduleModel& model_;
  const WorkWindows& windows_;
  const std::vector<int>& rows_;
  std::vector<Amount> takes_;
  std::vector<WorkWindows::Load> loads_;
  std::int64_t effort_ = 0;
};

Wide cost_of(const ScheduleModel& model, const std::vector<Wide>& costs, const Levels& levels) {
  Wide cost = 0;
  for (std::size_t k = 0; k < levels.size(); ++k) cost += costs[model.priced_rows[k]] * levels[k];
  return cost;
}

Wide least_unit_cost(const ScheduleModel& model, const std::vector<Wide>& costs) {
  return costs[std::ranges::min(model.priced_rows, {}, [&](int row) { return costs[row]; })];
}

/// Goes through the vectors of levels from the floors up, cheapest first, to the first that may suffice.
Wide cheapest_vector(const ScheduleModel& model, const std::vector<Wide>& costs, const WorkWindows& windows,
                     const Levels& floors) {
  LevelTest test(model, windows);
  std::set<std::pair<Wide, Levels>> open = {{cost_of(model, costs, floors), floors}};
  for (int visited = 0;; ++visited) {
    auto [cost, levels] = *open.begin();
    if (visited > 20'000 || test.effort() > 3'000'000 || test.may_suffice(levels)) return cost;
    open.erase(open.begin());
    for (std::size_t k = 0; k < levels.size(); ++k) {
      if (++levels[k] <= model.ceiling(model.priced_rows[k])) open.emplace(cost_of(model, costs, levels), levels);
      --levels[k];
    }
    if (open.empty()) return cost;
  }
}

}  // namespace

Wide station_level_bound(ScheduleModel& model, const std::vector<Wide>& costs, const WorkWindows& windows) {
  constexpr int kMostForSets = 6;
  if (model.priced_rows.empty()) return 0;
  Levels floors;
  for (const int row : model.priced_rows) {
    Amount& floor = model.renewables[row].floor;
    floor = std::max(floor, windows.densest({row}).level());
    for (const int task : windows.bound_to({row})) floor = std::max(floor, least_take(model, task, row));
    floors.push_back(floor);
  }
  const Amount beyond_floors =
      windows.densest(model.priced_rows).level() - std::accumulate(floors.begin(), floors.end(), Amount{0});
  const Wide simple =
      cost_of(model, costs, floors) + least_unit_cost(model, costs) * std::max<Amount>(0, beyond_floors);
  return count_of(floors) > kMostForSets ? simple : std::max(simple, cheapest_vector(model, costs, windows, floors));
}

Wide line_level_bound(const ScheduleModel& model, const std::vector<Wide>& costs, const WorkWindows& windows) {
  const int stations = model.stations;
  const auto least_total = [&](const std::vector<int>& rows) {
    // best[s] is the bound for the first s stations, over all ways to cut them into runs.
    std::vector<Amount> best(stations + 1);
    for (int last = 1; last <= stations; ++last) {
      best[last] = best[last - 1];
      // A long line is tried only as a whole.
      const int firsts = stations <= 12 ? last : last == stations ? 1 : 0;
      for (int first = 0; first < firsts; ++first) {
        const Span run{first * model.cycle, last * model.cycle};
        auto needed = static_cast<Amount>(ceil_div<Wide>(windows.work(rows, run), model.cycle));
        for (const int task : rows.size() == 1 ? windows.bound_to(rows) : std::vector<int>()) {
          const Span own = windows.window_of(task);
          if (own.start >= run.start && own.end <= run.end) needed = std::max(needed, least_take(model, task, rows[0]));
        }
        best[last] = std::max(best[last], best[first] + needed);
      }
    }
    return best[stations];
  };
  Wide cost = 0;
  Amount counted = 0;
  for (const int row : model.priced_rows) {
    const Amount level = least_total({row});
    counted += level;
    cost += costs[row] * level;
  }
  if (model.priced_rows.size() < 2) return cost;
  return cost + least_unit_cost(model, costs) * std::max<Amount>(0, least_total(model.priced_rows) - counted);
}

}  // namespace takt::leveling
