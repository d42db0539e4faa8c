#include <algorithm>

#include "framework/line/line_state.hpp"
#include "operators/line/operators.hpp"

namespace takt {
namespace {

/// An order crossover (Davis 1985) on whole stations, as in grouping genetic algorithms (Falkenauer 1998). The child
/// has the first parent's stations from one end of the line. The second parent's follow in their order, with the tasks
/// that are left, as far as their equipment is left too. So each scarce robot or worker keeps tasks that it is good at.
///
/// The tasks of a station that is dropped go, greedily, to the stations that they overload least. The precedences hold,
/// and the child may be overloaded. It costs O(arcs + stations * dropped tasks).
class StationCrossover final : public OperatorOn<LineState> {
 public:
  static bool suits(const LineState& state) { return !state.model().rules.is_u; }

  using OperatorOn::OperatorOn;

  bool apply(Step& step) override {
    backwards_ = step.random.chance(0.5);
    const std::vector<StationPlan> first = read(*step.parents[0]);
    const std::vector<StationPlan> second = read(*step.parents[1]);
    if (count_of(first) < 2) return false;
    const int kept = step.random.between(1, count_of(first) - 1);
    child_.assign(first.begin(), first.begin() + kept);
    station_of_.assign(state_.size(), kNone);
    used_.assign(state_.model().equipments(), 0);
    for (int station = 0; station < kept; ++station) note(station);
    add_stations(second, std::max(count_of(first), count_of(second)));
    if (count_of(child_) == kept) return false;
    place_the_rest(kept);
    if (backwards_) std::ranges::reverse(child_);
    state_.set_line(child_);
    state_.spend(4L * state_.size());
    return true;
  }

 private:
  static constexpr int kNone = -1;

  std::vector<StationPlan> read(const Solution& parent) const {
    std::vector<StationPlan> stations = static_cast<const LineLayout&>(parent).stations;
    if (backwards_) std::ranges::reverse(stations);
    return stations;
  }

  void note(int station) {
    ++used_[child_[station].equipment];
    for (const int task : child_[station].tasks) station_of_[task] = station;
  }

  /// If the line gets longer than `most`, the new stations with the fewest tasks go.
  void add_stations(const std::vector<StationPlan>& parent, int most) {
    const int kept = count_of(child_);
    std::vector<int> used = used_;
    for (StationPlan station : parent) {
      if (used[station.equipment]++ >= state_.model().stock(station.equipment)) continue;
      std::erase_if(station.tasks, [&](int task) { return station_of_[task] != kNone; });
      child_.push_back(std::move(station));
    }
    while (count_of(child_) > most) {
      child_.erase(std::ranges::min_element(child_.begin() + kept, child_.end(), {},
                                            [](const StationPlan& station) { return station.tasks.size(); }));
    }
    for (int station = kept; station < count_of(child_); ++station) note(station);
  }

  void place_the_rest(int first_open) {
    const LineModel& model = state_.model();
    const Network& network = model.network;
    const auto task_at = [&](int place) { return backwards_ ? model.size() - 1 - place : place; };
    // By task: the last station that the tasks after it leave to it.
    std::vector<int> last(model.size(), count_of(child_) - 1);
    for (int place = model.size() - 1; place >= 0; --place) {
      const int task = task_at(place);
      if (station_of_[task] != kNone) last[task] = station_of_[task];
      for (const int other : backwards_ ? network.successors(task) : network.predecessors(task)) {
        last[other] = std::min(last[other], last[task]);
      }
    }
    std::vector<Load> loads;
    for (const StationPlan& station : child_) loads.push_back(model.load_of(station.equipment, station.tasks));
    for (int place = 0; place < model.size(); ++place) {
      const int task = task_at(place);
      if (station_of_[task] != kNone) continue;
      int first = first_open;
      for (const int other : backwards_ ? network.successors(task) : network.predecessors(task)) {
        first = std::max(first, station_of_[other]);
      }
      const int station = station_of_[task] = least_harmed(task, first, last[task], loads);
      child_[station].tasks.push_back(task);
      loads[station] = loads[station] + model.load(child_[station].equipment, task);
    }
  }

  int least_harmed(int task, int first, int last, const std::vector<Load>& loads) {
    int best = first;
    double least = kInfinity;
    for (int station = first; station <= last; ++station) {
      const Load own = state_.model().load(child_[station].equipment, task);
      const double harm = state_.limits().overload(loads[station] + own) - state_.limits().overload(loads[station]) +
                          static_cast<double>(own.time);
      if (harm < least) std::tie(least, best) = std::pair(harm, station);
    }
    state_.spend(last - first);
    return best;
  }

  /// If true, the child and the parents are held from the end of the line.
  bool backwards_ = false;
  std::vector<StationPlan> child_;
  std::vector<int> station_of_;
  /// By equipment: the child's stations that have it.
  std::vector<int> used_;
};

}  // namespace

OperatorSpec station_crossover_operator() {
  return describe<StationCrossover>("station_crossover",
                                    "one parent's stations from one end of the line, and then those of the other", {},
                                    Role::kRecombination);
}

}  // namespace takt
