#pragma once

#include <optional>
#include <string>
#include <vector>

#include "framework/line/station_tally.hpp"

namespace takt {

/// Tasks on ordered stations, with each station's load and the running totals of the line under some limits. A change
/// to one station costs O(its tasks). Empty stations cost nothing and do not count.
class LoadedLine {
 public:
  struct Totals {
    double overload = 0;
    int overloaded = 0;
    /// The stations that are longer than the takt time itself or break another rule, whatever the limits.
    int beyond_takt = 0;
    /// The stations with their copies.
    int open = 0;
    Amount price = 0;
    /// How many stations have an equipment of which there is not enough.
    int shortage = 0;
    int moved = 0;
    int machines = 0;
    /// The sum of the stations' times, and of the squares of their times for each copy. It is kept only if the model
    /// says `rules.has_objectives`.
    Time time = 0;
    double squares = 0;
  };

  /// Both must outlive this. After the limits change, call `set_stations`.
  LoadedLine(const LineModel& model, const LineLimits& limits);

  const std::vector<LoadedStation>& stations() const { return stations_; }
  int station_of(int task) const { return station_of_[task]; }
  const Totals& totals() const { return totals_; }
  /// By equipment: the stations that have it.
  std::span<const int> used() const { return used_; }
  bool is_on_way_out(int task) const { return model_.rules.is_u && is_out_[task] != 0; }
  /// The first and last station that the task's predecessors and successors leave to it, on its side of a U.
  std::pair<int, int> range_of(int task) const;
  /// The same for either side. The first is above the last if they leave none there.
  std::pair<int, int> range_on_side(int task, bool way_out) const;
  /// The overload that a station would have. It does not change the line.
  double overload_of(const StationPlan& plan) const;

  void transfer(int task, int station);
  void equip(int station, int equipment);
  void set_copies(int station, int copies);
  /// Puts the task on the other side of the U.
  void turn(int task);
  /// Puts other stations in place of those from `first` up to `last`, drops empty ones, and counts all anew. All
  /// stations get their `best_positions`, and on a U each task that comes after a later station's goes to the way out.
  void set_stations(int first, int last, const std::vector<StationPlan>& plans);
  /// Swaps all stations with these, and computes the totals again.
  void swap_stations(std::vector<LoadedStation>& others);

  /// See State::inconsistency.
  std::string inconsistency() const;

 private:
  void tally(LoadedStation& station, int sign);
  void tally_extras(const LoadedStation& station, int sign);
  void recount();
  void settle_sides();

  const LineModel& model_;
  const LineLimits& limits_;
  std::vector<LoadedStation> stations_;
  std::vector<int> station_of_;
  std::vector<int> used_;
  Totals totals_;
  /// By task, on a U.
  std::vector<char> is_out_;
  /// Only with rules. It holds nothing between two calls.
  mutable std::optional<StationTally> tally_;
};

}  // namespace takt
