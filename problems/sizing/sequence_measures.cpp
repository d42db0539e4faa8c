#include "problems/sizing/sequence_measures.hpp"

#include <cmath>

#include "problems/sizing/heuristics.hpp"

namespace takt::sizing {
namespace {

constexpr double kBusiestShare = 0.995;
/// Against the rounding in sums of work.
constexpr double kWorkSlack = 1e-7;

}  // namespace

template <class Measure>
TaktSums::TaktSums(const Line& line, const Measure& measure) {
  const Instance& instance = line.instance();
  for (int station = 0; station < count_of(line.work); ++station) {
    std::vector<double>& sums = by_lead_[instance.stations[station].lead % count_of(instance.sequence)];
    sums.resize(line.work[station].size());
    for (std::size_t variant = 0; variant < sums.size(); ++variant)
      sums[variant] += measure(line.work[station][variant]);
  }
}

TaktSums TaktSums::of_work(const Line& line) {
  return {line, [&](const StationWork& station) {
            return static_cast<double>(station.least_work) / static_cast<double>(std::max<Time>(1, line.takt_time));
          }};
}

TaktSums TaktSums::of_own_teams(const Line& line) {
  return {line, [&](const StationWork& station) { return smallest_team(station, line.takt_time); }};
}

void TaktSums::add(const std::vector<int>& order, int position, double sign, std::vector<double>& takts) const {
  for (const auto& [lead, sums] : by_lead_) {
    takts[position - lead + (position < lead ? count_of(order) : 0)] += sign * sums[order[position]];
  }
}

std::vector<double> TaktSums::by_takt(const std::vector<int>& order) const {
  std::vector<double> takts(order.size());
  for (int position = 0; position < count_of(order); ++position) add(order, position, 1, takts);
  return takts;
}

int workers_for(double work) { return static_cast<int>(std::ceil(work - kWorkSlack)); }

double crew_level(double work) { return workers_for(work) + (work > kBusiestShare * workers_for(work) ? 0.5 : 0); }

double work_below_level(double level) {
  const double next = std::ceil(2 * level) / 2 - 0.5;
  const double workers = std::floor(next);
  return next > workers ? workers + kWorkSlack : std::max(workers - 1, kBusiestShare * workers);
}

double unevenness(const std::vector<int>& order, int variants) {
  const int length = count_of(order);
  std::vector<int> last(variants);
  std::vector<int> counts(variants);
  for (int position = 0; position < length; ++position) {
    last[order[position]] = position - length;
    ++counts[order[position]];
  }
  double sum = 0;
  for (int position = 0; position < length; ++position) {
    const int distance = position - std::exchange(last[order[position]], position);
    sum += distance * distance;
  }
  for (const int count : counts) sum -= count > 0 ? static_cast<double>(length) * length / count : 0;
  return std::max(0.0, std::round(sum * 1e6) / 1e6);
}

}  // namespace takt::sizing
