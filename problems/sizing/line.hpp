#pragma once

#include <memory>
#include <string>
#include <vector>

#include "framework/schedule/model.hpp"
#include "problems/sizing/instance.hpp"

namespace takt::sizing {

/// What one station has to do for one variant, in ticks.
struct StationWork {
  struct Task {
    int task = 0;
    int min_workers = 1;
    /// By crew size, from `min_workers` up.
    std::vector<Time> times;
    /// The task's crew size when the station does the least work that still fits the takt.
    int lean_crew = 1;
  };

  std::vector<Task> tasks;
  /// A lower bound on the station's work, as crew size times time, over all crews that fit the takt.
  Wide least_work = 0;
};

/// One takt: the variants that are in the stations at one time, as a scheduling problem whose one resource is the
/// workers. Its tasks are those that these variants do not skip, station by station.
struct Takt {
  ScheduleModel model;
  std::vector<const StationWork*> stations;
  /// By task of the model.
  std::vector<int> task_of;
  std::vector<int> station_of;
  std::vector<int> lean_modes;
  int bound = 0;
  /// How many positions of the sequence give this same takt.
  int repeats = 0;
  Time walk_time = 0;
};

/// An instance in the form that the search works on: in ticks, and split into its distinct takts.
class Line {
 public:
  /// Throws an InputError if exact times could overflow.
  explicit Line(const Instance& instance);

  /// Builds the distinct takts of a sequence.
  void arrange(std::vector<int> order);
  double time_of(Time ticks) const {
    return static_cast<double>(static_cast<long double>(ticks) * step_ / parts_ / kFixedOne);
  }
  Time ticks_of(double time) const {
    return std::llround(
        std::clamp<long double>(static_cast<long double>(time) * kFixedOne * parts_ / step_, -1, takt_time));
  }
  const Instance& instance() const { return instance_; }

  Time takt_time = 0;
  /// By station, then by variant.
  std::vector<std::vector<StationWork>> work;
  /// Stations that overrun even with their fastest crews.
  std::vector<std::string> obstacles;
  std::vector<int> sequence;
  std::vector<std::unique_ptr<Takt>> takts;
  /// For each position of the sequence, its place in `takts`.
  std::vector<int> takt_at;

 private:
  void choose_ticks();
  StationWork work_of(int station, int variant);
  std::unique_ptr<Takt> make_takt(int position) const;

  const Instance& instance_;
  /// A tick is `step_` divided by `parts_`, so that every crew's time is a whole number of them.
  Fixed step_ = 1;
  std::int64_t parts_ = 1;
};

}  // namespace takt::sizing
