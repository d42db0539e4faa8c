#pragma once

#include <span>
#include <vector>

#include "framework/search/goal.hpp"

namespace takt {

struct LineModel;

/// What a set of tasks asks of a station with one equipment.
struct Load {
  Time time = 0;
  /// A second quantity that adds up over the tasks. What it means is up to the problem's LineCriteria.
  double strain = 0;

  Load operator+(const Load& other) const { return {time + other.time, strain + other.strain}; }
  Load operator-(const Load& other) const { return {time - other.time, strain - other.strain}; }
};

struct StationPlan {
  int equipment = 0;
  std::vector<int> tasks;
  int copies = 1;
  /// Where it stands among today's stations, or 0 if there are none. A line works that out when it is given stations.
  int position = 0;
  /// Those of the tasks that are on the second side of a U.
  std::vector<int> way_out;
};

/// With their copies.
inline int stations_in(std::span<const StationPlan> line) {
  int stations = 0;
  for (const StationPlan& station : line) stations += station.copies;
  return stations;
}

struct LoadedStation : StationPlan {
  /// A running total, whose strain has rounding errors.
  Load load;
  double overload = 0;

  // The rest is kept only for a model with LineRules.
  Time longest_variant = 0;
  int machine_kinds = 0;
  int moved = 0;
  bool breaks_rule = false;
};

/// A limit that every station's load must meet, beside the one on its time.
struct StrainLimit {
  /// The limit, on a scale that the problem's LineCriteria chooses. It is infinite if there is no limit.
  double level = kInfinity;
  /// By how much one tick more raises a load on that scale.
  double slope = 1;
  /// Every load that takes no longer than this meets the limit, whatever its strain.
  Time safe_time = kUnlimited;
  bool operator==(const StrainLimit&) const = default;
};

/// The objectives that a problem adds to a line's cost, stations and cycle time. It has no state of its own.
///
/// A load that meets a limit must still meet it with a task less: the station search's proofs rest on that.
class LineCriteria {
 public:
  virtual ~LineCriteria() = default;

  /// How hard a load is on its station's worker, from 0 to 1.
  virtual double fatigue(const LineModel& model, Load load) const = 0;
  /// Turns the aim's limits on the added objectives into a limit for single stations. A line whose stations all meet it
  /// is within those limits.
  virtual StrainLimit limit(const LineModel& model, const Aim& aim) const = 0;
  /// How far a load is over the limit. The sign must be exact, and negative if the load meets the limit. The size may
  /// be rough.
  virtual double excess(const LineModel& model, const StrainLimit& limit, Load load) const = 0;
  /// Sets the added objectives' values.
  virtual void add_values(const LineModel& model, std::span<const LoadedStation> stations, Values& values) const = 0;
};

/// The criteria that a LineModel starts with. takt's problems give each model its own; runners/compat sets these for
/// released programs that do not.
inline const LineCriteria* default_line_criteria = nullptr;

}  // namespace takt
