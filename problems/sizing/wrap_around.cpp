#include <algorithm>

#include "framework/core/lists.hpp"
#include "problems/sizing/operators.hpp"
#include "problems/sizing/route_state.hpp"

namespace takt::sizing {
namespace {

/// McNaughton's wrap-around rule (1959), cut only between tasks. A team does one station after another. When the next
/// does not fit, the team does its last tasks, and a new team begins the takt with its first. The next station is the
/// one that fills the takt best.
///
/// The smallest teams that are fast enough move least. Larger ones are cut less often, and so waste less time, which a
/// full takt needs. So it draws the teams' sizes many times, and keeps the best. It is greedy and may leave overtime. A
/// draw costs O(stations * tasks) at most.
class WrapAround final : public OperatorOn<RouteState> {
 public:
  using OperatorOn::OperatorOn;

  bool apply(Step& step) override {
    // What the overtime of one mean task counts for, in moves.
    const double weight = 10 * std::pow(100, step.random.unit()) / takt_.model.mean_duration;
    const std::vector<Station> all = stations();
    if (all.empty() || std::ranges::max(all, {}, &Station::team).team > state_.workers()) return false;
    std::uint64_t best = 0;
    double least = kInfinity;
    for (int draw = 0;
         draw < std::min(draws_, kDrawsForEachStation * count_of(all)) && (draw == 0 || !state_.out_of_time());
         ++draw) {
      const std::uint64_t seed = step.random.bits();
      const double score =
          build(all, Random(seed)) ? state_.moves() + weight * static_cast<double>(state_.overtime()) : kInfinity;
      if (score < least) std::tie(least, best) = std::pair(score, seed);
      state_.reject();
    }
    return build(all, Random(best));
  }

 private:
  static constexpr int kDrawsForEachStation = 30;

  struct Station {
    int first, last, team;
  };
  /// A station among those that are left, and the first of its tasks that the team at hand does.
  struct Cut {
    int station, task;
  };

  bool build(std::vector<Station> left, Random random) {
    constexpr double kLargestTeam = 4;
    const double least_team = 1 + (kLargestTeam - 1) * std::pow(random.unit(), 2);
    for (Station& station : left) {
      station.team = std::max(station.team, std::min(state_.workers(), static_cast<int>(least_team + random.unit())));
    }
    random.shuffle(left);
    std::ranges::stable_sort(left, {}, &Station::team);
    state_.clear();
    free_from_.assign(state_.workers(), 0);
    open_.clear();
    hired_ = 0;
    while (!left.empty()) {
      const std::vector<int> team = take_team(left.back().team);
      const Time from = ready(team);
      const Cut cut = best_cut(left, takt_.model.horizon - from);
      const Station station = left[cut.station];
      left.erase(left.begin() + cut.station);
      if (cut.task == station.last) {
        // Nothing fits, so the team is done, unless there is no other.
        const bool others = hired_ + station.team <= state_.workers();
        const std::vector<int> next = others ? hire(station.team) : least_busy(station.team);
        reopen(next, work(station, station.first, station.last, next, ready(next)));
        continue;
      }
      Time head_end = 0;
      if (cut.task > station.first) {
        const std::vector<int> next = hired_ + station.team <= state_.workers() ? hire(station.team) : team;
        reopen(next, head_end = work(station, station.first, cut.task, next, ready(next)));
      }
      const Time end = work(station, cut.task, station.last, team, std::max(head_end, from));
      if (cut.task == station.first) reopen(team, end);
    }
    state_.spend(std::int64_t{state_.size()} * count_of(takt_.stations) / 8);
    return state_.settle(kInfinity);
  }

