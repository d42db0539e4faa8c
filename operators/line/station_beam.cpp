#include "operators/line/station_beam.hpp"

#include <algorithm>

namespace takt {
namespace {

/// The hash breaks ties, so that the order does not depend on the sorting algorithm.
std::pair<double, std::uint64_t> rank_of(const StationBeam::Node& node) { return {node.score, node.rest.hash}; }

/// Appends a set with some more tasks.
void append_set(std::vector<std::uint64_t>& sets, std::span<const std::uint64_t> set, std::span<const int> more) {
  const auto copy = sets.insert(sets.end(), set.begin(), set.end());
  for (const int task : more) copy[task / 64] |= std::uint64_t{1} << (task % 64);
}

}  // namespace

void StationBeam::begin(const Node& root, int tasks, int width, bool priced) {
  words_ = ceil_div(tasks, 64);
  width_ = width;
  priced_ = priced;
  dropped_ = false;
  layer_.assign(1, root);
  sets_.assign(words_, 0);
  children_.clear();
  child_pool_.clear();
  worst_kept_ = kInfinity;
  seen_.clear();
  traces_.assign(1, {-1, 0, 0, 0});
  trace_pool_.clear();
  first_trace_ = 0;
}

bool StationBeam::is_new(const Node& child, std::span<const int> load, bool proving,
                         std::span<const std::uint64_t> tags) {
  spare_sets_.clear();
  if (proving) {
    append_set(spare_sets_, finished(child.parent), load);
    spare_sets_.insert(spare_sets_.end(), tags.begin(), tags.end());
  }
  return seen_.improve(child.rest.hash, spare_sets_, child.burden);
}

void StationBeam::add(Node child, std::span<const int> load) {
  child.first = count_of(child_pool_);
  child.count = count_of(load);
  child_pool_.insert(child_pool_.end(), load.begin(), load.end());
  children_.push_back(child);
  // Thinning only when twice as many have gathered costs O(1) a child.
  if (children_.size() >= 2 * width_ + 8) thin();
}

/// Drops the children that a cheaper way to their set has overtaken, and then all but the best.
void StationBeam::thin() {
  if (priced_) std::erase_if(children_, [&](const Node& node) { return seen_.price_of(node.rest.hash) < node.burden; });
  if (children_.size() <= width_) return;
  std::ranges::nth_element(children_, children_.begin() + static_cast<std::ptrdiff_t>(width_), {},
                           [](const Node& node) { return rank_of(node); });
  worst_kept_ = children_[width_].score;
  dropped_ = true;
  for (const Node& node : std::span(children_).subspan(width_)) seen_.forget(node.rest.hash);
  children_.resize(width_);
  spare_pool_.clear();
  for (Node& node : children_) {
    const auto first = child_pool_.begin() + std::exchange(node.first, count_of(spare_pool_));
    spare_pool_.insert(spare_pool_.end(), first, first + node.count);
  }
  child_pool_.swap(spare_pool_);
}

void StationBeam::advance() {
  thin();
  std::ranges::sort(children_, {}, [](const Node& node) { return rank_of(node); });
  const int parents = std::exchange(first_trace_, count_of(traces_));
  spare_sets_.clear();
  for (const Node& node : children_) {
    const auto load = std::span(child_pool_).subspan(node.first, node.count);
    append_set(spare_sets_, finished(node.parent), load);
    traces_.push_back(
        {parents + node.parent, node.equipment, count_of(trace_pool_), node.count, node.copies, node.sides});
    trace_pool_.insert(trace_pool_.end(), load.begin(), load.end());
  }
  sets_.swap(spare_sets_);
  layer_.swap(children_);
  children_.clear();
  child_pool_.clear();
  worst_kept_ = kInfinity;
}

std::vector<StationPlan> StationBeam::stations_to(int trace) const {
  std::vector<StationPlan> stations;
  for (; trace > 0; trace = traces_[trace].parent) {
    const auto first = trace_pool_.begin() + traces_[trace].first;
    stations.push_back({traces_[trace].equipment, {first, first + traces_[trace].count}, traces_[trace].copies});
    if (traces_[trace].sides == Sides::kWayOut) stations.back().way_out = stations.back().tasks;
  }
  return stations;
}

}  // namespace takt
