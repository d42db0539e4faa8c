#pragma once

#include <string>
#include <vector>

#include "framework/schedule/profile.hpp"
#include "framework/schedule/rules.hpp"

namespace takt {

/// The limits of each task in ticks, and the network between them.
struct Timing {
  /// The earliest times when time runs forwards, or backwards from `deadline`.
  Earliest earliest(Time deadline, bool mirrored) const;
  /// The latest times with which all can end by `deadline`, in either direction of time.
  std::vector<Span> latest(Time deadline, bool mirrored) const;
  /// A time by which some plan ends, if there is any.
  Time safe_horizon() const;

  Network forward;
  Network backward;
  /// Each task's own earliest and latest start and end.
  std::vector<Span> floors;
  std::vector<Span> ceilings;
};

/// Shows the grid every time that can hold a task back. Due times and deadlines can be rounded down instead.
void include_times(Grid& grid, const ScheduleRules& rules);

/// Throws an InputError if the times could overflow.
Timing make_timing(const ScheduleRules& rules, const Grid& grid, std::vector<Length> lengths);
Timing make_timing(std::vector<Length> lengths, std::vector<Arc> arcs);

/// Why the links and limits alone leave no plan by the deadline, in the user's names. `deadline_name` is the setting.
std::vector<std::string> timing_obstacles(const Timing& timing, const ScheduleRules& rules, const Grid& grid,
                                          Time deadline, const std::string& deadline_name);

/// Areas, blocks and non-parallel pairs as renewable resources, so that the search knows one kind of conflict only.
class Places {
 public:
  /// The rows are numbered from `first_row`.
  Places(const ScheduleRules& rules, int first_row);

  /// Appends what a task uses with a crew of this size.
  void add_uses(int task, int crew, std::vector<Use>& uses) const;
  const std::vector<Amount>& capacities() const { return capacities_; }
  /// "area 'tail'", say, for each row.
  const std::vector<std::string>& labels() const { return labels_; }

 private:
  struct Claim {
    Use use;
    bool by_crew = false;
  };

  int add_row(Amount capacity, std::string label);

  int first_row_;
  std::vector<Amount> capacities_;
  std::vector<std::string> labels_;
  std::vector<std::vector<Claim>> claims_;
};

}  // namespace takt
