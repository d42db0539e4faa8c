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
  /// A move is judged in stages, and is first asked about before it is decoded. At that stage `times` is empty and the
  /// two counts are 0.
  std::span<const Span> times;
  int switches = 0;
  int moved = 0;
  /// Working memory for any objective, so that none needs to allocate.
  std::vector<double>& scratch;
  /// By operator: the sum of their tasks' durations.
  std::span<const Time> worked;
  /// How many operators work at all.
  int heads = 0;
  /// The sum of the tasks' difficulties, with each task counted once whatever its crew.
  double difficulty = 0;
  /// See Moves::frozen. Like `moved`, it is 0 until the move is decoded.
  int frozen_moved = 0;
  /// How often a task passes from one crew to the next.
  int handovers = 0;
};

/// One objective of the crew representation, as a problem passes it in. It has no state of its own.
class CrewCriterion {
 public:
  /// What the objective mostly depends on. Operators and the choice of crews look at this, and never at an objective's
  /// name. A limit on `kLastEnd` is a deadline, and a limit on `kHeads` is the most operators who may work.
  enum class Basis { kLastEnd, kSwitches, kLoads, kMoved, kOther, kHeads, kCost, kWorked, kEnds, kFrozen, kParts };

  virtual ~CrewCriterion() = default;
  virtual Basis basis() const = 0;
  /// The objective's value. It is asked for only when all totals are known.
  virtual double value(const CrewTotals& totals) const = 0;
  /// What the search minimizes while it pursues this objective, scaled so that a typical move changes it by about 1.
  /// While some totals are still unknown, it must not exceed what it will be once they are known.
  virtual double energy(const CrewTotals& totals) const = 0;
  /// Asked while another objective is pursued. It is 0 if the value is below the limit, and otherwise says by how much
  /// it is not, on the scale of `energy`.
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
