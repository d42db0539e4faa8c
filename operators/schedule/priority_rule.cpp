#include "operators/schedule/priority_rule.hpp"

#include <algorithm>

#include "operators/schedule/level_steps.hpp"
#include "operators/schedule/operators.hpp"

namespace takt {

void PriorityRuleConstruction::construct(const Aim& aim, Random& random) {
  choose_modes(random);
  order_tasks(aim, random);
  keep_modes_ = state_.budget() < kInfinity && random.chance(0.5);
  if (state_.levels_matter()) return raise_levels(random);
  schedule();
  if (refined_) try_lean_modes();
}

/// Where levels matter, the cost of a mode if its work were spread evenly. Otherwise its work and its duration.
double PriorityRuleConstruction::mode_cost(int mode) const {
  const ScheduleModel& model = state_.model();
  const auto duration = static_cast<double>(model.durations[mode]);
  if (!state_.levels_matter()) return model.work_content[mode] + duration / model.mean_duration;
  const auto cycle = static_cast<double>(std::max<Time>(1, state_.deadline())) / model.stations;
  double cost = 1e-9 * duration / cycle;
  for (const Use& use : model.modes[mode].uses) {
    cost += model.renewables[use.row].cost * static_cast<double>(use.take) * duration / cycle;
  }
  for (int k = 0; k < count_of(model.consumables); ++k) {
    cost += model.consumables[k].cost * static_cast<double>(model.modes[mode].consumption[k]);
  }
  return cost;
}

void PriorityRuleConstruction::choose_modes(Random& random) {
  constexpr double kTieNoise = 0.01;
  // A restart strays from the cheapest modes; more so with few tasks, where one mode can decide a level.
  constexpr double kRestartNoiseTimesTasks = 20;
  constexpr int kRepairsForEachTask = 20;
  const ScheduleModel& model = state_.model();
  const Staffing& staffing = state_.staffing();
  const double noise =
      kTieNoise + (state_.budget() < kInfinity ? kRestartNoiseTimesTasks * random.unit() / state_.size() : 0);
  for (const int task : model.flexible_tasks) {
    double least = kInfinity;
    for (int mode = model.first_mode[task]; mode < model.first_mode[task + 1]; ++mode) {
      if (const double cost = mode_cost(mode) * (1 + noise * random.unit()); cost < least) {
        least = cost;
        state_.set_mode(task, mode);
      }
    }
  }
  for (int left = kRepairsForEachTask * count_of(model.flexible_tasks); left > 0 && staffing.excess() > 0; --left) {
    const int task = random.pick(model.flexible_tasks);
    const int mode = model.first_mode[task] + random.below(model.mode_count(task));
    if (staffing.excess_with(task, mode) < staffing.excess()) state_.set_mode(task, mode);
  }
}

void PriorityRuleConstruction::order_tasks(const Aim& aim, Random& random) {
  // The most noise for the first plan of all, in mean durations.
  constexpr double kFirstNoise = 0.5;
  const ScheduleModel& model = state_.model();
  const Time deadline = state_.deadline();
  const bool restart = state_.budget() < kInfinity || aim.below[kMakespan] < kInfinity;
  const double noise = refined_ ? model.mean_duration * (restart ? restart_noise_ : kFirstNoise) * random.unit() : 0;
  std::vector<double> priority;
  for (int task = 0; task < state_.size(); ++task) {
    const auto tie = static_cast<double>(state_.earliest(task).start) / static_cast<double>(deadline + 1);
    priority.push_back(static_cast<double>(state_.latest(task).start - deadline) + tie + noise * random.unit());
  }
  order_ = model.timing.forward.order_by(priority);
}

void PriorityRuleConstruction::schedule() {
  state_.set_list(order_);
  if (!refined_ && pass_) {
    pass_(order_);
  } else if (!refined_) {
    rebuild_with_modes(state_, 0);
  } else if (state_.levels_matter() && !keep_modes_) {
    rebuild_with_modes(state_);
  } else {
    state_.rebuild();
  }
  state_.accept();
}

/// Where the work on a resource decides the length and no chain does, lean modes that spare that resource beat fast
/// ones. So they are tried, and kept while the schedule gets shorter.
void PriorityRuleConstruction::try_lean_modes() {
  constexpr int kMostPasses = 3;
  const auto faults_and_length = [&] {
    Time length = 0;
    for (int task = 0; task < state_.size(); ++task) length = std::max(length, state_.times(task).end);
    return std::tuple(state_.staffing().excess(), state_.broken_lags(), length);
  };
  for (int pass = 0; pass < kMostPasses && !state_.model().flexible_tasks.empty() && !state_.out_of_time(); ++pass) {
    const auto before = faults_and_length();
    rebuild_with_modes(state_);
    if (faults_and_length() >= before) return state_.reject();
    state_.accept();
  }
}

void PriorityRuleConstruction::raise_levels(Random& random) {
  // A list that has been justified under levels that were far too low is worse than the first order.
  constexpr int kStepsOnOneList = 8;
  const ScheduleModel& model = state_.model();
  const auto set_levels = [&](const auto& level_of) {
    for (int station = 0; station < model.stations; ++station) {
      for (const int row : model.priced_rows) state_.set_level(station, row, model.clamp_level(row, level_of(row)));
    }
    schedule();
  };
  const auto time = static_cast<double>(std::max<Time>(1, state_.deadline()));
  set_levels([&](int row) { return static_cast<Amount>(state_.staffing().work(row) / time); });
  for (LevelSteps levels(state_, refined_); levels.should_raise() && levels.raise(random);) {
    if (!refined_ || (!state_.late_tasks().empty() && levels.steps() > kStepsOnOneList)) schedule();
  }
  // A dear plan is better than none.
  if (!state_.late_tasks().empty() && state_.budget() == kInfinity && state_.out_of_time()) {
    set_levels([&](int row) { return model.ceiling(row); });
  }
}

namespace {

class PriorityRule final : public OperatorOn<ScheduleState> {
 public:
  using OperatorOn::OperatorOn;

  bool apply(Step& step) override {
    PriorityRuleConstruction::Settings settings;
    if (step.episode->founds_population) settings.restart_noise = founder_noise_;
    PriorityRuleConstruction(state_, settings).construct(step.episode->aim, step.random);
    return true;
  }

 private:
  double founder_noise_ = section_.real("founder_noise");
};

}  // namespace

OperatorSpec priority_rule_operator() {
  return describe<PriorityRule>(
             "priority_rule",
             "schedules the tasks by their latest starts, with noise, and raises levels until all are on time",
             {Parameter::real("founder_noise", 1000, 0, 1e9,
                              "the most noise in the priorities of a population's first members, in mean durations")},
             Role::kConstruction)
      .picked_by({"schedule.construction", "fitted"}, true);
}

}  // namespace takt
