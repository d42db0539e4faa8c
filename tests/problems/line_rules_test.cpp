// A plant's rules against a plain enumeration of all lines, and against the plain checker.

#include <bit>
#include <set>

#include "framework/core/lists.hpp"
#include "framework/line/line_model.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/instances.hpp"

namespace takt::test {
namespace {

/// A random line with some of every rule. Sets of tasks are bits.
struct RandomPlant {
  static constexpr int kTakt = 20;
  static constexpr int kPositions = 11;

  struct Task {
    /// By equipment and variant. A time of -1 means that the equipment cannot do it.
    std::array<std::array<int, 2>, 2> times{};
    int load_percent = 0;
    unsigned before = 0;
    unsigned after = 0;
    unsigned together = 0;
    unsigned apart = 0;
    int machine = -1;
    int home = 0;
    bool is_fixed = false;
  };

  RandomPlant(int count, Random& random)
      : tasks(count),
        is_u(random.chance(0.5)),
        has_variants(random.chance(0.4)),
        has_overload(has_variants && random.chance(0.6)),
        copies_by_length(random.chance(0.25)),
        most_copies(!copies_by_length && random.chance(0.25) ? 2 : 1),
        walk(is_u && random.chance(0.4) ? 3 : 0),
        equipments(random.between(1, 2)),
        stock(random.chance(0.5) ? random.between(1, 2) : 1000),
        kinds(random.between(1, 2)),
        most_stations(random.chance(0.5) ? count + 1 : 2 * count / 3 + 1) {
    const bool has_machines = random.chance(0.4);
    const bool has_homes = random.chance(0.5);
    for (int task = 0, home = 1; task < count; ++task, home += random.below(5) / 2) {
      draw_times(tasks[task], random);
      tasks[task].machine = has_machines ? random.between(-1, 2) : -1;
      tasks[task].home = has_homes && random.chance(0.9) ? (random.chance(0.2) ? random.between(1, home) : home) : 0;
      tasks[task].is_fixed = tasks[task].home > 0 && random.chance(0.15);
      for (int other = std::max(0, task - 5); other < task; ++other) draw_pair(other, task, random);
    }
  }

  void draw_times(Task& task, Random& random) const {
    for (int equipment = 0; equipment < 2; ++equipment) {
      const int time = random.between(1, (copies_by_length || most_copies > 1) && random.chance(0.25) ? 36 : 13);
      task.times[equipment] = {time, has_variants ? random.between(0, time + 7) : time};
    }
    if (random.chance(0.15)) task.times[1] = {-1, -1};
    task.load_percent = random.below(60);
  }

  void draw_pair(int first, int second, Random& random) {
    if (random.chance(0.3)) {
      tasks[second].before |= 1U << first;
      tasks[first].after |= 1U << second;
    }
    if (random.chance(0.05)) tasks[second].together |= 1U << first;
    if (random.chance(0.07)) tasks[second].apart |= 1U << first;
  }

  Files files() const {
    Files all{
        {"settings",
         fmt::format("problem,line\ntakt_time,{}\nstations,{}\nlayout,{}\nparallel,{}\nmachine_kinds,{}\n{}{}", kTakt,
                     most_stations, is_u ? "u" : "straight", copies_by_length ? "long" : std::to_string(most_copies),
                     kinds, walk > 0 ? fmt::format("walk_time,{}\n", walk) : "", has_overload ? "overload,0.1\n" : "")},
        {"tasks", "task,station,fixed,machine\n"},
        {"links", "from,to\n"},
        {"zoning", "task_a,task_b,rule\n"},
        {"equipment",
         equipments == 1 ? "equipment,cost\n0,2\n" : fmt::format("equipment,cost,available\n0,2,\n1,3,{}\n", stock)},
        {"options", has_variants ? "task,equipment,load,A,B\n" : "task,equipment,load,time\n"}};
    if (has_variants) all["variants"] = "variant,share\nA,3\nB,1\n";
    for (int task = 0; task < count_of(tasks); ++task) add_rows(task, all);
    return all;
  }

