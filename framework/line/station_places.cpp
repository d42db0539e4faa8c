#include "framework/line/station_places.hpp"

#include <algorithm>
#include <map>

#include "framework/core/lists.hpp"

namespace takt {
namespace {

/// A station at the home of some of its tasks, as the last of a chain of such stations.
struct Anchor {
  int station = 0;
  int position = 0;
  /// Of the whole chain.
  std::int64_t weight = 0;
  int before = -1;
};

/// Appends an anchor for each home that the station could stand at.
void add_anchors(const LineRules& rules, const StationPlan& plan, int station, std::vector<Anchor>& anchors) {
  const auto first = static_cast<std::ptrdiff_t>(anchors.size());
  for (const int task : plan.tasks) {
    if (rules.homes[task] <= station) continue;
    anchors.push_back({station, rules.homes[task], rules.fixed[task] != 0 ? count_of(rules.homes) + 1 : 1});
  }
  std::ranges::sort(anchors.begin() + first, anchors.end(), {}, &Anchor::position);
  auto last = anchors.begin() + first;
  for (auto next = last; next != anchors.end(); ++next) {
    if (last != anchors.begin() + first && last[-1].position == next->position) {
      last[-1].weight += next->weight;
    } else {
      *last++ = *next;
    }
  }
  anchors.erase(last, anchors.end());
}

/// The positions of the heaviest chain of anchors, and 0 for the other stations.
std::vector<int> anchored_positions(const LineRules& rules, std::span<const LoadedStation> stations) {
  std::vector<Anchor> anchors;
  // By position less station: the heaviest chain that ends at or below it. The weights rise with the keys.
  std::map<int, int> chains;
  for (int station = 0; station < count_of(stations); ++station) {
    const int first = count_of(anchors);
    add_anchors(rules, stations[station], station, anchors);
    for (Anchor& anchor : std::span(anchors).subspan(first)) {
      const auto above = chains.upper_bound(anchor.position - station);
      if (above != chains.begin()) anchor.weight += anchors[anchor.before = std::prev(above)->second].weight;
    }
    for (int index = first; index < count_of(anchors); ++index) {
      const int key = anchors[index].position - station;
      auto above = chains.upper_bound(key);
      if (above != chains.begin() && anchors[std::prev(above)->second].weight >= anchors[index].weight) continue;
      while (above != chains.end() && anchors[above->second].weight <= anchors[index].weight)
        above = chains.erase(above);
      chains.insert_or_assign(above, key, index);
    }
  }
  std::vector<int> positions(stations.size());
  for (int index = chains.empty() ? -1 : chains.rbegin()->second; index >= 0; index = anchors[index].before) {
    positions[anchors[index].station] = anchors[index].position;
  }
  return positions;
}

int least_overloaded_equipment(const LineModel& model, const std::vector<int>& tasks) {
  return numbers_by(model.equipments(), [&](int equipment) {
    return std::pair(std::max(model.takt_time, model.load_of(equipment, tasks).time), model.prices[equipment]);
  })[0];
}

}  // namespace

std::vector<int> best_positions(const LineRules& rules, std::span<const LoadedStation> stations) {
  std::vector<int> positions = anchored_positions(rules, stations);
  // The last position that leaves room for the stations up to the next anchor.
  std::vector<int> latest(positions.size() + 1, INT32_MAX);
  for (int station = count_of(positions) - 1; station >= 0; --station) {
    latest[station] = positions[station] > 0 ? positions[station] : latest[station + 1] - 1;
  }
  for (int station = 0, before = 0; station < count_of(positions); before = positions[station++]) {
    if (positions[station] > 0) continue;
    const auto free = std::ranges::upper_bound(rules.positions_today, before);
    positions[station] = free != rules.positions_today.end() && *free <= latest[station] ? *free : before + 1;
  }
  return positions;
}

void keep_precedences(const LineModel& model, std::vector<StationPlan>& line) {
  // The places in the order in which the product passes them: each station on the way in, and then on the way out.
  const int last = 2 * count_of(line) - 1;
  std::vector<int> places(model.size());
  for (int station = 0; station < count_of(line); ++station) {
    for (const int task : std::exchange(line[station].tasks, {})) places[task] = station;
    for (const int task : std::exchange(line[station].way_out, {}))
      places[task] = model.rules.is_u ? last - station : station;
  }
  for (int task = 0; task < model.size(); ++task) {
    int earliest = 0;
    for (const int other : model.network.predecessors(task)) earliest = std::max(earliest, places[other]);
    int& place = places[task];
    if (place < earliest) place = model.rules.is_u ? std::max(earliest, last - place) : earliest;
    StationPlan& station = line[std::min(place, last - place)];
    station.tasks.push_back(task);
    if (place >= count_of(line)) station.way_out.push_back(task);
  }
}

std::vector<StationPlan> line_of_today(const LineModel& model) {
  const std::vector<int>& positions = model.rules.positions_today;
  std::vector<StationPlan> line(positions.size());
  if (line.empty()) return line;
  std::vector<int> stations(model.size());
  for (int task = 0; task < model.size(); ++task) {
    for (const int other : model.network.predecessors(task)) stations[task] = std::max(stations[task], stations[other]);
    if (const int home = model.rules.homes[task]; home > 0) {
      stations[task] = static_cast<int>(std::ranges::lower_bound(positions, home) - positions.begin());
    }
    line[stations[task]].tasks.push_back(task);
  }
  keep_precedences(model, line);
  for (StationPlan& station : line) station.equipment = least_overloaded_equipment(model, station.tasks);
  return line;
}

}  // namespace takt
