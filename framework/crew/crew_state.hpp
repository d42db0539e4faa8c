#pragma once

#include <optional>
#include <vector>

#include "framework/config/config.hpp"
#include "framework/crew/crew_decoder.hpp"
#include "framework/crew/crew_evaluation.hpp"
#include "framework/network/list_state.hpp"

namespace takt {

/// The crew representation as operators see it: an activity list, and named operators for each task. It searches
/// nothing, and hands each job to one of its members. Its objectives are the model's `criteria`.
///
/// A move is judged in three steps, each dearer than the last, and stops at the first that rules it out: the loads,
/// which are running totals; the switches, which follow from the list; and the times, which are decoded again only
/// from the first change, and not at all if the new crews can keep them.
class CrewState final : public ListState {
 public:
  static Parameters parameters();
  /// The model must outlive the state.
  CrewState(const CrewModel& model, const Config& config);

  // For the engine.
  /// Keeps `random` for the choice of crews. Without a construction, tasks go by latest start.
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

  // The instance and the aim.
  const CrewModel& model() const { return model_; }
  const Network& network() const override { return model_.timing.forward; }
  bool order_matters() const override { return !model_.all_pinned && !frozen_; }
  /// Whether the aim pursues or limits this objective, or one of this basis.
  bool minds(int objective) const { return aim_.minds(objective); }
  bool minds(CrewCriterion::Basis basis) const { return aim_.minds(basis); }
  /// The latest that a task can start and end if all is to be on time.
  Span latest(int task) const { return windows_.latest()[task]; }

  // The solution at hand.
  std::optional<Values> evaluate() const;
  std::span<const int> list() override { return view_->list; }
  int pressing_task(Random& random) override;
  /// As they were before the move at hand.
  Span times(int task) const { return kept_.times[task]; }
  std::span<const int> crew(int task) const { return seating_.crew(task); }
  bool in_crew(int task, int person) const { return seating_.in_crew(task, person); }
  double load(int person) const { return seating_.loads()[person]; }
  /// Whether the task would differ from the reference plan at these times.
  bool has_moved(int task, Span span) const { return evaluation_.has_moved(task, span); }

  // Moves.
  /// Whether `person` has the skill and is not in the crew, and `leaver` is in it and is not pinned.
  bool can_replace(int task, int leaver, int person) const { return seating_.can_replace(task, leaver, person); }
  /// Does nothing and returns false unless `can_replace`.
  bool replace(int task, int leaver, int person);
  /// Lets the next `regenerate` choose anew the crews at these positions.
  void reconsider_crews(int first, int last);
  /// While moved tasks count, a task waits for its start in the reference plan unless it is let go.
  void toggle_waiting(int task);
  bool regenerate(double threshold) override;

  /// For a construction: schedules the tasks, least priority first, each with the crew that can end it first. The
  /// result is accepted, and cannot be undone.
  void schedule_by(const std::vector<double>& priority);

 private:
  /// What the move at hand has changed, and so how much must be decoded again.
  struct Change {
    int first_position = INT32_MAX;
    std::pair<int, int> open_crews;
    /// Only operators with the same calendar have changed places.
    bool times_may_stay = true;
  };

  std::vector<int>& edit_list(int position, int /*last*/) override { return edit_from(position); }
  std::vector<int>& edit_from(int position);
  void set_windows();
  void restore(const CrewSolution& solution);
  void decode_anew(const std::vector<double>& priority, const std::vector<int>& seats, std::span<const Span> floors);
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
  std::vector<int> former_seats_;

  /// The accepted schedule, and what the move at hand has made of it.
  CrewSchedule kept_;
  CrewSchedule trial_;
  CrewSchedule* view_ = &kept_;
};

}  // namespace takt
