#pragma once

#include <vector>

#include "framework/search/engine.hpp"
#include "framework/search/operator_set.hpp"

namespace takt {

/// Gives an episode its first solution. If the solution has parts, it first chooses one. It then loads a known solution
/// or constructs a new one, adjusts it to the aim, and perturbs it. Those three steps are the work of the operators
/// with these roles.
class EpisodeSetup {
 public:
  static Parameters parameters();
  EpisodeSetup(State& state, OperatorSet& operators, const Section& search);

  /// Leaves the state with an accepted solution.
  void begin(Episode episode, Random& random);
  /// Hands a tighter aim to the state, and adjusts the solution to it.
  void tighten(const Aim& aim, Random& random);
  /// Adjusts the accepted solution to the aim that the state has.
  void adjust(Random& random);
  void add_records(std::vector<OperatorRecord>& records) const;

 private:
  /// The state that is being set up: that of the whole solution, or that of the chosen part.
  struct Subject {
    State& state;
    bool is_part;
  };

  void load_or_construct(Subject subject, Episode episode, bool construct, Random& random);
  void adjust_and_perturb(Subject subject, const Episode& episode, Random& random);
  std::vector<int> candidates(Role role, Subject subject) const;
  bool apply_one(Role role, Subject subject, Step step);
  bool apply(int index, Subject subject, Step step);

  State& state_;
  OperatorSet& operators_;
  double fresh_part_share_;
  std::vector<OperatorRecord> records_;
};

}  // namespace takt
