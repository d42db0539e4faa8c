#include "operators/schedule/list_crossover.hpp"
#include "operators/schedule/operators.hpp"

namespace takt {
namespace {

/// After the peak crossover of Valls, Ballestín and Quintanilla (2008). Where the first parent keeps the resources
/// busiest, it is hard to improve, so the child keeps these peaks. Between them it follows the second parent.
///
/// The list is cut into stretches, and each is rated by its tasks' work over the time from its first start to the next
/// stretch's. That is a guess at the load, which costs O(tasks) and needs no profile.
class PeakCrossover final : public ListCrossover {
 public:
  using ListCrossover::ListCrossover;

 private:
  struct Stretch {
    int end;
    double load;
  };

  void cross(const Parent& first, const Parent& second, Random& random) override {
    cut(first, random);
    loads_.clear();
    for (const Stretch& stretch : stretches_) loads_.push_back(stretch.load);
    const auto lowest_peak = loads_.begin() + static_cast<int>((1 - peaks_) * (count_of(loads_) - 1) + random.unit());
    std::ranges::nth_element(loads_, lowest_peak);
    int start = 0;
    for (const Stretch& stretch : stretches_) {
      if (stretch.load >= *lowest_peak) {
        reorder(first, second, start);
        inherit(first, stretch.end);
      }
      start = stretch.end;
    }
    reorder(first, second, state_.size());
  }

  void cut(const Parent& parent, Random& random) {
    const ScheduleModel& model = state_.model();
    const int size = state_.size();
    stretches_.clear();
    for (int start = 0; start < size; start = stretches_.back().end) {
      const int end = std::min(size, start + 1 + static_cast<int>((0.5 + random.unit()) * size / count_));
      double work = 0;
      for (int position = start; position < end; ++position) {
        work += model.work_content[parent.solution->modes[parent.list[position]]];
      }
      const Time time =
          parent.times[parent.list[std::min(end, size - 1)]].start - parent.times[parent.list[start]].start;
      stretches_.push_back({end, work / (static_cast<double>(time) + (end == size ? model.mean_duration : 1))});
    }
  }

  int count_ = section_.whole("stretches");
  double peaks_ = section_.real("peaks");
  std::vector<Stretch> stretches_;
  std::vector<double> loads_;
};

}  // namespace

OperatorSpec peak_crossover_operator() {
  Parameters parameters = ListCrossover::parameters();
  parameters.insert(
      parameters.end(),
      {Parameter::whole("stretches", 5, 2, 1000, "about how many stretches the list is cut into").tuned(3, 12),
       Parameter::real("peaks", 0.4, 0, 1, "the share of the stretches that are kept as peaks").tuned(0.2, 0.8)});
  return describe<PeakCrossover>(
      "peak_crossover", "keeps the stretches in which one parent is busiest, and follows the other between them",
      parameters, Role::kRecombination);
}

}  // namespace takt
