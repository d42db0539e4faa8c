#include <algorithm>

#include "operators/crew/operators.hpp"
#include "operators/crew/pooled_run.hpp"

namespace takt {
namespace {

/// Schedule first, assign second (Arkhipov et al. 2018), over and over: it searches with pooled skills at the speed of
/// the schedule representation, a slice at each call, and hands in each better schedule that a CrewNamer finds names
/// for.
///
/// For operators who are alike the pools lose nothing. It suits no instance with a rule that follows a person from task
/// to task, and pursues only the last end and the number of operators.
class PooledSearch final : public OperatorOn<CrewState> {
 public:
  static bool suits(const CrewState& state) {
    constexpr int kMostShiftsForEachTask = 8;
    const CrewModel& model = state.model();
    std::int64_t shifts = 0;
    for (const Calendar& calendar : model.calendars) shifts += count_of(calendar.shifts());
    const auto is_plain = [&](const CrewModel::Task& task) {
      return task.pinned_seats == 0 && (!task.may_pause || shifts == 0);
    };
    const auto is_unlimited = [](const CrewModel::Person& person) { return person.limits.empty(); };
    return state.order_matters() && !model.skill_pools.empty() && !model.reference && model.shared_crews.empty() &&
           model.longest_transition() == 0 && shifts <= std::int64_t{kMostShiftsForEachTask} * model.size() &&
           std::ranges::all_of(model.tasks, is_plain) && std::ranges::all_of(model.staff, is_unlimited) &&
           model.pooled.timing.forward.arcs().size() == model.timing.forward.arcs().size();
  }

  using OperatorOn::OperatorOn;

  bool apply(Step& step) override {
    const CrewAim& aim = state_.aim();
    if (!aim.is_only_time_and_heads()) return state_.pass();
    const PooledRun::Orders orders{aim.pursued().basis() == CrewCriterion::Basis::kHeads, aim.deadline(),
                                   aim.most_heads(), early_breaks_};
    if (!run_ || !run_->serves(orders)) run_.emplace(state_, orders, config_, step.random.bits());
    const std::int64_t before = state_.effort();
    const std::optional<CrewSolution> found = run_->advance(orders, kSlice);
    const bool gains = found && state_.follow(*found) && state_.seating().heads() <= orders.most_heads;
    fruitless_ = gains ? 0 : fruitless_ + state_.effort() - before;
    // Neither way to model the breaks is exact, so a run that is stuck makes way for the other.
    if (fruitless_ > patience_ && !orders.for_heads && state_.model().calendars.size() > 1) {
      early_breaks_ = !early_breaks_;
      fruitless_ = 0;
      patience_ += patience_ / 2;
    }
    return gains;
  }

 private:
  /// The effort of one call: about a quarter of a millisecond.
  static constexpr std::int64_t kSlice = 10'000;

  const Config& config_ = section_.config();
  std::optional<PooledRun> run_;
  bool early_breaks_ = true;
  /// The effort since the last gain, and how much of that a run gets.
  std::int64_t fruitless_ = 0;
  std::int64_t patience_ = 1000 * kSlice;
};

}  // namespace

OperatorSpec pooled_search_operator() {
  return describe<PooledSearch>(
      "pooled_search", "searches for a schedule with pooled skills, and names the operators afterwards",
      {Parameter::text("set", "",
                       "changes to its own config, in leveling's keys: SECTION.KEY=VALUE, with | between them")},
      Role::kMethod);
}

}  // namespace takt
