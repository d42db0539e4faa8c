#pragma once

#include <array>
#include <optional>
#include <vector>

#include "framework/config/config.hpp"
#include "framework/network/list_state.hpp"
#include "framework/network/serial.hpp"
#include "framework/schedule/staffing.hpp"

namespace takt {

/// The schedule representation: levels, modes and an activity list, and the schedule that they give.
///
/// The aim sets a deadline and a budget that no known plan meets. The schedule may run late, and the energy says by
/// how much. Time runs forwards, or backwards from the deadline: justification turns the direction, and operators see
/// only the current one.
///
/// An operator changes the list, modes or levels and calls `regenerate`; or it frees some tasks and puts them back
/// one by one, which costs nothing for the tasks that stay, and calls `settle`.
class ScheduleState : public ListState {
 public:
  static Parameters parameters();
  /// `most_tasks` is for a state that will be bound to other models later.
  ScheduleState(const ScheduleModel& model, const Config& config, int most_tasks = 0);

  void begin(const Episode& episode, Random& random) override;
  void aim_at(const Aim& aim, Random& random) override;
  double energy() const override { return price() + timing_energy(*view_); }
  double energy_scale() const override { return 0.1 * model_->mean_duration; }
  int size() const override { return model_->size(); }
  void accept() override;
  void reject() override;
  void adapt() override;
  std::optional<Values> values() override;
  std::shared_ptr<Solution> snapshot() const override;
  double violation() const override;

  const Network& network() const override { return network(view_->mirrored); }
  std::span<const int> list() override;
  int pressing_task(Random& random) override;
  bool regenerate(double threshold) override;

  const ScheduleModel& model() const { return *model_; }
  virtual bool has_modes() const { return !model_->flexible_tasks.empty(); }
  const Staffing& staffing() const { return staffing_; }
  bool is_mirrored() const { return view_->mirrored; }
  Time deadline() const { return deadline_; }
  double budget() const { return budget_; }
  /// Whether a level can be worth changing.
  bool levels_matter() const { return levels_matter_; }
  /// Whether the cost may be over the budget, at a price. If not, levels can only be traded.
  bool may_overspend() const { return policy_ != Policy::kHard; }
  bool may_run_late() const { return policy_ != Policy::kStrict; }
  Span times(int task) const { return view_->times[task]; }
  const Profile& profile() const { return view_->profile; }
  std::span<const int> late_tasks() const { return view_->late; }
  /// The latest that a task can start and end if all is to be on time.
  Span latest(int task) const { return windows_[view_->mirrored ? 1 : 0].latest[task]; }
  /// The station that owns a time, and the times that a station owns.
  int station_at(Time time) const;
  Span station_span(int station) const;
  /// The list as it was when last sorted: near enough to find the tasks around a time, and never slow.
  std::span<const int> rough_list();
  /// Visits placed tasks that overlap a stretch of time: those that start within it or a little before.
  template <class Visit>
  void for_each_near(Span stretch, const Visit& visit) {
    const auto start_of = [&](int task) { return is_placed(task) ? times(task).start : former_[task].times.start; };
    const std::vector<int>& tasks = kept_->list;
    auto first = tasks.begin();
    const Time from = stretch.start - static_cast<Time>(3 * model_->mean_duration);
    for (auto left = std::ssize(tasks); left > 1; left -= left / 2) {
      first += start_of(first[left / 2]) < from ? left / 2 : 0;
    }
    auto next = first;
    // The list is only roughly sorted, so a few later starts do not end the stretch.
    for (int beyond = 0; next != tasks.end() && beyond < 4; ++next) {
      beyond = start_of(*next) >= stretch.end ? beyond + 1 : 0;
      if (beyond == 0 && times(*next).end > stretch.start) visit(*next);
    }
    spend((next - first) / 4);
  }

  /// The part of the energy that modes and levels decide alone.
  double price() const;
  /// Roughly what a mode adds to that.
  double mode_price(int mode) const;
  void set_mode(int task, int mode);
  /// Tasks whose modes no longer fit the level get others where they have them.
  void set_level(int station, int row, Amount level);
  /// Lets the next `regenerate` choose anew the modes of the tasks at these positions. `urgency` is the energy for
  /// each tick by which a task ends later.
  void reconsider_modes(int first, int last, double urgency);

  /// Moves every task as far as it goes the other way, and turns the direction of time.
  bool justify(double threshold);

  /// Takes a plan's modes and levels, and schedules its tasks in order of their starts, which need not be valid.
  /// Returns whether that meets the aim.
  bool follow(const ScheduleSolution& plan);

