#include "framework/line/line_state.hpp"

#include <algorithm>

#include "framework/core/lists.hpp"

namespace takt {
namespace {

int open_copies(const StationPlan& station) { return station.tasks.empty() ? 0 : station.copies; }

/// The objectives from kCycleTime on. kStations must be set.
void add_plant_values(const LineModel& model, const LoadedLine& line, Values& values) {
  const LoadedLine::Totals& totals = line.totals();
  const double mean = static_cast<double>(totals.time) / values[kStations];
  double longest = 0;
  double longest_variant = 0;
  // Stations that are equipped but have no tasks take no time.
  double squares = (values[kStations] - totals.open) * mean * mean;
  for (const LoadedStation& station : line.stations()) {
    if (station.tasks.empty()) continue;
    const double time = static_cast<double>(station.load.time) / station.copies;
    longest = std::max(longest, time);
    longest_variant = std::max(longest_variant, static_cast<double>(station.longest_variant) / station.copies);
    squares += station.copies * (time - mean) * (time - mean);
  }
  const double tick = model.grid.value(1);
  if (model.rules.most_copies > 1) values[kCycleTime] = longest * tick;
  values[kVariantTime] = longest_variant > longest ? longest_variant * tick : values[kCycleTime];
  values[kMovedTasks] = totals.moved;
  values[kMachineCount] = totals.machines;
  values[kAddedStations] = std::max(0.0, values[kStations] - model.rules.stations_today);
  values[kUnevenness] = std::sqrt(squares / values[kStations]) * tick;
}

}  // namespace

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
    if (station.tasks.empty()) {
      station.tasks.resize(1);
      station.copies = model.copies_for(model.load(station.equipment, first).time);
    }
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
  const LineLimits before = std::exchange(limits_, LineLimits(model_, aim));
  // The number of moves falls in many small steps, none of which changes a station's overload.
  if (limits_.moved < before.moved && limits_.is_same_for_stations(before)) return;
  line_.set_stations(0, 0, {});
  spend(recount_effort());
}

double LineState::energy() const {
  // One station or step of cost over its limit weighs more than any overload that a move can cure.
  const double wall = 1e3 * (static_cast<double>(model_.takt_time) + model_.mean_time);
  const LoadedLine::Totals& totals = line_.totals();
  const double beyond = static_cast<double>(std::max<Amount>(0, totals.price - limits_.price)) +
                        std::max(0, totals.open - limits_.stations) + totals.shortage;
  const double energy = (totals.overloaded > 0 ? totals.overload : 0) + wall * beyond;
  if (!model_.rules.has_objectives) return energy;
  return energy + count_weight_.value() * model_.mean_time * counts_beyond(0) + unevenness_beyond();
}

/// The moved tasks and the machines beyond their limits. Until the aim limits the moves of a line that minds them, each
/// one counts.
int LineState::counts_beyond(int fewer_moved) const {
  const int free_moves = limits_.moved == LineLimits::kAnyCount && model_.rules.minds_moves ? 0 : limits_.moved;
  return std::max(0, std::max(0, line_.totals().moved - fewer_moved) - free_moves) +
         std::max(0, line_.totals().machines - limits_.machines);
}

/// As the root of a sum of squares, so that moving a task changes it by no more than about the task's time.
double LineState::unevenness_beyond() const {
  if (limits_.unevenness == kInfinity) return 0;
  const LoadedLine::Totals& totals = line_.totals();
  const auto time = static_cast<double>(totals.time);
  const double root = std::sqrt(std::max(0.0, totals.squares - time * time / totals.open));
  return std::max(0.0, root - limits_.unevenness * std::sqrt(totals.open));
}

