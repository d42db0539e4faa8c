#include "operators/exact/exact_run.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace takt {
namespace {

/// The plan that set the limit is within the scope, so that it can guide the search.
lcg::Scope scope_for(const Aim& aim) {
  lcg::Scope scope{aim};
  scope.aim.below[aim.objective] = just_above(aim.below[aim.objective]);
  return scope;
}

/// For an objective without an encoding, which so is always met.
lcg::Measure no_measure() {
  return {{}, [](lcg::Value /*value*/) { return -kInfinity; }};
}

}  // namespace

ExactRun::ExactRun(ExactSubject& subject, const Solution* best)
    : subject_(subject),
      aim_(subject.aim()),
      encoding_(subject.encode(scope_for(aim_))),
      solver_(encoding_->solver()),
      measure_(encoding_->measure(aim_.objective).value_or(no_measure())),
      low_(solver_.trail().root_low(measure_.term)) {
#ifndef NDEBUG
  if (best != nullptr && scope_for(aim_).aim.admits(best->values)) add_witness(*best);
#endif
  if (best == nullptr) encoding_->guide(nullptr);
}

/// A twin of the encoding, held to the plan, gives a value for every variable.
void ExactRun::add_witness(const Solution& plan) {
  const std::optional<lcg::Draft> draft = subject_.draft_of(plan);
  if (!draft) return;
  const std::unique_ptr<lcg::Encoding> twin = subject_.encode(scope_for(aim_));
  lcg::Solver& solver = twin->solver();
  for (const lcg::Literal literal : twin->literals_of(*draft)) solver.add_clause({literal});
  const lcg::Solver::Outcome outcome = solver.solve(lcg::kTrue, {});
  if (outcome == lcg::Solver::Outcome::kRefuted) throw std::logic_error("the encoding excludes a known plan");
  if (outcome == lcg::Solver::Outcome::kOpen) return;
  std::vector<lcg::Value> values;
  for (int view = 0; view < solver.trail().views(); view += 2) values.push_back(solver.trail().low(view));
  solver_.witness().set(std::move(values));
}

bool ExactRun::serves_aim() const {
  constexpr double kMuchTighter = 0.85;
  Aim aim = subject_.aim();
  const double former = aim_.below[aim.objective];
  const double limit = std::exchange(aim.below[aim.objective], former);
  return aim == aim_ && (limit == former || (limit < former && limit >= kMuchTighter * former));
}

/// The starts' memories of conflicts are spread evenly, by the golden ratio, over about 7 to 60 conflicts.
void ExactRun::vary_for(int start) {
  const double place = std::remainder((start - 1) * std::numbers::phi, 1.0);
  solver_.branching().set_memory(1 - 0.05 * std::pow(9.0, place));
}

void ExactRun::guide_by(const Solution* best) {
  if (best == nullptr || std::exchange(guide_, best->values) == best->values) return;
  const std::optional<lcg::Draft> draft = subject_.draft_of(*best);
  encoding_->guide(draft ? &*draft : nullptr);
}

/// It proves nothing of the term, whose value may be less than the objective.
void ExactRun::note_bound(double bound) { first_of_use_ = most_below(solver_, measure_, bound) + 1; }

ExactRun::Progress ExactRun::advance(Question question, std::int64_t effort) {
  using enum lcg::Solver::Outcome;
  Aim aim = subject_.aim();
  const lcg::Value most = most_below(solver_, measure_, aim.below[aim.objective]);
  const bool for_bound = aim.below[aim.objective] < kInfinity && (question == Question::kBound || most > cap_);
  const std::int64_t last_effort = solver_.effort() + effort;
  const lcg::Value former_low = slices_++ == 0 ? -lcg::kLargest : low_;
  bool found = false;
  for (bool is_open = false;;) {
    low_ = std::max(low_, solver_.trail().root_low(measure_.term));
    if (is_open || found || solver_.is_refuted() || low_ > std::min(most, cap_)) break;
    const lcg::Value asked = std::min({most, cap_, for_bound ? std::max(low_, first_of_use_) + stride_ - 1 : most});
    const lcg::Solver::Outcome outcome =
        solver_.solve(measure_.term.at_most(asked), {.effort = last_effort - solver_.effort()});
    if (asked < most) adapt_stride(outcome);
    if (outcome == kRefuted) low_ = asked + 1;
    if (outcome == kSolved) found = take_solution();
    is_open = outcome == kOpen;
  }
  const bool is_proved = solver_.is_refuted() || low_ > most;
  if (!is_proved) aim.below[aim.objective] = bound();
  if (is_proved || (low_ > former_low && bound() > -kInfinity)) subject_.state().prove_empty(aim);
  if (found) return Progress::kPlan;
  if (low_ > former_low || solver_.is_refuted()) return Progress::kBound;
  return is_proved || low_ > cap_ || solver_.is_stuck() ? Progress::kSpent : Progress::kNone;
}

void ExactRun::adapt_stride(lcg::Solver::Outcome outcome) {
  constexpr int kQuickSlices = 4;
  constexpr int kSlicesOfPatience = 12;
  if (outcome == lcg::Solver::Outcome::kRefuted) {
    if (std::exchange(slices_at_stride_, 0) < kQuickSlices) stride_ = std::min(2 * stride_, lcg::kLargest);
  } else if (++slices_at_stride_ > kSlicesOfPatience + slices_ / 8 || outcome == lcg::Solver::Outcome::kSolved) {
    stride_ = std::max<lcg::Value>(1, stride_ / 4);
    slices_at_stride_ = kQuickSlices;
  }
}

/// The solution may break a rule that the encoding leaves out. It is then no use to ask for one as poor again.
bool ExactRun::take_solution() {
  const lcg::Draft draft = encoding_->solution();
  for (const bool exactly : {false, true}) {
    subject_.take(draft, exactly);
    const std::optional<Values> values = subject_.state().values();
    if (values && subject_.aim().admits(*values)) return true;
    subject_.state().reject();
  }
  cap_ = solver_.trail().low(measure_.term) - 1;
  return false;
}

}  // namespace takt
