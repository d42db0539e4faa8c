#include <algorithm>

#include "framework/search/subproblem.hpp"
#include "problems/sizing/sequence_measures.hpp"

namespace takt::sizing {
namespace {

struct Sequence : Solution {
  std::vector<int> order;
};

enum SequenceObjective { kLevel, kUnevenness };

/// A cyclic sequence and the work of each of its takts, in workers.
class SequenceState final : public State {
 public:
  explicit SequenceState(const Line& line)
      : work_(TaktSums::of_work(line)), variants_(line.instance().variants.size()), order_(line.instance().sequence) {}

  void begin(const Episode& episode, Random& random) override {
    aim_ = episode.aim;
    if (episode.from != nullptr) {
      order_ = dynamic_cast<const Sequence&>(*episode.from).order;
    } else if (episode.number > 0) {
      random.shuffle(order_);
    }
    loads_ = work_.by_takt(order_);
    accept();
  }
  double energy() const override { return aim_.objective == kLevel ? heaviness() : unevenness_within_level(); }
  int size() const override { return count_of(order_); }
  void accept() override { last_ = {0, 0}; }
  void reject() override {
    exchange(last_.first, last_.second);
    accept();
  }
  std::optional<Values> values() override {
    return Values{crew_level(std::ranges::max(loads_)), unevenness(order_, variants_)};
  }
  std::shared_ptr<Solution> snapshot() const override {
    auto sequence = std::make_shared<Sequence>();
    sequence->order = order_;
    return sequence;
  }

  /// Returns whether anything changed.
  bool exchange(int a, int b) {
    if (order_[a] == order_[b]) return false;
    last_ = {a, b};
    for (const int position : {a, b}) work_.add(order_, position, -1, loads_);
    std::swap(order_[a], order_[b]);
    for (const int position : {a, b}) work_.add(order_, position, 1, loads_);
    spend(size());
    return true;
  }

 private:
  /// The heaviest takt, with the spread of all to lead across its plateaus.
  double heaviness() const {
    const double mean = std::accumulate(loads_.begin(), loads_.end(), 0.0) / size();
    double squares = 0;
    for (const double load : loads_) squares += (load - mean) * (load - mean);
    return std::ranges::max(loads_) + std::sqrt(squares / size());
  }

  /// Each takt above the level weighs at least as much as a variant that is a few places off.
  double unevenness_within_level() const {
    constexpr double kTaktAbove = 8;
    const double most = work_below_level(aim_.below[kLevel]);
    double above = 0;
    for (const double load : loads_) above += load > most ? 1 + load - most : 0;
    return unevenness(order_, variants_) + kTaktAbove * above;
  }

  TaktSums work_;
  int variants_;
  Aim aim_;
  std::vector<int> order_;
  std::vector<double> loads_;
  std::pair<int, int> last_;
};

class SwapVariants final : public OperatorOn<SequenceState> {
 public:
  using OperatorOn::OperatorOn;
  bool apply(Step& step) override {
    const int first = step.random.below(state_.size());
    return state_.exchange(first, step.random.below(state_.size()));
  }
};

}  // namespace

std::vector<int> lightest_sequence(const Line& line, const Budget& budget, const Config& config) {
  const std::vector<OperatorSpec> operators = {describe<SwapVariants>("swap_variants", "")};
  SearchOptions options{budget};
  // Counted in moves and not in time, so that the same instance always gets the same sequence.
  const std::int64_t length = count_of(line.instance().sequence);
  options.budget.iterations = std::min(400 * length * length, 20'000'000 / length);
  options.budget.schedules = -1;
  const Subproblem sequencing({{{"crew level"}, {"unevenness"}}, {kLevel, kUnevenness}},
                              [&line](const Config& /*own*/) { return std::make_unique<SequenceState>(line); });
  return dynamic_cast<const Sequence&>(
             search(sequencing, operators, following(config, search_config(operators)), options).archive[0])
      .order;
}

}  // namespace takt::sizing
