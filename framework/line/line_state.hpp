#pragma once

#include <vector>

#include "framework/config/config.hpp"
#include "framework/line/station_search.hpp"

namespace takt {

/// The line representation: tasks on ordered stations, one equipment each. Precedences always hold, and so, once
/// they can, do the aim's limits on cost and stations. Stations may be overloaded, and the energy says by how much.
class LineState final : public State {
 public:
  struct Station : StationPlan {
    Load load;
    double overload = 0;
  };

  static Parameters parameters();
  LineState(const LineModel& model, const Config& config);

  void begin(const Episode& episode, Random& random) override;
  void aim_at(const Aim& aim, Random& random) override;
  double energy() const override;
  double energy_scale() const override { return 0.05 * model_.mean_time; }
  int size() const override { return model_.size(); }
  void accept() override;
  void reject() override;
  bool finished() const override { return finished_; }
  std::optional<Values> values() override;
  std::shared_ptr<Solution> snapshot() const override;
  double violation() const override;

  const LineModel& model() const { return model_; }
  const Aim& aim() const { return aim_; }
  const LineLimits& limits() const { return limits_; }
  /// Empty ones among them cost nothing and do not count.
  const std::vector<Station>& stations() const { return stations_; }
  int station_of(int task) const { return station_of_[task]; }
  int open_stations() const { return open_; }
  Amount price() const { return price_; }
  /// The first and last station that the task's predecessors and successors leave to it.
  std::pair<int, int> range_of(int task) const;
  /// Whether each of two tasks may go to the other's station.
  bool can_swap(int task, int other) const;
  /// An overloaded station, or else any that has tasks.
  int pressing_station(Random& random);
  /// A task of a pressing station with the chance `focus`, and otherwise any.
  int pick_task(double focus, Random& random) {
    return random.chance(focus) ? random.pick(stations_[pressing_station(random)].tasks) : random.below(size());
  }
  /// Another station within the task's range, or -1.
  int pick_station_for(int task, Random& random) const;
  /// The line's overload if the task went to a station and `other`, unless it is -1, came back. Changes nothing.
  double overload_after(int task, int station, int other) const;
  Amount price_outside(int first, int last) const;
  bool within_limits() const { return price_ <= limits_.price && open_ <= limits_.stations; }
  bool follows_paper() const { return plain_; }
  Load load_with(int equipment, const std::vector<int>& tasks) const;
  /// The equipment that overloads a station of these tasks least, and then costs least, within a price.
  int best_equipment(const std::vector<int>& tasks, Amount most_price) const;

  void move(int task, int station);
  void equip(int station, int equipment);
  /// Puts other stations, with the same tasks in all, in place of those from `first` up to `last`.
  void replace(int first, int last, const std::vector<StationPlan>& stations);
  /// Joins a station and the next.
  void merge(int first);
  /// Ends the episode once the move at hand is accepted.
  void finish() { finished_ = true; }

  /// Marks the stations from `first` up to `last` for a repair.
  void free(int first, int last) { freed_ = {first, last}; }
  std::pair<int, int> freed() const { return freed_; }
  /// The freed stations' tasks, under what the other stations leave of the limits.
  Stretch freed_stretch(bool backwards) const;

 private:
  /// Beyond this, even one pass of maximal loads takes too long for a first line.
  static constexpr int kMostTasksForLoads = 10'000;

  void tally(Station& station, int sign);
  void recount();
  void transfer(int task, int station);
  void refit(int index, int equipment);
  std::vector<StationPlan> construct(Random& random);
  std::vector<StationPlan> fill_greedily(LineLimits limits, Random& random);
  std::vector<StationPlan> fill_in_order(const LineLimits& limits) const;
  std::vector<StationPlan> fill_at_random(Random& random, int draws);
  void meet_limits();

  const LineModel& model_;
  /// As in the paper: random lines, and no aim but less fatigue and then less cost.
  bool plain_;
  Aim aim_;
  LineLimits limits_;
  StationSearch search_;
  bool finished_ = false;

  std::vector<Station> stations_;
  std::vector<int> station_of_;
  double overload_ = 0;
  int overloaded_ = 0;
  int beyond_takt_ = 0;
  int open_ = 0;
  Amount price_ = 0;

  // The move at hand: tasks and their former stations, stations and their former equipment, or the whole former line.
  std::vector<std::pair<int, int>> moved_;
  std::vector<std::pair<int, int>> equipped_;
  std::vector<Station> former_;
  bool replaced_ = false;
  std::pair<int, int> freed_;
};

}  // namespace takt
