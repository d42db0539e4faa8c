#include "framework/line/station_search.hpp"

#include <algorithm>

namespace takt {

void StationSearch::begin(const Stretch& stretch, const Settings& settings) {
  stretch_ = &stretch;
  settings_ = settings;
  done_ = !stretch.possible;
  exact_ = true;
  complete_ = cut_loads_ = false;
  cheapest_ = std::ranges::min(stretch.prices);
  best_trace_ = -1;
  if (done_) return;
  Node root{.left = stretch.size()};
  tallies_.assign(stretch.size(), {});
  for (int task = 0; task < stretch.size(); ++task) {
    Tally& own = tallies_[task] = {
        stretch.weights[task], stretch.least_prices[task], {}, Random::mix(task + 0x9e3779b97f4a7c15ULL)};
    for (std::size_t k = 0; k < stretch.measures.size(); ++k) {
      root.rest.sizes[k] += own.sizes[k] = stretch.measures[k].sizes[task];
    }
    root.rest.weight += own.weight;
    root.rest.least_price += own.least_price;
  }
  words_ = ceil_div(stretch.size(), 64);
  level_.assign(1, root);
  sets_.assign(words_, 0);
  traces_.assign(1, {-1, 0, 0, 0});
  trace_pool_.clear();
  children_.clear();
  child_pool_.clear();
  seen_.clear();
  stations_ = first_trace_ = next_node_ = 0;
  worst_kept_ = kInfinity;
  most_price_ = stretch.limits.price;
  waiting_.resize(stretch.size());
  in_load_.assign(stretch.size(), 0);
  if (settings.spill && stretch.limits.stations <= 1) best_trace_ = 0;
  done_ = best_trace_ == 0 || stretch.limits.stations < 1;
}

std::int64_t StationSearch::advance(std::int64_t effort) {
  // Inside, effort is counted in steps, which are a few to a unit.
  constexpr std::int64_t kStepsInUnit = 2;
  for (effort_ = 0; !done_ && effort_ / kStepsInUnit < effort;) {
    if (next_node_ < count_of(level_)) {
      expand(next_node_++);
    } else {
      next_level();
    }
  }
  return effort_ / kStepsInUnit + 1;
}

void StationSearch::expand(int index) {
  const Stretch& stretch = *stretch_;
  const std::uint64_t* set = sets_.data() + static_cast<std::size_t>(index) * words_;
  const auto is_done = [set](int task) { return (set[task / 64] >> (task % 64) & 1) != 0; };
  const int stations_left = stretch.limits.stations - stations_;
  ready_.clear();
  effort_ += 2 + level_[index].left / 2 + stretch.size() / 8;
  for (const int task : stretch.order) {
    if (is_done(task)) continue;
    int waiting = 0;
    for (const int other : stretch.predecessors[task]) waiting += is_done(other) ? 0 : 1;
    if ((waiting_[task] = waiting) > 0) continue;
    if (!settings_.spill && stretch.tails[task] > stations_left) return;
    ready_.push_back(task);
  }
  parent_ = index;
  const Node& node = level_[index];
  const Wide room_after = Wide{stations_left - 1} * stretch.measures[0].capacity;
  least_load_ = settings_.spill ? 0 : static_cast<Time>(std::max<Wide>(0, node.rest.sizes[0] - room_after));
  for (equipment_ = 0; equipment_ < count_of(stretch.prices); ++equipment_) {
    if (node.price + stretch.prices[equipment_] > most_price_) continue;
    loads_ = &stretch.load(equipment_, 0);
    steps_left_ = settings_.steps;
    fill(0, {}, kUnlimited);
    effort_ += settings_.steps - steps_left_;
  }
}

/// Extends the load by each ready task from place `from` on, so that every load is made once.
void StationSearch::fill(int from, Load load, Time shortest_skipped) {
  const Stretch& stretch = *stretch_;
  const LineLimits& limits = stretch.limits;
  const int ready = count_of(ready_);
  bool extended = false;
  steps_left_ -= 1 + (ready - from) / 8;
  for (int place = from; place < ready; ++place) {
    const int task = ready_[place];
    const Load longer = load + loads_[task];
    if (!limits.holds(longer)) continue;
    if (extended && steps_left_ < 0) {
      exact_ = false;
      cut_loads_ = true;
      return;
    }
    extended = true;
    chosen_.push_back(task);
    in_load_[task] = 1;
    for (const int next : stretch.successors[task]) {
      if (--waiting_[next] == 0) ready_.push_back(next);
    }
    fill(place + 1, longer, shortest_skipped);
    for (const int next : stretch.successors[task]) ++waiting_[next];
    ready_.resize(ready);
    in_load_[task] = 0;
    chosen_.pop_back();
    shortest_skipped = std::min(shortest_skipped, loads_[task].time);
    // A task that the rest of the line has no room for must be in this load.
    if (!settings_.spill && stretch.tails[task] >= limits.stations - stations_) return;
  }
  if (extended || chosen_.empty() || load.time < least_load_) return;
  if (load.time + shortest_skipped <= limits.time && (!limits.minds_fatigue() || !is_maximal(load))) return;
  if (!stretch.closure || !is_dominated(limits.time - load.time)) offer();
}

bool StationSearch::is_maximal(Load load) const {
  return std::ranges::none_of(
      ready_, [&](int task) { return in_load_[task] == 0 && stretch_->limits.holds(load + loads_[task]); });
}

/// Jackson's rule: a ready task that is as long as one in the load, and leads to all that it does, could take its
/// place.
bool StationSearch::is_dominated(Time idle) const {
  const Closure& closure = *stretch_->closure;
  for (const int other : ready_) {
    if (in_load_[other] != 0) continue;
    for (const int task : chosen_) {
      const Time more = loads_[other].time - loads_[task].time;
      if (more < 0 || more > idle || !closure.covers(other, task)) continue;
      if (more > 0 || other < task || !closure.covers(task, other)) return true;
    }
  }
  return false;
}

/// The tasks that are done after the load at hand; nothing once the run can prove nothing.
std::span<const std::uint64_t> StationSearch::child_set() {
  if (!was_exact()) return {};
  const auto parent = sets_.begin() + static_cast<std::ptrdiff_t>(parent_) * words_;
  child_set_.assign(parent, parent + words_);
  for (const int task : chosen_) child_set_[task / 64] |= std::uint64_t{1} << (task % 64);
  return child_set_;
}

void StationSearch::offer() {
  const Stretch& stretch = *stretch_;
  Node child = level_[parent_];
  for (const int task : chosen_) {
    const Tally& own = tallies_[task];
    child.rest.weight -= own.weight;
    child.rest.least_price -= own.least_price;
    child.rest.hash ^= own.hash;
    for (int k = 0; k < Stretch::kMeasures; ++k) child.rest.sizes[k] -= own.sizes[k];
  }
  steps_left_ -= 2;
  child.left -= count_of(chosen_);
  child.price += stretch.prices[equipment_];
  child.score = static_cast<double>(child.price) + child.rest.weight;
  if (child.left > 0 && !settings_.spill) {
    Amount stations = 1;
    for (std::size_t k = 0; k < stretch.measures.size(); ++k) {
      stations = std::max(stations, ceil_div(child.rest.sizes[k], stretch.measures[k].capacity));
    }
    if (stations_ + 1 + stations > stretch.limits.stations || child.price + stations * cheapest_ > most_price_) return;
  }
  if (child.left > 0 && static_cast<double>(child.price) + child.rest.least_price * (1 - 1e-9) >
                            static_cast<double>(most_price_) + 1e-6) {
    return;
  }
  if (child.price > most_price_ || (child.left > 0 && child.score >= worst_kept_)) return;
  if (!seen_.improve(child.rest.hash, child_set(), child.price)) return;
  steps_left_ -= 4;

  child.parent = parent_;
  child.equipment = equipment_;
  child.first = count_of(child_pool_);
  child.count = count_of(chosen_);
  child_pool_.insert(child_pool_.end(), chosen_.begin(), chosen_.end());
  if (child.left == 0) {
    finish_ = child;

    finish_.parent += first_trace_;
    complete_ = true;
    most_price_ = child.price - 1;
    return;
  }
  children_.push_back(child);
  if (children_.size() >= 2 * static_cast<std::size_t>(settings_.width) + 8) thin(settings_.width);
}

/// Drops the children that a cheaper way to their set has overtaken, and then all but the best.
void StationSearch::thin(std::size_t keep) {
  if (stretch_->prices.size() > 1) {
    std::erase_if(children_, [&](const Node& node) { return seen_.price_of(node.rest.hash) < node.price; });
  }
  if (children_.size() <= keep) return;
  const auto rank = [](const Node& node) { return std::pair(node.score, node.rest.hash); };
  std::ranges::nth_element(children_, children_.begin() + static_cast<std::ptrdiff_t>(keep), {}, rank);
  worst_kept_ = children_[keep].score;
  exact_ = false;
  for (const Node& dropped : std::span(children_).subspan(keep)) seen_.forget(dropped.rest.hash);
  children_.resize(keep);
  spare_pool_.clear();
  for (Node& node : children_) {
    const auto first = child_pool_.begin() + std::exchange(node.first, count_of(spare_pool_));
    spare_pool_.insert(spare_pool_.end(), first, first + node.count);
  }
  child_pool_.swap(spare_pool_);
}

void StationSearch::next_level() {
  thin(settings_.width);
  std::ranges::sort(children_, {}, [](const Node& node) { return std::pair(node.score, node.rest.hash); });
  const int parents = std::exchange(first_trace_, count_of(traces_));
  spare_sets_.clear();
  for (const Node& node : children_) {
    const auto from = sets_.begin() + static_cast<std::ptrdiff_t>(node.parent) * words_;
    const auto set = spare_sets_.insert(spare_sets_.end(), from, from + words_);
    traces_.push_back({parents + node.parent, node.equipment, count_of(trace_pool_), node.count});
    for (const int task : std::span(child_pool_).subspan(node.first, node.count)) {
      set[task / 64] |= std::uint64_t{1} << (task % 64);
      trace_pool_.push_back(task);
    }
  }
  effort_ += 8L * count_of(children_) + 4;
  sets_.swap(spare_sets_);
  level_.swap(children_);
  children_.clear();
  child_pool_.clear();
  worst_kept_ = kInfinity;
  next_node_ = 0;
  ++stations_;
  // With one equipment, or no thought of price, the first whole line has the fewest stations and is the answer.
  const bool first_will_do = stretch_->prices.size() == 1 ||
                             stretch_->station_weight > 50 * static_cast<double>(std::ranges::max(stretch_->prices));
  if (settings_.spill && !level_.empty() && stations_ + 1 >= stretch_->limits.stations) best_trace_ = first_trace_;
  done_ = level_.empty() || stations_ >= stretch_->limits.stations || best_trace_ >= 0 || (complete_ && first_will_do);
}

std::vector<StationPlan> StationSearch::line() const {
  std::vector<StationPlan> stations;
  if (!complete_ && best_trace_ < 0) return stations;
  const Stretch& stretch = *stretch_;
  stations.push_back({complete_ ? finish_.equipment : -1, {}});
  std::vector<char> placed(stretch.size());
  for (int index = complete_ ? finish_.parent : best_trace_; index > 0; index = traces_[index].parent) {
    const Trace& trace = traces_[index];
    StationPlan& station = stations.emplace_back(StationPlan{trace.equipment, {}});
    for (const int task : std::span(trace_pool_).subspan(trace.first, trace.count)) {
      placed[task] = 1;
      station.tasks.push_back(stretch.tasks[task]);
    }
  }
  for (int task = 0; task < stretch.size(); ++task) {
    if (placed[task] == 0) stations[0].tasks.push_back(stretch.tasks[task]);
  }
  if (!stretch.reversed) std::ranges::reverse(stations);
  return stations;
}

}  // namespace takt
