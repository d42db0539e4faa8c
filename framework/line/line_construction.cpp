// How the line state gets its first line, and brings it within the limits of a new aim.

#include <algorithm>

#include "framework/line/line_state.hpp"

namespace takt {

void LineState::begin(const Episode& episode, Random& random) {
  aim_ = plain_ ? Aim{} : episode.aim;
  limits_ = LineLimits(model_, aim_);
  finished_ = false;
  replace(0, count_of(stations_),
          episode.from != nullptr ? dynamic_cast<const LineLayout&>(*episode.from).stations : construct(random));
  meet_limits();
}

void LineState::aim_at(const Aim& aim, Random& /*random*/) {
  if (plain_) return;
  aim_ = aim;
  limits_ = LineLimits(model_, aim);
  replace(0, 0, {});
  meet_limits();
}

/// One narrow pass of maximal loads, with as many stations as it takes.
std::vector<StationPlan> LineState::fill_greedily(LineLimits limits, Random& random) {
  std::vector<int> tasks(size());
  std::iota(tasks.begin(), tasks.end(), 0);
  limits.stations = size();
  limits.price = limits.price < kUnlimited ? kUnlimited / 2 : kUnlimited;
  Stretch stretch(model_, std::move(tasks), random.chance(0.5), limits, false);
  if (!stretch.possible) return {};
  if (size() > kMostTasksForLoads) return fill_in_order(limits);
  stretch.draw_guidance(random);
  search_.begin(stretch, {.width = 1, .steps = 200});
  spend(search_.advance(kUnlimited));
  return search_.line();
}

/// Next fit: each station takes the longest run of tasks that any equipment holds.
std::vector<StationPlan> LineState::fill_in_order(const LineLimits& limits) const {
  std::vector<StationPlan> line;
  for (int first = 0; first < size(); first += count_of(line.back().tasks)) {
    StationPlan& station = line.emplace_back();
    for (int equipment = 0; equipment < model_.equipments(); ++equipment) {
      int last = first;
      for (Load load; last < size() && limits.holds(load = load + model_.load(equipment, last));) ++last;
      if (last - first <= count_of(station.tasks)) continue;
      station.equipment = equipment;
      station.tasks.resize(last - first);
    }
    std::iota(station.tasks.begin(), station.tasks.end(), first);
  }
  return line;
}

/// Each station gets the best of `draws` random equipments with a random load.
std::vector<StationPlan> LineState::fill_at_random(Random& random, int draws) {
  std::vector<double> priority(size());
  for (double& value : priority) value = random.unit();
  std::vector<int> left = model_.network.list_by(priority);
  std::vector<char> placed(size());
  std::vector<StationPlan> line;
  while (!left.empty() && !out_of_time()) {
    StationPlan best;
    for (int draw = 0; draw < draws || best.tasks.empty(); ++draw) {
      StationPlan station{random.below(model_.equipments()), {}};
      Load load;
      for (const int task : left) {
        const Load longer = load + model_.load(station.equipment, task);
        if (longer.time > limits_.time ||
            !std::ranges::all_of(model_.network.predecessors(task), [&](int other) { return placed[other] != 0; })) {
          continue;
        }
        load = longer;
        placed[station.tasks.emplace_back(task)] = 1;
      }
      for (const int task : station.tasks) placed[task] = 0;
      if (station.tasks.size() > best.tasks.size()) best = std::move(station);
    }
    for (const int task : best.tasks) placed[task] = 1;
    std::erase_if(left, [&](int task) { return placed[task] != 0; });
    line.push_back(std::move(best));
  }
  return left.empty() ? line : std::vector<StationPlan>();
}

std::vector<StationPlan> LineState::construct(Random& random) {
  const auto suffices = [&](const std::vector<StationPlan>& line) {
    return !line.empty() && count_of(line) <= limits_.stations;
  };
  for (int attempt = 0; plain_ && attempt < 40; ++attempt) {
    if (auto line = fill_at_random(random, 1 + attempt / 2); suffices(line)) return line;
  }
  std::vector<StationPlan> best = fill_greedily(limits_, random);
  if (best.empty()) best = fill_greedily(LineLimits(model_, Aim{}), random);
  if (aim_.objective != kCycleTime || aim_.below[kLineCost] < kInfinity) return best;
  LineLimits trial = limits_;
  for (Time low = 0, high = limits_.time; low < high && !out_of_time();) {
    trial.time = low + (high - low) / 2;
    if (auto line = fill_greedily(trial, random); suffices(line)) {
      best = std::move(line);
      high = trial.time;
    } else {
      low = trial.time + 1;
    }
  }
  return best;
}

/// Joins stations and takes cheaper equipment, each time where it adds the least overload for what it saves.
void LineState::meet_limits() {
  while ((open_ > limits_.stations || price_ > limits_.price) && !out_of_time()) {
    const Amount owed = std::max<Amount>(1, price_ - limits_.price);
    double least = kInfinity;
    int where = -1;
    int cheaper = -1;
    const auto consider = [&](int station, int equipment, double added, Amount saved) {
      const double rate = (added + 1) / static_cast<double>(std::min(owed, saved));
      if (saved > 0 && rate < least) std::tie(least, where, cheaper) = std::tuple(rate, station, equipment);
    };
    for (int index = 0; index < count_of(stations_); ++index) {
      const Station& own = stations_[index];
      if (index + 1 < count_of(stations_)) {
        const Station& next = stations_[index + 1];
        const Amount saved =
            open_ > limits_.stations ? owed : std::min(model_.prices[own.equipment], model_.prices[next.equipment]);
        consider(index, -1,
                 limits_.overload(own.load + load_with(own.equipment, next.tasks)) - own.overload - next.overload,
                 saved);
      }
      for (int equipment = 0; equipment < model_.equipments() && open_ <= limits_.stations; ++equipment) {
        const Amount saved = model_.prices[own.equipment] - model_.prices[equipment];
        if (saved > 0) {
          consider(index, equipment, limits_.overload(load_with(equipment, own.tasks)) - own.overload, saved);
        }
      }
    }
    spend(size() * model_.equipments() / 8);
    if (where < 0) break;
    if (cheaper >= 0) {
      equip(where, cheaper);
    } else {
      merge(where);
    }
  }
  accept();
}

}  // namespace takt
