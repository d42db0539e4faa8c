#include <algorithm>

#include "operators/crew/operators.hpp"
#include "operators/crew/pair_routes.hpp"

namespace takt {
namespace {

/// Cuts the routes of two operators into parts, and hands over the few whose loads, or worked times, add up most
/// nearly to what would even them out. Parts are single tasks, or legs between moments at which both are free, which
/// change no time.
///
/// That is a subset sum, solved by meeting in the middle (Horowitz and Sahni 1974) in O(parts^2 * log(parts)). It is
/// exact among the subsets with up to two parts from each half, of a random sample of the parts.
class Rebalance final : public OperatorOn<CrewState> {
 public:
  using OperatorOn::OperatorOn;

  bool apply(Step& step) override {
    Random& random = step.random;
    const bool loads = state_.minds(CrewCriterion::Basis::kLoads) && state_.model().mdi_divisor > 0;
    by_time_ = state_.minds(CrewCriterion::Basis::kWorked) && (!loads || random.chance(0.5));
    if (!loads && !by_time_) return state_.pass();
    const std::vector<int>& team =
        by_time_ ? working() : state_.model().teams[state_.model().staff[random.below(state_.model().people())].team];
    if (team.size() < 2) return false;
    const int first = random.pick(team);
    const int second = random.pick(team);
    if (first == second) return false;
    double mean = 0;
    for (const int person : team) mean += load_of(person) / count_of(team);
    const double wanted = random.chance(0.5) ? load_of(first) - mean : (load_of(first) - load_of(second)) / 2;

    const auto& stops = routes_.trace(state_, first, second, 0, state_.size());
    cut_into_parts(stops, random.chance(legs_));
    random.shuffle(parts_);
    parts_.resize(std::min(count_of(parts_), most_parts_));
    const auto [a, b] = nearest_sum(wanted, random.chance(0.5));
    bool changed = false;
    for (const int index : {a.first, a.second, b.first, b.second}) {
      if (index < 0) continue;
      for (int stop = parts_[index].from; stop < parts_[index].to; ++stop) {
        changed |= routes_.hand_over(state_, stops[stop]);
      }
    }
    return changed && state_.regenerate(step.threshold);
  }

 private:
  struct Part {
    int from, to;
    /// What the first operator would be rid of.
    double relief;
  };
  struct Subset {
    double relief;
    int first, second;
  };

  double load_of(int person) const {
    return by_time_ ? static_cast<double>(state_.seating().worked()[person]) : state_.load(person);
  }

  const std::vector<int>& working() {
    working_.clear();
    for (int person = 0; person < state_.model().people(); ++person) {
      if (state_.is_working(person)) working_.push_back(person);
    }
    return working_;
  }

  void cut_into_parts(const std::vector<PairRoutes::Stop>& stops, bool legs) {
    parts_.clear();
    for (int i = 0; i < count_of(stops); ++i) {
      if (i == 0 || !legs || stops[i].opens_leg) parts_.push_back({i, i, 0});
      parts_.back().to = i + 1;
      const CrewModel::Mode& mode = state_.seating().mode(stops[i].task);
      const double load = by_time_ ? static_cast<double>(mode.duration) : mode.difficulty;
      // A task whose crew is shared would take others along.
      const bool alone = state_.model().tasks[stops[i].task].same_crew < 0;
      parts_.back().relief +=
          alone && routes_.can_hand_over(state_, stops[i]) ? (stops[i].of_first ? load : -load) : kInfinity;
    }
    std::erase_if(parts_, [](const Part& part) { return part.relief == kInfinity; });
  }

  /// Meets in the middle: one subset from each half of the parts, of up to one part each, or two with `pairs`.
  std::pair<Subset, Subset> nearest_sum(double wanted, bool pairs) {
    const int count = count_of(parts_);
    for (const int half : {0, 1}) {
      std::vector<Subset>& subsets = halves_[half];
      subsets.assign(1, {0, -1, -1});
      for (int i = half; i < count; i += 2) {
        subsets.push_back({parts_[i].relief, i, -1});
        for (int j = half; j < i && pairs; j += 2) subsets.push_back({parts_[i].relief + parts_[j].relief, i, j});
      }
      std::ranges::sort(subsets, {},
                        [](const Subset& subset) { return std::tuple(subset.relief, subset.first, subset.second); });
      state_.spend(2L * count_of(subsets));
    }
    std::pair<Subset, Subset> best{{0, -1, -1}, {0, -1, -1}};
    double least = kInfinity;
    for (int low = 0, high = count_of(halves_[1]) - 1; low < count_of(halves_[0]) && high >= 0;) {
      const double miss = halves_[0][low].relief + halves_[1][high].relief - wanted;
      if (std::abs(miss) < least && (halves_[0][low].first >= 0 || halves_[1][high].first >= 0)) {
        least = std::abs(miss);
        best = {halves_[0][low], halves_[1][high]};
      }
      miss < 0 ? ++low : --high;
    }
    return best;
  }

  int most_parts_ = section_.whole("parts");
  double legs_ = section_.real("legs");
  bool by_time_ = false;
  std::vector<int> working_;
  PairRoutes routes_;
  std::vector<Part> parts_;
  std::array<std::vector<Subset>, 2> halves_;
};

}  // namespace

OperatorSpec rebalance_operator() {
  return describe<Rebalance>(
      "rebalance", "exchanges those tasks between two operators that best even out their loads or worked times",
      {Parameter::whole("parts", 36, 2, 1000, "how many parts of their routes it chooses among").tuned(10, 60),
       Parameter::real(
           "legs", 0.6, 0, 1,
           "the chance that the parts are stretches which can change hands without a delay, not single tasks")
           .tuned(0, 1)});
}

}  // namespace takt
