#include "framework/schedule/packed_generator.hpp"

#include "tests/support/catch.hpp"

namespace takt::test {
namespace {

ScheduleModel random_project(int rows, int longest, Amount capacity, Random& random) {
  constexpr int kTasks = 40;
  ScheduleModel model;
  std::vector<Length> lengths;
  std::vector<Arc> arcs;
  for (int task = 0; task < kTasks; ++task) {
    const Time duration = task == 0 ? longest : random.between(0, longest);
    ScheduleModel::Mode& mode = model.modes.emplace_back(ScheduleModel::Mode{.task = task, .duration = duration});
    for (int row = 0; row < rows && duration > 0; ++row) {
      const Amount need = random.between(0, static_cast<int>(capacity));
      if (need > 0 && random.chance(0.6)) mode.uses.push_back({row, need, need});
    }
    lengths.push_back({duration, duration});
    // A few tasks have many predecessors.
    const double density = random.chance(0.1) ? 0.5 : 0.03;
    for (int other = 0; other < task; ++other) {
      if (random.chance(density)) arcs.push_back({other, task});
    }
  }
  model.timing = make_timing(std::move(lengths), std::move(arcs));
  model.renewables.assign(rows, {capacity});
  model.horizon = 100 + Time{kTasks} * longest;
  model.prepare();
  return model;
}

std::vector<Span> tick_by_tick(const ScheduleModel& model, const PackedGenerator::Input& input) {
  std::vector<std::vector<Amount>> loads(model.rows(), std::vector<Amount>(2 * model.horizon));
  std::vector<Span> times(model.size());
  for (const int task : input.list) {
    const ScheduleModel::Mode& mode = model.modes[task];
    Time start = std::max(input.floors[task].start, input.floors[task].end - mode.duration);
    for (const int other : model.timing.network(input.mirrored).predecessors(task)) {
      start = std::max(start, times[other].end);
    }
    for (Time tick = start; tick < start + mode.duration; ++tick) {
      const auto is_short = [&](const Use& use) { return loads[use.row][tick] + use.need > input.levels[use.row]; };
      if (std::ranges::any_of(mode.uses, is_short)) start = tick + 1;
    }
    times[task] = {start, start + mode.duration};
    for (const Use& use : mode.uses) {
      for (Time tick = start; tick < start + mode.duration; ++tick) loads[use.row][tick] += use.take;
    }
  }
  return times;
}

/// A random list for a model, with a few release times.
struct Decoding {
  Decoding(const ScheduleModel& model, Amount level, Random& random)
      : mirrored(random.chance(0.5)), levels(model.rows(), level), floors(model.size()), times(model.size()) {
    std::vector<double> priority(model.size());
    for (double& own : priority) own = random.unit();
    list = model.timing.network(mirrored).list_by(priority);
    floors[random.below(model.size())].start = random.below(100);
    floors[random.below(model.size())].end = random.below(100);
    modes.assign(model.first_mode.begin(), model.first_mode.end() - 1);
  }
  PackedGenerator::Input input() const { return {list, mirrored, modes.data(), floors.data(), levels.data()}; }

  bool mirrored;
  std::vector<Amount> levels;
  std::vector<Span> floors;
  std::vector<Span> times;
  std::vector<int> list;
  std::vector<int> modes;
};

TEST_CASE("The packed generator gives the times of a plain one, up to its limits") {
  const int rows = GENERATE(1, 3, 4, 8);
  const int longest = GENERATE(1, 10, 32);
  const Amount capacity = GENERATE(3, 255);
  Random random(rows + longest);
  const ScheduleModel model = random_project(rows, longest, capacity, random);
  PackedGenerator generator(model);
  const bool has_vectors = &best_kernels() != &scalar_kernels();
  for (int list = 0; list < 8; ++list) {
    Decoding decoding(model, capacity, random);
    REQUIRE(generator.generate(decoding.input(), decoding.times.data()) == has_vectors);
    if (has_vectors) REQUIRE(decoding.times == tick_by_tick(model, decoding.input()));
  }
}

TEST_CASE("The packed generator declines what is beyond its limits") {
  const auto [rows, longest, capacity, level] = GENERATE(table<int, int, Amount, Amount>(
      {{9, 10, 5, 5}, {2, 33, 5, 5}, {2, 10, 5, 256}, {2, 10, 900, 255}, {2, 10, 9, 1}}));
  Random random(1);
  const ScheduleModel model = random_project(rows, longest, capacity, random);
  Decoding decoding(model, level, random);
  CHECK_FALSE(PackedGenerator(model).generate(decoding.input(), decoding.times.data()));
}

}  // namespace
}  // namespace takt::test