/// The weight rises while only the counts are wrong, and falls while stations are overloaded.
void LineState::adapt() {
  if (model_.rules.any) count_weight_.adapt(line_.totals().overloaded > 0 || counts_beyond(0) == 0);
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
  if (model_.rules.any) return ruled_overload_after(task, station, other);
  const Station& from = stations()[station_of(task)];
  const Station& to = stations()[station];
  // Against the rounding in the running total.
  constexpr double kSlack = 1e-7;
  const auto back = [&](int equipment) { return other < 0 ? Load{} : model_.load(equipment, other); };
  return line_.totals().overload - from.overload - to.overload +
         limits_.overload(from.load - model_.load(from.equipment, task) + back(from.equipment)) +
         limits_.overload(to.load + model_.load(to.equipment, task) - back(to.equipment)) - kSlack;
}

/// Counts only the two stations' mean times, without a walk, and the moved tasks.
double LineState::ruled_overload_after(int task, int station, int other) const {
  const LineRules& rules = model_.rules;
  double energy = line_.totals().overload;
  int fewer_moved = 0;
  const auto exchange = [&](const Station& own, int leaving, int coming) {
    Time time = own.load.time - rules.walk;
    int copies = own.copies;
    if (leaving >= 0) {
      time -= model_.load(own.equipment, leaving).time;
      fewer_moved -= rules.homes[leaving] > 0 && rules.homes[leaving] == own.position ? 1 : 0;
    }
    if (coming >= 0) {
      const Time more = model_.load(own.equipment, coming).time;
      time += more;
      if (rules.parallel == Parallel::kLongTasks) copies = std::max(copies, model_.copies_for(more));
      fewer_moved += rules.homes[coming] > 0 && rules.homes[coming] == own.position ? 1 : 0;
    }
    energy += static_cast<double>(std::max<Time>(0, time - limits_.time_for(copies))) - own.overload;
  };
  exchange(stations()[station_of(task)], task, other);
  exchange(stations()[station], other, task);
  if (limits_.machines == LineLimits::kAnyCount)
    energy += count_weight_.value() * model_.mean_time * counts_beyond(fewer_moved);
  return energy - 1e-9 * model_.mean_time;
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
  spend(change_effort());
}

void LineState::equip(int station, int equipment) {
  if (!undo_.replaced) undo_.equipped.emplace_back(station, stations()[station].equipment);
  line_.equip(station, equipment);
  spend(change_effort());
}

void LineState::set_copies(int station, int copies) {
  assert(model_.rules.parallel == Parallel::kAny);
  if (!undo_.replaced) undo_.copied.emplace_back(station, stations()[station].copies);
  line_.set_copies(station, copies);
  spend(change_effort());
}

void LineState::turn(int task) {
  if (!undo_.replaced) undo_.turned.push_back(task);
  line_.turn(task);
  spend(change_effort());
}

void LineState::replace(int first, int last, const std::vector<StationPlan>& stations) {
  if (!std::exchange(undo_.replaced, true)) undo_.stations = line_.stations();
  line_.set_stations(first, last, stations);
  spend(recount_effort());
}

StationPlan LineState::joined(int first) const {
  StationPlan both = stations()[first];
  const Station& next = stations()[first + 1];
  append(both.tasks, next.tasks);
  append(both.way_out, next.way_out);
  both.copies = std::min(both.copies + next.copies - 1, model_.rules.most_copies);
  if (next.moved < stations()[first].moved) both.position = next.position;
  return both;
}

void LineState::merge(int first) {
  StationPlan both = joined(first);
  both.equipment = best_equipment(both.tasks, (limits_.price - price_outside(first, first + 2)) / both.copies,
                                  stock_outside(first, first + 2));
  replace(first, first + 2, {both});
}

Amount LineState::price_outside(int first, int last) const {
  Amount price = line_.totals().price;
  for (int index = first; index < last; ++index) {
    price -= open_copies(stations()[index]) * model_.prices[stations()[index].equipment];
  }
  return price;
}

std::vector<int> LineState::stock_outside(int first, int last) const {
  std::vector<int> stock = model_.available;
  if (stock.empty()) return stock;
  // In this order, as a stock without a limit is the largest int.
  for (int equipment = 0; equipment < count_of(stock); ++equipment) stock[equipment] -= line_.used()[equipment];
  for (int index = first; index < last; ++index) stock[stations()[index].equipment] += open_copies(stations()[index]);
  for (int& left : stock) left = std::max(0, left);
  return stock;
}

