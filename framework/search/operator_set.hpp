#pragma once

#include <memory>
#include <stdexcept>
#include <vector>

#include "framework/search/operator.hpp"

namespace takt {

/// The operator for a state, or for its part if it has parts; null if it suits neither.
std::unique_ptr<Operator> make_operator(const OperatorSpec& spec, State& state, const Config& config);

/// The operators of one start: those that the config wants and that suit its state, by their place in the registry.
class OperatorSet {
 public:
  static Parameters parameters();
  /// The specs and the config must outlive the set. Throws an InputError if `search.operators` names an unknown one.
  OperatorSet(const std::vector<OperatorSpec>& specs, const Config& config, State& state);

  int size() const { return count_of(entries_); }
  const OperatorSpec& spec(int index) const { return specs_[index]; }
  /// The operator's weight. It is 0 if the config switches it off, or if it does not suit the state.
  double weight(int index) const { return entries_[index].weight; }
  double total_weight(Role role) const;
  /// The operator itself. It is null if its weight is 0, or if it does not suit the part that is being searched.
  Operator* operator[](int index) const { return entries_[index].made.get(); }
  bool serves_part(int index) const { return entries_[index].serves_part; }
  /// Why the engine will never call an operator; empty if it may.
  std::string_view why_idle(int index) const;

  /// Destroys the operators that work on a part. Call it before that part's state is destroyed.
  void release_part();
  void bind_part(State& part);
  void begin_episode();

 private:
  struct Entry {
    std::unique_ptr<Operator> made;
    double weight = 0;
    bool serves_part = false;
    /// Why the weight is 0.
    std::string_view absence;
  };

  const std::vector<OperatorSpec>& specs_;
  const Config& config_;
  std::vector<Entry> entries_;
};

/// Throws an InputError that says how to mend an operator which has left its state awaiting a repair.
[[noreturn]] void refuse_unrepaired(const OperatorSpec& last);

/// In builds without NDEBUG: throws a logic_error if the state is inconsistent, and blames an operator for it.
inline void assert_consistent([[maybe_unused]] const State& state, [[maybe_unused]] const OperatorSpec& last) {
#ifndef NDEBUG
  if (const std::string fault = state.inconsistency(); !fault.empty()) {
    throw std::logic_error("after the operator " + last.name + ": " + fault);
  }
#endif
}

}  // namespace takt