  /// Takes a task out of the schedule. Returns false if it is out already.
  bool free(int task);
  std::span<const int> freed() const { return freed_; }
  bool is_placed(int task) const { return view_->times[task].start != kUnplaced.start; }
  /// Where a freed task was.
  Span former_times(int task) const { return former_[task].times; }
  /// The first place for a freed task in a mode that the placed tasks leave, ending by `last_end`.
  std::optional<Span> find_place(int task, int mode, Time last_end);
  void put(int task, int mode, Span span);
  /// Takes out again a task that was put.
  void lift(int task);
  /// What a task adds to the energy at these times, roughly.
  double placing_energy(int task, int mode, Span span) const;
  /// No task can be later than this in a schedule whose energy is within the threshold, or not by much.
  Time most_lateness(double threshold) const;
  /// Asks the repair to put this freed task back first.
  void prefer(int task) { preferred_ = task; }
  int preferred() const { return preferred_; }
  /// Evaluates the schedule once every freed task is back.
  bool settle(double threshold);

 protected:
  void bind(const ScheduleModel& model);
  void construct(Time deadline, double budget, Random& random);
  /// Schedules the tasks in these modes, least priority first, with the one priced resource at this level.
  void construct_from(const std::vector<int>& modes, const std::vector<double>& priority, double level);
  void mind_levels() { levels_matter_ = true; }
  void load(const ScheduleSolution& solution);
  void set_limits(Time deadline, double budget, Random& random);
  bool is_valid() const { return view_->late.empty() && view_->broken == 0 && staffing_.excess() == 0; }
  std::vector<int>& edit_list(int position, int last) override;

 private:
  /// How the budget is held: never over it; over it at a price; or, as in the leveling paper, never late.
  enum class Policy { kHard, kPriced, kStrict };

  struct Draft {
    explicit Draft(const ScheduleModel& model);
    /// Always in an order that the plain arcs allow.
    std::vector<int> list;
    std::vector<Span> times;
    Profile profile;
    std::vector<int> late;
    bool mirrored = false;
    /// How many tasks have moved since the list was sorted.
    int unsorted = 0;
    Time worst = 0;
    Time tardiness = 0;
    Time broken = 0;
    /// The sum of bulk times start: less means that the gaps are nearer to the end, where they can be used.
    double spread = 0;
  };

  struct Windows {
    std::vector<Span> earliest;
    std::vector<Span> latest;
  };

  struct Former {
    Span times;
    int mode = 0;
  };

  class Placer;

  const Network& network(bool mirrored) const { return mirrored ? model_->timing.backward : model_->timing.forward; }
  double timing_energy(const Draft& draft) const;
  double late_energy() const { return late_step_ * model_->mean_duration; }
  Span fit(const Draft& draft, int mode, Span earliest, Time last_end = kUnlimited) const;
  Span fit_in_stations(const Draft& draft, int mode, Time from, Time last_end) const;
  bool generate(Draft& draft, int first, double allowance, std::span<const Span> floors = {});
  bool turn(double allowance);
  void measure(Draft& draft);
  void note_lateness(Draft& draft, int task) const;
  Draft& spare();
  void set_deadline(Time deadline);
  Amount peak(int station, int row) const;
  void trim_levels();
  void choose_first_modes(Random& random);
  void try_lean_modes();
  void end_move();
  double rebuild(bool with_modes);
  bool step_level(int direction, int round, bool trials, Random& random);
  void fit_budget(Random& random);
  void shake_levels(const Solution* best, Random& random);

  const ScheduleModel* model_ = nullptr;
  std::string budget_policy_;
  bool serial_;
  Policy policy_ = Policy::kHard;
  int passes_;
  double margin_;
  double tardiness_weight_;
  double late_step_;
  double spread_weight_;
  double crowding_weight_;
  double on_time_share_;
  double price_pace_;
  double shake_;

  Staffing staffing_;
  std::vector<Draft> drafts_;
  /// The accepted schedule, and the one that the move at hand has made of it.
  Draft* kept_ = nullptr;
  Draft* view_ = nullptr;
  std::array<Windows, 2> windows_;
  SerialGenerator generator_;
  ListSorter sorter_;

  Time deadline_ = -1;
  double budget_ = kInfinity;
  bool levels_matter_ = false;
  double cost_price_ = 1;
  /// Where a hard and a priced budget alternate: the price of the one that is not in force.
  double other_cost_price_ = 1;
  double excess_price_ = 1;

  // The move at hand.
  int first_changed_ = INT32_MAX;
  int last_changed_ = -1;
  Time earliest_changed_ = kUnlimited;
  int preferred_ = -1;
  std::pair<int, int> open_modes_;
  double urgency_ = 0;
  std::vector<int> freed_;
  std::vector<Former> former_;
  std::vector<int> former_late_;
  double former_spread_ = 0;
  Time former_broken_ = 0;
};

}  // namespace takt
