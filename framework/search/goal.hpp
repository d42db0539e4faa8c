#pragma once

#include <array>
#include <cmath>
#include <string>
#include <vector>

#include "framework/core/numbers.hpp"

namespace takt {

/// The most objectives that one problem may define.
inline constexpr int kMostObjectives = 12;

/// One number for each objective of a problem, in the problem's order. Inside the search less is always better, so
/// an objective that is maximized is held with its sign turned.
using Values = std::array<double, kMostObjectives>;

constexpr Values all_of(double value) {
  Values values{};
  values.fill(value);
  return values;
}

struct Objective {
  std::string name;
  std::string meaning;
  bool maximize = false;
};

/// Throws an InputError if `Values` cannot hold them all.
void require_room_for(const std::vector<Objective>& objectives);

/// Whether `value` is less than `limit` by more than rounding noise.
inline bool is_below(double value, double limit) {
  return std::isinf(limit) ? value < limit : value < limit - 1e-12 * std::abs(limit);
}

/// The least limit that `value` is still below, in the sense of `is_below`.
inline double just_above(double value) { return value + 1e-11 * std::abs(value) + 1e-300; }

/// The largest number of ticks whose value in the user's unit is below `limit`.
inline std::int64_t ticks_below(const Grid& grid, double limit) {
  if (!(limit < grid.value(kUnlimited / 2))) return kUnlimited;
  const std::int64_t ticks = grid.nearest(limit);
  return is_below(grid.value(ticks), limit) ? ticks : ticks - 1;
}

/// What the user wants optimized.
struct Goal {
  /// Turns the sign of a maximized objective: from the user's value to the search's, or back.
  double oriented(int objective, double value) const { return objectives[objective].maximize ? -value : value; }
  Values oriented(Values values) const {
    for (int k = 0; k < count_of(objectives); ++k) values[k] = oriented(k, values[k]);
    return values;
  }
  bool pursues(int objective) const;
  /// Whether `a` is at least as good as `b`: in lexicographic order, or on every objective of a front.
  bool covers(const Values& a, const Values& b) const;

  /// Every objective that the problem can measure.
  std::vector<Objective> objectives;
  /// The objectives that the user wants optimized, by their place in `objectives`, most important first.
  std::vector<int> order;
  bool pareto = false;
  /// For a lexicographic goal: only solutions whose values are all below these count.
  Values within = all_of(kInfinity);
  /// For a lexicographic goal: a value up to this is good enough, and nothing that comes later in the order is given up
  /// to lower it. For example, a replan has no use for a smaller crew than the one that is at work.
  Values enough = all_of(-kInfinity);
};

/// What one episode looks for: a solution that is below every limit, like a subproblem of the ε-constraint method.
/// Whenever the search finds one, the limit on `objective` drops to that solution's value. Single, lexicographic and
/// Pareto goals are all pursued through aims.
///
/// For example, if the best plan has 10 operators, the next aim is "fewer than 10 operators".
struct Aim {
  bool admits(const Values& values) const;
  bool operator==(const Aim&) const = default;

  int objective = 0;
  Values below = all_of(kInfinity);
};

/// What is proved not to exist: a solution with a value below its bound, or a solution that meets one of the aims that
/// are known to be empty.
class Proofs {
 public:
  explicit Proofs(const Values& bounds = all_of(-kInfinity)) : bounds_(bounds) {}

  void add(const Aim& empty);
  void merge(const Proofs& other);
  bool rules_out(const Aim& aim) const;
  const Values& bounds() const { return bounds_; }

 private:
  Values bounds_;
  std::vector<Aim> empty_;
};

}  // namespace takt
