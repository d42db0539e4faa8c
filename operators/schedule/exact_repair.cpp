#include <algorithm>

#include "operators/schedule/freeing.hpp"
#include "operators/schedule/operators.hpp"

namespace takt {
namespace {

/// Branch and bound on the precedence tree (Patterson, Słowiński, Talbot and Węglarz 1989; Sprecher and Drexl 1998)
/// over the orders and modes of the freed tasks. Any schedule of them in which none can start earlier comes from
/// exactly one order with rising starts.
///
/// So a search that ends within its nodes has seen the best, unless maximum lags hold between freed tasks. The limits
/// on nodes and tasks are guesses; without them it would cost O(tasks! * modes^tasks).
class ExactRepair final : public Operator {
 public:
  using Representation = ScheduleState;

  ExactRepair(ScheduleState& state, const Section& section)
      : state_(state), nodes_(section.whole("nodes")), most_tasks_(section.whole("tasks")) {}

  bool apply(Step& step) override {
    items_ = &order_.arrange(state_, step.random);
    const int count = count_of(*items_);
    // Beyond a small set, only the last tasks of the order are searched, and the others are placed as they come.
    first_open_ = std::max(0, count - most_tasks_);
    nodes_left_ = static_cast<std::int64_t>(nodes_ * step.reach);
    least_ = step.threshold;
    most_late_ = state_.most_lateness(least_);
    best_.clear();
    best_.reserve(most_tasks_);
    for (int i = 0; i < first_open_; ++i) {
      if (!put_cheapest(state_, (*items_)[i].task, last_end((*items_)[i]), 0)) return false;
    }
    branch(count - first_open_, {-1, -1});
    if (best_.empty()) return false;
    for (const Placement& placement : best_) state_.put(placement.task, placement.mode, placement.span);
    return state_.settle(step.threshold);
  }

 private:
  struct Placement {
    int task;
    int mode;
    Span span;
  };

  Time last_end(const RepairOrder::Item& item) const {
    return std::min(item.last_end, state_.latest(item.task).end + most_late_);
  }

  void keep_if_best() {
    if (!state_.settle(least_)) return;
    least_ = state_.energy() - 1e-9;
    most_late_ = state_.most_lateness(least_);
    best_.clear();
    for (const RepairOrder::Item& item : std::span(*items_).subspan(first_open_)) {
      best_.push_back({item.task, state_.staffing().mode(item.task), state_.times(item.task)});
    }
  }

  /// `previous` is the start and rank of the task placed last.
  void branch(int left, std::pair<Time, int> previous) {
    if (left == 0) return keep_if_best();
    const ScheduleModel& model = state_.model();
    const Network& network = state_.network();
    for (const RepairOrder::Item& item : std::span(*items_).subspan(first_open_)) {
      const int task = item.task;
      if (state_.is_placed(task) ||
          !std::ranges::all_of(network.before(task), [&](int other) { return state_.is_placed(other); })) {
        continue;
      }
      bool fits = false;
      for (int mode = model.first_mode[task]; mode < model.first_mode[task + 1]; ++mode) {
        if (--nodes_left_ < 0) return;
        const std::optional<Span> span = state_.find_place(task, mode, last_end(item));
        fits |= span.has_value();
        if (!span || std::pair(span->start, network.rank(task)) < previous) continue;
        state_.put(task, mode, *span);
        branch(left - 1, {span->start, network.rank(task)});
        state_.lift(task);
      }
      if (!fits) return;  // With more tasks placed it will not fit either.
    }
  }

  ScheduleState& state_;
  int nodes_;
  int most_tasks_;
  RepairOrder order_;
  const std::vector<RepairOrder::Item>* items_ = nullptr;
  int first_open_ = 0;
  std::int64_t nodes_left_ = 0;
  double least_ = 0;
  Time most_late_ = 0;
  std::vector<Placement> best_;
};

}  // namespace

OperatorSpec exact_repair_operator() {
  return describe<ExactRepair>(
      "exact_repair", "puts a few freed tasks back in the best order and modes, by a bounded branch and bound",
      {Parameter::whole("nodes", 200, 1, 1'000'000'000, "the most placements that it tries").tuned(30, 2000),
       Parameter::whole("tasks", 6, 1, 64, "the most tasks that it searches over; any more are placed greedily")
           .tuned(3, 9)},
      Role::kRepair);
}

}  // namespace takt
