#pragma once

#include "framework/config/config.hpp"
#include "framework/crew/crew_aim.hpp"
#include "framework/crew/crew_windows.hpp"
#include "framework/relay/relay_placer.hpp"
#include "framework/relay/relay_schedule.hpp"
#include "framework/schedule/list_state.hpp"
#include "framework/schedule/serial.hpp"

namespace takt {

/// The relay representation: an activity list, and for each task a mode and a crew for each of its parts. It is for a
/// crew model in which some tasks may be handed over, and has that model's objectives and the section `crews`.
///
/// An operator changes the list or opens the crews of some tasks, and calls `regenerate`. That decodes the list from
/// the first change, and measures the whole schedule. A solution of the crew representation is one of this too.
class RelayState final : public ListState {
 public:
  /// The model must outlive the state.
  RelayState(const CrewModel& model, const Config& config);

  // For the engine.
  void begin(const Episode& episode, Random& random) override;
  void aim_at(const Aim& aim, Random& random) override;
  double energy() const override;
  double energy_scale() const override { return 1; }
  int size() const override { return model_.size(); }
  void accept() override;
  void reject() override;
  void adapt() override { aim_.adapt(violation() == 0, kept_.totals(model_)); }
  std::optional<Values> values() override;
  std::shared_ptr<Solution> snapshot() const override;
  double violation() const override { return view_->violation; }

  const CrewModel& model() const { return model_; }
  const CrewAim& aim() const { return aim_; }
  const Network& network() const override { return model_.timing.forward; }
  std::span<const int> list() override { return view_->list; }
  int pressing_task(Random& random) override;
  /// Of the accepted schedule.
  const Relay& relay(int task) const { return kept_.relays[task]; }
  /// Whether the task has moved from the earlier plan in the accepted schedule, and the aim counts that.
  bool has_moved(int task) const {
    return minds_moving(task) && kept_.moves_of(moves_, task, kept_.times[task].start).all > 0;
  }
  bool minds_moving(int task) const { return model_.reference && aim_.minds_moving(moves_.earlier().tasks[task]); }

  // Moves.
  /// Lets the next `regenerate` choose the task's crews anew, and those of the tasks with the same crew.
  void open(int task);
  /// Also opens the task. It must not have the same crew as another.
  void set_mode(int task, int mode);
  /// How the crews of the open tasks are chosen.
  void prefer(const RelayBuilder::Preferences& preferences) { preferences_ = preferences; }
  /// As in CrewState: whether the task is held back until its start in the earlier plan.
  void set_waiting(int task, bool waits);
  /// Opens every task, and orders them by their latest starts. While the aim counts a task's move, it goes by its start
  /// in the earlier plan instead, and waits for that.
  void start_anew();
  bool regenerate(double threshold) override;

 private:
  std::vector<int>& edit_list(int position, int last) override;
  void restore(const CrewSolution& solution);
  bool decode(std::span<const Span> floors, double allowance, bool keeps_starts = false);

  const CrewModel& model_;
  double tardiness_weight_;
  Random* random_ = nullptr;
  CrewWindows windows_;
  CrewAim aim_;
  CrewMoves moves_;
  RelayPlacer placer_;
  SerialGenerator generator_;
  ListSorter sorter_;

  // What the move at hand has changed.
  int first_position_ = 0;
  std::vector<char> is_open_;
  RelayBuilder::Preferences preferences_;

  /// The accepted schedule, and what the move at hand has made of it.
  RelaySchedule kept_;
  RelaySchedule trial_;
  RelaySchedule* view_ = &kept_;
};

}  // namespace takt