Stretch LineState::freed_stretch(bool backwards) const {
  const auto [first, last] = freed();
  LineLimits left = limits_;
  if (left.price < kUnlimited) left.price -= price_outside(first, last);
  left.stations -= open_stations();
  std::vector<int> tasks;
  int moved = 0;
  int machines = 0;
  for (const Station& station : std::span(stations()).subspan(first, last - first)) {
    if (station.tasks.empty()) continue;
    append(tasks, station.tasks);
    left.stations += station.copies;
    moved += station.moved;
    machines += station.copies * station.machine_kinds;
  }
  if (!model_.rules.any) return {model_, std::move(tasks), backwards, left, false, stock_outside(first, last)};

  // These limits may be passed at a penalty, so a repair may be as far beyond them as the line is.
  const auto share = [](int limit, int total, int own) {
    return limit == LineLimits::kAnyCount ? limit : own + std::max(0, limit - total);
  };
  left.moved = share(left.moved, line_.totals().moved, moved);
  if (model_.rules.minds_moves)
    left.moved = line_.totals().overloaded > 0 ? count_of(tasks) : std::min(left.moved, count_of(tasks));
  left.machines = share(left.machines, line_.totals().machines, machines);
  Surroundings around{.is_further_on = [&, end = last](int task) { return station_of(task) >= end; }};
  if (first > 0) around.position_before = stations()[first - 1].position;
  if (last < count_of(stations()) && stations()[last].position > 0) around.position_after = stations()[last].position;
  return {model_, std::move(tasks), backwards, left, false, stock_outside(first, last), around};
}

void LineState::accept() {
  undo_.moved.clear();
  undo_.equipped.clear();
  undo_.copied.clear();
  undo_.turned.clear();
  undo_.replaced = false;
  awaits_repair_ = false;
}

void LineState::reject() {
  if (undo_.replaced) {
    line_.swap_stations(undo_.stations);
    spend(recount_effort());
  }
  if (!undo_.moved.empty() || !undo_.equipped.empty())
    spend(change_effort() * (count_of(undo_.moved) + count_of(undo_.equipped)));
  for (const int task : undo_.turned) line_.turn(task);
  for (auto own = undo_.copied.rbegin(); own != undo_.copied.rend(); ++own) line_.set_copies(own->first, own->second);
  for (auto move = undo_.moved.rbegin(); move != undo_.moved.rend(); ++move) line_.transfer(move->first, move->second);
  for (auto own = undo_.equipped.rbegin(); own != undo_.equipped.rend(); ++own) line_.equip(own->first, own->second);
  accept();
}

void LineState::consolidate() {
  if (!is_valid()) return;
  spend(count_of(stations()) / 8 + (model_.tiring ? 8 : 0));
  if (model_.rules.walk == 0) return;
  spend(size() / 4);
  for (int task = 0; task < size(); ++task) {
    const int station = station_of(task);
    if (!is_on_way_out(task) || stations()[station].way_out.size() == stations()[station].tasks.size()) continue;
    if (range_across(task).first <= station) line_.turn(task);
  }
}

std::optional<Values> LineState::evaluate() const {
  if (!is_valid()) return {};
  Time longest = 0;
  for (const Station& station : stations()) longest = std::max(longest, station.load.time);
  Values values{};
  Amount cost = model_.whole_prices.empty() ? model_.base_price + price() : 0;
  if (!model_.whole_prices.empty()) {
    for (const Station& station : stations()) cost += open_copies(station) * model_.whole_prices[station.equipment];
    for (const int equipment : model_.spare_equipment(line_.used())) cost += model_.whole_prices[equipment];
  }
  values[kLineCost] = model_.price_grid.value(cost);
  values[kStations] = model_.fixed_stations > 0 ? model_.fixed_stations : open_stations();
  values[kCycleTime] = model_.grid.value(longest);
  if (model_.rules.has_objectives) add_plant_values(model_, line_, values);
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
