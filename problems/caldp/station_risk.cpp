#include "problems/caldp/station_risk.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "framework/core/lists.hpp"
#include "framework/core/random.hpp"
#include "framework/core/text.hpp"
#include "framework/io/tables/cell_text.hpp"

namespace takt::caldp {
namespace {

struct Cycles {
  int count = 0;
  /// By station: the cycles in which it was over the takt time.
  std::vector<int> overruns;
  int smooth = 0;
  double time = 0;
};

Cycles simulate(const Instance& instance, const std::vector<StationReading>& line, Random& random) {
  constexpr int kDraws = 1'000'000;
  Cycles cycles{std::clamp(kDraws / instance.task_ids.size() / 100 * 100, 200, 10'000), std::vector<int>(line.size())};
  std::vector<double> edges(instance.shares.size());
  std::partial_sum(instance.shares.begin(), instance.shares.end(), edges.begin());
  const double takt = instance.pace();
  std::vector<double> slowest(cycles.count, takt);
  for (int index = 0; index < count_of(line); ++index) {
    const StationReading& station = line[index];
    const auto options = mapped(station.tasks, [&](int task) { return instance.option(task, station.equipment); });
    for (double& longest : slowest) {
      const auto variant =
          edges.empty() ? 0 : std::upper_bound(edges.begin(), edges.end() - 1, random.unit()) - edges.begin();
      double time = edges.empty() ? station.time : station.variant_times[variant];
      for (std::size_t place = 0; place < options.size(); ++place) {
        time += static_cast<double>(edges.empty() ? options[place]->time : options[place]->variant_times[variant]) /
                kFixedOne * instance.variation_of(station.tasks[place]) * (random.unit() - random.unit());
      }
      if (time / station.copies <= takt + slack_at(takt)) continue;
      ++cycles.overruns[index];
      longest = std::max(longest, time / station.copies);
    }
  }
  cycles.smooth = static_cast<int>(std::ranges::count(slowest, takt));
  cycles.time = std::accumulate(slowest.begin(), slowest.end(), 0.0);
  return cycles;
}

std::string percent_text(int part, int whole) {
  return part > 0 && 100 * part < whole ? "under 1%" : fmt::format("{:.0f}%", 100.0 * part / whole);
}

std::string assumption(const Instance& instance) {
  const bool is_measured =
      std::ranges::any_of(instance.tasks, [](const Instance::Task& task) { return task.variation >= 0; });
  return fmt::format(
      "If {}{}",
      is_measured ? "each task's time varies as its sheet shows"
                  : fmt::format("task times vary by up to {}% either way", plain_number(100 * instance.variation)),
      instance.shares.empty() ? "" : " and the variants come in random order");
}

}  // namespace

void add_station_risk(const Instance& instance, const std::vector<StationReading>& line, const Inquiry& inquiry,
                      json::object& risk) {
  constexpr double kUsualShiftSeconds = 8 * 3600;
  Random random(inquiry.seed());
  const Cycles cycles = simulate(instance, line, random);
  json::array stations;
  for (int index = 0; index < count_of(line); ++index) {
    stations.push_back({{"station", instance.station_labels.label(line[index].position)},
                        {"over_share", static_cast<double>(cycles.overruns[index]) / cycles.count}});
  }
  risk["stations"] = std::move(stations);
  risk["replays"] = cycles.count;
  risk["chance"] = static_cast<double>(cycles.smooth) / cycles.count;

  std::vector<std::string> worst;
  for (const int index : numbers_by(line.size(), [&](int own) { return -cycles.overruns[own]; })) {
    if (cycles.overruns[index] == 0) break;
    worst.push_back(fmt::format("{} at station {}", percent_text(cycles.overruns[index], cycles.count),
                                instance.station_labels.label(line[index].position)));
  }
  std::string text = worst.empty() ? fmt::format("{}, no station is over the takt time in {} simulated cycles.",
                                                 assumption(instance), plain_number(cycles.count))
                                   : fmt::format("{}, the share of cycles over the takt time is {}.",
                                                 assumption(instance), join(worst, ", ", 5));
  const double seconds = seconds_in(time_unit_spelt(instance.time_unit));
  const bool is_given = instance.demand.available_time > 0;
  const double shift = is_given      ? to_double(instance.demand.available_time)
                       : seconds > 0 ? kUsualShiftSeconds / seconds
                                     : 0;
  const double running = shift * (is_given ? instance.demand.uptime : 1) * (1 + 1e-6);
  if (const double planned = std::floor(running / instance.pace()); planned > 0) {
    const double pieces = std::floor(running * cycles.count / cycles.time);
    risk["pieces"] = pieces;
    risk["planned_pieces"] = planned;
    text += fmt::format(
        " With the line waiting for its slowest station, {} of {} makes {} of the {} pieces that are planned.",
        is_given ? "the available time" : "a shift", inquiry.time_text(shift), plain_number(pieces),
        plain_number(planned));
  }
  risk["text"] = text;
}

}  // namespace takt::caldp
