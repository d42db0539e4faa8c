#include "problems/sizing/sequence_search.hpp"

#include <algorithm>
#include <map>

#include "framework/search/subproblem.hpp"

namespace takt::sizing {
namespace {

struct Sequence : Solution {
  std::vector<int> order;
};

/// A cyclic sequence and the work of each of its takts, in workers.
class SequenceState final : public State {
 public:
  explicit SequenceState(const Line& line) : order_(line.instance().sequence), loads_(order_.size()) {
    for (int station = 0; station < count_of(line.work); ++station) {
      std::vector<double>& work = work_by_lead_[line.instance().stations[station].lead % count_of(order_)];
      work.resize(line.work[station].size());
      for (std::size_t variant = 0; variant < work.size(); ++variant) {
        work[variant] += static_cast<double>(line.work[station][variant].least_work) /
                         static_cast<double>(std::max<Time>(1, line.takt_time));
      }
    }
    for (int position = 0; position < count_of(order_); ++position) tally(position, 1);
  }

  void begin(const Episode& episode, Random& random) override {
    for (int position = size() - 1; position > 0 && episode.number > 0; --position) {
      exchange(position, random.below(position + 1));
    }
    accept();
  }
  /// The heaviest takt, with the spread of all to lead across its plateaus.
  double energy() const override {
    const double mean = std::accumulate(loads_.begin(), loads_.end(), 0.0) / size();
    double squares = 0;
    for (const double load : loads_) squares += (load - mean) * (load - mean);
    return std::ranges::max(loads_) + std::sqrt(squares / size());
  }
  int size() const override { return count_of(order_); }
  void accept() override { last_ = {0, 0}; }
  void reject() override {
    exchange(last_.first, last_.second);
    accept();
  }
  std::optional<Values> values() override { return Values{std::round(std::ranges::max(loads_) * 1e7) / 1e7}; }
  std::shared_ptr<Solution> snapshot() const override {
    auto sequence = std::make_shared<Sequence>();
    sequence->order = order_;
    return sequence;
  }

  /// Returns whether anything changed.
  bool exchange(int a, int b) {
    if (order_[a] == order_[b]) return false;
    last_ = {a, b};
    for (const int position : {a, b}) tally(position, -1);
    std::swap(order_[a], order_[b]);
    for (const int position : {a, b}) tally(position, 1);
    spend(size());
    return true;
  }

 private:
  void tally(int position, double sign) {
    for (const auto& [lead, work] : work_by_lead_) {
      loads_[(position - lead + count_of(order_)) % count_of(order_)] += sign * work[order_[position]];
    }
  }

  std::vector<int> order_;
  std::vector<double> loads_;
  std::map<int, std::vector<double>> work_by_lead_;
  std::pair<int, int> last_;
};

class SwapVariants final : public Operator {
 public:
  using Representation = SequenceState;
  SwapVariants(SequenceState& state, const Section& /*section*/) : state_(state) {}
  bool apply(Step& step) override {
    const int first = step.random.below(state_.size());
    return state_.exchange(first, step.random.below(state_.size()));
  }

 private:
  SequenceState& state_;
};

}  // namespace

std::vector<int> lightest_sequence(const Line& line, const Budget& budget) {
  const std::vector<OperatorSpec> operators = {describe<SwapVariants>("swap", "")};
  SearchOptions options{budget};
  // Counted in moves and not in time, so that the same instance always gets the same sequence.
  const std::int64_t length = count_of(line.instance().sequence);
  options.budget.iterations = std::min(100 * length * length, 20'000'000 / length);
  const Subproblem sequencing({{{"heaviest takt"}}, {0}},
                              [&line](const Config& /*config*/) { return std::make_unique<SequenceState>(line); });
  return dynamic_cast<const Sequence&>(
             search(sequencing, operators, Config(search_parameters(operators)), options).archive[0])
      .order;
}

}  // namespace takt::sizing
