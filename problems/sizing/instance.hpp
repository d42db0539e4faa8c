#pragma once

#include <map>
#include <tuple>
#include <vector>

#include "framework/io/sheets/input.hpp"

namespace takt::sizing {

/// A sizing instance as the user gave it.
struct Instance {
  struct Station {
    /// In takt t, the station works on the variant at place t + lead of the sequence.
    int lead = 0;
    /// The station's place on the line. For a sub-assembly station, it is the place of the station that it feeds.
    int line_place = 0;
    bool sub_assembly = false;
    std::vector<int> tasks;
  };

  struct Task {
    int station = 0;
    int min_workers = 1;
    int max_workers = 4;
    /// By variant, for one worker; 0 if the variant skips the task.
    std::vector<Fixed> times;
  };

  /// A time that is `whole` divided by `parts`.
  struct Share {
    Fixed whole = 0;
    int parts = 1;
    double value() const { return to_double(whole) / parts; }
  };

  Share time(int task, int variant, int workers) const {
    const auto found = listed_times.find({task, variant, workers});
    return found != listed_times.end() ? Share{found->second, 1} : Share{tasks[task].times[variant], workers};
  }
  double takt_time() const {
    return static_cast<double>(static_cast<long double>(takt_numerator) / static_cast<long double>(takt_denominator) /
                               kFixedOne);
  }
  int variant_at(const std::vector<int>& order, int takt, int station) const {
    return order[(takt + stations[station].lead) % count_of(order)];
  }

  Names station_ids{"station"};
  std::vector<Station> stations;
  Names task_ids{"task"};
  std::vector<Task> tasks;
  Names variants{"variant"};
  std::map<std::tuple<int, int, int>, Fixed> listed_times;
  std::vector<int> sequence;
  /// True if the sequence was made from shares, so that any other order of its variants would do as well.
  bool free_order = false;
  /// The takt time is this fraction of Fixed units.
  Wide takt_numerator = 0;
  Wide takt_denominator = 1;
  /// What a worker needs between tasks at different stations.
  Fixed walk_time = 0;
  /// For messages; empty if the instance names none.
  std::string time_unit;
};

Instance read_instance(Input& input);

/// The cyclic sequence that spreads each variant's count most evenly.
std::vector<int> even_sequence(const std::vector<int>& counts);

}  // namespace takt::sizing
