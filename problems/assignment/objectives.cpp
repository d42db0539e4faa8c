// To add an objective: a class here, and a line in `ObjectiveTable`. The checker computes it separately.

#include "problems/assignment/objectives.hpp"

#include <algorithm>
#include <memory>

#include "framework/crew/crew_model.hpp"
#include "problems/assignment/measures.hpp"
#include "problems/common/replanning/replan_terms.hpp"
#include "problems/common/rules/tardiness.hpp"

namespace takt::assignment {
namespace {

lcg::Measure counted_by(lcg::Term count) {
  return {count, [](lcg::Value value) { return static_cast<double>(value); }};
}

/// An objective on the last end. Its limit is a deadline, so lateness stands in for its energy.
class EndCriterion : public CrewCriterion {
 public:
  Basis basis() const final { return Basis::kLastEnd; }
  double energy(const CrewTotals& /*totals*/) const final { return 0; }
  double overshoot(const CrewTotals& /*totals*/, double /*limit*/) const final { return 0; }
};

class Makespan final : public EndCriterion {
 public:
  double value(const CrewTotals& totals) const override { return totals.model.grid.value(last_end_of(totals.times)); }
  Time deadline(const CrewModel& model, double limit) const override { return ticks_below(model.grid, limit); }
  std::optional<lcg::Measure> measure(lcg::CrewEncoding& encoding) const override {
    return lcg::Measure{encoding.tasks().makespan(),
                        [&model = encoding.model()](Time end) { return model.grid.value(end); }};
  }
};

/// The staircase makespan of Lovato et al. (2022).
class Days final : public EndCriterion {
 public:
  double value(const CrewTotals& totals) const override { return totals.model.days_until(last_end_of(totals.times)); }
  Time deadline(const CrewModel& model, double limit) const override { return model.end_of_days(std::ceil(limit) - 1); }
  std::optional<lcg::Measure> measure(lcg::CrewEncoding& encoding) const override {
    return lcg::Measure{encoding.tasks().makespan(),
                        [&model = encoding.model()](Time end) { return model.days_until(end); }};
  }
};

/// One of the counts that the representation keeps.
class Count final : public CrewCriterion {
 public:
  Count(Basis basis, int CrewTotals::*count) : basis_(basis), count_(count) {}

  Basis basis() const override { return basis_; }
  double value(const CrewTotals& totals) const override { return totals.*count_; }
  double energy(const CrewTotals& totals) const override { return value(totals); }
  double overshoot(const CrewTotals& totals, double limit) const override {
    return std::max(0.0, value(totals) + 1 - std::ceil(limit));
  }
  std::optional<lcg::Measure> measure(lcg::CrewEncoding& encoding) const override {
    if (basis_ == Basis::kMoved || basis_ == Basis::kFrozen)
      return encoding.moved(basis_ == Basis::kMoved ? &Moves::all : &Moves::frozen);
    const std::optional<lcg::Term> count = basis_ == Basis::kSwitches ? encoding.switches() : std::nullopt;
    return count ? std::optional(counted_by(*count)) : std::nullopt;
  }

 private:
  Basis basis_;
  int CrewTotals::*count_;
};

/// An objective with many values, which counts in typical steps.
class GradedCriterion : public CrewCriterion {
 public:
  double energy(const CrewTotals& totals) const override { return value(totals) / step(totals); }
  double overshoot(const CrewTotals& totals, double limit) const final {
    // Or a value that only just fails would seem as good as one that holds.
    constexpr double kStepForFailing = 0.01;
    const double own = value(totals);
    return is_below(own, limit) ? 0 : kStepForFailing + (own - limit) / step(totals);
  }

 protected:
  /// About what one move changes the value by.
  virtual double step(const CrewTotals& totals) const = 0;
};

/// An objective on how evenly the loads within each team are spread (Lovato et al. 2022).
class EquityCriterion : public GradedCriterion {
 public:
  Basis basis() const final { return Basis::kLoads; }

 protected:
  double step(const CrewTotals& totals) const final { return unit(totals) * totals.model.mean_difficulty; }
  /// About what one step of difficulty on one operator changes the value by.
  virtual double unit(const CrewTotals& totals) const = 0;