  /// The fastest crew that a team can form for a task; 0 if it is too small.
  int crew_of(int task, int team) const {
    int best = 0;
    Time least = kUnlimited;
    for (int mode = takt_.model.first_mode[task]; mode < takt_.model.first_mode[task + 1]; ++mode) {
      const ScheduleModel::Mode& own = takt_.model.modes[mode];
      if (own.label <= team && own.duration < least) std::tie(best, least) = std::pair(own.label, own.duration);
    }
    return best;
  }
  Time time_of(int task, int team) const {
    const int crew = crew_of(task, team);
    return crew == 0 ? takt_.model.horizon + 1 : state_.duration(task, task + 1, crew);
  }

  std::vector<Station> stations() const {
    std::vector<Station> all;
    for (int task = 0; task < state_.size(); ++task) {
      if (task == 0 || takt_.station_of[task] != takt_.station_of[task - 1]) all.push_back({task, task, 0});
      ++all.back().last;
    }
    for (Station& station : all) {
      for (Time time = kUnlimited; time > takt_.model.horizon;) {
        ++station.team;
        time = 0;
        for (int task = station.first; task < station.last; ++task) time += time_of(task, station.team);
      }
    }
    return all;
  }

  /// Among the last few stations with the largest team. One that fits whole goes at once.
  Cut best_cut(const std::vector<Station>& left, Time room) const {
    constexpr int kMostCompared = 32;
    Cut best{count_of(left) - 1, left.back().last};
    Time fullest = 0;
    for (int index = best.station, end = std::max(-1, index - kMostCompared);
         index > end && left[index].team == left.back().team; --index) {
      const Station& station = left[index];
      int task = station.last;
      Time time = 0;
      for (; task > station.first && time + time_of(task - 1, station.team) <= room; --task)
        time += time_of(task - 1, station.team);
      if (task == station.first) return {index, task};
      if (time > fullest) std::tie(fullest, best) = std::pair(time, Cut{index, task});
    }
    return best;
  }

  Time ready(const std::vector<int>& team) const {
    Time time = 0;
    for (const int worker : team)
      time = std::max(time, free_from_[worker] > 0 ? free_from_[worker] + takt_.walk_time : 0);
    return time;
  }

  std::vector<int> hire(int size) {
    std::vector<int> team(size);
    std::iota(team.begin(), team.end(), std::exchange(hired_, hired_ + size));
    return team;
  }

  std::vector<int> least_busy(int size) const {
    std::vector<int> team = numbers_by(state_.workers(), [&](int worker) { return free_from_[worker]; });
    team.resize(size);
    return team;
  }

  /// Workers who have been together and have time left, or else new ones, or else those with the most time.
  std::vector<int> take_team(int size) {
    const auto large =
        std::find_if(open_.rbegin(), open_.rend(), [&](const auto& team) { return count_of(team) >= size; });
    if (large == open_.rend()) return hired_ + size <= state_.workers() ? hire(size) : least_busy(size);
    std::vector<int> team(large->end() - size, large->end());
    large->resize(count_of(*large) - size);
    std::erase(open_, std::vector<int>());
    return team;
  }

  void reopen(const std::vector<int>& team, Time end) {
    if (end < takt_.model.horizon) open_.push_back(team);
  }

  /// Returns when it ends.
  Time work(const Station& station, int first, int last, const std::vector<int>& team, Time now) {
    for (int task = first; task < last; ++task) {
      state_.add(task, now, std::span(team).first(crew_of(task, station.team)));
      now += time_of(task, station.team);
    }
    for (const int worker : team) free_from_[worker] = now;
    return now;
  }

  const Takt& takt_ = state_.takt();
  int draws_ = std::max(4, section_.whole("tasks") / std::max(1, state_.size()));
  /// By worker.
  std::vector<Time> free_from_;
  std::vector<std::vector<int>> open_;
  int hired_ = 0;
};

}  // namespace

OperatorSpec wrap_around_operator() {
  return describe<WrapAround>(
      "wrap_around", "on routes: small teams do one station after another, and share one where it does not fit",
      {Parameter::whole("tasks", 100'000, 1, 1'000'000'000,
                        "it draws (this number divided by the takt's tasks) times, and keeps the best")},
      Role::kConstruction);
}

}  // namespace takt::sizing
