#pragma once

#include <span>
#include <vector>

#include "framework/config/config.hpp"
#include "framework/search/penalty_weight.hpp"
#include "problems/sizing/takt_plan.hpp"

namespace takt::sizing {

/// The routes of a given number of workers through one takt. Its unit is the stint: some tasks of a station that one
/// crew does without a stop. A takt has far fewer stints than tasks, and a move is judged in O(stints).
///
/// Stints are scheduled in the order of their keys, each as early as its station and its crew allow, walks included.
/// Workers may end after the takt, and
///
///   energy = moves + penalty weight * the sum of the workers' overtime
class RouteState final : public State {
 public:
  struct Stint {
    /// The stint's start. A move sets it to say where the stint goes in the order.
    Time key = 0;
    /// Its tasks are those from `first` up to `last`.
    int first = 0;
    int last = 0;
    int station = 0;
    int size = 0;
  };

  static Parameters parameters();
  /// The takt must outlive the state.
  RouteState(const Takt& takt, const Config& config);

  // For the engine.
  /// Continues from the episode's TaktPlan, or from the best one if it has none. If the aim allows fewer workers than
  /// that plan has, the others take over the stints of those who go.
  void begin(const Episode& episode, Random& random) override;
  double energy() const override {
    return moves_weight_ * trial_.moves + penalty_.value() * static_cast<double>(trial_.overtime);
  }
  double energy_scale() const override { return step_; }
  int size() const override { return count_of(takt_.task_of); }
  int episode_size() const override { return static_cast<int>(std::min(1e9, episode_factor_ * size())); }
  void accept() override;
  void reject() override;
  void adapt() override;
  std::optional<Values> values() override { return is_valid() ? std::optional(plan().values) : std::nullopt; }
  std::shared_ptr<Solution> snapshot() const override { return std::make_shared<TaktPlan>(plan()); }
  std::string inconsistency() const override;

  // The solution at hand.
  const Takt& takt() const { return takt_; }
  bool is_valid() const { return trial_.overtime == 0 && trial_.moves < kBroken; }
  Time overtime() const { return trial_.overtime; }
  int moves() const { return trial_.moves; }
  /// The solution as a plan. The plan ends within the takt time only if `is_valid`.
  TaktPlan plan() const;
  int workers() const { return count_of(positions_); }
  int stints() const { return count_of(trial_.stints); }
  const Stint& stint(int index) const { return trial_.stints[index]; }
  std::span<const int> crew(int index) const {
    return {seats_.data() + seat_of(stint(index).first), static_cast<std::size_t>(stint(index).size)};
  }
  bool in_crew(int index, int worker) const;
  /// kUnlimited if the tasks cannot have a crew of that size.
  Time duration(int first, int last, int size) const;
  Time end_of(int index) const {
    return stint(index).key + duration(stint(index).first, stint(index).last, stint(index).size);
  }
  /// The stint of the same station that comes next, or -1.
  int next_at_station(int index) const;
  /// A random stint of a worker, or -1.
  int pick_stint_of(int worker, Random& random) const;

  // Moves. Only `settle` changes the numbers of the stints, and it also drops the stints that have no tasks left.
  /// The tasks from this one on become a new stint with the same crew, which is returned.
  int split(int index, int task);
  /// Moves the boundary between a stint and the next one at its station, so that the next begins with this task.
  void set_boundary(int index, int next, int task);
  void set_key(int index, Time key) { trial_.stints[index].key = key; }
  /// These return false, and change nothing, if the worker is already there, or is not, or the crew would be none or
  /// too large.
  bool join(int index, int worker);
  bool leave(int index, int worker);
  bool replace(int index, int leaver, int worker);
  /// For a construction: takes all stints away, and adds one for a single task.
  void clear() { trial_.stints.clear(); }
  void add(int task, Time key, std::span<const int> workers);
  /// Schedules the stints. Returns false if they are out of their station's order, or the energy is above the
  /// threshold.
  bool settle(double threshold);

 private:
  /// The number of moves that marks a solution in which some stint has a crew size that its tasks do not allow.
  static constexpr int kBroken = 1'000'000'000;

  struct Routes {
    std::vector<Stint> stints;
    int moves = 0;
    Time overtime = 0;
  };
  struct Position {
    Time free_from = 0;
    int station = -1;
  };
  struct Progress {
    Time free_from = 0;
    int next_task = 0;
  };

  std::size_t seat_of(int task) const { return static_cast<std::size_t>(task) * largest_crew_; }
  void write(std::size_t seat, int worker);
  void move_crew(int index, int to_task);
  void dismiss_beyond(int workers, int people, Random& random);
  void sort_stints();
  void merge_stints();

  const Takt& takt_;
  int largest_crew_ = 1;
  /// By crew size and task: the time of the tasks before it, and how many of those cannot have that size.
  std::vector<std::pair<Time, int>> sums_;
  /// By station: how it begins a takt.
  std::vector<Progress> unstarted_;
  double step_;
  double episode_factor_;

  double moves_weight_ = 1;
  PenaltyWeight penalty_;
  Routes kept_;
  Routes trial_;
  /// A stint's crew is at the seats of its first task.
  std::vector<int> seats_;
  std::vector<std::pair<std::size_t, int>> former_seats_;
  std::vector<Position> positions_;
  std::vector<Progress> stations_;
  std::vector<int> last_stints_;
};

}  // namespace takt::sizing
