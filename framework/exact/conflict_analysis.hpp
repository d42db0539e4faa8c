#pragma once

#include <vector>

#include "framework/exact/branching.hpp"
#include "framework/exact/witness.hpp"

namespace takt::lcg {

/// Turns a conflict into a clause at the first unique implication point (Marques-Silva and Sakallah 1999), on bounds
/// (Ohrimenko, Stuckey and Codish 2009): of each event it asks only for as much as the conflict needs. Literals that
/// the others imply are then dropped (Sörensson and Biere 2009). It is exact, and costs one explanation for each
/// event that it visits.
class ConflictAnalysis {
 public:
  struct Lesson {
    /// The learnt clause, which is empty if there is no solution at all. Its first literal becomes true at `level`, the
    /// level at which its second became false.
    std::vector<Literal> clause;
    int level = 0;
    /// The number of decision levels in it.
    int glue = 0;
  };

  ConflictAnalysis(Trail& trail, Branching& branching, const Witness& witness)
      : trail_(trail), branching_(branching), witness_(witness) {}

  /// Analyses the conflict that the trail holds.
  const Lesson& analyse();

 private:
  static constexpr Value kUnneeded = INT64_MIN;

  /// What is known of an event within one analysis.
  struct Mark {
    Value needed = kUnneeded;
    /// The clause implies the event's bound up to this value, and not from that one on.
    Value implied = kUnneeded;
    Value not_implied = INT64_MAX;
  };

  Mark& mark(int position);
  void explain(const Trail::Event& event, Literal needed, int position);
  void need(Literal literal);
  int pop_latest();
  void minimize();
  bool reason_is_implied(int position, Literal literal, int before, int depth);
  bool is_implied(Literal literal, int before, int depth);
  Literal needed_of(int position) const { return {trail_[position].literal.view(), marks_[position].needed}; }

  Trail& trail_;
  Branching& branching_;
  const Witness& witness_;
  std::vector<Mark> marks_;
  std::vector<int> marked_;
  /// The needed events, as a heap with the latest on top.
  std::vector<int> open_;
  /// The clause's events, latest first, and by view the one among them or -1.
  std::vector<int> kept_;
  std::vector<int> kept_of_view_;
  std::vector<char> has_level_;
  /// A stack of explanations.
  std::vector<Literal> reasons_;
  Lesson lesson_;
};

}  // namespace takt::lcg
