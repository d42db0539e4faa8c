#pragma once

#include <functional>
#include <vector>

#include "framework/exact/literal.hpp"

namespace takt::lcg {

class Solver;

/// An objective within the exact search. Every plan has a solution in which `value(term)` is at most its objective.
/// Where the two can be equal the search can prove an optimum; otherwise it still gives a bound.
struct Measure {
  Term term;
  /// Turns a value of the term into the objective's value. It must never fall as the term rises.
  std::function<double(Value)> value;
};

/// The largest value of the term, as its domain stands, that is below a limit; less than its domain if there is none.
Value most_below(const Solver& solver, const Measure& measure, double limit);

/// A sum with real weights. Neither weights nor terms are negative.
struct RealSum {
  struct Part {
    double weight = 0;
    Term term;
  };

  std::vector<Part> parts;
  /// In each of these lists, exactly one term is 1 and the others are 0.
  std::vector<std::vector<Part>> choices;
};

/// Both functions scale the weights to whole numbers by their greatest common divisor. If that would overflow, they
/// round the weights down, which only relaxes the rule.
Measure measure_of(Solver& solver, const RealSum& sum);
void require_at_most(Solver& solver, const RealSum& sum, double limit);

}  // namespace takt::lcg
