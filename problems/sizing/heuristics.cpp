#include "problems/sizing/heuristics.hpp"

#include <algorithm>
#include <optional>

namespace takt::sizing {
namespace {

/// The least time of a task with at most these hands, who must be enough.
auto fastest_time(const StationWork::Task& task, int hands) {
  return std::min_element(task.times.begin(),
                          task.times.begin() + std::min(count_of(task.times), hands - task.min_workers + 1));
}

class Heuristics {
 public:
  Heuristics(const Line& line, const Takt& takt)
      : takt_(takt), takt_time_(line.takt_time), starts_(takt.task_of.size()), crews_(takt.task_of.size()) {
    int tasks = 0;
    for (int station = 0; station < count_of(takt.stations); ++station) {
      first_task_.push_back(tasks);
      tasks += size(station);
      if (size(station) > 0) order_.push_back(station);
      for (const StationWork::Task& task : takt.stations[station]->tasks) {
        largest_crew_ = std::max(largest_crew_, task.min_workers + count_of(task.times) - 1);
      }
    }
    const auto& stations = line.instance().stations;
    std::ranges::stable_sort(order_, {}, [&](int station) {
      return std::pair(stations[station].line_place, !stations[station].sub_assembly);
    });
  }

  void shuffle(Random& random) { random.shuffle(order_); }
  TaktPlan plan() const { return {takt_, starts_, crews_}; }

  /// Each station has workers of its own.
  TaktPlan stationary_plan() const {
    std::vector<std::vector<int>> workers(crews_.size());
    for (int task = 0; task < count_of(crews_); ++task) {
      for (int hand = 0; hand < crews_[task]; ++hand)
        workers[task].push_back(takt_.station_of[task] * largest_crew_ + hand);
    }
    return TaktPlan::with_workers(takt_, schedule_of(takt_, starts_, crews_), workers).value_or(plan());
  }

  void same_station() {
    for (const int station : order_) keep(station, {own_team(station)});
  }

  void sequential_stations() {
    // The stations from `first` on that a team finishes one after another, and so where the next team begins.
    const auto serve = [&](int first, int team) {
      Time now = 0;
      for (; first < count_of(order_) && fits(order_[first], {.residents = team, .begin = now}); ++first) {
        now = keep(order_[first], {.residents = team, .begin = now}).end;
      }
      return first;
    };
    for (int first = 0, next = 0; first < count_of(order_); first = next) {
      next = serve(first, largest_crew_);
      for (int team = 1; next == count_of(order_) && serve(first, team) < next;) ++team;
    }
  }

  void one_traveling_worker(bool least_idle) {
    Time arrival = takt_time_;
    for (auto next = order_.begin(); next != order_.end(); ++next) {
      if (least_idle) {
        std::iter_swap(next, std::ranges::min_element(next, order_.end(), {},
                                                      [&](int station) { return idle_time(station, arrival); }));
      }
      const Staff staff = with_traveller(*next, arrival);
      const Time departure = keep(*next, staff).departure;
      // A traveller who was of no use here goes on, unless someone else is free sooner.
      arrival = staff.joins < size(*next) ? departure : std::min(arrival, departure);
    }
  }

  void additional_workers(Random* random) {
    Time free_from = 0;
    for (const int station : order_) {
      std::optional<Staff> staff;
      if (random != nullptr) {
        for (int tries = 0; tries < 8 && !staff; ++tries) {
          staff = with_help(station, static_cast<Time>(random->unit() * static_cast<double>(takt_time_)));
        }
      } else {
        staff = with_help(station, free_from);
      }
      // From time 0 the helper makes up the station's own team, so that always fits.
      free_from = keep(station, staff ? *staff : with_help(station, 0).value_or(Staff{own_team(station)})).departure;
    }
  }

  /// The helpers' stretches are then intervals, and as many helpers do as overlap at most.
  void shortest_help() {
    for (const int station : order_) {
      const int residents = own_team(station) - 1;
      Staff best{residents, 0, 0, 0};
      std::pair least{INT32_MAX, kUnlimited};
      // A helper who comes later cannot do more.
      for (int joins = 0; joins < size(station) && fits(station, {residents, 0, joins, 0}); ++joins) {
        const Staff staff = leaving_early(station, {residents, 0, joins, 0}, joins + 1);
        Time arrival = 0;
        const Outcome outcome = simulate(
            station, staff, [&](int task, Time start, int /*crew*/) { arrival = task == joins ? start : arrival; });
        if (const std::pair length{staff.leaves - joins, outcome.departure - arrival}; length < least) {
          least = length;
          best = staff;
        }
      }
      keep(station, best);
    }
  }

 private:
  /// The hands at a station: residents from `begin`; one more from task `joins` on, who comes at `arrival`; and one
  /// less from task `leaves` on.
  struct Staff {
    int residents = 0;
    Time begin = 0;
    int joins = INT32_MAX;
    Time arrival = 0;
    int leaves = INT32_MAX;
  };
  struct Outcome {
    Time end = 0;
    Time departure = 0;
    double work = 0;
  };

  int size(int station) const { return count_of(takt_.stations[station]->tasks); }