  void add_rows(int task, Files& all) const {
    const Task& own = tasks[task];
    all["tasks"] += fmt::format("{},{},{},{}\n", task, own.home > 0 ? std::to_string(own.home) : "", own.is_fixed,
                                own.machine >= 0 ? fmt::format("M{}", own.machine) : "");
    for (int other = 0; other < task; ++other) {
      if ((own.before >> other & 1) != 0) all["links"] += fmt::format("{},{}\n", other, task);
      if ((own.together >> other & 1) != 0) all["zoning"] += fmt::format("{},{},together\n", other, task);
      if ((own.apart >> other & 1) != 0) all["zoning"] += fmt::format("{},{},apart\n", other, task);
    }
    for (int equipment = 0; equipment < equipments && own.times[equipment][0] >= 0; ++equipment) {
      all["options"] += fmt::format("{},{},{}%,{}{}\n", task, equipment, own.load_percent, own.times[equipment][0],
                                    has_variants ? fmt::format(",{}", own.times[equipment][1]) : "");
    }
  }

  std::vector<Task> tasks;
  bool is_u, has_variants, has_overload, copies_by_length;
  int most_copies, walk, equipments, stock, kinds, most_stations;
};

/// The values of every line, by trying each set of tasks for each station in every way, with no bound or dominance.
class AllLines {
 public:
  /// The objectives up to kMachineCount with less as better, and then the stations with the second equipment.
  using Totals = std::array<double, kMachineCount + 2>;

  explicit AllLines(const RandomPlant& plant) : plant_(plant), all_((1U << plant.tasks.size()) - 1) {}

  const std::set<Totals>& after(unsigned done, int position) {
    const auto [known, is_new] = rests_.try_emplace({done, position});
    std::set<Totals>& lines = known->second;
    if (is_new && done == all_) lines.insert({0, -1});
    if (!is_new || done == all_) return lines;
    // Beyond all homes, one position is like another.
    const int next = std::min(position + 1, RandomPlant::kPositions);
    if (next > position) lines = after(done, next);
    for (unsigned load = all_ & ~done; load > 0; load = (load - 1) & all_ & ~done) {
      for (const Totals& station : ways_to_do(load, done, next)) {
        for (const Totals& rest : after(done | load, next)) add_line(station, rest, lines);
      }
    }
    return lines;
  }

 private:
  void add_line(const Totals& station, Totals line, std::set<Totals>& lines) const {
    for (int k = 0; k < count_of(line); ++k) {
      line[k] = k == kErgonomics || k == kCycleTime || k == kVariantTime ? std::max(line[k], station[k])
                                                                         : line[k] + station[k];
    }
    if (line[kStations] <= plant_.most_stations && line.back() <= plant_.stock) lines.insert(line);
  }

  std::vector<int> tasks_in(unsigned set) const {
    return numbers_where(plant_.tasks.size(), [&](int task) { return (set >> task & 1) != 0; });
  }

  std::set<Totals> ways_to_do(unsigned load, unsigned done, int position) const {
    std::set<Totals> ways;
    for (int task = 0; task < count_of(plant_.tasks); ++task) {
      const RandomPlant::Task& own = plant_.tasks[task];
      const bool is_here = (load >> task & 1) != 0;
      if ((own.together & load) != (is_here ? own.together : 0)) return ways;
      if (is_here && ((own.apart & load) != 0 || (own.is_fixed && own.home != position))) return ways;
    }
    for (unsigned out = plant_.is_u ? load : 0;; out = (out - 1) & load) {
      const auto is_ready = [&](int task) {
        return (out >> task & 1) != 0 ? (plant_.tasks[task].after & ~(done | out)) == 0
                                      : (plant_.tasks[task].before & ~(done | (load & ~out))) == 0;
      };
      for (int way = 0; way < 3 * plant_.equipments && std::ranges::all_of(tasks_in(load), is_ready); ++way) {
        if (const auto station = station_of(load, position, way / 3, 1 + way % 3, out != 0 && out != load))
          ways.insert(*station);
      }
      if (out == 0) return ways;
    }
  }

