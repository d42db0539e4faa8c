#include <algorithm>

#include "operators/exact/neighbourhood_search.hpp"
#include "operators/exact/operators.hpp"

namespace takt {
namespace {

/// A NeighbourhoodSearch as the repair. It frees more tasks around those that the destroy has freed.
class ExactRepair final : public Operator {
 public:
  ExactRepair(std::unique_ptr<ExactSubject> subject, const Section& section) : search_(std::move(subject), section) {}

  bool apply(Step& step) override {
    if (search_.stands_aside(step.random)) return false;
    const std::vector<int> seeds(search_.subject().freed().begin(), search_.subject().freed().end());
    search_.subject().state().reject();
    const auto freeing = [&](const lcg::Draft& draft, int count) {
      return widened(seeds, draft.times, count, step.random);
    };
    return !seeds.empty() && search_.improve(freeing, nullptr, step);
  }

 private:
  /// The seeds and the tasks nearest to them in time, with a noise that is drawn anew for each repair.
  static std::vector<char> widened(const std::vector<int>& seeds, const std::vector<Span>& times, int wanted,
                                   Random& random) {
    const auto middle = [&](int task) { return static_cast<double>(times[task].start + times[task].end) / 2; };
    std::vector<double> centres;
    centres.reserve(seeds.size() + 2);
    centres = {-kInfinity, kInfinity};
    for (const int seed : seeds) centres.push_back(middle(seed));
    std::ranges::sort(centres);
    constexpr double kNoise = 0.3;
    const double noise = kNoise * std::pow(random.unit(), 3) * static_cast<double>(last_end_of(times));
    std::vector<std::pair<double, int>> nearest;
    for (int task = 0; task < count_of(times); ++task) {
      const auto next = std::ranges::lower_bound(centres, middle(task));
      nearest.emplace_back(std::min(*next - middle(task), middle(task) - next[-1]) + noise * random.unit(), task);
    }
    for (const int seed : seeds) nearest[seed].first = -1;
    const int count = std::min(count_of(times), std::max(count_of(seeds), wanted));
    std::ranges::nth_element(nearest, nearest.begin() + count - 1);
    std::vector<char> freed(times.size());
    for (int index = 0; index < count; ++index) freed[nearest[index].second] = 1;
    return freed;
  }

  NeighbourhoodSearch search_;
};

}  // namespace

OperatorSpec exact_repair_operator() {
  const auto make = [](State& state, const Section& section) -> std::unique_ptr<Operator> {
    std::unique_ptr<ExactSubject> subject = NeighbourhoodSearch::subject_of(state);
    return subject ? std::make_unique<ExactRepair>(std::move(subject), section) : nullptr;
  };
  return {"exact_repair", "frees more tasks around the freed ones, and solves for them all by the exact search",
          Role::kRepair, NeighbourhoodSearch::parameters(), make};
}

}  // namespace takt
