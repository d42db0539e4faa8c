#pragma once

#include <optional>
#include <vector>

#include "framework/config/config.hpp"
#include "framework/crew/crew_decoder.hpp"
#include "framework/crew/crew_traits.hpp"
#include "framework/crew/freed_crews.hpp"
#include "framework/schedule/list_state.hpp"

namespace takt {

/// The crew representation as operators see it: an activity list, and a mode and named operators for each task. It
/// searches nothing, and hands each job to one of its members. Its objectives are the model's `criteria`.
///
/// An operator either frees some tasks, puts them back and calls `settle`, which costs nothing for the tasks that stay.
/// Or it changes the list and the crews, and calls `regenerate`. Such a move is judged in three steps, each dearer than
/// the last, and stops at the first that rules it out: the loads, which are running totals; the switches, which follow
/// from the list; and the times, which are decoded again only from the first change, and not at all if the new crews
/// can keep them.
class CrewState final : public ListState, public Breedable {
 public:
  static Parameters parameters();
  /// The model must outlive the state.
  CrewState(const CrewModel& model, const Config& config);

  // For the engine.
  /// The state keeps a reference to `random` for choosing crews. If no construction follows, the tasks are scheduled in
  /// order of their latest starts.
  void begin(const Episode& episode, Random& random) override;
  void aim_at(const Aim& aim, Random& random) override;
  double energy() const override { return evaluation_.energy(*view_); }
  double energy_scale() const override { return 1; }
  int size() const override { return model_.size(); }
  void accept() override;
  void reject() override;
  void adapt() override { aim_.adapt(violation() == 0, evaluation_.totals(kept_)); }
  std::optional<Values> values() override { return evaluate(); }
  std::shared_ptr<Solution> snapshot() const override;
  double violation() const override { return evaluation_.violation(*view_); }
  std::string inconsistency() const override;

  // For a population.
  Traits traits_of(const Solution& solution) const override {
    return crew_traits(model_, static_cast<const CrewSolution&>(solution));
  }
  /// Costs a decoding.
  double energy_of(const Solution& solution) override;
  std::vector<std::int64_t> pack(const Solution& solution) const override {
    return pack_crews(dynamic_cast<const CrewSolution&>(solution));
  }
  std::shared_ptr<Solution> unpack(std::span<const std::int64_t> numbers) const override {
    return unpack_crews(model_, numbers);
  }

  // The instance and the aim.
  const CrewModel& model() const { return model_; }
  const Network& network() const override { return model_.timing.forward; }
  bool order_matters() const override { return !model_.all_pinned && !frozen_; }
  /// Whether the aim pursues or limits this objective. The second form asks about any objective with this basis.
  bool minds(int objective) const { return aim_.minds(objective); }
  bool minds(CrewCriterion::Basis basis) const { return aim_.minds(basis); }
  const CrewAim& aim() const { return aim_; }
  /// The earliest that a task may start and end, whether or not it waits for its start in the reference plan.
  Span earliest(int task) const { return frozen_ ? windows_.floors()[task] : windows_.earliest()[task]; }
  /// The latest that a task can start and end if all is to be on time.
  Span latest(int task) const { return windows_.latest()[task]; }

  // The solution at hand.
  std::optional<Values> evaluate() const;
  /// The tasks in order of their starts. If tasks have moved, the list is sorted first.
  std::span<const int> list() override;
  std::span<const int> late_tasks() const { return kept_.late.tasks; }
  const CrewSeating& seating() const { return seating_; }
  bool is_working(int person) const { return seating_.worked()[person] > 0; }
  /// Draws an operator who may be in the task's crew. While the aim counts operators, it mostly draws one who has other
  /// tasks already.
  int pick_operator(int task, Random& random) const;
  int pressing_task(Random& random) override;
  /// A task's times in the accepted schedule. They do not follow the move at hand, unless that frees the task.
  Span times(int task) const { return kept_.times[task]; }
  std::span<const int> crew(int task) const { return seating_.crew(task); }
  bool in_crew(int task, int person) const { return seating_.in_crew(task, person); }
  double load(int person) const { return seating_.loads()[person]; }
  /// It has no tasks unless the model has a reference plan.
  const EarlierPlan& earlier() const { return evaluation_.earlier(); }
  /// Whether the task would differ from the earlier plan at these times.
  bool has_moved(int task, Span span) const { return evaluation_.moves_of(task, span).all > 0; }
  /// Whether the aim counts it against the task if it moves.
  bool minds_moving(int task) const { return model_.reference && aim_.minds_moving(earlier().tasks[task]); }

