#pragma once

#include <array>
#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "framework/line/station_tally.hpp"
#include "framework/line/stretch.hpp"

namespace takt {

/// The sides of a U that a station works on. A straight line has only the way in.
enum class Sides : std::uint8_t { kWayIn, kWayOut, kBoth };

/// All that is decided about a station before its tasks.
struct StationChoice {
  int equipment = 0;
  int copies = 1;
  /// As in StretchRules; 0 if positions do not matter.
  int position = 0;
  Sides sides = Sides::kWayIn;
};

/// Enumerates the loads of the next station under LineRules, depth first. It is to MaximalLoads what a plant's line is
/// to the textbook's. On a U, a task is also ready once all its successors are placed (Miltenburg and Wijngaard 1994).
///
/// A task that is taken brings along those that it must be together with, and all that they still wait for. A load is
/// left out if a free task fits beside it. A task is free if taking it from a later station can do no harm: it has no
/// mates, needs no copies, and adds no move and no machine that is counted. That rule is exact, and so are the limits
/// on moves and on the least time. The limit on steps is not, nor is the least gain: `was_cut` says whether one has
/// struck.
class RuledLoads {
 public:
  /// Is given each load, and returns the steps that it has taken.
  using Visit = std::function<std::int64_t(std::span<const int>)>;

  /// What the search wants of one choice's loads.
  struct Demands {
    Time least_time = 0;
    /// How many tasks the load may take from later homes, or leave behind at its own.
    int most_moves = INT32_MAX;
    /// True if it must have a task whose home it is.
    bool must_keep_one = false;
    /// The least that it must gain to be of interest: its tasks' weights, less the weight of its moves. It may rise
    /// during the enumeration.
    const double* least_gain = nullptr;
    std::int64_t steps = 0;
  };

  /// The stretch must have rules and its guidance, and outlive the enumeration.
  void begin(const Stretch& stretch);
  /// Prepares for the station that follows a set of finished tasks, which has a bit for each task. Returns false if
  /// some ready task and its successors need more than `stations_left`.
  bool open(std::span<const std::uint64_t> finished, int stations_left);
  /// The tasks that are not finished, in the order of the guidance.
  std::span<const int> unfinished() const { return unfinished_; }
  /// Returns the steps that it took.
  std::int64_t enumerate(const StationChoice& choice, const Demands& demands, const Visit& visit);
  /// During a visit: the load's kinds of machine, and its moves as `Demands` counts them.
  int machine_kinds() const { return tally_->machine_kinds(); }
  int moves() const { return at_home_ - sums_.kept + sums_.taken_early; }
  bool was_cut() const { return cut_; }

 private:
  enum class Status : std::uint8_t { kOpen, kSkipped, kPlaced, kFinished };
  struct Sums {
    double weight = 0;
    int kept = 0;
    int taken_early = 0;
    int skipped_at_home = 0;
  };
  /// What `undo` returns to.
  struct Mark {
    Sums sums;
    std::size_t chosen, queued, required;
  };

  void list_ready();
  void start_from_long_tasks();
  bool require(std::size_t next, int from);
  bool place_with_all_before(int task, int side, int from);
  void extend(int from);
  bool is_hopeless(int task) const;
  bool is_complete(int from) const;
  bool fits(int task) const { return tally_->load().time + loads_[task].time <= most_time_ && keeps_rules(task); }
  bool keeps_rules(int task) const;
  bool is_free(int task) const;
  void place(int task, int from);
  void queue(int task, int from);
  void skip(int task);
  void unskip(std::size_t left);
  Mark mark() const { return {sums_, chosen_.size(), queued_.size(), required_.size()}; }
  void undo(const Mark& mark);
  /// Side 0 is the way in. There a task waits for its predecessors, and on the way out for its successors.
  bool works_on(int side) const { return choice_.sides != (side == 0 ? Sides::kWayOut : Sides::kWayIn); }
  std::span<const int> awaited(int task, int side) const {
    return (side == 0 ? stretch_->predecessors : stretch_->successors)[task];
  }
  bool is_barred(int task, int side) const { return (side == 0 ? rules_->only_out : rules_->only_in)[task] != 0; }
  bool is_at_home(int task) const { return rules_->minds_moves && rules_->homes[task] == choice_.position; }
  bool is_early(int task) const { return rules_->minds_moves && rules_->homes[task] > choice_.position; }
  int rank_of(int task) const { return ranks_[task] + (is_at_home(task) ? 0 : count_of(ranks_)); }

  // For the whole search.
  const Stretch* stretch_ = nullptr;
  const StretchRules* rules_ = nullptr;
  int sides_ = 1;
  std::vector<int> ranks_;
  /// The most weight that any task has for each tick.
  double best_rate_ = 0;
  bool cut_ = false;

  // For one set of finished tasks.
  std::vector<int> unfinished_;
  std::vector<int> first_ready_;
  std::vector<int> long_tasks_;
  std::vector<int> fixed_tasks_;

  // For one choice.
  StationChoice choice_;
  Demands demands_;
  const Visit* visit_ = nullptr;
  const Load* loads_ = nullptr;
  Time most_time_ = 0;
  Time most_variant_time_ = 0;
  int at_home_ = 0;

  // The load that is being built.
  std::optional<StationTally> tally_;
  Sums sums_;
  std::vector<Status> status_;
  /// By side and task: how many tasks it still waits for.
  std::array<std::vector<int>, 2> waiting_;
  /// In order of rank, from the place that the enumeration has reached.
  std::vector<int> ready_;
  std::vector<char> is_queued_;
  /// The places in `ready_` at which tasks were put.
  std::vector<int> queued_;
  std::vector<int> chosen_;
  std::vector<int> skipped_;
  /// The tasks that the load must have, whether it has them already or not.
  std::vector<int> required_;
  std::vector<int> stack_;
};

}  // namespace takt
