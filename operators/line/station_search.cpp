#include "operators/line/station_search.hpp"

#include <algorithm>

namespace takt {
namespace {

/// The steps that it takes to judge a load.
constexpr std::int64_t kStepsToBound = 2;

std::uint64_t hash_of(int member) { return Random::mix(member + 0x9e3779b97f4a7c15ULL); }

std::uint64_t hash_of(const LineBudget::Tags& tags) {
  return Random::mix(Random::mix(Random::mix(tags[0]) + tags[1]) + tags[2]);
}

}  // namespace

void StationSearch::begin(const Stretch& stretch, const Settings& settings) {
  stretch_ = &stretch;
  settings_ = settings;
  best_ = {};
  has_rules_ = stretch.rules && stretch.possible;
  loads_.begin(stretch, settings.spill);
  done_ = !stretch.possible;
  if (done_) return beam_.begin({}, 0, settings.width, false);
  scarce_.begin(stretch);
  most_ = LineBudget(stretch);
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
  if (stretch.rules) {
    constexpr std::int64_t kStepsForJump = 250;
    ruled_loads_.begin(stretch);
    choices_.begin(stretch, static_cast<int>(2 + settings.steps / kStepsForJump));
    root.moved = stretch.rules->minds_moves ? stretch.rules->homeless : 0;
    root.rest.hash = hash_of(most_.tags_of(root));
  }
  beam_.begin(root, scarce_.members(), settings.width, stretch.prices.size() > 1 || has_rules_);
  next_node_ = 0;
  if (settings.spill && stretch.limits.stations <= 1) best_.trace = beam_.trace_of(0);
  done_ = best_.trace >= 0 || stretch.limits.stations < 1;
}

std::int64_t StationSearch::advance(std::int64_t effort) {
  constexpr std::int64_t kStepsInUnit = 2;
  for (steps_ = 0; !done_ && steps_ / kStepsInUnit < effort;) {
    if (next_node_ < count_of(beam_.layer())) {
      has_rules_ ? expand_under_rules(next_node_++) : expand(next_node_++);
    } else {
      next_layer();
    }
  }
  return steps_ / kStepsInUnit + 1;
}

void StationSearch::expand(int node) {
  const Stretch& stretch = *stretch_;
  const StationBeam::Node& parent = beam_.layer()[node];
  const int stations_left = stretch.limits.stations - parent.stations;
  // What the later stations cannot hold, this one must.
  const Wide room_after = Wide{stations_left - 1} * stretch.measures[0].capacity;
  const auto least_time = static_cast<Time>(settings_.spill ? 0 : std::max<Wide>(0, parent.rest.sizes[0] - room_after));
  steps_ += 2 + parent.tasks_left / 2 + stretch.size() / 8;
  if (!loads_.open(beam_.finished(node), stations_left, least_time)) return;
  parent_ = parent;
  if (scarce_.any()) steps_ += scarce_.open(beam_.finished(node));
  for (int equipment = 0; equipment < count_of(stretch.prices); ++equipment) {
    if (parent.price + stretch.prices[equipment] > most_.price || (scarce_.any() && !scarce_.is_left(equipment)))
      continue;
    if (scarce_.any()) weigh_rest(equipment);
    steps_ += loads_.enumerate(equipment, settings_.steps, [&](std::span<const int> load) {
      StationBeam::Node child = child_of(node, equipment, 1, load);
      return offer(child, load);
    });
  }
}

void StationSearch::expand_under_rules(int node) {
  const Stretch& stretch = *stretch_;
  parent_ = beam_.layer()[node];
  steps_ += 4 + parent_.tasks_left + stretch.size() / 8;
  if (!ruled_loads_.open(beam_.finished(node), settings_.spill ? INT32_MAX : most_.stations - parent_.stations)) return;
  choices_.open(ruled_loads_.unfinished(), parent_.position, most_.moved - parent_.moved);
  if (scarce_.any()) steps_ += scarce_.open(beam_.finished(node));
  parent_.rest.hash ^= hash_of(most_.tags_of(parent_));
  for (int equipment = 0; equipment < count_of(stretch.prices); ++equipment) {
    if (scarce_.any() && !scarce_.is_left(equipment)) continue;
    if (scarce_.any()) weigh_rest(equipment);
    for (const StationChoices::Choice& choice : choices_.with(equipment)) branch(node, choice);
  }
}

void StationSearch::branch(int node, const StationChoices::Choice& choice) {
  const Stretch& stretch = *stretch_;
  const StretchRules& rules = *stretch.rules;
  const int stations_after = most_.stations - parent_.stations - choice.copies;
  const Amount price = parent_.price + choice.copies * stretch.prices[choice.equipment];
  if (stations_after < 0 || price > most_.price ||
      (scarce_.any() && !scarce_.has_left(choice.equipment, choice.copies)))
    return;
  const Wide room_after = Wide{stations_after} * stretch.measures[0].capacity;
  // Not that of `parent_`, which counts as if this station's equipment were used up already.
  const Time work_left = beam_.layer()[node].rest.sizes[0];
  const int moved = parent_.moved + (rules.minds_moves ? choice.passed : 0);
  empty_score_ = static_cast<double>(price) + parent_.rest.weight +
                 stretch.station_weight * (parent_.stations + choice.copies) + rules.move_weight * moved +
                 rules.machine_weight * (parent_.machines + choices_.machines_after({}));
  note_least_gain();
  const RuledLoads::Demands demands{
      .least_time = static_cast<Time>(settings_.spill ? 0 : std::max<Wide>(0, work_left - room_after)),
      .most_moves = most_.moved - moved,
      .must_keep_one = choice.jumps && rules.minds_moves,
      .least_gain = &least_gain_,
      .steps = settings_.steps};
  const auto visit = [&](std::span<const int> load) { return offer_under_rules(node, choice, load); };
  steps_ += ruled_loads_.enumerate(choice, demands, std::cref(visit));
}

/// Each task that is left counts with the fastest equipment that will be. One that none can do fills more than all
/// stations, so that it must be in this load.
void StationSearch::weigh_rest(int equipment) {
  const Stretch& stretch = *stretch_;
  const Time impossible =
      stretch.measures[0].capacity * (std::min(stretch.limits.stations, stretch.most_copies * stretch.size()) + 1);
  const Time most = std::max(stretch.most_copies * stretch.measures[0].capacity, kUnlimited / stretch.size());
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
  empty_score_ = static_cast<double>(parent_.price + stretch.prices[equipment]) + parent_.rest.weight;
  note_least_gain();
  loads_.guide(gains_, &least_gain_, gain / time);
}

/// Whether no line within the limits can begin with this partial one.
inline bool StationSearch::is_out_of_bounds(const StationBeam::Node& child) const {
  const Stretch& stretch = *stretch_;
  if (child.price > most_.price) return true;
  if (child.tasks_left == 0) return false;
  // The least price is a running sum of doubles, so it is taken a little lower.
  if (static_cast<double>(child.price) + child.rest.least_price * (1 - 1e-9) > static_cast<double>(most_.price) + 1e-6)
    return true;
  if (settings_.spill) return false;
  Amount stations = most_.stations - child.stations;
  if (child.price + stations * cheapest_equipment_ > most_.price)
    stations = (most_.price - child.price) / cheapest_equipment_;
  for (std::size_t k = 0; k < stretch.measures.size(); ++k) {
    if (child.rest.sizes[k] > Wide{stations} * stretch.measures[k].capacity) return true;
  }
  return stations < 1;
}

inline StationBeam::Node StationSearch::child_of(int parent, int equipment, int copies,
                                                 std::span<const int> load) const {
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
  child.copies = static_cast<std::int16_t>(copies);
  child.stations += copies;
  child.tasks_left -= count_of(load);
  child.burden = child.price += copies * stretch_->prices[equipment];
  child.score = static_cast<double>(child.price) + child.rest.weight;
  return child;
}

/// Returns the steps that it took.
inline std::int64_t StationSearch::offer(StationBeam::Node& child, std::span<const int> load) {
  constexpr std::int64_t kStepsToKeep = 6;
  if ((child.tasks_left > 0 && beam_.is_too_poor(child.score)) || is_out_of_bounds(child)) return kStepsToBound;
  if (const int first = scarce_.any() ? scarce_.next_unit(child.equipment) : -1; first >= 0) {
    members_.assign(load.begin(), load.end());
    for (int unit = first; unit < first + child.copies; ++unit) child.rest.hash ^= hash_of(members_.emplace_back(unit));
    load = members_;
  }
  LineBudget::Tags tags{};
  if (has_rules_) child.rest.hash ^= hash_of(tags = most_.tags_of(child));
  if (!beam_.is_new(child, load, was_exact(), std::span(tags).first(has_rules_ ? tags.size() : 0)))
    return kStepsToBound;
  if (child.tasks_left > 0) {
    beam_.add(child, load);
    note_least_gain();
  } else {
    best_ = {beam_.trace_of(child.parent), child.equipment, child.copies, child.sides};
    most_.beat(child);
  }
  return kStepsToKeep;
}

std::int64_t StationSearch::offer_under_rules(int parent, const StationChoices::Choice& choice,
                                              std::span<const int> load) {
  const StretchRules& rules = *stretch_->rules;
  StationBeam::Node child = child_of(parent, choice.equipment, choice.copies, load);
  child.position = choice.position;
  child.sides = choice.sides;
  child.moved += rules.minds_moves ? choice.passed + ruled_loads_.moves() : 0;
  child.machines += choice.copies * ruled_loads_.machine_kinds();
  const int machines_left = choices_.machines_after(load);
  const int stations_left =
      std::max(child.tasks_left > 0 ? 1 : 0,
               settings_.spill ? 0 : ceil_div(machines_left, rules.model->rules.most_kinds_at_station));
  if (child.moved > most_.moved || child.machines + machines_left > most_.machines ||
      child.stations + stations_left > most_.stations)
    return kStepsToBound;
  child.burden = most_.burden_of(child);
  child.score += stretch_->station_weight * child.stations + rules.move_weight * child.moved +
                 rules.machine_weight * (child.machines + machines_left);
  return 1 + offer(child, load);
}

void StationSearch::next_layer() {
  const Stretch& stretch = *stretch_;
  beam_.advance();
  steps_ += 8L * count_of(beam_.layer()) + 4;
  next_node_ = 0;
  done_ = beam_.layer().empty();
  if (done_) return;
  const bool whole = best_.equipment >= 0;
  // With one price, or stations that far outweigh it, the first whole line has the fewest and is the answer.
  constexpr double kFarOutweigh = 50;
  const bool first_will_do =
      std::ranges::max(stretch.prices) == cheapest_equipment_ ||
      stretch.station_weight > kFarOutweigh * static_cast<double>(std::ranges::max(stretch.prices));
  const int stations = beam_.layer()[0].stations;
  const bool spills = settings_.spill && stations + 1 >= stretch.limits.stations;
  if (spills && !whole) best_.trace = beam_.trace_of(0);
  done_ = spills || (whole && first_will_do && !most_.is_more_than_length());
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
    if (!station.way_out.empty()) station.way_out = station.tasks;
  }
  StationPlan& last = *stations.insert(stations.begin(), {best_.equipment, {}, best_.copies});
  for (int task = 0; task < stretch.size(); ++task) {
    if (placed[task] == 0) last.tasks.push_back(stretch.tasks[task]);
  }
  if (best_.sides == Sides::kWayOut) last.way_out = last.tasks;
  if (!stretch.reversed) std::ranges::reverse(stations);
  return stations;
}

}  // namespace takt
