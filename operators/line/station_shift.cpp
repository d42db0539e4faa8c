#include <algorithm>

#include "framework/line/line_state.hpp"
#include "operators/line/operators.hpp"

namespace takt {
namespace {

/// Moves a station to another place in the line, with its equipment and its tasks. Where each robot or worker is there
/// only once, a station's tasks are those that it is good at, so this changes their order at far less harm than an
/// exchange of equipment. A task that the precedences hold back goes to the station that it overloads least. That is
/// greedy, and costs O(the station's tasks * the stations passed), and O(tasks) if the move is kept.
class StationShift final : public OperatorOn<LineState> {
 public:
  static bool suits(const LineState& state) {
    return !state.model().available.empty() && state.model().equipments() > 1 && !state.model().rules.is_u;
  }

  StationShift(LineState& state, const Section& section)
      : OperatorOn(state, section), distance_(section.whole("distance")), targets_(state.size()) {}

  bool apply(Step& step) override {
    const std::vector<LineState::Station>& stations = state_.stations();
    const int from = step.random.below(count_of(stations));
    const int side = step.random.chance(0.5) ? 1 : -1;
    const int to = from + side * (1 + step.random.below(1 + step.random.below(distance_)));
    if (to < 0 || to >= count_of(stations) || stations[from].tasks.empty()) return false;
    const LineModel& model = state_.model();
    loads_.clear();
    for (const LineState::Station& station : stations) loads_.push_back(station.load);
    tasks_ = stations[from].tasks;
    std::ranges::sort(tasks_, {}, [&](int task) { return -side * task; });
    double energy = state_.energy();
    for (const int task : tasks_) {
      const int target = targets_[task] = station_for(task, from, to, side);
      if (target == from) continue;
      energy += add(target, model.load(stations[target].equipment, task)) +
                add(from, Load{} - model.load(stations[from].equipment, task));
    }
    state_.spend(2 + 2L * count_of(tasks_));
    if (energy > step.threshold + 1e-6) return false;

    std::vector<StationPlan> line(stations.begin(), stations.end());
    line[from].tasks.clear();
    for (const int task : tasks_) line[targets_[task]].tasks.push_back(task);
    const auto first = line.begin() + std::min(from, to);
    const auto last = line.begin() + std::max(from, to) + 1;
    std::rotate(first, side > 0 ? first + 1 : last - 1, last);
    state_.set_line(line);
    state_.spend(state_.size());
    return true;
  }

 private:
  /// Returns the overload that it adds.
  double add(int station, Load load) {
    const int copies = state_.stations()[station].copies;
    const double before = state_.limits().overload(loads_[station], copies);
    return state_.limits().overload(loads_[station] = loads_[station] + load, copies) - before;
  }

  /// By the stations' places before the move; `from` if the task can come along. The station's own tasks on the side
  /// that it moves to have their places already.
  int station_for(int task, int from, int to, int side) const {
    const Network& network = state_.model().network;
    // The nearest station that holds the task back, or one beyond `to`.
    int limit = to + side;
    for (const int other : side > 0 ? network.successors(task) : network.predecessors(task)) {
      const int station = state_.station_of(other) == from ? targets_[other] : state_.station_of(other);
      if (station != from && side * station < side * limit) limit = station;
    }
    if (limit == to + side) return from;
    int best = limit;
    double least = kInfinity;
    for (int station = limit; station != from; station -= side) {
      const Load own = state_.model().load(state_.stations()[station].equipment, task);
      const double added = state_.limits().overload(loads_[station] + own) - state_.limits().overload(loads_[station]) +
                           0.1 * static_cast<double>(own.time);
      if (added < least && !state_.stations()[station].tasks.empty()) std::tie(least, best) = std::pair(added, station);
    }
    return best;
  }

  int distance_;
  std::vector<Load> loads_;
  std::vector<int> tasks_;
  /// By task.
  std::vector<int> targets_;
};

}  // namespace

OperatorSpec station_shift_operator() {
  return describe<StationShift>(
      "station_shift", "with scarce equipment: moves a station in the line, with the tasks that can come along",
      {Parameter::whole("distance", 6, 1, 10'000, "the most stations that it passes").tuned(1, 12)});
}

}  // namespace takt
