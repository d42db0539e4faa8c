#include <algorithm>

#include "framework/core/lists.hpp"
#include "operators/exact/neighbourhood_search.hpp"
#include "operators/exact/operators.hpp"

namespace takt {
namespace {

/// Optimal recombination (Aggarwal, Orlin and Tai 1997), by a NeighbourhoodSearch around the first parent. It frees
/// only tasks in which the parents differ, and tries the second parent's choices for them first. If they differ in too
/// many, it takes those that are nearest to a random one in time. There is a child only if it beats the first parent.
class ExactCrossover final : public Operator {
 public:
  ExactCrossover(std::unique_ptr<ExactSubject> subject, const Section& section)
      : search_(std::move(subject), section) {}

  bool apply(Step& step) override {
    if (search_.stands_aside(step.random)) return false;
    ExactSubject& subject = search_.subject();
    std::optional<lcg::Draft> first = subject.draft_of(*step.parents[0]);
    std::optional<lcg::Draft> second = subject.draft_of(*step.parents[1]);
    if (!first || !second) return false;
    start_from_zero(*first);
    start_from_zero(*second);
    std::vector<int> different = numbers_where(first->times.size(), [&](int task) {
      return first->times[task] != second->times[task] || first->modes[task] != second->modes[task] ||
             (!first->crews.empty() && first->crews[task] != second->crews[task]);
    });
    if (different.empty()) return false;
    const Time centre = first->times[step.random.pick(different)].start;
    std::ranges::stable_sort(different, {}, [&](int task) { return std::abs(first->times[task].start - centre); });

    subject.take(*first, false);
    subject.state().accept();
    const auto freeing = [&](const lcg::Draft& draft, int count) {
      std::vector<char> freed(draft.times.size());
      for (const int task : std::span(different).first(std::min(count, count_of(different)))) freed[task] = 1;
      return freed;
    };
    return search_.improve(freeing, &*second, step);
  }

 private:
  NeighbourhoodSearch search_;
};

}  // namespace

OperatorSpec exact_crossover_operator() {
  const auto make = [](State& state, const Section& section) -> std::unique_ptr<Operator> {
    std::unique_ptr<ExactSubject> subject = NeighbourhoodSearch::subject_of(state);
    return subject ? std::make_unique<ExactCrossover>(std::move(subject), section) : nullptr;
  };
  return {"exact_crossover",
          "frees the tasks in which two parents differ, and solves for them by the exact search",
          Role::kRecombination,
          NeighbourhoodSearch::parameters(),
          make,
          0};
}

}  // namespace takt
