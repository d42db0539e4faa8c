#include "framework/line/line_state.hpp"

#include <algorithm>

#include "framework/core/lists.hpp"

namespace takt {

std::vector<StationPlan> fill_in_order(const LineModel& model, const LineLimits& limits) {
  std::vector<StationPlan> line;
  for (int first = 0; first < model.size(); first += count_of(line.back().tasks)) {
    StationPlan& station = line.emplace_back();
    for (int equipment = 0; equipment < model.equipments(); ++equipment) {
      int last = first;
      for (Load load; last < model.size() && limits.holds(load = load + model.load(equipment, last));) ++last;
      if (last - first <= count_of(station.tasks)) continue;
      station.equipment = equipment;
      station.tasks.resize(last - first);
    }
    if (station.tasks.empty()) station.tasks.resize(1);
    std::iota(station.tasks.begin(), station.tasks.end(), first);
  }
  return line;
}

Parameters LineState::parameters() {
  Parameters all;
  declare(all, "line",
          {Parameter::choice("guidance", {"aim", "paper"},
                             "aim: the search is steered into the gaps of the front, from greedy_line; paper: it "
                             "ignores the aim, and starts from random_line")});
  return all;
}

LineState::LineState(const LineModel& model, const Config& config)
    : model_(model), follows_aim_(config.text("line.guidance") == "aim"), line_(model, limits_) {}

void LineState::begin(const Episode& episode, Random& /*random*/) {
  aim_ = follows_aim_ ? episode.aim : Aim{};
  limits_ = LineLimits(model_, aim_);
  finished_ = false;
  if (episode.from != nullptr) {
    set_line(dynamic_cast<const LineLayout&>(*episode.from).stations);
  } else if (!episode.construction_follows) {
    set_line(fill_in_order(model_, LineLimits(model_, Aim{})));
  }
  accept();
}

void LineState::aim_at(const Aim& aim, Random& /*random*/) {
  if (!follows_aim_) return;
  aim_ = aim;
  limits_ = LineLimits(model_, aim);
  line_.set_stations(0, 0, {});
  spend(recount_effort());
}

double LineState::energy() const {
  // One station or step of cost over its limit weighs more than any overload that a move can cure.
  const double wall = 1e3 * (static_cast<double>(model_.takt_time) + model_.mean_time);
  const LoadedLine::Totals& totals = line_.totals();
  const double beyond = static_cast<double>(std::max<Amount>(0, totals.price - limits_.price)) +
                        std::max(0, totals.open - limits_.stations) + totals.shortage;
  return (totals.overloaded > 0 ? totals.overload : 0) + wall * beyond;
}

double LineState::energy_of(const Solution& solution) {
  set_line(static_cast<const LineLayout&>(solution).stations);
  const double result = energy();
  reject();
  return result;
}

double LineState::violation() const {
  return line_.totals().overload + static_cast<double>(model_.takt_time) *
                                       (std::max(0, open_stations() - model_.most_stations) + line_.totals().shortage);
}

int LineState::best_equipment(const std::vector<int>& tasks, Amount most_price, std::span<const int> stock) const {
  int best = 0;
  std::tuple least{kUnlimited, kInfinity, kUnlimited};
  for (int equipment = 0; equipment < model_.equipments(); ++equipment) {
    if (!stock.empty() && stock[equipment] <= 0) continue;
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

bool LineState::can_swap(int task, int other) const {
  const auto allows = [&](int mover, int station) {
    const auto [first, last] = range_of(mover);
    return first <= station && station <= last;
  };
  return allows(task, station_of(other)) && allows(other, station_of(task)) &&
         !contains(model_.network.successors(std::min(task, other)), std::max(task, other));
}

int LineState::pick_station_for(int task, Random& random) const {
  const auto [first, last] = range_of(task);
  if (first == last) return -1;
  const int station = random.between(first, last - 1);
  return station + (station >= station_of(task) ? 1 : 0);
}

double LineState::overload_after(int task, int station, int other) const {
  const Station& from = stations()[station_of(task)];
  const Station& to = stations()[station];
  // Against the rounding in the running total.
  constexpr double kSlack = 1e-7;
  const auto back = [&](int equipment) { return other < 0 ? Load{} : model_.load(equipment, other); };
  return line_.totals().overload - from.overload - to.overload +
         limits_.overload(from.load - model_.load(from.equipment, task) + back(from.equipment)) +
         limits_.overload(to.load + model_.load(to.equipment, task) - back(to.equipment)) - kSlack;
}

int LineState::pressing_station(Random& random) {
  const int count = count_of(stations());
  int station = random.below(count);
  for (int seen = 0; seen < count && line_.totals().overloaded > 0;
       ++seen, station = station + 1 == count ? 0 : station + 1) {
    if (stations()[station].overload == 0) continue;
    spend(seen / 16);
    return station;
  }
  return station_of(random.below(size()));
}

void LineState::move(int task, int station) {
  if (station == station_of(task)) return;
  if (!undo_.replaced) undo_.moved.emplace_back(task, station_of(task));
  line_.transfer(task, station);
  spend(2);
}

void LineState::equip(int station, int equipment) {
  if (!undo_.replaced) undo_.equipped.emplace_back(station, stations()[station].equipment);
  line_.equip(station, equipment);
  spend(2);
}

void LineState::replace(int first, int last, const std::vector<StationPlan>& stations) {
  if (!std::exchange(undo_.replaced, true)) undo_.stations = line_.stations();
  line_.set_stations(first, last, stations);
  spend(recount_effort());
}

void LineState::merge(int first) {
  std::vector<int> tasks = stations()[first].tasks;
  append(tasks, stations()[first + 1].tasks);
  const int equipment =
      best_equipment(tasks, limits_.price - price_outside(first, first + 2), stock_outside(first, first + 2));
  replace(first, first + 2, {{equipment, std::move(tasks)}});
}

Amount LineState::price_outside(int first, int last) const {
  Amount price = line_.totals().price;
  for (int index = first; index < last; ++index) {
    price -= stations()[index].tasks.empty() ? 0 : model_.prices[stations()[index].equipment];
  }
  return price;
}

std::vector<int> LineState::stock_outside(int first, int last) const {
  std::vector<int> stock = model_.available;
  if (stock.empty()) return stock;
  // In this order, as a stock without a limit is the largest int.
  for (int equipment = 0; equipment < count_of(stock); ++equipment) stock[equipment] -= line_.used()[equipment];
  for (int index = first; index < last; ++index)
    stock[stations()[index].equipment] += stations()[index].tasks.empty() ? 0 : 1;
  for (int& left : stock) left = std::max(0, left);
  return stock;
}

Stretch LineState::freed_stretch(bool backwards) const {
  const auto [first, last] = freed();
  LineLimits left = limits_;
  if (left.price < kUnlimited) left.price -= price_outside(first, last);
  left.stations -= open_stations();
  std::vector<int> tasks;
  for (int index = first; index < last; ++index) {
    append(tasks, stations()[index].tasks);
    left.stations += stations()[index].tasks.empty() ? 0 : 1;
  }
  return {model_, std::move(tasks), backwards, left, false, stock_outside(first, last)};
}

void LineState::accept() {
  undo_.moved.clear();
  undo_.equipped.clear();
  undo_.replaced = false;
  awaits_repair_ = false;
}

void LineState::reject() {
  if (undo_.replaced) {
    line_.swap_stations(undo_.stations);
    spend(recount_effort());
  }
  spend(2L * (count_of(undo_.moved) + count_of(undo_.equipped)));
  for (auto move = undo_.moved.rbegin(); move != undo_.moved.rend(); ++move) line_.transfer(move->first, move->second);
  for (auto own = undo_.equipped.rbegin(); own != undo_.equipped.rend(); ++own) line_.equip(own->first, own->second);
  accept();
}

void LineState::consolidate() {
  if (is_valid()) spend(count_of(stations()) / 8 + (model_.tiring ? 8 : 0));
}

std::optional<Values> LineState::evaluate() const {
  if (!is_valid()) return {};
  Time longest = 0;
  for (const Station& station : stations()) longest = std::max(longest, station.load.time);
  Values values{};
  Amount cost = model_.whole_prices.empty() ? model_.base_price + price() : 0;
  if (!model_.whole_prices.empty()) {
    for (const Station& station : stations())
      cost += station.tasks.empty() ? 0 : model_.whole_prices[station.equipment];
    for (const int equipment : model_.spare_equipment(line_.used())) cost += model_.whole_prices[equipment];
  }
  values[kLineCost] = model_.price_grid.value(cost);
  values[kStations] = model_.fixed_stations > 0 ? model_.fixed_stations : open_stations();
  values[kCycleTime] = model_.grid.value(longest);
  model_.criteria->add_values(model_, stations(), values);
  return values;
}

std::shared_ptr<Solution> LineState::snapshot() const {
  auto layout = std::make_shared<LineLayout>();
  for (const Station& station : stations()) {
    if (!station.tasks.empty()) layout->stations.push_back(static_cast<const StationPlan&>(station));
  }
  return layout;
}

}  // namespace takt
