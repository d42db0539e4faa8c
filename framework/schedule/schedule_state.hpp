#pragma once

#include <array>
#include <optional>
#include <vector>

#include "framework/config/config.hpp"
#include "framework/schedule/freed_tasks.hpp"
#include "framework/schedule/list_state.hpp"
#include "framework/schedule/schedule_criteria.hpp"
#include "framework/schedule/schedule_decoder.hpp"
#include "framework/schedule/schedule_traits.hpp"

namespace takt {

/// The schedule representation as operators see it: levels, modes and an activity list, and the schedule that they
/// give. It searches nothing, and hands each job to one of its members.
///
/// The aim sets a deadline and a budget that no known plan meets. The schedule may run late, and the energy says by
/// how much. Time runs forwards, or backwards from the deadline: justification turns the direction, and operators see
/// only the current one.
///
/// An operator does one of three things:
///   - It changes the list, modes or levels, and calls `regenerate`.
///   - It frees some tasks, puts them back one by one, and calls `settle`. That costs nothing for the tasks that stay.
///   - It gives a whole new solution, by `schedule_by`, `follow`, `take`, or `set_list` and `rebuild`.
class ScheduleState : public ListState, public Breedable {
 public:
  static Parameters parameters();
  /// The model must outlive the state. The last argument is ignored.
  ScheduleState(const ScheduleModel& model, const Config& config, int /*most_tasks*/ = 0);
  /// Before the first episode; see ScheduleCriteria::add.
  void add_objective(int objective, const ScheduleCriterion& criterion) { criteria_.add(objective, criterion); }

  // For the engine.
  /// If a construction follows, it finds each task in its first mode and every level at its ceiling. Otherwise the
  /// tasks are scheduled in order of their latest starts.
  void begin(const Episode& episode, Random& random) override;
  void aim_at(const Aim& aim, Random& random) override;
  double energy() const override {
    return staffing_energy() + timing_energy() + (criteria_.empty() ? 0 : criteria_.energy(*this));
  }
  double energy_scale() const override { return kStepInDurations * model_.mean_duration; }
  int size() const override { return model_.size(); }
  void accept() override;
  void reject() override;
  void adapt() override { penalties_.adapt(staffing_, kept_->is_on_time()); }
  /// Lowers the levels to the peaks, and turns time forwards if the plan is within the budget.
  void consolidate() override;
  std::optional<Values> values() override { return evaluate(); }
  std::shared_ptr<Solution> snapshot() const override;
  double violation() const override { return evaluation_.violation(*view_); }
  std::string inconsistency() const override { return evaluation_.inconsistency(*kept_); }

  // For a population.
  Traits traits_of(const Solution& solution) const override {
    return schedule_traits(model_, static_cast<const ScheduleSolution&>(solution));
  }
  /// Measures the solution's times as they are, without decoding it.
  double energy_of(const Solution& solution) override;
  bool tunes_penalties() const override { return levels_matter() || !model_.consumables.empty(); }
  std::vector<std::int64_t> pack(const Solution& solution) const override {
    return pack_schedule(dynamic_cast<const ScheduleSolution&>(solution));
  }
  std::shared_ptr<Solution> unpack(std::span<const std::int64_t> numbers) const override {
    return unpack_schedule(model_, numbers);
  }

  // The instance and the aim.
  const ScheduleModel& model() const { return model_; }
  const Network& network() const override { return model_.timing.network(view_->mirrored); }
  virtual bool has_modes() const { return !model_.flexible_tasks.empty(); }
  const Aim& aim() const { return aim_; }
  const ScheduleCriteria& criteria() const { return criteria_; }
  Time deadline() const { return windows_.deadline(); }
  double budget() const { return penalties_.budget(); }
  /// Whether a level can be worth changing.
  bool levels_matter() const { return penalties_.levels_matter(); }
  /// Whether the cost may be over the budget, for a penalty. If not, levels can only be traded.
  bool may_overspend() const { return penalties_.policy() != SchedulePenalties::Policy::kHard; }
  bool may_run_late() const { return penalties_.policy() != SchedulePenalties::Policy::kStrict; }
  /// The task's time window: the earliest that it can start and end, and the latest if all is to be on time.
  Span earliest(int task) const { return windows_.earliest(view_->mirrored)[task]; }
  Span latest(int task) const { return windows_.latest(view_->mirrored)[task]; }
  /// The station that a time falls in, and the times of a station.
  int station_at(Time time) const { return model_.station_at(time, deadline(), view_->mirrored); }
  Span station_span(int station) const { return model_.station_span(station, deadline(), view_->mirrored); }

