#include "operators/line/station_search.hpp"

#include <algorithm>

namespace takt {
namespace {

std::uint64_t hash_of(int member) { return Random::mix(member + 0x9e3779b97f4a7c15ULL); }

}  // namespace

void StationSearch::begin(const Stretch& stretch, const Settings& settings) {
  stretch_ = &stretch;
  settings_ = settings;
  best_ = {};
  loads_.begin(stretch, settings.spill);
  done_ = !stretch.possible;
  if (done_) return beam_.begin({}, 0, settings.width, false);
  scarce_.begin(stretch);
  cheapest_equipment_ = std::ranges::min(stretch.prices);
  StationBeam::Node root{.tasks_left = stretch.size()};
  totals_.assign(stretch.size(), {});
  gains_.resize(stretch.size());
  for (int task = 0; task < stretch.size(); ++task) {
    TaskTotals& own = totals_[task] = {stretch.weights[task], stretch.least_prices[task], {}, hash_of(task)};
    for (std::size_t k = 0; k < stretch.measures.size(); ++k) {
      root.rest.sizes[k] += own.sizes[k] = stretch.measures[k].sizes[task];
    }
    root.rest.weight += own.weight;
    root.rest.least_price += own.least_price;
  }
  beam_.begin(root, scarce_.members(), settings.width, stretch.prices.size() > 1);
  stations_ = next_node_ = 0;
  most_price_ = stretch.limits.price;
  if (settings.spill && stretch.limits.stations <= 1) best_.trace = beam_.trace_of(0);
  done_ = best_.trace >= 0 || stretch.limits.stations < 1;
}

std::int64_t StationSearch::advance(std::int64_t effort) {
  constexpr std::int64_t kStepsInUnit = 2;
  for (steps_ = 0; !done_ && steps_ / kStepsInUnit < effort;) {
    if (next_node_ < count_of(beam_.layer())) {
      expand(next_node_++);
    } else {
      next_layer();
    }
  }
  return steps_ / kStepsInUnit + 1;
}

void StationSearch::expand(int node) {
  const Stretch& stretch = *stretch_;
  const StationBeam::Node& parent = beam_.layer()[node];
  const int stations_left = stretch.limits.stations - stations_;
  // What the later stations cannot hold, this one must.
  const Wide room_after = Wide{stations_left - 1} * stretch.measures[0].capacity;
  const auto least_time = static_cast<Time>(settings_.spill ? 0 : std::max<Wide>(0, parent.rest.sizes[0] - room_after));
  steps_ += 2 + parent.tasks_left / 2 + stretch.size() / 8;
  if (!loads_.open(beam_.finished(node), stations_left, least_time)) return;
  parent_ = parent;
  if (scarce_.any()) steps_ += scarce_.open(beam_.finished(node));
  for (int equipment = 0; equipment < count_of(stretch.prices); ++equipment) {
    if (parent.price + stretch.prices[equipment] > most_price_ || (scarce_.any() && !scarce_.is_left(equipment)))
      continue;
    if (scarce_.any()) weigh_rest(equipment);
    steps_ += loads_.enumerate(equipment, settings_.steps,
                               [&](std::span<const int> load) { return offer(node, equipment, load); });
  }
}

/// Each task that is left counts with the fastest equipment that will be. One that none can do fills more than all
/// stations, so that it must be in this load.
void StationSearch::weigh_rest(int equipment) {
  const Stretch& stretch = *stretch_;
  const Time impossible = stretch.measures[0].capacity * (std::min(stretch.limits.stations, stretch.size()) + 1);
  const Time most = std::max(stretch.measures[0].capacity, kUnlimited / stretch.size());
  parent_.rest.weight = 0;
  parent_.rest.sizes[0] = 0;
  for (const int task : scarce_.open_tasks()) {
    const Time time = std::min({scarce_.fastest_after(equipment, task), impossible, most});
    const Time fastest = stretch.measures[0].sizes[task];
    parent_.rest.sizes[0] += totals_[task].sizes[0] = time;
    parent_.rest.weight += totals_[task].weight = stretch.weights[task] *
                                                  std::max(1.0, scarce_.likely_after(equipment, task)) /
                                                  static_cast<double>(std::max<Time>(1, fastest));
  }
  steps_ += 1 + count_of(scarce_.open_tasks()) / 4;
  double gain = 0;
  double time = 1;
  for (const int task : scarce_.open_tasks()) {
    gains_[task] = totals_[task].weight;
    gain += stretch.weights[task];
    time += static_cast<double>(stretch.measures[0].sizes[task]);
  }
  note_least_gain(equipment);
  loads_.guide(gains_, &least_gain_, gain / time);
}

void StationSearch::note_least_gain(int equipment) {
  least_gain_ =
      static_cast<double>(parent_.price + stretch_->prices[equipment]) + parent_.rest.weight - beam_.worst_kept();
}

/// Whether no line within the limits can begin with this partial one.
bool StationSearch::is_out_of_bounds(const StationBeam::Node& child) const {
  const Stretch& stretch = *stretch_;
  if (child.price > most_price_) return true;
  if (child.tasks_left == 0) return false;
  if (!settings_.spill) {
    Amount stations = 1;
    for (std::size_t k = 0; k < stretch.measures.size(); ++k) {
      stations = std::max(stations, ceil_div(child.rest.sizes[k], stretch.measures[k].capacity));
    }
    if (stations_ + 1 + stations > stretch.limits.stations) return true;
    if (child.price + stations * cheapest_equipment_ > most_price_) return true;
  }
  // The least price is a running sum of doubles, so it is taken a little lower.
  return static_cast<double>(child.price) + child.rest.least_price * (1 - 1e-9) >
         static_cast<double>(most_price_) + 1e-6;
}

/// Returns the steps that it took.
std::int64_t StationSearch::offer(int parent, int equipment, std::span<const int> load) {
  constexpr std::int64_t kStepsToBound = 2;
  constexpr std::int64_t kStepsToKeep = 6;
  StationBeam::Node child = parent_;
  for (const int task : load) {
    const TaskTotals& own = totals_[task];
    child.rest.weight -= own.weight;
    child.rest.least_price -= own.least_price;
    child.rest.hash ^= own.hash;
    for (int k = 0; k < Stretch::kMeasures; ++k) child.rest.sizes[k] -= own.sizes[k];
  }
  child.parent = parent;
  child.equipment = equipment;
  child.tasks_left -= count_of(load);
  child.price += stretch_->prices[equipment];
  child.score = static_cast<double>(child.price) + child.rest.weight;
  if (is_out_of_bounds(child) || (child.tasks_left > 0 && beam_.is_too_poor(child.score))) return kStepsToBound;
  if (const int unit = scarce_.any() ? scarce_.next_unit(equipment) : -1; unit >= 0) {
    members_.assign(load.begin(), load.end());
    members_.push_back(unit);
    load = members_;
    child.rest.hash ^= hash_of(unit);
  }
  if (!beam_.is_new(child, load, was_exact())) return kStepsToBound;
  if (child.tasks_left > 0) {
    beam_.add(child, load);
    note_least_gain(equipment);
  } else {
    best_ = {beam_.trace_of(parent), equipment};
    most_price_ = child.price - 1;
  }
  return kStepsToKeep;
}

void StationSearch::next_layer() {
  const Stretch& stretch = *stretch_;
  beam_.advance();
  steps_ += 8L * count_of(beam_.layer()) + 4;
  next_node_ = 0;
  ++stations_;
  const bool whole = best_.equipment >= 0;
  // With one price, or stations that far outweigh it, the first whole line has the fewest and is the answer.
  constexpr double kFarOutweigh = 50;
  const bool first_will_do =
      std::ranges::max(stretch.prices) == cheapest_equipment_ ||
      stretch.station_weight > kFarOutweigh * static_cast<double>(std::ranges::max(stretch.prices));
  const bool spills = settings_.spill && !beam_.layer().empty() && stations_ + 1 >= stretch.limits.stations;
  if (spills && !whole) best_.trace = beam_.trace_of(0);
  done_ = beam_.layer().empty() || stations_ >= stretch.limits.stations || spills || (whole && first_will_do);
}

std::vector<StationPlan> StationSearch::line() const {
  if (best_.trace < 0) return {};
  const Stretch& stretch = *stretch_;
  std::vector<StationPlan> stations = beam_.stations_to(best_.trace);
  std::vector<char> placed(stretch.size());
  for (StationPlan& station : stations) {
    std::erase_if(station.tasks, [&](int member) { return member >= stretch.size(); });
    for (int& task : station.tasks) {
      placed[task] = 1;
      task = stretch.tasks[task];
    }
  }
  StationPlan& last = *stations.insert(stations.begin(), {best_.equipment, {}});
  for (int task = 0; task < stretch.size(); ++task) {
    if (placed[task] == 0) last.tasks.push_back(stretch.tasks[task]);
  }
  if (!stretch.reversed) std::ranges::reverse(stations);
  return stations;
}

}  // namespace takt
