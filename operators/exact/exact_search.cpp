#include <algorithm>
#include <cstdlib>

#include "operators/exact/operators.hpp"
#include "operators/exact/subject.hpp"

namespace takt {
namespace {

/// The exact search on the whole instance, a slice at each call, with all that it has learnt kept in between.
///
/// It takes turns at two questions. Is there a plan within the aim? That gives better plans, and in the end the proof.
/// And is there one just above the bound? That raises the bound, as in destructive improvement (Klein and Scholl 1999),
/// by a stride that doubles while the answers come quickly. Every proof is exact; how the effort is shared is a guess.
class ExactSearch final : public Operator {
 public:
  ExactSearch(std::unique_ptr<ExactSubject> subject, const Section& section)
      : subject_(std::move(subject)),
        state_(subject_->state()),
        bound_share_(section.real("bound_share")),
        even_share_(section.real("even_share")),
        patience_(section.real("patience") * kSlicesInSecond) {}

  bool apply(Step& step) override {
    if (!is_due(step)) return state_.pass(kSlice);
    const Aim& aim = subject_->aim();
    if (!run_ || is_outgrown(aim)) begin_run(aim, step.best);
    Run& run = *run_;
    lcg::Solver& solver = run.encoding->solver();
    if (step.best != nullptr && step.best->values != run.guide_values) guide_by(step.best);

    const bool found = search(aim, step);
    const std::int64_t effort = solver.effort() - std::exchange(run.effort, solver.effort());
    state_.spend(effort);
    if (effort > 2 * kSlice) credit_ -= static_cast<double>(effort) / kSlice - 1;
    return found;
  }

 private:
  /// About a millisecond.
  static constexpr std::int64_t kSlice = 40'000;
  static constexpr double kSlicesInSecond = 1000;
  /// A change of question costs a restart.
  static constexpr int kSlicesInTurn = 10;

  /// The search within one encoding.
  struct Run {
    std::unique_ptr<lcg::Encoding> encoding;
    /// The aim that it was made for.
    Aim aim;
    Values guide_values = all_of(kInfinity);
    /// Of the objective's term: all values below `low` are ruled out, and it is no use to ask for more than `cap`.
    lcg::Value low = -lcg::kLargest;
    lcg::Value cap = lcg::kLargest;
    lcg::Value stride = 1;
    int slices_at_stride = 0;
    int slices = 0;
    std::int64_t effort = 0;
  };

  /// Its weight is the most that it takes. It takes less in even starts, and ever less while it gets nowhere.
  bool is_due(const Step& step) {
    constexpr double kLeastShare = 0.04;
    const double hope = std::max(kLeastShare, std::min(1.0, patience_ * nearness_ / std::max(1.0, idle_slices_)));
    credit_ += (step.start % 2 == 0 ? even_share_ : 1) * hope;
    if (credit_ < 1) return false;
    credit_ -= 1;
    return true;
  }

  bool is_outgrown(const Aim& aim) const {
    // Tighter windows make a smaller encoding, which is worth the little that is lost early in a run.
    constexpr double kMuchTighter = 0.85;
    const int k = aim.objective;
    Aim former = run_->aim;
    const double limit = std::exchange(former.below[k], aim.below[k]);
    return former != aim || aim.below[k] > limit || aim.below[k] < kMuchTighter * limit;
  }

  void begin_run(const Aim& aim, const Solution* best) {
    if (run_ && run_->aim.objective != aim.objective) idle_slices_ = 0;
    // The plan that set the limit is within the encoding, so that it can guide the search.
    lcg::Scope scope{aim};
    scope.aim.below[aim.objective] = just_above(aim.below[aim.objective]);
    run_.reset();
    run_.emplace(Run{subject_->encode(scope), aim});
#ifndef NDEBUG
    if (best != nullptr && scope.aim.admits(best->values)) add_witness(scope, *best);
#endif
    guide_by(best);
  }

  void add_witness(const lcg::Scope& scope, const Solution& plan) {
    const std::optional<lcg::Draft> draft = subject_->draft_of(plan);
    if (!draft) return;
    const std::unique_ptr<lcg::Encoding> twin = subject_->encode(scope);
    lcg::Solver& solver = twin->solver();
    for (const lcg::Literal literal : twin->literals_of(*draft)) solver.add_clause({literal});
    const lcg::Solver::Outcome outcome = solver.solve(lcg::kTrue, {});
    if (outcome == lcg::Solver::Outcome::kRefuted) throw std::logic_error("the encoding excludes a known plan");
    if (outcome == lcg::Solver::Outcome::kOpen) return;
    std::vector<lcg::Value> values;
    for (int view = 0; view < solver.trail().views(); view += 2) values.push_back(solver.trail().low(view));
    run_->encoding->solver().witness().set(std::move(values));
  }

  void guide_by(const Solution* best) {
    const std::optional<lcg::Draft> draft = best != nullptr ? subject_->draft_of(*best) : std::nullopt;
    run_->encoding->guide(draft ? &*draft : nullptr);
    if (best != nullptr) run_->guide_values = best->values;
  }