  // The solution at hand.
  const Staffing& staffing() const { return staffing_; }
  bool is_mirrored() const { return view_->mirrored; }
  Span times(int task) const { return view_->times[task]; }
  const Profile& profile() const { return view_->loads(); }
  std::span<const int> late_tasks() const { return view_->late.tasks; }
  Time broken_lags() const { return view_->broken_lags; }
  bool is_valid() const { return evaluation_.is_valid(*view_); }
  std::optional<Values> evaluate() const;
  /// See ScheduleEvaluation.
  double staffing_energy() const { return evaluation_.staffing_energy(); }
  double mode_energy(int mode) const { return evaluation_.mode_energy(mode); }
  double timing_energy() const { return evaluation_.timing_energy(*view_); }
  /// The tasks in order of their starts. If tasks have moved, the list is sorted first.
  std::span<const int> list() override;
  /// The list as it was when it was last sorted. That is near enough to find the tasks around a time, and it is always
  /// quick.
  std::span<const int> rough_list() { return kept_->unsorted > size() / 4 ? list() : view_->list; }
  int pressing_task(Random& random) override;
  /// Visits placed tasks that overlap a stretch of time. It may miss a long one that began well before.
  template <class Visit>
  void for_each_near(Span stretch, const Visit& visit);

  // Moves on the list, modes and levels.
  void set_mode(int task, int mode);
  /// Sets a resource's level in a station. A task whose mode needs more than that gets another mode, if it has one that
  /// fits.
  void set_level(int station, int row, Amount level);
  /// Lets the next decoding choose anew the modes of the tasks at these positions. `urgency` is the energy for each
  /// tick by which a task ends later.
  void reconsider_modes(int first, int last, double urgency);
  /// Decodes the changed list, and justifies the schedule if its energy is near the threshold. Returns whether the
  /// energy is within the threshold.
  bool regenerate(double threshold) override;
  /// One pass of justification: moves every task as late as it can go, and then reverses the direction of time. Returns
  /// whether the energy is within the threshold.
  bool justify(double threshold) { return turn(threshold - staffing_energy()) && energy() <= threshold; }

  // Destroy and repair.
  /// Takes a task out of the schedule. Returns false if it is out already.
  bool free(int task);
  std::span<const int> freed() const { return freed_.tasks(); }
  bool is_placed(int task) const { return view_->times[task].start != kUnplaced.start; }
  bool awaits_repair() const override {
    return !std::ranges::all_of(freed(), [this](int task) { return is_placed(task); });
  }
  /// Where a freed task was.
  Span former_times(int task) const { return freed_.former_times(task); }
  /// The first times at which a freed task fits among the placed ones in this mode. Nothing if it cannot end by
  /// `last_end`.
  std::optional<Span> find_place(int task, int mode, Time last_end);
  void put(int task, int mode, Span span) {
    freed_.put(*kept_, task, mode, span);
    count_placements(1);
  }
  /// Takes a freed task out again after `put`, so that another place can be tried.
  void lift(int task);
  /// What a task adds to the energy at these times, roughly.
  double placing_energy(int task, int mode, Span span) const;
  /// Roughly the most that any task can be late in a schedule whose energy is within the threshold.
  Time most_lateness(double threshold) const;
  /// Asks the repair to put this freed task back first.
  void prefer(int task) { change_.preferred = task; }
  int preferred() const { return change_.preferred; }
  /// Call it once every freed task is back. It evaluates the schedule, and returns whether the energy is within the
  /// threshold.
  bool settle(double threshold);

