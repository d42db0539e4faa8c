#pragma once

#include <vector>

#include "operators/line/line_budget.hpp"
#include "operators/line/maximal_loads.hpp"
#include "operators/line/scarce_equipment.hpp"
#include "operators/line/station_beam.hpp"
#include "operators/line/station_choices.hpp"

namespace takt {

/// Finds the cheapest line for a stretch within its limits, one station at a time.
///
/// It is branch, bound and remember (Sewell and Jacobson 2012; Morrison, Sewell and Jacobson 2014), run breadth first
/// with a limit on each layer, as in bounded dynamic programming (Bautista and Pereira 2009). It branches on
/// MaximalLoads, bounds by packing (see `strongest_measures`) and by the least price of the tasks left, and remembers
/// each set of finished tasks in a StationBeam. ScarceEquipment adds to both where not every equipment is at hand.
/// Under LineRules it branches on StationChoices and RuledLoads instead, and "cheapest" is as LineBudget says.
///
/// The bounds and the memory are exact. The width and the steps are guesses, and `was_exact` says that neither has
/// dropped anything: then finding no line proves that there is none. It costs O(stations * width * equipments * steps),
/// and can be paused, so that a long run never holds up the engine.
class StationSearch {
 public:
  struct Settings {
    /// The sets kept for each number of stations.
    int width = 1;
    /// The most steps for the loads of one set and equipment.
    std::int64_t steps = 1000;
    /// If true, the last station that is allowed takes all tasks that are left, even if that overloads it.
    bool spill = false;
  };

  /// The stretch must outlive the run, and have its guidance drawn.
  void begin(const Stretch& stretch, const Settings& settings);
  /// Works for about this much effort, and returns what it spent.
  std::int64_t advance(std::int64_t effort);
  bool done() const { return done_; }
  /// Whether no set was dropped that could have led to a cheaper line within the limits.
  bool was_exact() const { return beam_.is_exact() && !cut_loads(); }
  /// Whether some station had more loads than its steps could try.
  bool cut_loads() const { return has_rules_ ? ruled_loads_.was_cut() || choices_.was_cut() : loads_.was_cut(); }
  /// The best line found, in line order; empty if there is none. A station that spills has the equipment -1. With no
  /// limit on the price, fewer stations may count for more than a lower price.
  std::vector<StationPlan> line() const;

 private:
  /// The last station of a line: it takes all that the partial line `trace` leaves.
  struct Ending {
    int trace = -1;
    /// -1 if it spills.
    int equipment = -1;
    int copies = 1;
    Sides sides = Sides::kWayIn;
  };

  void expand(int node);
  void expand_under_rules(int node);
  void branch(int node, const StationChoices::Choice& choice);
  void weigh_rest(int equipment);
  void note_least_gain() { least_gain_ = empty_score_ - beam_.worst_kept(); }
  StationBeam::Node child_of(int parent, int equipment, int copies, std::span<const int> load) const;
  std::int64_t offer(StationBeam::Node& child, std::span<const int> load);
  std::int64_t offer_under_rules(int parent, const StationChoices::Choice& choice, std::span<const int> load);
  bool is_out_of_bounds(const StationBeam::Node& child) const;
  void next_layer();

  const Stretch* stretch_ = nullptr;
  bool has_rules_ = false;
  Settings settings_;
  /// By task.
  std::vector<TaskTotals> totals_;
  Amount cheapest_equipment_ = 0;
  MaximalLoads loads_;
  RuledLoads ruled_loads_;
  StationChoices choices_;
  ScarceEquipment scarce_;
  /// The node that is being expanded. Its sums are as they will be once the equipment at hand has been taken.
  StationBeam::Node parent_;
  std::vector<int> members_;
  /// With scarce equipment: each task's weight.
  std::vector<double> gains_;
  /// The score of the choice at hand with no tasks, and what its load must take off that to be kept.
  double empty_score_ = 0;
  double least_gain_ = 0;
  StationBeam beam_;

  int next_node_ = 0;
  /// It is the aim's until a line is found, and then just below that line's.
  LineBudget most_;
  Ending best_;
  bool done_ = true;
  std::int64_t steps_ = 0;
};

}  // namespace takt
