#include "framework/schedule/encoding/schedule_encoding.hpp"

#include <algorithm>

#include "framework/schedule/encoding/task_variables.hpp"

namespace takt::lcg {
namespace {

Time last_end_of(const ScheduleModel& model, const Scope& scope) {
  if (scope.last_end > 0) return scope.last_end;
  return std::clamp<Time>(ticks_below(model.grid, scope.aim.below[kMakespan]), 0, model.horizon);
}

double consumption_cost_of(const ScheduleModel& model, int mode) {
  double cost = 0;
  for (std::size_t k = 0; k < model.consumables.size(); ++k) {
    cost += model.consumables[k].cost * static_cast<double>(model.modes[mode].consumption[k]);
  }
  return cost;
}

}  // namespace

ScheduleEncoding::ScheduleEncoding(const ScheduleModel& model, const ScheduleCriteria& criteria,
                                   const ModePrices& prices, const Scope& scope)
    : Encoding(model, model.timing, last_end_of(model, scope), scope.near), model_(model), levels_(model.rows()) {
  if (solver_.is_refuted()) return;
  add_measure(scope, kMakespan, Measure{tasks_.makespan(), [&model](Value ticks) { return model.grid.value(ticks); }},
              scope.last_end == 0);
  if (scope.minds(kCost)) {
    add_levels();
    add_measure(scope, kCost, measure_cost(), true);
  }
  for (int objective = 0; objective < kMostObjectives; ++objective) {
    const ScheduleCriterion* criterion = scope.minds(objective) ? criteria.find(objective) : nullptr;
    if (criterion != nullptr) add_measure(scope, objective, criterion->measure(tasks_), true);
  }
  // Narrower levels and windows make more pairs of tasks exclusive, and fewer overlap.
  if (!solver_.restart()) return;
  add_resources(tasks_, levels_);
  if (!prices.weights.empty()) add_surrogate(prices.weights, prices.allowance, tasks_.makespan());
}

void ScheduleEncoding::add_levels() {
  constexpr int kCells = 64;
  for (const int row : model_.priced_rows) {
    for (int station = 0; station < model_.stations && model_.ceiling(row) <= kLargest; ++station) {
      levels_[row].push_back(solver_.add_variable(model_.clamp_level(row, 0), model_.ceiling(row), kCells));
    }
  }
}

Measure ScheduleEncoding::measure_cost() {
  RealSum sum;
  for (const int row : model_.priced_rows) {
    for (const Term level : levels_[row]) sum.parts.push_back({model_.renewables[row].cost, level});
  }
  for (int task = 0; task < model_.size() && !model_.consumables.empty(); ++task) {
    std::vector<RealSum::Part>& choice = sum.choices.emplace_back();
    tasks_.for_each_mode(task, [&](int mode) {
      choice.push_back({consumption_cost_of(model_, mode), Term::truth(tasks_.has_mode(mode))});
    });
  }
  Measure cost = measure_of(solver_, sum);
  if (model_.flexible_tasks.empty()) return cost;

  // A mode costs at least its consumption, and its work as if that could be spread evenly.
  const Time longest_station = std::max(tasks_.horizon() - (model_.stations - 1) * std::min(model_.cycle, kLargest),
                                        std::clamp<Time>(model_.cycle, 1, std::max<Time>(1, tasks_.horizon())));
  std::vector<double> weights;
  for (int mode = 0; mode < count_of(model_.modes); ++mode) {
    double weight = consumption_cost_of(model_, mode);
    for (const Use& use : model_.priced_uses[mode]) {
      weight += model_.renewables[use.row].cost * static_cast<double>(use.take) *
                static_cast<double>(model_.durations[mode]) / static_cast<double>(longest_station);
    }
    weights.push_back(weight / cost.value(1));
  }
  add_surrogate(weights, 0, cost.term);
  return cost;
}

/// The modes' weights add up to at most the allowance plus the term. Rounding only ever relaxes that.
void ScheduleEncoding::add_surrogate(const std::vector<double>& weights, double allowance, Term term) {
  constexpr Value kParts = 1 << 16;
  constexpr double kMargin = 1e-12;
  if (std::accumulate(weights.begin(), weights.end(), allowance) > kLargest) return;
  Sum::at_most(solver_, {{-kParts, term}}, static_cast<Value>(std::ceil(allowance * kParts * (1 + kMargin))),
               tasks_.choices([&](int mode) { return static_cast<Value>(weights[mode] * kParts * (1 - kMargin)); }));
}

void ScheduleEncoding::add_first_choices(const Draft* draft, Order& order) const {
  std::size_t place = 0;
  for (const int row : model_.priced_rows) {
    for (int station = 0; station < model_.stations; ++station, ++place) {
      if (levels_[row].empty() || draft == nullptr || draft->levels.empty()) continue;
      order.push_back({levels_[row][station], draft->levels[place]});
    }
  }
}

void ScheduleEncoding::complete(Draft& draft) const {
  for (const int row : model_.priced_rows) {
    for (int station = 0; station < model_.stations; ++station) {
      draft.levels.push_back(levels_[row].empty() ? model_.ceiling(row) : trail().low(levels_[row][station]));
    }
  }
}

}  // namespace takt::lcg
