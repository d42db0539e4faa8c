#pragma once

#include <optional>

#include "framework/crew/crew_state.hpp"
#include "framework/search/start.hpp"
#include "framework/search/subproblem.hpp"
#include "operators/crew/crew_namer.hpp"

namespace takt {

/// A search of a crew model's pooled schedule that runs inside an operator, a slice at a time. It is one Start of the
/// engine. A CrewNamer turns its good schedules into solutions with named operators.
class PooledRun {
 public:
  /// What to search for: a schedule that ends by the deadline with at most `most_heads` operators. With `for_heads` the
  /// number of operators is to be minimized, and otherwise the length.
  struct Orders {
    bool for_heads = false;
    Time deadline = 0;
    int most_heads = 0;
    /// A pool does not notice that one operator leaves just as another arrives, but no task can pass from the one to
    /// the other. With this flag, such a break begins one tick early. More of the schedules found can then be given
    /// names, but some valid schedules are ruled out.
    bool early_breaks = true;
    /// If true, the pools have no breaks and nobody is named. The times then give no more than an order of the tasks.
    bool only_order = false;
  };

  /// The state must outlive this. The config has the keys of `pooled_search`.
  PooledRun(CrewState& crews, const Orders& orders, const Config& config, std::uint64_t seed);

  /// Whether this run can go on under new orders. It can if they differ only by a limit on the objective that is no
  /// higher.
  bool serves(const Orders& orders) const;
  /// Searches for about this much effort, which is charged to the crew state. It stops at the first solution that it
  /// finds, which may have a few open seats.
  std::optional<CrewSolution> advance(const Orders& orders, std::int64_t effort);

 private:
  class NamedState;

  int objective() const { return orders_.for_heads ? kCost : kMakespan; }
  /// The least value of the objective that the orders rule out.
  double limit() const;

  CrewState& crews_;
  Orders orders_;
  ScheduleModel model_;
  CrewNamer namer_;
  std::optional<CrewSolution> found_;

  std::vector<OperatorSpec> operators_;
  Config config_;
  SearchOptions options_;
  Subproblem problem_;
  SearchResult known_;
  State* state_ = nullptr;
  Start start_;
};

}  // namespace takt
