#include "problems/sizing/line_solution.hpp"

#include <algorithm>
#include <cassert>
#include <queue>

#include "problems/sizing/checker.hpp"

namespace takt::sizing {
namespace {

using Front = std::vector<TaktPlanPtr>;

int value_of(const TaktPlan& plan, int objective) {
  return objective == kWorkers ? plan.people : objective == kWorkerTakts ? plan.need : plan.moves;
}

int least_of(const Front& front, int objective) {
  int least = front.empty() ? 0 : INT32_MAX;
  for (const TaktPlanPtr& plan : front) least = std::min(least, value_of(*plan, objective));
  return least;
}

int fewest_workers(const std::vector<Front>& fronts) {
  int most = 0;
  for (const Front& front : fronts) most = std::max(most, least_of(front, kWorkers));
  return most;
}

}  // namespace

bool LineSolution::offer(int takt, TaktPlanPtr plan) {
  Front& front = fronts[takt];
  if (std::ranges::any_of(front, [&](const TaktPlanPtr& other) { return other->covers(*plan); })) return false;
  std::erase_if(front, [&](const TaktPlanPtr& other) { return plan->covers(*other); });
  front.push_back(std::move(plan));
  return true;
}

void LineSolution::absorb(const LineSolution& other) {
  for (int takt = 0; takt < count_of(fronts); ++takt) {
    for (const TaktPlanPtr& plan : other.fronts[takt]) offer(takt, plan);
  }
}

const TaktPlan& LineSolution::leanest(int takt) const {
  assert(!fronts[takt].empty());
  return **std::ranges::min_element(
      fronts[takt], {}, [](const TaktPlanPtr& plan) { return std::tuple(plan->people, plan->need, plan->moves); });
}

void LineSolution::choose_in_order(const Line& line, std::vector<int> order) {
  order.insert(order.end(), {kMoves, kWorkers, kWorkerTakts});
  std::vector<Front> left = fronts;
  for (const int objective : order) {
    const int workers = objective == kWorkers ? fewest_workers(left) : 0;
    for (Front& front : left) {
      const int most = std::max(workers, least_of(front, objective));
      std::erase_if(front, [&](const TaktPlanPtr& plan) { return value_of(*plan, objective) > most; });
    }
  }
  for (std::size_t takt = 0; takt < left.size(); ++takt) takts[takt] = left[takt].empty() ? nullptr : left[takt][0];
  evaluate(line);
}

void LineSolution::choose_within(const Line& line, const Values& below) {
  const double most_workers = std::max<double>(fewest_workers(fronts), std::ceil(below[kWorkers]) - 1);
  // The plan with more at work at once that saves the most moves for each of them, if there is one.
  using Upgrade = std::tuple<double, int, int>;
  std::priority_queue<Upgrade> upgrades;
  const auto offer_upgrade = [&](int takt) {
    Upgrade best{0, takt, -1};
    for (int index = 0; index < count_of(fronts[takt]); ++index) {
      const TaktPlan& plan = *fronts[takt][index];
      if (plan.people > most_workers || plan.need <= takts[takt]->need) continue;
      best = std::max(
          best, {static_cast<double>(takts[takt]->moves - plan.moves) / (plan.need - takts[takt]->need), takt, index});
    }
    if (std::get<0>(best) > 0) upgrades.push(best);
  };
  double spare = std::ceil(below[kWorkerTakts]) - 1;
  for (int takt = 0; takt < count_of(fronts); ++takt) {
    if (fronts[takt].empty()) continue;
    takts[takt] = std::ranges::min(fronts[takt], {}, [&](const TaktPlanPtr& plan) {
      return std::tuple(plan->people > most_workers, plan->need, plan->moves, plan->people);
    });
    spare -= takts[takt]->need * line.takts[takt]->repeats;
    offer_upgrade(takt);
  }
  while (!upgrades.empty()) {
    const auto [saving, takt, index] = upgrades.top();
    upgrades.pop();
    const int more = (fronts[takt][index]->need - takts[takt]->need) * line.takts[takt]->repeats;
    if (more > spare) continue;
    spare -= more;
    takts[takt] = fronts[takt][index];
    offer_upgrade(takt);
  }
  evaluate(line);
}

void LineSolution::evaluate(const Line& line) {
  values = {};
  for (std::size_t i = 0; i < takts.size(); ++i) {
    if (!takts[i]) continue;
    values[kWorkers] = std::max<double>(values[kWorkers], takts[i]->people);
    values[kWorkerTakts] += takts[i]->need * line.takts[i]->repeats;
    values[kMoves] += takts[i]->moves * line.takts[i]->repeats;
  }
}

}  // namespace takt::sizing
