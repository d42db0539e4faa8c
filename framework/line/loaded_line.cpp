#include "framework/line/loaded_line.hpp"

#include <algorithm>

#include "framework/line/station_places.hpp"

namespace takt {
namespace {

void erase_unordered(std::vector<int>& tasks, int task) {
  *std::ranges::find(tasks, task) = tasks.back();
  tasks.pop_back();
}

}  // namespace

LoadedLine::LoadedLine(const LineModel& model, const LineLimits& limits)
    : model_(model),
      limits_(limits),
      station_of_(model.size()),
      used_(model.equipments()),
      is_out_(model.rules.is_u ? model.size() : 0) {
  if (model.rules.any) tally_.emplace(model);
}

std::pair<int, int> LoadedLine::range_of(int task) const {
  if (model_.rules.is_u) return range_on_side(task, is_on_way_out(task));
  std::pair range{0, count_of(stations_) - 1};
  for (const int other : model_.network.predecessors(task)) range.first = std::max(range.first, station_of_[other]);
  for (const int other : model_.network.successors(task)) range.second = std::min(range.second, station_of_[other]);
  return range;
}

/// The way out is the way in with the arcs reversed.
std::pair<int, int> LoadedLine::range_on_side(int task, bool way_out) const {
  const Network& network = model_.network;
  std::pair range{0, count_of(stations_) - 1};
  for (const int other : way_out ? network.successors(task) : network.predecessors(task)) {
    range.first = std::max(range.first, is_on_way_out(other) == way_out ? station_of_[other] : count_of(stations_));
  }
  for (const int other : way_out ? network.predecessors(task) : network.successors(task)) {
    if (is_on_way_out(other) == way_out) range.second = std::min(range.second, station_of_[other]);
  }
  return range;
}

double LoadedLine::overload_of(const StationPlan& plan) const {
  if (!tally_) return limits_.overload(model_.load_of(plan.equipment, plan.tasks));
  LoadedStation station{plan};
  judge_station(station, limits_, *tally_);
  return station.overload;
}

/// Takes a station out of the totals, with `sign` -1, or puts it in with its overload counted anew.
void LoadedLine::tally(LoadedStation& station, int sign) {
  if (station.tasks.empty()) return;
  if (sign > 0 && tally_) judge_station(station, limits_, *tally_);
  if (sign > 0 && !tally_) station.overload = limits_.overload(station.load);
  const int copies = sign * station.copies;
  totals_.overload += sign * station.overload;
  totals_.overloaded += station.overload > 0 ? sign : 0;
  totals_.beyond_takt += station.load.time > station.copies * model_.takt_time || station.breaks_rule ? sign : 0;
  totals_.open += copies;
  totals_.price += copies * model_.prices[station.equipment];
  int& used = used_[station.equipment];
  if (!model_.available.empty()) {
    const int stock = model_.available[station.equipment];
    totals_.shortage += std::max(stock, used + copies) - std::max(stock, used);
  }
  used += copies;
  if (model_.rules.has_objectives) tally_extras(station, sign);
  if (sign < 0) station.overload = 0;
}

void LoadedLine::tally_extras(const LoadedStation& station, int sign) {
  const auto time = static_cast<double>(station.load.time);
  totals_.moved += sign * station.moved;
  totals_.machines += sign * station.copies * station.machine_kinds;
  totals_.time += sign * station.load.time;
  totals_.squares += sign * time * time / station.copies;
}

void LoadedLine::recount() {
  totals_ = {};
  std::ranges::fill(used_, 0);
  std::ranges::fill(is_out_, 0);
  for (int index = 0; index < count_of(stations_); ++index) {
    LoadedStation& station = stations_[index];
    station.load = model_.load_of(station.equipment, station.tasks);
    tally(station, 1);
    for (const int task : station.tasks) station_of_[task] = index;
    for (const int task : station.way_out) is_out_[task] = 1;
  }
}

void LoadedLine::transfer(int task, int station) {
  LoadedStation& from = stations_[std::exchange(station_of_[task], station)];
  LoadedStation& to = stations_[station];
  tally(from, -1);
  tally(to, -1);
  erase_unordered(from.tasks, task);
  to.tasks.push_back(task);
  if (is_on_way_out(task)) {
    erase_unordered(from.way_out, task);
    to.way_out.push_back(task);
  }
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

void LoadedLine::set_copies(int station, int copies) {
  tally(stations_[station], -1);
  stations_[station].copies = copies;
  tally(stations_[station], 1);
}

void LoadedLine::turn(int task) {
  LoadedStation& own = stations_[station_of_[task]];
  tally(own, -1);
  is_on_way_out(task) ? erase_unordered(own.way_out, task) : own.way_out.push_back(task);
  is_out_[task] ^= 1;
  tally(own, 1);
}

void LoadedLine::settle_sides() {
  std::ranges::fill(is_out_, 0);
  for (int index = 0; index < count_of(stations_); ++index) {
    for (const int task : stations_[index].tasks) station_of_[task] = index;
    for (const int task : stations_[index].way_out) is_out_[task] = 1;
    stations_[index].way_out.clear();
  }
  for (int task = 0; task < model_.size(); ++task) {
    const auto comes_later = [&](int other) { return is_out_[other] != 0 || station_of_[other] > station_of_[task]; };
    if (std::ranges::any_of(model_.network.predecessors(task), comes_later)) is_out_[task] = 1;
    if (is_out_[task] != 0) stations_[station_of_[task]].way_out.push_back(task);
  }
}

void LoadedLine::set_stations(int first, int last, const std::vector<StationPlan>& plans) {
  const auto place = stations_.erase(stations_.begin() + first, stations_.begin() + last);
  std::ranges::transform(plans, stations_.insert(place, plans.size(), {}),
                         [](const StationPlan& plan) { return LoadedStation{plan}; });
  std::erase_if(stations_, [](const LoadedStation& station) { return station.tasks.empty(); });
  if (model_.rules.is_u && !stations_.empty()) settle_sides();
  if (!model_.rules.positions_today.empty()) {
    const std::vector<int> positions = best_positions(model_.rules, stations_);
    for (int index = 0; index < count_of(stations_); ++index) stations_[index].position = positions[index];
  }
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
  if (fresh.is_out_ != is_out_) return "a task is not on the side that its station lists";
  for (int task = 0; task < tasks; ++task) {
    if (range_of(task).first > station_of_[task]) return "a task is before a predecessor";
  }
  // A load that lies on a limit of strain may round to either side, so the overload is held against the stations' own.
  double overload = 0;
  for (const LoadedStation& station : stations_) {
    overload += station.tasks.empty() ? 0 : tally_ ? overload_of(station) : limits_.overload(station.load);
  }
  const bool same = std::abs(overload - totals_.overload) <= 1e-6 * static_cast<double>(1 + model_.takt_time) &&
                    fresh.totals_.beyond_takt == totals_.beyond_takt && fresh.totals_.open == totals_.open &&
                    fresh.totals_.price == totals_.price && fresh.totals_.shortage == totals_.shortage &&
                    fresh.totals_.moved == totals_.moved && fresh.totals_.machines == totals_.machines;
  return same ? "" : "the totals are not those of the stations";
}

}  // namespace takt