  /// Each task takes the fastest crew that the hands present can form. Calls `visit(task, start, crew)`.
  template <class Visit>
  Outcome simulate(int station, const Staff& staff, const Visit& visit) const {
    Outcome outcome{staff.begin, staff.begin};
    for (int i = 0; i < size(station) && outcome.end <= takt_time_; ++i) {
      const StationWork::Task& task = takt_.stations[station]->tasks[i];
      const int hands = staff.residents + (i >= staff.joins ? 1 : 0) - (i >= staff.leaves ? 1 : 0);
      if (hands < task.min_workers) return {kUnlimited, kUnlimited};
      const auto time = fastest_time(task, hands);
      const int crew = task.min_workers + static_cast<int>(time - task.times.begin());
      if (i == staff.joins) outcome.end = std::max(outcome.end, staff.arrival);
      visit(i, outcome.end, crew);
      outcome.end += *time;
      outcome.work += static_cast<double>(*time) * crew;
      if (i < staff.leaves) outcome.departure = outcome.end;
    }
    return outcome;
  }
  Outcome simulate(int station, const Staff& staff) const {
    return simulate(station, staff, [](int /*task*/, Time /*start*/, int /*crew*/) {});
  }
  bool fits(int station, const Staff& staff) const { return simulate(station, staff).end <= takt_time_; }

  Outcome keep(int station, const Staff& staff) {
    return simulate(station, staff, [&](int task, Time start, int crew) {
      starts_[first_task_[station] + task] = start;
      crews_[first_task_[station] + task] = crew;
    });
  }

  int own_team(int station) const { return smallest_team(*takt_.stations[station], takt_time_); }

  /// The first task that the residents alone would start at or after a time, or cannot do.
  int first_task_from(int station, int residents, Time time) const {
    int before = 0;
    simulate(station, {residents}, [&](int /*task*/, Time start, int /*crew*/) { before += start < time ? 1 : 0; });
    return before;
  }

  /// Lets one hand leave as early as the takt allows, but not before task `from`.
  Staff leaving_early(int station, Staff staff, int from) const {
    for (int late = staff.leaves = size(station); from < late; staff.leaves = late) {
      staff.leaves = from + (late - from) / 2;
      if (fits(station, staff)) {
        late = staff.leaves;
      } else {
        from = staff.leaves + 1;
      }
    }
    return staff;
  }

  Staff with_traveller(int station, Time arrival) const {
    for (int residents = 0;; ++residents) {
      std::optional<Staff> best;
      const int first = first_task_from(station, residents, arrival);
      // The traveller joins at the next task, or the task before waits for them.
      for (const int joins : {first, std::max(0, first - 1), size(station)}) {
        if (!fits(station, {residents, 0, joins, arrival})) continue;
        const Staff staff = leaving_early(station, {residents, 0, joins, arrival}, 1);
        if (!best || simulate(station, staff).departure < simulate(station, *best).departure) best = staff;
      }
      if (best) return *best;
    }
  }

  double idle_time(int station, Time arrival) const {
    const Staff staff = with_traveller(station, arrival);
    const Outcome outcome = simulate(station, staff);
    return staff.residents * static_cast<double>(takt_time_) + static_cast<double>(outcome.departure - arrival) -
           outcome.work;
  }

  /// One resident fewer than the station needs alone, and a helper for the fewest tasks from a time on.
  std::optional<Staff> with_help(int station, Time from) const {
    const int residents = own_team(station) - 1;
    const Staff staff{residents, 0, first_task_from(station, residents, from), from};
    if (!fits(station, staff)) return {};
    return leaving_early(station, staff, staff.joins + 1);
  }

  const Takt& takt_;
  Time takt_time_;
  int largest_crew_ = 1;
  std::vector<int> first_task_;
  std::vector<int> order_;
  std::vector<Time> starts_;
  std::vector<int> crews_;
};

}  // namespace

const std::vector<std::string>& heuristic_names() {
  static const std::vector<std::string> kNames = {
      "same-station",         "sequential-stations",           "sequential-stations-random",
      "one-traveling-worker", "one-traveling-worker-min-idle", "one-traveling-worker-random",
      "additional-workers",   "additional-workers-random",     "additional-workers-shortest"};
  return kNames;
}

bool is_randomized(const std::string& heuristic) { return heuristic.ends_with("-random"); }

int smallest_team(const StationWork& station, Time takt_time) {
  int team = 0;
  for (const StationWork::Task& task : station.tasks) team = std::max(team, task.min_workers);
  for (;; ++team) {
    Wide time = 0;
    for (const StationWork::Task& task : station.tasks) time += *fastest_time(task, team);
    if (time <= takt_time) return team;
  }
}

TaktPlan stationary_plan(const Line& line, const Takt& takt) {
  Heuristics builder(line, takt);
  builder.same_station();
  return builder.stationary_plan();
}

TaktPlan run_heuristic(const std::string& heuristic, const Line& line, const Takt& takt, Random& random) {
  Heuristics builder(line, takt);
  if (is_randomized(heuristic)) builder.shuffle(random);
  if (heuristic.starts_with("sequential")) {
    builder.sequential_stations();
  } else if (heuristic.starts_with("one-traveling")) {
    builder.one_traveling_worker(heuristic.ends_with("min-idle"));
  } else if (heuristic.ends_with("shortest")) {
    builder.shortest_help();
  } else if (heuristic.starts_with("additional")) {
    builder.additional_workers(is_randomized(heuristic) ? &random : nullptr);
  } else {
    builder.same_station();
  }
  return builder.plan();
}

}  // namespace takt::sizing