  /// The loads' root mean square distance from their teams' means, plus `more`, as an energy. That is smooth where the
  /// objectives are flat. Loads are evened out over many orders of magnitude, so it is a logarithm: one temperature
  /// then suits all.
  static double imbalance_energy(const CrewTotals& totals, double more) {
    constexpr double kStepsForFactorOfE = 20;
    double squares = 0;
    for (const std::vector<int>& team : totals.model.teams) {
      double mean = 0;
      for (const int person : team) mean += totals.loads[person];
      mean /= std::max(1, count_of(team));
      for (const int person : team) squares += (totals.loads[person] - mean) * (totals.loads[person] - mean);
    }
    return kStepsForFactorOfE * std::log1p(std::sqrt(squares / totals.model.people()) + more);
  }
};

class SumMax final : public EquityCriterion {
 public:
  double value(const CrewTotals& totals) const override { return steps(totals) * totals.model.difficulty_step; }
  double energy(const CrewTotals& totals) const override {
    constexpr double kWeightOverBound = 0.25;
    return imbalance_energy(totals, kWeightOverBound * std::max(0.0, steps(totals) - totals.model.least_sum_max));
  }
  std::optional<lcg::Measure> measure(lcg::CrewEncoding& encoding) const override { return measure_sum_max(encoding); }

 private:
  double unit(const CrewTotals& totals) const override { return totals.model.difficulty_step; }

  static double steps(const CrewTotals& totals) {
    double sum = 0;
    for (const std::vector<int>& team : totals.model.teams) {
      double most = 0;
      for (const int person : team) most = std::max(most, totals.loads[person]);
      sum += most;
    }
    return sum;
  }
};

/// Gini's mean difference. Over sorted loads, the sum over all pairs takes one pass.
class MeanDifference final : public EquityCriterion {
 public:
  double value(const CrewTotals& totals) const override {
    std::vector<double>& sorted = totals.scratch;
    double spread = 0;
    for (const std::vector<int>& team : totals.model.teams) {
      sorted.clear();
      for (const int person : team) sorted.push_back(totals.loads[person]);
      std::ranges::sort(sorted);
      for (int i = 0; i < count_of(team); ++i) spread += 2.0 * (2 * i + 1 - count_of(team)) * sorted[i];
    }
    return spread > 0 ? spread / divisor(totals) : 0;
  }
  double energy(const CrewTotals& totals) const override { return imbalance_energy(totals, 0); }
  std::optional<lcg::Measure> measure(lcg::CrewEncoding& encoding) const override { return measure_mdi(encoding); }

 private:
  static double divisor(const CrewTotals& totals) { return 2 * (totals.model.people() - 1) * totals.difficulty; }
  double unit(const CrewTotals& totals) const override { return totals.model.people() / divisor(totals); }
};

/// Its limit is held by the representation, so lateness stands in for its energy.
class Heads final : public CrewCriterion {
 public:
  Basis basis() const override { return Basis::kHeads; }
  double value(const CrewTotals& totals) const override { return totals.heads; }
  std::optional<lcg::Measure> measure(lcg::CrewEncoding& encoding) const override {
    return counted_by(encoding.heads());
  }
  double energy(const CrewTotals& /*totals*/) const override { return 0; }
  double overshoot(const CrewTotals& /*totals*/, double /*limit*/) const override { return 0; }
};

class Cost final : public GradedCriterion {
 public:
  Basis basis() const override { return Basis::kCost; }
  double value(const CrewTotals& totals) const override {
    double cost = 0;
    for (int person = 0; person < totals.model.people(); ++person) {
      const CrewModel::Person& own = totals.model.staff[person];
      if (totals.worked[person] > 0) cost += own.cost + own.rate * static_cast<double>(totals.worked[person]);
    }
    return cost;
  }
  std::optional<lcg::Measure> measure(lcg::CrewEncoding& encoding) const override { return measure_cost(encoding); }

