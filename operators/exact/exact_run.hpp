#pragma once

#include "operators/exact/subject.hpp"

namespace takt {

/// The exact search of a whole instance for one objective, a slice at a time, with all that it learns kept in between.
///
/// It asks two questions. Is there a plan within the aim? That gives better plans, and in the end the proof. And is
/// there one just above the bound? That raises the bound, as in destructive improvement (Klein and Scholl 1999), by a
/// stride that doubles while the answers come quickly. It tells the state of every proof, and each is exact.
class ExactRun {
 public:
  enum class Question { kAim, kBound };
  enum class Progress { kNone, kBound, kPlan, kSpent };

  /// `best` may be null. In a build with assertions, all that is learnt is checked against it.
  ExactRun(ExactSubject& subject, const Solution* best);

  /// Whether this run is still of use. The subject's aim must lie within the aim that was encoded, and must not have
  /// become so much tighter that a new encoding would be worth its cost.
  bool serves_aim() const;
  /// Makes this run differ from those of other starts. Start 1 keeps the usual settings.
  void vary_for(int start);
  void guide_by(const Solution* best);
  /// Tells it of a lower bound that is known from elsewhere, so that it does not try to prove that again.
  void note_bound(double bound);
  /// Searches for about this much effort. `kPlan` means that the state now holds a plan within the aim, as its move.
  /// `kSpent` means that it can do no more for this aim.
  Progress advance(Question question, std::int64_t effort);

  /// The effort spent since the last call.
  std::int64_t take_effort() { return solver_.effort() - std::exchange(effort_taken_, solver_.effort()); }
  double bound() const { return measure_.value(low_); }

 private:
  void add_witness(const Solution& plan);
  void adapt_stride(lcg::Solver::Outcome outcome);
  bool take_solution();

  ExactSubject& subject_;
  /// The aim that it was made for.
  Aim aim_;
  std::unique_ptr<lcg::Encoding> encoding_;
  lcg::Solver& solver_;
  lcg::Measure measure_;
  std::optional<Values> guide_;
  /// Values of the measure's term. All below `low_` are ruled out. Above `cap_`, the encoding has a solution that is
  /// not a valid plan, so nothing can be proved there.
  lcg::Value low_;
  lcg::Value cap_ = lcg::kLargest;
  lcg::Value first_of_use_ = -lcg::kLargest;
  lcg::Value stride_ = 1;
  int slices_ = 0;
  int slices_at_stride_ = 0;
  std::int64_t effort_taken_ = 0;
};

}  // namespace takt
