#pragma once

#include <array>
#include <span>
#include <vector>

#include "framework/line/stretch.hpp"
#include "operators/line/ruled_loads.hpp"
#include "operators/line/seen_sets.hpp"

namespace takt {

/// Sums over a set of tasks. A partial line keeps them for the tasks that are still to be placed.
struct TaskTotals {
  double weight = 0;
  double least_price = 0;
  std::array<std::int64_t, Stretch::kMeasures> sizes{};
  /// The Zobrist hash of the set. In a partial line, it is the hash of the finished tasks.
  std::uint64_t hash = 0;
};

/// The partial lines of a station search: the layer of those with the same number of stations, the best children that
/// have been offered for the next layer, and enough of all earlier layers to trace a line back.
///
/// Memory is O(width * (stations + tasks)), and what SeenSets keeps.
class StationBeam {
 public:
  struct Node {
    TaskTotals rest;
    /// The price so far and the weight of the rest. Less is more promising.
    double score = 0;
    Amount price = 0;
    int tasks_left = 0;
    /// Its place in the layer before.
    int parent = -1;
    /// The equipment of the node's last station, and the range of that station's tasks in a shared pool.
    int equipment = 0;
    int first = 0;
    int count = 0;

    /// What the memory compares between two ways to one set: less is better. Without rules, it is the price.
    Amount burden = 0;
    /// With their copies.
    int stations = 0;
    /// Only with rules. `moved` counts every task that can no longer be at its home.
    int moved = 0;
    int machines = 0;
    int position = 0;
    std::int16_t copies = 1;
    Sides sides = Sides::kWayIn;
  };

  /// `priced` says that a set of tasks can be reached with several burdens in one layer.
  void begin(const Node& root, int tasks, int width, bool priced);

  const std::vector<Node>& layer() const { return layer_; }
  /// The tasks that a node of the layer has finished, a bit each.
  std::span<const std::uint64_t> finished(int node) const {
    return std::span(sets_).subspan(static_cast<std::size_t>(node) * words_, words_);
  }
  /// Whether no child was dropped for want of width, or for another with the same hash.
  bool is_exact() const { return !dropped_ && seen_.is_certain(); }

  /// A child with this score, or a higher one, would be dropped at once.
  double worst_kept() const { return worst_kept_; }
  bool is_too_poor(double score) const { return score >= worst_kept_; }
  /// Remembers a child's set of tasks, and returns false if that has been reached as cheaply. Without `proving`, a
  /// hash stands for the set. Two sets count as one only if their `tags` are equal too; the child's hash must include
  /// them.
  bool is_new(const Node& child, std::span<const int> load, bool proving, std::span<const std::uint64_t> tags = {});
  void add(Node child, std::span<const int> load);
  /// The best children become the layer, the most promising first.
  void advance();

  /// `trace_of` gives a number for a node that stays valid in later layers. `stations_to` gives the stations that lead
  /// to it, last first. A station that keeps to the way out lists all its tasks as such; no other lists any.
  int trace_of(int node) const { return first_trace_ + node; }
  std::vector<StationPlan> stations_to(int trace) const;

 private:
  /// What is kept of a node after its layer has passed.
  struct Trace {
    int parent, equipment, first, count;
    std::int16_t copies = 1;
    Sides sides = Sides::kWayIn;
  };

  void thin();

  int words_ = 0;
  std::size_t width_ = 1;
  bool priced_ = false;
  bool dropped_ = false;

  std::vector<Node> layer_;
  std::vector<std::uint64_t> sets_;
  std::vector<Node> children_;
  std::vector<int> child_pool_;
  double worst_kept_ = kInfinity;
  SeenSets seen_;

  std::vector<Trace> traces_;
  std::vector<int> trace_pool_;
  int first_trace_ = 0;

  std::vector<std::uint64_t> spare_sets_;
  std::vector<int> spare_pool_;
};

}  // namespace takt
