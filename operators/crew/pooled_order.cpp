#include <algorithm>

#include "operators/crew/operators.hpp"
#include "operators/crew/pooled_run.hpp"

namespace takt {
namespace {

/// Schedule first, assign second, for tasks that may pause over breaks, which pooled skills cannot express. It searches
/// for a short pooled schedule as if there were no breaks, a slice at each call. It dispatches named crews in the order
/// of each shorter one, and hands that in if it beats the plan at hand.
///
/// Where all operators have the same breaks, these only stretch the schedule. Otherwise the order is a guess.
class PooledOrder final : public OperatorOn<CrewState> {
 public:
  static bool suits(const CrewState& state) {
    const CrewModel& model = state.model();
    return state.order_matters() && !model.skill_pools.empty() && !model.reference && model.calendars.size() > 1 &&
           std::ranges::any_of(model.tasks, &CrewModel::Task::may_pause);
  }

  using OperatorOn::OperatorOn;

  bool apply(Step& step) override {
    const CrewModel& model = state_.model();
    const CrewAim& aim = state_.aim();
    const bool is_for_time = aim.is_only_time_and_heads() && aim.pursued().basis() == CrewCriterion::Basis::kLastEnd;
    if (!is_for_time || aim.most_heads() < model.people() || spent_ > patience_) return state_.pass(kSlice);
    const PooledRun::Orders orders{.deadline = model.pooled.horizon, .most_heads = model.people(), .only_order = true};
    if (!run_) run_.emplace(state_, orders, config_, step.random.bits());
    const std::int64_t effort_before = state_.effort();
    const double energy_before = state_.energy();
    std::optional<CrewSolution> found = run_->advance(orders, kSlice);
    if (found) order_ = std::move(found);
    // Dispatching is random, so an order gets further tries while no shorter one is found.
    const bool gains = order_ && dispatch() < energy_before;
    spent_ += state_.effort() - effort_before;
    if (gains) patience_ = std::max(patience_, kPatienceAfterGain * spent_);
    return gains;
  }

 private:
  /// The effort of one call: about a quarter of a millisecond.
  static constexpr std::int64_t kSlice = 10'000;
  static constexpr int kPatienceAfterGain = 4;

  double dispatch() {
    state_.take(*order_, false);
    return state_.energy();
  }

  const Config& config_ = section_.config();
  std::optional<PooledRun> run_;
  std::optional<CrewSolution> order_;
  /// It stands aside for good once its effort is beyond its patience.
  std::int64_t spent_ = 0;
  std::int64_t patience_ = kSlice * state_.size() / 4;
};

}  // namespace

OperatorSpec pooled_order_operator() {
  OperatorSpec spec = describe<PooledOrder>(
      "pooled_order", "where tasks may pause: searches for an order with pooled skills, and dispatches crews in it", {},
      Role::kMethod);
  spec.weight = 0;
  return spec;
}

}  // namespace takt
