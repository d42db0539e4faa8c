#pragma once

#include <algorithm>
#include <span>
#include <stdexcept>
#include <vector>

#include "framework/exact/trail.hpp"

namespace takt::lcg {

/// A known solution, which no explanation and no learnt clause may exclude. Builds without NDEBUG check each of them,
/// and throw a logic_error.
class Witness {
 public:
  /// A value for each variable.
  void set(std::vector<Value> values) { values_ = std::move(values); }

  void check_reason([[maybe_unused]] const Trail& trail, [[maybe_unused]] Literal implied,
                    [[maybe_unused]] std::span<const Literal> reason, [[maybe_unused]] int position) const {
#ifndef NDEBUG
    if (!std::ranges::all_of(reason, [&](Literal literal) { return trail.held_at(literal, position); })) {
      throw std::logic_error("an explanation has a literal that did not hold");
    }
    if (!allows(implied) && std::ranges::all_of(reason, [&](Literal literal) { return allows(literal); })) {
      throw std::logic_error("an explanation excludes a known plan");
    }
#endif
  }

  void check_clause([[maybe_unused]] std::span<const Literal> clause) const {
#ifndef NDEBUG
    if (!values_.empty() && std::ranges::none_of(clause, [&](Literal literal) { return allows(literal); })) {
      throw std::logic_error("a learnt clause excludes a known plan");
    }
#endif
  }

 private:
  bool allows(Literal literal) const {
    return values_.empty() || (literal.view() % 2 == 0 ? 1 : -1) * values_[literal.view() / 2] >= literal.value();
  }

  std::vector<Value> values_;
};

}  // namespace takt::lcg
