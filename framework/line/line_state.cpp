// The line state's moves and its energy.

#include "framework/line/line_state.hpp"

#include <algorithm>

namespace takt {

Parameters LineState::parameters() {
  Parameters all;
  declare(all, "line",
          {Parameter::choice("guidance", {"aim", "paper"},
                             "aim: filled lines, driven into the gaps of the front; paper: random lines, each improved "
                             "in fatigue and then cost")});
  return all;
}

LineState::LineState(const LineModel& model, const Config& config)
    : model_(model), plain_(config.text("line.guidance") == "paper"), station_of_(model.size()) {}

double LineState::energy() const {
  const double wall = 1e3 * (static_cast<double>(model_.takt_time) + model_.mean_time);
  const double beyond =
      static_cast<double>(std::max<Amount>(0, price_ - limits_.price)) + std::max(0, open_ - limits_.stations);
  return (overloaded_ > 0 ? overload_ : 0) + wall * beyond;
}

double LineState::violation() const {
  return overload_ + static_cast<double>(model_.takt_time) * std::max(0, open_ - model_.most_stations);
}

Load LineState::load_with(int equipment, const std::vector<int>& tasks) const {
  Load load;
  for (const int task : tasks) load = load + model_.load(equipment, task);
  return load;
}

int LineState::best_equipment(const std::vector<int>& tasks, Amount most_price) const {
  int best = 0;
  std::tuple least{kUnlimited, kInfinity, kUnlimited};
  for (int equipment = 0; equipment < model_.equipments(); ++equipment) {
    const Amount price = model_.prices[equipment];
    if (const std::tuple rank{std::max<Amount>(0, price - most_price), limits_.overload(load_with(equipment, tasks)),
                              price};
        rank < least) {
      least = rank;
      best = equipment;
    }
  }
  return best;
}

std::pair<int, int> LineState::range_of(int task) const {
  std::pair range{0, count_of(stations_) - 1};
  for (const int other : model_.network.predecessors(task)) range.first = std::max(range.first, station_of_[other]);
  for (const int other : model_.network.successors(task)) range.second = std::min(range.second, station_of_[other]);
  return range;
}

bool LineState::can_swap(int task, int other) const {
  const auto allows = [&](int mover, int station) {
    const auto [first, last] = range_of(mover);
    return first <= station && station <= last;
  };
  return allows(task, station_of_[other]) && allows(other, station_of_[task]) &&
         std::ranges::count(model_.network.successors(std::min(task, other)), std::max(task, other)) == 0;
}

int LineState::pick_station_for(int task, Random& random) const {
  const auto [first, last] = range_of(task);
  if (first == last) return -1;
  const int station = random.between(first, last - 1);
  return station + (station >= station_of_[task] ? 1 : 0);
}

double LineState::overload_after(int task, int station, int other) const {
  const Station& from = stations_[station_of_[task]];
  const Station& to = stations_[station];
  const auto back = [&](int equipment) { return other < 0 ? Load{} : model_.load(equipment, other); };
  return overload_ - from.overload - to.overload +
         limits_.overload(from.load - model_.load(from.equipment, task) + back(from.equipment)) +
         limits_.overload(to.load + model_.load(to.equipment, task) - back(to.equipment)) - 1e-7;
}

int LineState::pressing_station(Random& random) {
  const int count = count_of(stations_);
  int station = random.below(count);
  for (int seen = 0; seen < count && overloaded_ > 0; ++seen, station = station + 1 == count ? 0 : station + 1) {
    if (stations_[station].overload == 0) continue;
    spend(seen / 16);
    return station;
  }
  return station_of_[random.below(size())];
}

/// Takes a station out of the totals, with `sign` -1, or puts it in with its load counted anew.
void LineState::tally(Station& station, int sign) {
  if (station.tasks.empty()) return;
  if (sign > 0) station.overload = limits_.overload(station.load);
  overload_ += sign * station.overload;
  overloaded_ += station.overload > 0 ? sign : 0;
  beyond_takt_ += station.load.time > model_.takt_time ? sign : 0;
  open_ += sign;
  price_ += sign * model_.prices[station.equipment];
  if (sign < 0) station.overload = 0;
}

void LineState::recount() {
  overload_ = 0;
  overloaded_ = beyond_takt_ = open_ = 0;
  price_ = 0;
  for (int index = 0; index < count_of(stations_); ++index) {
    Station& station = stations_[index];
    station.load = load_with(station.equipment, station.tasks);
    tally(station, 1);
    for (const int task : station.tasks) station_of_[task] = index;
  }
  spend(size() / 4 + count_of(stations_));
}

void LineState::transfer(int task, int station) {
  Station& from = stations_[std::exchange(station_of_[task], station)];
  Station& to = stations_[station];
  tally(from, -1);
  tally(to, -1);
  *std::ranges::find(from.tasks, task) = from.tasks.back();
  from.tasks.pop_back();
  to.tasks.push_back(task);
  from.load = from.tasks.empty() ? Load{} : from.load - model_.load(from.equipment, task);
  to.load = to.load + model_.load(to.equipment, task);
  tally(from, 1);
  tally(to, 1);
  spend(2);
}

void LineState::move(int task, int station) {
  if (station == station_of_[task]) return;
  if (!replaced_) moved_.emplace_back(task, station_of_[task]);
  transfer(task, station);
}

void LineState::refit(int index, int equipment) {
  Station& station = stations_[index];
  tally(station, -1);
  station.load = load_with(station.equipment = equipment, station.tasks);
  tally(station, 1);
  spend(2);
}

void LineState::equip(int station, int equipment) {
  if (!replaced_) equipped_.emplace_back(station, stations_[station].equipment);
  refit(station, equipment);
}

void LineState::replace(int first, int last, const std::vector<StationPlan>& stations) {
  if (!std::exchange(replaced_, true)) former_ = stations_;
  const auto place = stations_.erase(stations_.begin() + first, stations_.begin() + last);
  std::ranges::transform(stations, stations_.insert(place, stations.size(), {}), [](const StationPlan& plan) {
    return Station{plan, {}, 0};
  });
  std::erase_if(stations_, [](const Station& station) { return station.tasks.empty(); });
  recount();
}

void LineState::merge(int first) {
  std::vector<int> tasks = stations_[first].tasks;
  std::ranges::copy(stations_[first + 1].tasks, std::back_inserter(tasks));
  const int equipment = best_equipment(tasks, limits_.price - price_outside(first, first + 2));
  replace(first, first + 2, {{equipment, std::move(tasks)}});
}

Amount LineState::price_outside(int first, int last) const {
  Amount price = price_;
  for (int index = first; index < last; ++index) {
    price -= stations_[index].tasks.empty() ? 0 : model_.prices[stations_[index].equipment];
  }
  return price;
}

Stretch LineState::freed_stretch(bool backwards) const {
  LineLimits left = limits_;
  if (left.price < kUnlimited) left.price -= price_outside(freed_.first, freed_.second);
  left.stations -= open_;
  std::vector<int> tasks;
  for (int index = freed_.first; index < freed_.second; ++index) {
    std::ranges::copy(stations_[index].tasks, std::back_inserter(tasks));
    left.stations += stations_[index].tasks.empty() ? 0 : 1;
  }
  return {model_, std::move(tasks), backwards, left, false};
}

void LineState::accept() {
  moved_.clear();
  equipped_.clear();
  replaced_ = false;
}

void LineState::reject() {
  if (replaced_) {
    stations_.swap(former_);
    recount();
  }
  for (; !moved_.empty(); moved_.pop_back()) transfer(moved_.back().first, moved_.back().second);
  for (; !equipped_.empty(); equipped_.pop_back()) refit(equipped_.back().first, equipped_.back().second);
  replaced_ = false;
}

std::optional<Values> LineState::values() {
  if (beyond_takt_ > 0 || open_ > model_.most_stations) return {};
  Time longest = 0;
  for (const Station& station : stations_) longest = std::max(longest, station.load.time);
  double fatigue = 0;
  // Only a station that is nearly as long as the longest can be more tired than the worst so far.
  double least_time = -kInfinity;
  for (const Station& station : stations_) {
    if (!model_.tiring || static_cast<double>(station.load.time) < least_time) continue;
    const double own = model_.fatigue(load_with(station.equipment, station.tasks));
    if (own <= fatigue) continue;
    fatigue = own;
    if (model_.recovery > 0) least_time = static_cast<double>(model_.takt_time) + std::log(fatigue) / model_.recovery;
  }
  spend(count_of(stations_) / 8 + (model_.tiring ? 8 : 0));
  Values values{};
  values[kLineCost] = model_.price_grid.value(model_.base_price + price_);
  values[kErgonomics] = fatigue - 1;
  values[kStations] = model_.fixed_stations > 0 ? model_.fixed_stations : open_;
  values[kCycleTime] = model_.grid.value(longest);
  return values;
}

std::shared_ptr<Solution> LineState::snapshot() const {
  auto layout = std::make_shared<LineLayout>();
  for (const Station& station : stations_) {
    if (!station.tasks.empty()) layout->stations.push_back(static_cast<const StationPlan&>(station));
  }
  return layout;
}

}  // namespace takt
