#pragma once

#include <array>
#include <optional>
#include <vector>

#include "framework/config/config.hpp"
#include "framework/crew/crew_placer.hpp"
#include "framework/network/list_state.hpp"
#include "framework/network/serial.hpp"

namespace takt {

/// The schedule representation with named operators: an activity list and a crew for each task.
///
/// A move is judged in three steps, each dearer than the last, and stops at the first that rules it out: the loads,
/// which are running totals; the switches, which follow from the list; and the times, which are generated again only
/// from the first change, and not at all if the new crews can keep them.
class CrewState final : public ListState {
 public:
  static Parameters parameters();
  CrewState(const CrewModel& model, const Config& config);

  void begin(const Episode& episode, Random& random) override;
  void aim_at(const Aim& aim, Random& random) override;
  double energy() const override { return energy_of(*view_); }
  double energy_scale() const override { return 1; }
  int size() const override { return model_.size(); }
  void accept() override;
  void reject() override;
  void adapt() override;
  std::optional<Values> values() override;
  std::shared_ptr<Solution> snapshot() const override;
  double violation() const override { return view_->lateness + total_overexposure(); }

  const Network& network() const override { return model_.timing.forward; }
  bool order_matters() const override { return !model_.all_pinned && !frozen_; }
  std::span<const int> list() override { return view_->list; }
  int pressing_task(Random& random) override;
  bool regenerate(double threshold) override;

  const CrewModel& model() const { return model_; }
  /// Whether the aim pursues or limits an objective.
  bool minds(int objective) const { return aim_.objective == objective || aim_.below[objective] < kInfinity; }
  /// As they were before the move at hand.
  Span times(int task) const { return kept_.times[task]; }
  std::span<const int> crew(int task) const {
    return std::span(seats_).subspan(model_.tasks[task].first_seat, model_.tasks[task].crew);
  }
  bool in_crew(int task, int person) const { return std::ranges::count(crew(task), person) > 0; }
  double load(int person) const { return loads_[person]; }

  /// Whether `person` has the skill and is not in the crew, and `leaver` is in it and is not pinned.
  bool can_replace(int task, int leaver, int person) const;
  /// Does nothing and returns false unless `can_replace`.
  bool replace(int task, int leaver, int person);
  /// Lets the next `regenerate` choose anew the crews at these positions.
  void reconsider_crews(int first, int last);
  /// Whether the task would differ from the reference plan at these times.
  bool has_moved(int task, Span span) const;
  /// While `moved` counts, a task waits for its start in the reference plan unless it is let go.
  void toggle_waiting(int task);

 private:
  struct Draft {
    std::vector<int> list;
    std::vector<Span> times;
    std::vector<int> late;
    /// Late tasks, broken lags and exposure over the sliding limits, in ticks.
    double lateness = 0;
    double overexposure = 0;
    int switches = 0;
    int moved = 0;
  };

  std::vector<int>& edit_list(int position, int /*last*/) override { return edit_from(position); }
  std::vector<int>& edit_from(int position);
  void construct(Random& random);
  void restore(const CrewSolution& solution);
  void set_windows();
  bool generate(int first, double allowance, std::span<const Span> floors);
  int settled_before(int first);
  void measure(Draft& draft);
  bool follow_routes(Draft& draft);
  void tally(int task, int person, double sign);
  void recount();
  CrewPlacer::Preferences preferences(Random& random) const;

  double sum_max() const;
  double mdi() const;
  double imbalance() const;
  double total_overexposure() const;
  /// By how much an objective is over its limit, in typical steps.
  double overshoot(int objective, const Draft& draft) const;
  double energy_of(const Draft& draft) const;

  const CrewModel& model_;

  double on_time_share_;
  double tardiness_weight_;
  bool frozen_;
  CrewPlacer placer_;
  SerialGenerator generator_;
  ListSorter sorter_;

  Aim aim_;
  Time deadline_ = 0;
  std::vector<Span> earliest_;
  std::vector<Span> floors_;
  std::vector<Span> latest_;
  std::vector<Span> frozen_times_;
  double mean_duration_ = 1;
  double mean_difficulty_ = 1;
  double time_price_ = 1;
  Values prices_ = all_of(1);

  std::vector<int> seats_;
  std::vector<double> loads_;
  /// By operator, then by method.
  std::vector<double> exposures_;
  mutable std::vector<double> sorted_loads_;
  std::vector<std::pair<Time, int>> route_ends_;
  std::vector<int> positions_;
  Draft kept_;
  Draft trial_;
  Draft* view_ = &kept_;

  // The move at hand.
  struct Change {
    int task, seat, person;
  };
  std::vector<Change> changes_;
  std::vector<int> seats_before_;
  int first_changed_ = INT32_MAX;
  int toggled_ = -1;
  Time floor_before_ = 0;
  bool times_may_stay_ = true;
  std::pair<int, int> open_crews_;
  Random* random_ = nullptr;
};

}  // namespace takt