  std::optional<Totals> station_of(unsigned load, int position, int equipment, int copies, bool walks) const {
    std::array<double, 2> times{walks ? plant_.walk : 0.0, walks ? plant_.walk : 0.0};
    double strain = 0;
    double longest = 0;
    unsigned kinds = 0;
    double moved = 0;
    for (const int task : tasks_in(load)) {
      const RandomPlant::Task& own = plant_.tasks[task];
      const auto [a, b] = own.times[equipment];
      if (a < 0) return {};
      times = {times[0] + a, times[1] + b};
      longest = std::max(longest, 0.75 * a + 0.25 * b);
      strain += (0.75 * a + 0.25 * b) * own.load_percent / 100;
      kinds |= own.machine >= 0 ? 1U << own.machine : 0;
      moved += own.home > 0 && own.home != position ? 1 : 0;
    }
    const double time = 0.75 * times[0] + 0.25 * times[1];
    const double variant = std::max(times[0], times[1]) / copies;
    const bool has_its_copies = plant_.copies_by_length
                                    ? copies == std::max(1.0, std::ceil(longest / RandomPlant::kTakt))
                                    : copies <= plant_.most_copies;
    if (!has_its_copies || time > copies * RandomPlant::kTakt || std::popcount(kinds) > plant_.kinds ||
        (plant_.has_overload && variant > 22))
      return {};
    const double level = 1 + std::expm1(-strain / 60) * std::exp(-0.04 * (copies * RandomPlant::kTakt - time));
    return Totals{copies * (2.0 + equipment),
                  -level,
                  1.0 * copies,
                  time / copies,
                  variant,
                  moved,
                  1.0 * copies * std::popcount(kinds),
                  1.0 * copies * equipment};
  }

  const RandomPlant& plant_;
  unsigned all_;
  std::map<std::pair<unsigned, int>, std::set<Totals>> rests_;
};

const std::vector<std::string> kLineObjectives = {"cost",         "ergonomics", "stations", "cycle_time",
                                                  "variant_time", "moved",      "machines"};

/// The best pair in lexicographic order, or the whole front.
std::vector<std::pair<double, double>> best_pairs(const std::set<AllLines::Totals>& lines, int first, int second,
                                                  bool is_front) {
  std::set<std::pair<double, double>> pairs;
  for (const AllLines::Totals& line : lines) pairs.emplace(std::round(line[first] * 1e10) / 1e10, line[second]);
  std::vector<std::pair<double, double>> best;
  for (const auto& pair : pairs) {
    if (best.empty() || (is_front && pair.second < best.back().second - 1e-10)) best.push_back(pair);
  }
  return best;
}

TEST_CASE("Under a plant's rules, what is proved is what an enumeration of all lines finds") {
  const int seed = GENERATE(range(0, brute_force_seeds(240)));
  Random random(seed);
  const RandomPlant plant(5, random);
  const int first = random.below(count_of(kLineObjectives));
  const int second = (first + random.between(1, count_of(kLineObjectives) - 1)) % count_of(kLineObjectives);
  const bool is_front = seed % 3 == 0;
  const std::string goal = fmt::format("instance.{}={}|{}", is_front ? "pareto" : "objective", kLineObjectives[first],
                                       kLineObjectives[second]);
  INFO(goal << "\n" << describe(plant.files()));
  const auto best = best_pairs(AllLines(plant).after(0, 0), first, second, is_front);
  // With moves, a fault of the exact search could go unnoticed.
  const Result result =
      solved(plant.files(), 200'000, {goal, seed % 2 == 0 ? "search.operators=line_search" : "search.operators=all"});
  CHECK(result.proved);
  REQUIRE(result.plans.size() == best.size());
  for (std::size_t i = 0; i < best.size(); ++i) {
    CHECK(result.plans[i].values[first] == Approx(best[i].first).margin(1e-9));
    CHECK(result.plans[i].values[second] == Approx(best[i].second).margin(1e-9));
  }
}

TEST_CASE("Under a plant's rules, the operators keep the fast evaluation true") {
  int valid = 0;
  for (int seed = 0; seed < brute_force_seeds(60); ++seed) {
    Random random(seed);
    RandomPlant plant(14, random);
    plant.most_stations = 20;
    INFO(describe(plant.files()));
    Job job = load(
        plant.files(),
        {"instance.pareto=cost|ergonomics|stations|cycle_time|variant_time|moved|machines|added_stations|unevenness"});
    if (!job.problem->analyse(job.config, {}).obstacles.empty()) continue;
    Aim aim{kMovedTasks};
    aim.below[kMovedTasks] = seed % 2 == 0 ? 8 : kInfinity;
    random_walk(job, aim, 200, seed, [&](State& state) {
      REQUIRE(disagreement(job, aim, state).empty());
      valid += state.values() ? 1 : 0;
    });
  }
  CHECK(valid > 100);
}

}  // namespace
}  // namespace takt::test