  /// Returns whether the state has a new plan.
  bool search(const Aim& aim, const Step& step) {
    using enum lcg::Solver::Outcome;
    Run& run = *run_;
    lcg::Solver& solver = run.encoding->solver();
    const int k = aim.objective;
    // An objective without an encoding is taken as always met.
    const lcg::Measure measure =
        run.encoding->measure(k).value_or(lcg::Measure{{}, [](lcg::Value /*value*/) { return -kInfinity; }});
    const lcg::Value most = lcg::most_below(solver, measure, aim.below[k]);
    if (step.proofs != nullptr) {
      run.low = std::max(run.low, lcg::most_below(solver, measure, step.proofs->bounds()[k]) + 1);
    }
    const lcg::Value known = run.low;
    const double turn = static_cast<double>(run.slices++ / kSlicesInTurn % 10) / 10;
    const bool for_bound =
        aim.below[k] < kInfinity && (most > run.cap || std::fmod(turn * 3 + 0.05, 1.0) < bound_share_);

    bool found = false;
    const std::int64_t last_effort = solver.effort() + kSlice;
    for (lcg::Solver::Outcome outcome = kRefuted; outcome != kOpen && !found;) {
      run.low = std::max(run.low, solver.trail().root_low(measure.term));
      if (solver.is_refuted() || run.low > most) {
        state_.prove_empty(aim);
        return state_.pass(kSlice);
      }
      if (run.low > run.cap || solver.is_stuck()) break;
      const lcg::Value asked = std::min({most, run.cap, for_bound ? run.low + run.stride - 1 : most});
      outcome = solver.solve(measure.term.at_most(asked), {.effort = last_effort - solver.effort()});
      if (asked < most) adapt_stride(outcome);
      if (outcome == kRefuted) run.low = asked + 1;
      if (outcome == kSolved) {
        found = take(aim);
        if (!found) run.cap = solver.trail().low(measure.term) - 1;
      }
    }
    if (run.low > known && measure.value(run.low) > -kInfinity) {
      Aim empty = aim;
      empty.below[k] = measure.value(run.low);
      state_.prove_empty(empty);
    }
    idle_slices_ = found || run.low > known ? idle_slices_ / 2 : idle_slices_ + 1;
    const double gap = 1 - measure.value(run.low) / aim.below[k];
    static const double kNear = getenv("NEAR") ? atof(getenv("NEAR")) : 0.1;
    nearness_ = aim.below[k] == kInfinity ? 1 : std::pow(kNear / std::max(kNear, gap), 2);
    if (getenv("TRACE") && (found || run.low > known))
      fprintf(stderr, "slice %d low %ld most %ld found %d confl %ld\n", run.slices, run.low, most, found,
              solver.conflicts());
    if (run.low > run.cap || solver.is_stuck()) state_.pass(kSlice);
    return found;
  }

  void adapt_stride(lcg::Solver::Outcome outcome) {
    constexpr int kSlicesOfPatience = 4;
    Run& run = *run_;
    if (outcome == lcg::Solver::Outcome::kRefuted) {
      if (std::exchange(run.slices_at_stride, 0) < 2) run.stride = std::min(2 * run.stride, lcg::kLargest);
    } else if (++run.slices_at_stride > kSlicesOfPatience + run.slices / 8 ||
               outcome == lcg::Solver::Outcome::kSolved) {
      run.stride = std::max<lcg::Value>(1, run.stride / 4);
      run.slices_at_stride = 2;
    }
  }

  /// The solver's solution may break a rule that the encoding leaves out.
  bool take(const Aim& aim) {
    const lcg::Draft draft = run_->encoding->solution();
    for (const bool exactly : {false, true}) {
      subject_->take(draft, exactly);
      if (subject_->meets(aim)) return true;
      state_.reject();
    }
    return false;
  }

  std::unique_ptr<ExactSubject> subject_;
  State& state_;
  double bound_share_;
  double even_share_;
  /// In slices.
  double patience_;
  double idle_slices_ = 0;
  /// 1 while the bound is near the best plan, and less the further it is.
  double nearness_ = 1;
  double credit_ = 0;
  std::optional<Run> run_;
};

}  // namespace

OperatorSpec exact_search_operator() {
  const auto make = [](State& state, const Section& section) -> std::unique_ptr<Operator> {
    std::unique_ptr<ExactSubject> subject = ExactSubject::of(state);
    return subject ? std::make_unique<ExactSearch>(std::move(subject), section) : nullptr;
  };
  return {"exact_search",
          "searches all plans with propagation and learning: for a better one, a higher bound, or a proof",
          Role::kMethod,
          {Parameter::real("bound_share", 0.5, 0, 1, "the share of its effort that goes to raising the bound"),
           Parameter::real("even_share", 0.2, 0, 1,
                           "the share of its weight that it has in every other start, the first among them"),
           Parameter::real("patience", 1, 0, 1e9,
                           "about the seconds that it works without progress before it takes less of the effort")},
          make,
          0};
}

}  // namespace takt
