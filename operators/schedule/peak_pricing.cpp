#include "framework/schedule/schedule_state.hpp"
#include "operators/schedule/operators.hpp"
#include "operators/schedule/priced_schedule.hpp"

namespace takt {
namespace {

/// Keeps a PricedSchedule through each episode and sweeps it at each call. Whenever that is within the budget and
/// nearly valid, serial generation is asked to mend the rest. A child that it educates takes the best of
/// the last sweeps, even if none meets the aim.
class PeakPricing final : public OperatorOn<ScheduleState> {
 public:
  static bool suits(const ScheduleState& state) { return PricedSchedule::can_hold(state.model()); }

  PeakPricing(ScheduleState& state, const Section& section)
      : OperatorOn(state, section),
        priced_(state.model(),
                {section.real("peak_rise"), section.real("link_rise"), section.real("growth"), section.real("decay"),
                 section.real("relief"), section.real("toll"), section.real("level_bias"), section.real("overlap")}),
        first_temperature_(section.real("first_temperature")),
        last_temperature_(section.real("last_temperature")),
        most_faults_(section.whole("faults")) {}

  void begin_episode() override {
    deadline_ = -1;
    if (!educates_) priced_.forget_prices();
  }

  bool apply(Step& step) override {
    educates_ = step.educates;
    if (std::exchange(deadline_, state_.deadline()) != state_.deadline()) {
      usable_ =
          priced_.load(dynamic_cast<const ScheduleSolution&>(*state_.snapshot()), deadline_, state_.levels_matter());
    }
    if (!usable_) return state_.pass();
    state_.spend(priced_.sweep(first_temperature_ * std::pow(last_temperature_ / first_temperature_, step.cooling),
                               step.random));
    const double budget = state_.budget() * (1 + 1e-6);  // The copy's costs are floats.
    const bool nearly_valid = priced_.faults() <= most_faults_ && priced_.planned_cost() <= budget;
    const bool ends_education = step.educates && step.cooling > kLateInEducation;
    if (!nearly_valid && !ends_education) return false;
    priced_.copy_to(plan_, priced_.cost() <= budget);
    if (!ends_education) return state_.follow(plan_);
    const double before = state_.energy();
    state_.take(plan_, false);
    state_.rebuild();
    return state_.energy() < before;
  }

 private:
  static constexpr double kLateInEducation = 0.8;

  PricedSchedule priced_;
  double first_temperature_;
  double last_temperature_;
  int most_faults_;
  Time deadline_ = -1;
  bool usable_ = false;
  /// Children are alike in where room is scarce, and an education is too short to learn that, so they inherit prices.
  bool educates_ = false;
  ScheduleSolution plan_;
};

}  // namespace

OperatorSpec peak_pricing_operator() {
  return describe<PeakPricing>(
      "peak_pricing",
      "frees each task in turn and puts it back where it is cheapest, under prices that rise at the peaks",
      {Parameter::real("first_temperature", 1.5, 1e-9, 1e6,
                       "its temperature when an episode begins, in typical steps of cost")
           .tuned(0.3, 5),
       Parameter::real("last_temperature", 0.08, 1e-9, 1e6, "its temperature when an episode ends").tuned(0.02, 0.4),
       Parameter::real("peak_rise", 0.8, 0, 1000, "what a sweep adds to the price of an overloaded tick").tuned(0.1, 3),
       Parameter::real("link_rise", 0.6, 0, 1000, "what a sweep adds to the price of a broken link").tuned(0.1, 3),
       Parameter::real("growth", 0.012, 0, 1, "the share by which a sweep also multiplies those two kinds of price")
           .tuned(0, 0.03),
       Parameter::real("decay", 0.0022, 0, 0.4, "the share by which a sweep lowers all other prices")
           .tuned(0.0004, 0.006),
       Parameter::real("relief", 0.037, 0, 1, "the share by which all prices fall once nothing is broken")
           .tuned(0.005, 0.1),
       Parameter::real("toll", 0.09, 0, 100, "the share of a tick's price that is charged even where there is room")
           .tuned(0, 0.4),
       Parameter::real("level_bias", 1.6, 1e-3, 1e3, "with a higher value, levels rise sooner and fall later")
           .tuned(0.7, 3),
       Parameter::real("overlap", 0.55, 0, 1000,
                       "how far a task may overlap the tasks that it is linked to, in mean durations")
           .tuned(0.1, 1.2),
       Parameter::whole("faults", 3, 0, 1'000'000,
                        "the most broken ticks and links that serial generation is asked to mend")
           .tuned(0, 12)},
      Role::kMethod);
}

}  // namespace takt
