#include "operators/exact/exact_run.hpp"
#include "operators/exact/operators.hpp"
#include "operators/exact/throttle.hpp"

namespace takt {
namespace {

/// Advances an ExactRun by one slice at each call that the Throttle allows. Its two questions take turns.
class ExactSearch final : public Operator {
 public:
  ExactSearch(std::unique_ptr<ExactSubject> subject, const Section& section)
      : subject_(std::move(subject)),
        state_(subject_->state()),
        throttle_(section, state_.size()),
        bound_share_(section.real("bound_share")) {}

  bool apply(Step& step) override {
    const Aim& aim = subject_->aim();
    if (std::exchange(objective_, aim.objective) != aim.objective) throttle_.begin_anew();
    if (!throttle_.is_due(step.start)) return state_.pass(kSlice);
    if (!run_ || !run_->serves_aim()) run_.emplace(*subject_, step.best).vary_for(step.start);
    run_->guide_by(step.best);
    const double known_bound = step.proofs != nullptr ? step.proofs->bounds()[aim.objective] : 0;
    run_->note_bound(known_bound);
    const ExactRun::Progress progress = run_->advance(next_question(step.start), kSlice);

    const std::int64_t effort = run_->take_effort();
    const double limit = aim.below[aim.objective];
    state_.spend(effort);
    throttle_.report(static_cast<double>(effort) / kSlice, progress != ExactRun::Progress::kNone,
                     limit < kInfinity && limit > 0 ? 1 - std::max({0.0, known_bound, run_->bound()}) / limit : 0);
    return progress == ExactRun::Progress::kSpent ? state_.pass(kSlice) : progress == ExactRun::Progress::kPlan;
  }

 private:
  /// About a millisecond.
  static constexpr std::int64_t kSlice = 10'000;
  /// A change of question costs a restart.
  static constexpr int kSlicesInTurn = 20;

  /// Every other pair of starts is a turn ahead, so that both questions are being asked at any time.
  ExactRun::Question next_question(int start) {
    const std::int64_t turn = slices_++ / kSlicesInTurn + start / 2 % 2;
    const bool for_bound =
        std::floor(static_cast<double>(turn + 1) * bound_share_) > std::floor(static_cast<double>(turn) * bound_share_);
    return for_bound ? ExactRun::Question::kBound : ExactRun::Question::kAim;
  }

  std::unique_ptr<ExactSubject> subject_;
  State& state_;
  Throttle throttle_;
  double bound_share_;
  int objective_ = 0;
  std::int64_t slices_ = 0;
  std::optional<ExactRun> run_;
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
                           "the share of its weight that it keeps in the first, third, fifth ... start"),
           Parameter::real("patience", 150, 0, 1e9,
                           "how long it may go without progress before its share of the run shrinks; roughly in ms at "
                           "100 tasks, and smaller instances get more")},
          make,
          0};
}

}  // namespace takt