 private:
  double step(const CrewTotals& totals) const override { return totals.model.cost_scale; }
};

class Spread final : public GradedCriterion {
 public:
  Basis basis() const override { return Basis::kWorked; }
  double value(const CrewTotals& totals) const override { return totals.model.grid.value(range(totals)); }
  std::optional<lcg::Measure> measure(lcg::CrewEncoding& encoding) const override { return measure_spread(encoding); }

  /// The range is flat in all but two operators, so their standard deviation leads the way.
  double energy(const CrewTotals& totals) const override {
    constexpr double kStepsForFactorOfE = 4;
    double mean = 0;
    for (const Time worked : totals.worked) mean += static_cast<double>(worked);
    mean /= std::max(1, totals.heads);
    double squares = 0;
    for (const Time worked : totals.worked) {
      if (worked > 0) squares += (static_cast<double>(worked) - mean) * (static_cast<double>(worked) - mean);
    }
    return kStepsForFactorOfE *
           std::log1p(std::sqrt(squares / std::max(1, totals.heads)) + 0.25 * static_cast<double>(range(totals)));
  }

 private:
  double step(const CrewTotals& totals) const override {
    return totals.model.grid.value(1) * totals.model.pooled.mean_duration;
  }

  static Time range(const CrewTotals& totals) {
    Time least = kUnlimited;
    Time most = 0;
    for (const Time worked : totals.worked) {
      least = std::min(least, worked > 0 ? worked : kUnlimited);
      most = std::max(most, worked);
    }
    return most > 0 ? most - least : 0;
  }
};

class Tardiness final : public GradedCriterion {
 public:
  Basis basis() const override { return Basis::kEnds; }
  double value(const CrewTotals& totals) const override {
    return totals.times.empty() ? 0 : totals.model.targets.tardiness_of(totals.times);
  }
  std::optional<lcg::Measure> measure(lcg::CrewEncoding& encoding) const override {
    return encoding.tasks().tardiness(encoding.model().targets);
  }

 private:
  double step(const CrewTotals& totals) const override {
    constexpr double kShareOfOneTask = 0.3;
    return kShareOfOneTask * totals.model.targets.mean_weight() * totals.model.pooled.mean_duration;
  }
};

struct ObjectiveTable {
  ObjectiveTable() {
    add("makespan", "the time at which the last task ends", Makespan());
    add("days", "the makespan in whole days", Days());
    add("switches", "how often an operator's next task is in another group",
        Count(CrewCriterion::Basis::kSwitches, &CrewTotals::switches));
    add("sum_max", "the sum over the skills of the largest load of any operator with that skill", SumMax());
    add("mdi", "the mean difference between the loads of operators with the same skill", MeanDifference());
    add(moved_objective().name, moved_objective().meaning, Count(CrewCriterion::Basis::kMoved, &CrewTotals::moved));
    add("operators", "how many operators work at all", Heads());
    add("cost", "the costs of those who work, and their rates times their worked time", Cost());
    add("spread", "the longest worked time minus the shortest, among those who work", Spread());
    add(tardiness_objective().name, tardiness_objective().meaning, Tardiness());
    add(frozen_objective().name, frozen_objective().meaning,
        Count(CrewCriterion::Basis::kFrozen, &CrewTotals::frozen_moved));
    add("handovers", "how often a task passes from one crew to the next",
        Count(CrewCriterion::Basis::kParts, &CrewTotals::handovers));
  }

  template <class Criterion>
  void add(const std::string& name, const std::string& meaning, Criterion criterion) {
    objectives.push_back({name, meaning});
    criteria.push_back(owned.emplace_back(std::make_unique<Criterion>(std::move(criterion))).get());
  }

  std::vector<Objective> objectives;
  std::vector<const CrewCriterion*> criteria;
  std::vector<std::unique_ptr<CrewCriterion>> owned;
};

const ObjectiveTable& objective_table() {
  static const ObjectiveTable kTable;
  return kTable;
}

}  // namespace

std::vector<Objective> objectives() { return objective_table().objectives; }
std::span<const CrewCriterion* const> criteria() { return objective_table().criteria; }

}  // namespace takt::assignment
