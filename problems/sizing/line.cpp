#include "problems/sizing/line.hpp"

#include <algorithm>
#include <map>

#include "framework/core/error.hpp"
#include "framework/core/lists.hpp"
#include "framework/core/text.hpp"
#include "framework/plugin/caption.hpp"

namespace takt::sizing {
namespace {

/// Finds the crews of least work that fit the takt, by dynamic programming over the trade-off of time and work. If the
/// trade-off gets long it is thinned, and the least work is then only what each task needs alone.
void choose_lean_crews(StationWork& station, Time takt_time) {
  struct Label {
    Time time;
    Wide work;
    int parent, crew;
  };
  const std::size_t most_labels = std::max<std::size_t>(8, 20'000 / (station.tasks.size() + 1));
  std::vector<std::vector<Label>> labels = {{{0, 0, -1, 0}}};
  Wide alone = 0;
  bool thinned = false;
  for (const StationWork::Task& task : station.tasks) {
    std::vector<Label> next;
    Wide least = -1;
    for (int i = 0; i < count_of(task.times); ++i) {
      const Wide work = Wide{task.times[i]} * (task.min_workers + i);
      if (least < 0 || work < least) least = work;
      for (int parent = 0; parent < count_of(labels.back()); ++parent) {
        const Label& before = labels.back()[parent];
        if (before.time + task.times[i] <= takt_time) {
          next.push_back({before.time + task.times[i], before.work + work, parent, task.min_workers + i});
        }
      }
    }
    alone += least;
    std::ranges::stable_sort(next, {}, [](const Label& label) { return std::pair(label.time, label.work); });
    std::vector<Label>& kept = labels.emplace_back();
    for (const Label& label : next) {
      if (kept.empty() || label.work < kept.back().work) kept.push_back(label);
    }
    if (kept.size() <= most_labels) continue;
    thinned = true;
    for (std::size_t i = 0; i < most_labels; ++i) kept[i] = kept[i * (kept.size() - 1) / (most_labels - 1)];
    kept.resize(most_labels);
  }
  station.least_work = thinned ? alone : labels.back().back().work;
  int label = count_of(labels.back()) - 1;
  for (int task = count_of(station.tasks); task > 0; label = labels[task--][label].parent) {
    station.tasks[task - 1].lean_crew = labels[task][label].crew;
  }
}

}  // namespace

Line::Line(const Instance& instance) : instance_(instance) {
  choose_ticks();
  for (int station = 0; station < instance.station_ids.size(); ++station) {
    work.emplace_back();
    for (int variant = 0; variant < instance.variants.size(); ++variant) {
      work.back().push_back(work_of(station, variant));
    }
  }
}

void Line::choose_ticks() {
  constexpr std::int64_t kMostParts = 1'000'000'000'000;
  Grid grid;
  int largest_crew = 1;
  for (const Instance::Task& task : instance_.tasks) {
    for (const Fixed time : task.times) grid.include(time);
    largest_crew = std::max(largest_crew, task.max_workers);
  }
  for (const auto& [key, time] : instance_.listed_times) grid.include(time);
  grid.include(instance_.walk_time);
  step_ = grid.step();
  for (int crew = 2; crew <= largest_crew && parts_ <= kMostParts; ++crew) {
    parts_ = std::lcm(parts_, std::int64_t{crew});
  }
  const Wide whole = instance_.takt_numerator / instance_.takt_denominator;
  const Wide rest = instance_.takt_numerator % instance_.takt_denominator;
  const Wide ticks = parts_ > kMostParts || whole > kUnlimited
                         ? kUnlimited
                         : (whole * parts_ + rest * parts_ / instance_.takt_denominator) / step_;
  if (ticks > kUnlimited / 64 / instance_.task_ids.size() / std::min(instance_.task_ids.size(), 64)) {
    refuse("exact times for crews of up to {} could overflow; lower max_workers, or use fewer decimals", largest_crew);
  }
  takt_time = static_cast<Time>(ticks);
}

StationWork Line::work_of(int station, int variant) {
  StationWork own;
  if (!contains(instance_.sequence, variant)) return own;
  Wide fastest = 0;
  for (const int index : instance_.stations[station].tasks) {
    const Instance::Task& given = instance_.tasks[index];
    if (given.times[variant] == 0) continue;
    StationWork::Task& task = own.tasks.emplace_back(StationWork::Task{index, given.min_workers, {}});
    Wide least = -1;
    for (int crew = given.min_workers; crew <= given.max_workers; ++crew) {
      const Instance::Share time = instance_.time(index, variant, crew);
      const Wide ticks = Wide{time.whole / step_} * (parts_ / time.parts);
      task.times.push_back(static_cast<Time>(std::min<Wide>(ticks, takt_time + 1)));
      if (least < 0 || ticks < least) least = ticks;
    }
    fastest += least;
  }
  if (fastest <= takt_time) {
    choose_lean_crews(own, takt_time);
  } else if (obstacles.size() < 20) {
    const auto time = static_cast<double>(static_cast<long double>(fastest) * step_ / parts_ / kFixedOne);
    obstacles.push_back(fmt::format(
        "station {} overruns the takt time of {} by {} with variant {}: even its fastest crews take {}",
        quote(instance_.station_ids[station]), exact_time_phrase(instance_.takt_time(), instance_.time_unit),
        exact_time_phrase(time - instance_.takt_time(), instance_.time_unit), quote(instance_.variants[variant]),
        exact_time_phrase(time, instance_.time_unit)));
  }
  return own;
}

std::unique_ptr<Takt> Line::make_takt(int position) const {
  auto takt = std::make_unique<Takt>();
  ScheduleModel& model = takt->model;
  std::vector<Length> lengths;
  std::vector<Arc> arcs;
  Wide total = 0;
  for (int station = 0; station < count_of(work); ++station) {
    const StationWork& own = work[station][instance_.variant_at(sequence, position, station)];
    takt->stations.push_back(&own);
    total += own.least_work;
    Time slack = takt_time;
    for (const StationWork::Task& task : own.tasks) slack -= std::ranges::min(task.times);
    for (const StationWork::Task& task : own.tasks) {
      const int index = count_of(lengths);
      if (&task != own.tasks.data()) arcs.push_back({index - 1, index});
      Length length{std::ranges::min(task.times), 0};
      int smallest_crew = 0;
      for (int i = 0; i < count_of(task.times); ++i) {
        const int crew = task.min_workers + i;
        if (task.times[i] > length.least + slack) continue;
        if (crew == task.lean_crew) takt->lean_modes.push_back(count_of(model.modes));
        model.modes.push_back({index, crew, task.times[i], {{0, crew, crew}}, {}});
        length.most = std::max(length.most, task.times[i]);
        if (smallest_crew == 0) smallest_crew = crew;
      }
      takt->bound = std::max(takt->bound, smallest_crew);
      lengths.push_back(length);
      takt->task_of.push_back(task.task);
      takt->station_of.push_back(station);
    }
  }
  takt->bound = std::max(takt->bound, static_cast<int>(ceil_div<Wide>(total, std::max<Time>(1, takt_time))));
  model.timing = make_timing(std::move(lengths), std::move(arcs));
  model.renewables = {{kUnlimited, 1, takt->bound}};
  model.horizon = model.cycle = takt_time;
  takt->walk_time = static_cast<Time>(std::min<Wide>(Wide{instance_.walk_time / step_} * parts_, takt_time));
  model.cost_step = 1;
  model.prepare();
  return takt;
}

void Line::arrange(std::vector<int> order) {
  sequence = std::move(order);
  std::map<std::vector<int>, int> known;
  for (int position = 0; position < count_of(sequence); ++position) {
    const auto variant_at = [&](int station) { return instance_.variant_at(sequence, position, station); };
    std::vector<int> state = mapped(numbers_below(work.size()), variant_at);
    const auto [entry, fresh] = known.try_emplace(std::move(state), count_of(takts));
    if (fresh) takts.push_back(make_takt(position));
    ++takts[takt_at.emplace_back(entry->second)]->repeats;
  }
}

}  // namespace takt::sizing
