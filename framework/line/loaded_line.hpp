#pragma once

#include <string>
#include <vector>

#include "framework/line/line_model.hpp"

namespace takt {

/// Tasks on ordered stations, with each station's load and the running totals of the line under some limits. A change
/// to one station costs O(its tasks). Empty stations cost nothing and do not count.
class LoadedLine {
 public:
  struct Totals {
    double overload = 0;
    int overloaded = 0;
    /// The stations that are longer than the takt time itself, whatever the limits.
    int beyond_takt = 0;
    int open = 0;
    Amount price = 0;
    /// How many stations have an equipment of which there is not enough.
    int shortage = 0;
  };

  /// Both must outlive this. After the limits change, call `set_stations`.
  LoadedLine(const LineModel& model, const LineLimits& limits)
      : model_(model), limits_(limits), station_of_(model.size()), used_(model.equipments()) {}

  const std::vector<LoadedStation>& stations() const { return stations_; }
  int station_of(int task) const { return station_of_[task]; }
  const Totals& totals() const { return totals_; }
  /// By equipment: the stations that have it.
  std::span<const int> used() const { return used_; }
  /// The first and last station that the task's predecessors and successors leave to it.
  std::pair<int, int> range_of(int task) const;

  void transfer(int task, int station);
  void equip(int station, int equipment);
  /// Puts other stations in place of those from `first` up to `last`, drops empty ones, and counts all anew.
  void set_stations(int first, int last, const std::vector<StationPlan>& plans);
  /// Swaps all stations with these, and computes the totals again.
  void swap_stations(std::vector<LoadedStation>& others);

  /// See State::inconsistency.
  std::string inconsistency() const;

 private:
  void tally(LoadedStation& station, int sign);
  void recount();

  const LineModel& model_;
  const LineLimits& limits_;
  std::vector<LoadedStation> stations_;
  std::vector<int> station_of_;
  std::vector<int> used_;
  Totals totals_;
};

}  // namespace takt
