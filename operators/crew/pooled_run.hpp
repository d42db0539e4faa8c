#pragma once

#include <optional>

#include "framework/crew/crew_state.hpp"
#include "framework/search/start.hpp"
#include "framework/search/subproblem.hpp"
#include "operators/crew/crew_namer.hpp"

namespace takt {

/// A start of the engine on a crew model's pooled skills, which can be paused. A CrewNamer turns its good schedules
/// into solutions.
class PooledRun {
 public:
  /// A schedule must end by the deadline, with no more operators than this. One of the two is to fall.
  struct Orders {
    bool for_heads = false;
    Time deadline = 0;
    int most_heads = 0;
    /// Nobody can take over a task from one who leaves just as they come. With this, such a break begins a tick early,
    /// which makes more schedules fit for names, and rules out some that are.
    bool early_breaks = true;
  };

  /// The state must outlive this. The config has the keys of `pooled_search`.
  PooledRun(CrewState& crews, const Orders& orders, const Config& config, std::uint64_t seed);

  /// Whether the orders differ from the first only in the objective's own limit, and that has not risen.
  bool serves(const Orders& orders) const;
  /// Searches for about this much effort, which the crews' state is charged. Stops at the first solution that it finds,
  /// which may have a few open seats.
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
