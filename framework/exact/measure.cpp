#include "framework/exact/measure.hpp"

#include <algorithm>

#include "framework/exact/sum.hpp"
#include "framework/search/goal.hpp"

namespace takt::lcg {
namespace {

/// A RealSum in whole steps.
struct WholeSum {
  WholeSum(const Trail& trail, const RealSum& sum) {
    std::vector<double> weights;
    double largest_total = 0;
    for (const auto& [weight, term] : sum.parts) {
      largest_total += weights.emplace_back(weight) * static_cast<double>(std::max<Value>(1, trail.high(term)));
    }
    for (const auto& choice : sum.choices) {
      for (const RealSum::Part& part : choice) weights.push_back(part.weight);
      largest_total += std::ranges::max(choice, {}, &RealSum::Part::weight).weight;
    }
    choose_step(weights, 2 * largest_total / kLargest);
    for (const auto& [weight, term] : sum.parts) {
      summands.push_back({steps(weight), term});
      least += steps(weight) * trail.low(term);
      most += steps(weight) * trail.high(term);
    }
    for (const auto& choice : sum.choices) {
      std::vector<Alternative>& own = choices.emplace_back();
      for (const auto& [weight, term] : choice) own.push_back({term.at_least(1), steps(weight)});
      least += std::ranges::min(own, {}, &Alternative::weight).weight;
      most += std::ranges::max(own, {}, &Alternative::weight).weight;
    }
  }

  /// Euclid's algorithm, with a tolerance for the noise of decimals.
  void choose_step(const std::vector<double>& weights, double finest) {
    if (finest == 0) return;
    const double largest = std::ranges::max(weights);
    step = largest;
    for (const double weight : weights) {
      double rest = std::abs(std::remainder(weight, step));
      while (rest > 1e-9 * largest) rest = std::abs(std::remainder(std::exchange(step, rest), rest));
      step = largest / std::round(largest / step);
    }
    const auto is_whole = [&](double weight) { return std::abs(std::remainder(weight, step)) <= kNoise * weight; };
    if (step < finest || !std::ranges::all_of(weights, is_whole)) step = finest;
  }

  Value steps(double weight) const { return static_cast<Value>(weight / step * (1 + 2 * kNoise)); }

  /// Relative, and well below what `is_below` forgives.
  static constexpr double kNoise = 1e-13;
  double step = 1;
  std::vector<Summand> summands;
  Sum::Choices choices;
  Value least = 0;
  Value most = 0;
};

}  // namespace

Value most_below(const Solver& solver, const Measure& measure, double limit) {
  const auto is_too_high = [&](Value value) { return !is_below(measure.value(value), limit); };
  return first_where(solver.trail().root_low(measure.term), 1 - solver.trail().root_low(-measure.term), is_too_high) -
         1;
}

Measure measure_of(Solver& solver, const RealSum& sum) {
  WholeSum whole(solver.trail(), sum);
  const Term total = solver.add_variable(whole.least, whole.most);
  whole.summands.push_back({-1, total});
  Sum::at_most(solver, std::move(whole.summands), 0, std::move(whole.choices));
  // Dividing by a whole number gives 0.3, where multiplying by a tenth would not.
  const double in_one = std::round(1 / whole.step);
  if (std::abs(in_one * whole.step - 1) < WholeSum::kNoise) {
    return {total, [in_one](Value steps) { return static_cast<double>(steps) / in_one; }};
  }
  return {total, [step = whole.step](Value steps) { return static_cast<double>(steps) * step; }};
}

void require_at_most(Solver& solver, const RealSum& sum, double limit) {
  WholeSum whole(solver.trail(), sum);
  if (limit / whole.step >= static_cast<double>(whole.most)) return;
  Sum::at_most(solver, std::move(whole.summands), whole.steps(limit), std::move(whole.choices));
}

}  // namespace takt::lcg
