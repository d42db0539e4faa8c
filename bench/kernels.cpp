// Times the profile kernels and schedule generation, vector against scalar, and a move at several sizes.

#include <benchmark/benchmark.h>

#include "framework/resources/profile.hpp"
#include "framework/schedule/packed_generator.hpp"
#include "framework/schedule/serial.hpp"
#include "runners/cli.hpp"
#include "runners/solver.hpp"

namespace takt {
namespace {

/// 120 tasks with a few predecessors each on four busy resources, like the public project sets. Several lists take
/// turns, or the processor would learn one list's branches by heart.
struct Workload {
  static constexpr int kTasks = 120;

  Workload(int longest, const Kernels& kernels) {
    Random random(1);
    for (int task = 0; task < kTasks; ++task) {
      durations.push_back(random.between(1, longest));
      lengths.push_back({durations.back(), durations.back()});
      for (int row = 0; row < 4; ++row) {
        if (const Amount amount = random.below(11); amount > 0) demands[task].push_back({row, amount, amount});
      }
      for (int left = task < 4 ? 0 : 2; left > 0; --left) {
        arcs.push_back({task - 1 - random.below(std::min(task, 30)), task});
      }
    }
    network = Network(lengths, arcs);
    layout = ProfileLayout(levels, demands, durations, 30L * longest, kernels);
    std::vector<double> priority(kTasks);
    for (int list = 0; list < 256; ++list) {
      for (int task = 0; task < kTasks; ++task) priority[task] = task + 40 * random.unit();
      lists.push_back(network.list_by(priority));
    }
  }

  std::vector<Amount> levels = {20, 20, 20, 20};
  std::vector<Time> durations;
  std::vector<std::vector<Use>> demands{kTasks};
  std::vector<Length> lengths;
  std::vector<Arc> arcs;
  Network network;
  ProfileLayout layout;
  std::vector<std::vector<int>> lists;
};

struct PlainPlacer {
  Span fit(int task, int /*position*/, Span earliest) const {
    const Time start = profile.fit(task, earliest.start, kUnlimited, work.durations[task], work.levels.data());
    return {start, start + work.durations[task]};
  }
  bool place(int task, Span span) {
    profile.add(task, span);
    return true;
  }
  void unplace(int task, Span span) { profile.remove(task, span); }
  static bool break_lag(Time /*by*/) { return false; }

  const Workload& work;
  Profile profile{work.layout};
};

enum class Part { kGeneration, kFit, kUpdate };

template <Part kPart>
void kernels(benchmark::State& timer) {
  const Kernels& chosen = timer.range(1) == 0 ? scalar_kernels() : best_kernels();
  timer.SetLabel(chosen.name);
  const Workload work(static_cast<int>(timer.range(0)), chosen);
  PlainPlacer placer{work};
  SerialGenerator generator(Workload::kTasks);
  const std::vector<Span> floors(Workload::kTasks);
  std::vector<Span> times(Workload::kTasks);
  generator.generate(work.network, floors, work.lists[0], 0, times.data(), placer);
  Random random(1);
  for ([[maybe_unused]] auto round : timer) {
    const int task = random.below(Workload::kTasks);
    if constexpr (kPart == Part::kGeneration) {
      placer.profile.clear();
      benchmark::DoNotOptimize(
          generator.generate(work.network, floors, random.pick(work.lists), 0, times.data(), placer));
    } else if constexpr (kPart == Part::kFit) {
      benchmark::DoNotOptimize(placer.fit(task, 0, random.pick(times)));
    } else {
      placer.unplace(task, times[task]);
      placer.place(task, times[task]);
    }
  }
}

/// The same lists as in `generation`, for the PackedGenerator.
void packed_generation(benchmark::State& timer) {
  const Workload work(static_cast<int>(timer.range(0)), best_kernels());
  ScheduleModel model{.timing = make_timing(work.lengths, work.arcs)};
  for (int task = 0; task < Workload::kTasks; ++task) {
    model.modes.push_back({task, 0, work.durations[task], work.demands[task], {}});
    model.horizon += work.durations[task];
  }
  for (const Amount level : work.levels) model.renewables.push_back({level});
  model.prepare();
  PackedGenerator generator(model);
  const std::vector<Span> floors(Workload::kTasks);
  std::vector<Span> times(Workload::kTasks);
  Random random(1);
  for ([[maybe_unused]] auto round : timer) {
    if (!generator.generate(
            {random.pick(work.lists), false, model.first_mode.data(), floors.data(), work.levels.data()},
            times.data())) {
      timer.SkipWithError("the processor lacks AVX2");
      break;
    }
  }
}

/// The mean time of a move of the default search, on a generated instance. The objectives are ones that it does not
/// prove at once.
void moves(benchmark::State& timer, const std::string& problem, const std::string& goal) {
  const Catalog catalog = standard_catalog();
  for ([[maybe_unused]] auto round : timer) {
    Random random(1);
    Job job = load_job(catalog, catalog.plugin(problem).generate(static_cast<int>(timer.range(0)), random), problem, "",
                       {goal});
    SearchOptions options;
    options.bounds = all_of(-kInfinity);
    job.problem->analyse(job.config, options.budget);
    options.budget = {.seconds = 1.5};
    const SearchResult result = search(*job.problem, job.operators, job.config, options);
    timer.SetIterationTime(options.budget.elapsed() / static_cast<double>(result.iterations));
  }
}

void both_kernels(benchmark::internal::Benchmark* set) {
  set->ArgNames({"longest", "vector"})->ArgsProduct({{10, 100}, {0, 1}});
}
void two_sizes(benchmark::internal::Benchmark* set) {
  set->Arg(300)->Arg(3000)->Iterations(1)->UseManualTime()->Unit(benchmark::kMicrosecond);
}

BENCHMARK(kernels<Part::kGeneration>)->Name("generation")->Apply(both_kernels);
BENCHMARK(packed_generation)->ArgName("longest")->Arg(10);
BENCHMARK(kernels<Part::kFit>)->Name("fit")->Apply(both_kernels);
BENCHMARK(kernels<Part::kUpdate>)->Name("update")->Apply(both_kernels);
BENCHMARK_CAPTURE(moves, leveling, "leveling", "instance.pareto=cost|makespan")->Apply(two_sizes);
BENCHMARK_CAPTURE(moves, assignment, "assignment", "instance.objective=switches")->Apply(two_sizes);
BENCHMARK_CAPTURE(moves, sizing, "sizing", "instance.objective=moves")->Apply(two_sizes);
BENCHMARK_CAPTURE(moves, caldp, "caldp", "instance.objective=cost")->Apply(two_sizes);

}  // namespace
}  // namespace takt
