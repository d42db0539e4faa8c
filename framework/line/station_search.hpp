#pragma once

#include <array>
#include <vector>

#include "framework/line/seen_sets.hpp"
#include "framework/line/stretch.hpp"

namespace takt {

/// Dynamic programming over sets of finished tasks, one station at a time, that keeps only the most promising sets:
/// a beam search. Stations get maximal loads only. If nothing had to be dropped, the search was exact. It can be
/// paused, so that a long run never holds up the engine.
class StationSearch {
 public:
  struct Settings {
    /// The sets kept for each number of stations.
    int width = 1;
    /// The most steps for the loads of one set and equipment.
    std::int64_t steps = 1000;
    /// Does not insist on the limits: the last station allowed takes whatever is left.
    bool spill = false;
  };

  /// The stretch must outlive the run, and have its guidance drawn.
  void begin(const Stretch& stretch, const Settings& settings);
  /// Works for about this much effort, and returns what it spent.
  std::int64_t advance(std::int64_t effort);
  bool done() const { return done_; }
  /// Whether no set was dropped that could have led to a cheaper line within the limits.
  bool was_exact() const { return exact_ && seen_.is_certain(); }
  /// Whether some station had more loads than its steps could try.
  bool cut_loads() const { return cut_loads_; }
  /// The cheapest line found, in line order; empty if there is none. A station that spills has the equipment -1.
  std::vector<StationPlan> line() const;

 private:
  struct Tally {
    double weight = 0;
    double least_price = 0;
    std::array<std::int64_t, Stretch::kMeasures> sizes{};
    std::uint64_t hash = 0;
  };

  struct Node {
    /// Of the tasks that are left; the hash is of those that are done.
    Tally rest;
    double score = 0;
    Amount price = 0;
    int left = 0;
    int parent = -1;
    int equipment = 0;
    /// The station's tasks, as a range of the pool.
    int first = 0;
    int count = 0;
  };

  /// What is kept of a node once it has been expanded.
  struct Trace {
    int parent, equipment, first, count;
  };

  void expand(int index);
  void fill(int from, Load load, Time shortest_skipped);
  bool is_maximal(Load load) const;
  bool is_dominated(Time idle) const;
  void offer();
  std::span<const std::uint64_t> child_set();
  void thin(std::size_t keep);
  void next_level();

  const Stretch* stretch_ = nullptr;
  Settings settings_;
  int words_ = 0;
  std::vector<Tally> tallies_;
  bool done_ = true;
  bool exact_ = true;
  std::int64_t effort_ = 0;

  int stations_ = 0;
  std::vector<Node> level_;
  std::vector<std::uint64_t> sets_;
  std::vector<std::uint64_t> spare_sets_;
  int first_trace_ = 0;
  int next_node_ = 0;
  std::vector<Node> children_;
  std::vector<int> child_pool_;
  std::vector<int> spare_pool_;
  double worst_kept_ = kInfinity;
  std::vector<Trace> traces_;
  std::vector<int> trace_pool_;
  SeenSets seen_;
  std::vector<std::uint64_t> child_set_;
  Amount most_price_ = 0;
  Amount cheapest_ = 0;
  /// The node that a last station spills from, or -1.
  int best_trace_ = -1;
  /// The last station of the cheapest whole line, if there is one; its parent is a trace.
  Node finish_;
  bool complete_ = false;
  bool cut_loads_ = false;

  // The node and equipment at hand.
  int parent_ = 0;
  int equipment_ = 0;
  const Load* loads_ = nullptr;
  std::int64_t steps_left_ = 0;
  Time least_load_ = 0;
  std::vector<int> waiting_;
  std::vector<int> ready_;
  std::vector<int> chosen_;
  std::vector<char> in_load_;
};

}  // namespace takt
