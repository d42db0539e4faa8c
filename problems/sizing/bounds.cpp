#include "problems/sizing/bounds.hpp"

#include <algorithm>

#include "problems/sizing/checker.hpp"
#include "problems/sizing/sequence_measures.hpp"

namespace takt::sizing {

Values sequence_bounds(const Line& line) {
  Values bounds{};
  for (const auto& takt : line.takts) {
    bounds[kWorkers] = std::max<double>(bounds[kWorkers], takt->bound);
    bounds[kWorkerTakts] += takt->bound * takt->repeats;
  }
  return bounds;
}

Values bounds_for_any_order(const Line& line, const CyclicOrders& orders) {
  constexpr double kMostSteps = 1e6;
  Wide work = 0;
  for (const auto& takt : line.takts) {
    for (const StationWork* station : takt->stations) work += station->least_work * takt->repeats;
  }
  Values bounds{};
  bounds[kWorkerTakts] = static_cast<double>(ceil_div<Wide>(work, std::max<Time>(1, line.takt_time)));
  bounds[kWorkers] = std::ceil(bounds[kWorkerTakts] / count_of(line.sequence));
  if (!orders.fits(kMostSteps)) return bounds;

  const TaktSums sums = TaktSums::of_work(line);
  double workers = kInfinity;
  double worker_takts = kInfinity;
  orders.for_each([&](const std::vector<int>& order) {
    std::vector<double> needs = sums.by_takt(order);
    for (double& need : needs) need = workers_for(need);
    workers = std::min(workers, std::ranges::max(needs));
    worker_takts = std::min(worker_takts, std::accumulate(needs.begin(), needs.end(), 0.0));
  });
  bounds[kWorkers] = std::max(bounds[kWorkers], workers);
  bounds[kWorkerTakts] = std::max(bounds[kWorkerTakts], worker_takts);
  return bounds;
}

}  // namespace takt::sizing