  // Whole solutions.
  /// Schedules the tasks forwards, least priority first, and lowers the levels to the peaks if all is on time.
  void schedule_by(const std::vector<double>& priority);
  /// Takes a plan's modes and levels, and schedules its tasks in order of their starts, which need not be valid.
  /// Returns whether that meets the aim. If not, the schedule is undefined, and the move must be rejected.
  bool follow(const ScheduleSolution& plan);
  /// Like `follow`, but whatever the plan costs, and without justification. With `exactly`, no task starts before its
  /// time in the plan.
  void take(const ScheduleSolution& plan, bool exactly);
  /// Schedules the tasks forwards, least priority first, with the modes and levels at hand and without justification.
  /// `floors` take the place of the tasks' earliest times, and must not be before those.
  void schedule_from(const std::vector<double>& priority, std::span<const Span> floors);
  /// `levels` are in the order of ScheduleSolution's.
  void set_staffing(const std::vector<int>& modes, const std::vector<Amount>& levels);
  /// Sets the activity list, for time that runs forwards. The times are undefined until `rebuild` is called.
  void set_list(std::vector<int> list);
  /// Like `set_list`, for either direction of time. The caller fills the list that is returned.
  std::span<int> new_list(bool mirrored);
  /// Whether the config lets schedules be justified, and so be decoded in both directions.
  bool justifies() const { return passes_ > 0; }
  /// Decodes the whole list, and justifies it up to so many times while it is late.
  void rebuild(int most_passes = 2);
  /// The second half of `rebuild`, for a list that is decoded.
  void justify_while_late(int most_passes);

  // Released names.
  double price() const { return staffing_energy(); }
  double mode_price(int mode) const { return mode_energy(mode); }

 protected:
  /// Sets the cost budget directly, for a derived state that knows a tighter one than the aim gives.
  void set_budget_limit(double budget) { penalties_.set_budget(budget); }
  std::vector<int>& edit_list(int position, int last) override;

 private:
  static constexpr double kStepInDurations = 0.1;

  /// What the move at hand has changed, and so how much must be decoded again.
  struct Change {
    int first_position = INT32_MAX;
    int last_position = -1;
    Time earliest_time = kUnlimited;
    std::pair<int, int> open_modes;
    double urgency = 0;
    int preferred = -1;
  };

  /// Returns whether the deadline has changed.
  bool set_deadline(Time deadline);
  void load(const ScheduleSolution& solution);
  bool decode(int first, double allowance, std::span<const Span> floors = {});
  bool turn(double allowance);
  void trim_levels();
  DecodedSchedule& spare();

  const ScheduleModel& model_;
  int passes_;
  /// How far above the threshold a schedule is still justified, in ticks.
  double margin_;

  Aim aim_;
  Staffing staffing_;
  DeadlineWindows windows_;
  SchedulePenalties penalties_;
  ScheduleEvaluation evaluation_;
  ScheduleCriteria criteria_;
  ScheduleDecoder decoder_;
  FreedTasks freed_;
  Change change_;

  /// The accepted schedule, the one that the move at hand has made of it, and room for a pass of justification. A
  /// list move is undone by looking at the kept one again.
  std::array<DecodedSchedule, 3> schedules_;
  DecodedSchedule* kept_ = schedules_.data();
  DecodedSchedule* view_ = kept_;
};

template <class Visit>
void ScheduleState::for_each_near(Span stretch, const Visit& visit) {
  // Few tasks are longer than this many mean durations.
  constexpr double kLookBack = 3;
  // The list is only roughly sorted, so it takes this many later starts in a row to end the stretch.
  constexpr int kStartsBeyond = 4;
  const auto start_of = [&](int task) { return is_placed(task) ? times(task).start : former_times(task).start; };
  const std::vector<int>& tasks = kept_->list;
  auto first = tasks.begin();
  const Time from = stretch.start - static_cast<Time>(kLookBack * model_.mean_duration);
  for (auto left = std::ssize(tasks); left > 1; left -= left / 2) {
    first += start_of(first[left / 2]) < from ? left / 2 : 0;
  }
  auto next = first;
  for (int beyond = 0; next != tasks.end() && beyond < kStartsBeyond; ++next) {
    beyond = start_of(*next) >= stretch.end ? beyond + 1 : 0;
    if (beyond == 0 && times(*next).end > stretch.start) visit(*next);
  }
  spend((next - first) / 4);
}

}  // namespace takt
