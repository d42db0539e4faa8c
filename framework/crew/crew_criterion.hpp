#pragma once

#include <optional>
#include <span>
#include <vector>

#include "framework/exact/measure.hpp"
#include "framework/time/network.hpp"

namespace takt {

struct CrewModel;
namespace lcg {
class CrewEncoding;
}

/// What an objective can read of a solution with named operators.
struct CrewTotals {
  const CrewModel& model;
  /// The operators of every task one after another.
  std::span<const int> seats;
  /// By operator: the sum of their tasks' difficulties.
  std::span<const double> loads;
  /// A move is judged before all is known. Until then the times are empty and the counts are 0.
  std::span<const Span> times;
  int switches = 0;
  int moved = 0;
  /// For any use, so that no objective needs to allocate.
  std::vector<double>& scratch;
  /// By operator: the sum of their tasks' durations.
  std::span<const Time> worked;
  /// How many operators work at all.
  int heads = 0;
  /// The sum over the tasks, each counted once.
  double difficulty = 0;
};

/// One objective of the crew representation, as a problem passes it in. It has no state of its own.
class CrewCriterion {
 public:
  /// What it mostly depends on. Operators and the choice of crews go by this, and not by an objective's name. A limit
  /// on `kLastEnd` is a deadline, and one on `kHeads` is the most operators who may work.
  enum class Basis { kLastEnd, kSwitches, kLoads, kMoved, kOther, kHeads, kCost, kWorked, kEnds };

  virtual ~CrewCriterion() = default;
  virtual Basis basis() const = 0;
  /// Asked only when all is known.
  virtual double value(const CrewTotals& totals) const = 0;
  /// What the search descends on while it pursues this objective, in steps of about 1. While some totals are not
  /// known, it must be no more than it will be with them.
  virtual double energy(const CrewTotals& totals) const = 0;
  /// While another is pursued: 0 if the value is below the limit, and otherwise by how many such steps it is not.
  virtual double overshoot(const CrewTotals& totals, double limit) const = 0;
  /// For the basis `kLastEnd`: the time by which all must end for the value to be below the limit.
  virtual Time deadline(const CrewModel& /*model*/, double /*limit*/) const { return kUnlimited; }
  /// The same objective for the exact search. Without one, that search proves nothing about it.
  virtual std::optional<lcg::Measure> measure(lcg::CrewEncoding& /*encoding*/) const { return {}; }
};

/// The objectives that a CrewModel starts with. takt's problems give each model its own; runners/compat sets these
/// for released programs that do not.
inline std::span<const CrewCriterion* const> default_crew_criteria;

}  // namespace takt