  // Moves.
  /// Whether `leaver` is in the crew and is not pinned, and `person` is not in it and can take that place.
  bool can_replace(int task, int leaver, int person) const { return seating_.can_replace(task, leaver, person); }
  /// Gives the seat of `leaver` to `person`, also in the tasks with the same crew. A `leaver` of -1 is an open seat. If
  /// `can_replace` is false, it does nothing and returns false.
  bool replace(int task, int leaver, int person);
  /// A smaller crew loses random members, and the next `regenerate` fills the new seats of a larger one. The tasks with
  /// the same crew take modes of that size.
  void set_mode(int task, int mode);
  /// Opens an operator's seats, for the next `regenerate` to give to others where it can.
  void dismiss(int person);
  /// Lets the next `regenerate` choose anew the crews at these positions.
  void reconsider_crews(int first, int last);
  /// While the aim counts a task's move, a decoding holds the task back until its start in the reference plan, unless
  /// it starts earlier already or has another crew. These two change that for the move at hand.
  void set_waiting(int task, bool waits);
  void toggle_waiting(int task);
  bool regenerate(double threshold) override;

  // Destroy and repair.
  /// Whether tasks may be freed. They may not while someone is over a limit that depends on time, as only a decoding
  /// can measure that.
  bool may_free() const { return kept_.overexposure == 0; }
  const CrewRoutes& routes();
  /// Takes a task out of the schedule. Returns false if it is out already. See FreedCrews.
  bool free(int task);
  const FreedCrews& freed() const { return freed_; }
  bool awaits_repair() const override {
    return !std::ranges::all_of(freed_.tasks(), [this](int task) { return freed_.is_placed(task); });
  }
  /// Puts a freed task back. The caller must see to it that every rule holds, except for the task's latest times and
  /// the limits on total exposure.
  void put(int task, int mode, std::span<const int> crew, Span span) {
    freed_.put(task, mode, crew, span);
    count_placements(1);
  }
  /// Call it once every freed task is back. It evaluates the schedule, and returns whether the energy is within the
  /// threshold.
  bool settle(double threshold);

  // Whole solutions.
  /// Takes a solution's modes and crews, and its starts where they are valid. Returns whether it breaks no rule.
  bool follow(const CrewSolution& solution);
  /// Takes a solution's modes, crews and order. With `exactly`, no task starts before its time there.
  void take(const CrewSolution& solution, bool exactly);
  /// For a construction: schedules the tasks, least priority first, each with the crew that can end it first. The
  /// result is accepted, and cannot be undone. `modes` are as in a CrewSolution.
  void schedule_by(const std::vector<double>& priority, const std::vector<int>& modes = {});

 private:
  /// What the move at hand has changed, and so how much must be decoded again.
  struct Change {
    int first_position = INT32_MAX;
    std::pair<int, int> open_crews;
    /// True while only operators with the same calendar have changed places, so that the times may still be valid.
    bool times_may_stay = true;
    int barred = -1;
    bool any_heads = false;
    /// Whether it has been settled which tasks wait for their starts in the reference plan.
    bool has_floors = false;
  };

  std::vector<int>& edit_list(int position, int /*last*/) override { return edit_from(position); }
  std::vector<int>& edit_from(int position);
  void set_windows();
  void begin_list_move();
  void hold_back(std::span<const Span> times);
  void restore(const CrewSolution& solution);
  void decode_anew(const std::vector<double>& priority, const CrewSolution& crews, std::span<const Span> floors);
  int first_changed_position();
  void freeze(const std::vector<Span>& times);
  bool decode(int first, double allowance, std::span<const Span> floors);

  const CrewModel& model_;
  bool frozen_;
  Random* random_ = nullptr;

  CrewSeating seating_;
  CrewWindows windows_;
  CrewAim aim_;
  CrewEvaluation evaluation_;
  CrewDecoder decoder_;
  ListSorter sorter_;
  Change change_;

  /// The accepted schedule, and what the move at hand has made of it.
  CrewSchedule kept_;
  CrewSchedule trial_;
  CrewSchedule* view_ = &kept_;
  FreedCrews freed_;
};

}  // namespace takt
