#include <algorithm>
#include <array>

#include "framework/core/lists.hpp"
#include "framework/line/line_state.hpp"
#include "operators/line/operators.hpp"
#include "operators/line/station_search.hpp"

namespace takt {
namespace {

/// Iterative beam search (Libralesso and Fontan 2021) with a StationSearch: it searches the whole line for the aim, a
/// slice at each call, from alternate ends and ever wider. As the width grows geometrically, all runs together cost a
/// fixed multiple of the last. A run that dropped nothing and found nothing proves that the aim is empty.
///
/// A U has only one end to begin at. There, every other run looks for a straight line instead, which is a U too, until
/// it is proved that there is none.
class LineSearch final : public OperatorOn<LineState> {
 public:
  static bool suits(const LineState& state) { return state.size() <= Closure::kMostTasks; }

  using OperatorOn::OperatorOn;

  double weight_factor() const override { return emphasis_; }

  bool apply(Step& step) override {
    // The search knows nothing of evenness, and would only undo what the moves have reached.
    if (state_.limits().unevenness < kInfinity && state_.aim().objective == kUnevenness) return state_.pass(kSlice);
    if (running_ && !still_wanted()) {
      running_ = false;
      width_ = std::max(1.0, width_ / growth_);
    }
    if (!running_) start_run(step.random);
    state_.spend(search_.advance(kSlice));
    if (!search_.done()) return false;
    running_ = false;
    const std::vector<StationPlan> line = search_.line();
    if (!line.empty()) {
      state_.set_line(line);
      return true;
    }
    if (search_.was_exact() && way_ != kAroundU && state_.model().rules.is_u) {
      has_no_straight_line_ = true;
    } else if (search_.was_exact()) {
      state_.prove_empty(target_);
    } else {
      // The kept sets of one run stay within some tens of megabytes.
      width_ = std::min(width_ * growth_, kMostSets / (state_.open_stations() + state_.size() / 8.0));
      if (search_.cut_loads()) depth_ = std::min(depth_ * std::sqrt(growth_), kMostDepth);
    }
    if (target_ != aim_) leap_share_ /= 2;
    return false;
  }

 private:
  enum Way { kForwards, kBackwards, kAroundU };

  /// The effort of one call: about a quarter of a millisecond.
  static constexpr std::int64_t kSlice = 10'000;
  static constexpr double kMostSets = 3e6;
  /// The sets of tasks, and so the cost of a proof, fall steeply with the tasks.
  static constexpr double kSteepness = 6;
  static constexpr double kMostEmphasis = 100;
  static constexpr double kMostDepth = 1e4;
  static constexpr double kLeastLeap = 0.02;
  static constexpr double kMostLeap = 0.5;

  bool still_wanted() const {
    return std::ranges::equal(target_.below, state_.aim().below, std::less_equal<>()) &&
           (target_ != aim_ || aim_ == state_.aim());
  }

  Way next_way(Random& random) {
    if (state_.model().rules.is_u && (way_ != kAroundU || has_no_straight_line_)) return kAroundU;
    backwards_ = runs_++ == 0 ? random.chance(0.5) : !backwards_;
    return backwards_ ? kBackwards : kForwards;
  }

  void start_run(Random& random) {
    if (std::exchange(aim_, state_.aim()) != aim_) leap_share_ = std::min(kMostLeap, 2 * leap_share_ + kLeastLeap);
    Aim target = aim_;
    // A cycle time has many steps between the best and the bound, so a run may try for several at once.
    const double gap = aim_.below[kCycleTime] - state_.model().least_cycle_time;
    if (aim_.objective == kCycleTime && gap < kInfinity) {
      const Grid& grid = state_.model().grid;
      const Time leap = grid.nearest(aim_.below[kCycleTime]) - grid.nearest(leap_share_ * gap);
      target.below[kCycleTime] = std::min(aim_.below[kCycleTime], grid.value(leap));
    }
    if (std::exchange(target_, target) != target) {
      stretches_ = {};
      has_no_straight_line_ = false;
    }
    way_ = next_way(random);
    std::optional<Stretch>& stretch = stretches_[way_];
    if (!stretch) {
      stretch.emplace(state_.model(), numbers_below(state_.size()), way_ == kBackwards,
                      LineLimits(state_.model(), target), true, std::vector<int>(),
                      Surroundings{.is_straight = way_ != kAroundU});
      state_.spend(state_.size() * (40L + state_.size() / 16));
    }
    if (stretch->possible) stretch->draw_guidance(random);
    state_.spend(state_.size() * (2L + state_.model().equipments() / 4));
    search_.begin(*stretch, {static_cast<int>(width_), static_cast<std::int64_t>(steps_ * depth_)});
    running_ = true;
  }

  /// More than 1 on a line that is small enough to be proved.
  double emphasis_ = std::min(kMostEmphasis, 1 + std::pow(section_.real("proof_tasks") / state_.size(), kSteepness));
  double growth_ = section_.real("growth");
  double steps_ = section_.real("steps") * std::sqrt(emphasis_);
  double width_ = 1;
  /// The factor on the steps, which grows while they cut loads off.
  double depth_ = 1;
  /// The share of the gap to the bound on the cycle time that a run tries to close. It doubles when the aim has
  /// tightened, and halves when a leap fails.
  double leap_share_ = 0.25;
  bool running_ = false;
  Way way_ = kForwards;
  bool backwards_ = false;
  bool has_no_straight_line_ = false;
  int runs_ = 0;
  /// The state's aim when the run began, and what the run looks for.
  Aim aim_;
  Aim target_;
  std::array<std::optional<Stretch>, 3> stretches_;
  StationSearch search_;
};

}  // namespace

OperatorSpec line_search_operator() {
  return describe<LineSearch>(
      "line_search",
      "builds the whole line anew by a beam search that widens until it is exact, and can so prove a bound",
      {Parameter::real("growth", 1.4, 1, 100, "how much wider each run is after a failure").tuned(1.1, 3),
       Parameter::real("steps", 500, 1, 1e9, "at first, the most steps for the loads of one station").tuned(100, 5000),
       Parameter::real("proof_tasks", 0, 0, 1e6,
                       "gives it more effort on lines that are small enough to prove: its weight is multiplied by 1 + "
                       "(this / tasks)^6, up to 100, and its steps by the root of that")},
      Role::kMethod);
}

}  // namespace takt
