#include "framework/line/loaded_line.hpp"

#include <algorithm>

namespace takt {

std::pair<int, int> LoadedLine::range_of(int task) const {
  std::pair range{0, count_of(stations_) - 1};
  for (const int other : model_.network.predecessors(task)) range.first = std::max(range.first, station_of_[other]);
  for (const int other : model_.network.successors(task)) range.second = std::min(range.second, station_of_[other]);
  return range;
}

/// Takes a station out of the totals, with `sign` -1, or puts it in with its overload counted anew.
void LoadedLine::tally(LoadedStation& station, int sign) {
  if (station.tasks.empty()) return;
  if (sign > 0) station.overload = limits_.overload(station.load);
  totals_.overload += sign * station.overload;
  totals_.overloaded += station.overload > 0 ? sign : 0;
  totals_.beyond_takt += station.load.time > model_.takt_time ? sign : 0;
  totals_.open += sign;
  totals_.price += sign * model_.prices[station.equipment];
  int& used = used_[station.equipment];
  totals_.shortage += std::max(used, used + sign) > model_.stock(station.equipment) ? sign : 0;
  used += sign;
  if (sign < 0) station.overload = 0;
}

void LoadedLine::recount() {
  totals_ = {};
  std::ranges::fill(used_, 0);
  for (int index = 0; index < count_of(stations_); ++index) {
    LoadedStation& station = stations_[index];
    station.load = model_.load_of(station.equipment, station.tasks);
    tally(station, 1);
    for (const int task : station.tasks) station_of_[task] = index;
  }
}

void LoadedLine::transfer(int task, int station) {
  LoadedStation& from = stations_[std::exchange(station_of_[task], station)];
  LoadedStation& to = stations_[station];
  tally(from, -1);
  tally(to, -1);
  *std::ranges::find(from.tasks, task) = from.tasks.back();
  from.tasks.pop_back();
  to.tasks.push_back(task);
  from.load = from.tasks.empty() ? Load{} : from.load - model_.load(from.equipment, task);
  to.load = to.load + model_.load(to.equipment, task);
  tally(from, 1);
  tally(to, 1);
}

void LoadedLine::equip(int station, int equipment) {
  LoadedStation& own = stations_[station];
  tally(own, -1);
  own.equipment = equipment;
  own.load = model_.load_of(equipment, own.tasks);
  tally(own, 1);
}

void LoadedLine::set_stations(int first, int last, const std::vector<StationPlan>& plans) {
  const auto place = stations_.erase(stations_.begin() + first, stations_.begin() + last);
  std::ranges::transform(plans, stations_.insert(place, plans.size(), {}), [](const StationPlan& plan) {
    return LoadedStation{plan, {}, 0};
  });
  std::erase_if(stations_, [](const LoadedStation& station) { return station.tasks.empty(); });
  recount();
}

void LoadedLine::swap_stations(std::vector<LoadedStation>& others) {
  stations_.swap(others);
  recount();
}

std::string LoadedLine::inconsistency() const {
  LoadedLine fresh = *this;
  fresh.recount();
  int tasks = 0;
  for (int index = 0; index < count_of(stations_); ++index) {
    const Load own = stations_[index].load;
    const Load counted = fresh.stations_[index].load;
    if (own.time != counted.time || !same_total(own.strain, counted.strain)) return "a load is not its tasks' sum";
    tasks += count_of(stations_[index].tasks);
  }
  if (tasks != model_.size() || fresh.station_of_ != station_of_) return "a task is not on exactly one station";
  for (int task = 0; task < tasks; ++task) {
    if (range_of(task).first > station_of_[task]) return "a task is before a predecessor";
  }
  // A load that lies on a limit of strain may round to either side, so the overload is held against the stations' own.
  double overload = 0;
  for (const LoadedStation& station : stations_) overload += station.tasks.empty() ? 0 : limits_.overload(station.load);
  const bool same = std::abs(overload - totals_.overload) <= 1e-6 * static_cast<double>(1 + model_.takt_time) &&
                    fresh.totals_.beyond_takt == totals_.beyond_takt && fresh.totals_.open == totals_.open &&
                    fresh.totals_.price == totals_.price && fresh.totals_.shortage == totals_.shortage;
  return same ? "" : "the totals are not those of the stations";
}

}  // namespace takt
