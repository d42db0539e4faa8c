#include "framework/schedule/encoding/mode_prices.hpp"

#include <algorithm>

#include "framework/core/lists.hpp"

namespace takt::lcg {
namespace {

double time_taken(const ScheduleModel& model, const ScheduleModel::Mode& mode, const Use& use) {
  if (use.need != use.take) return 0;
  return static_cast<double>(use.take) * static_cast<double>(mode.duration) /
         static_cast<double>(std::max<Amount>(1, model.ceiling(use.row)));
}

/// The few rows whose work would take longest, over all modes.
std::vector<int> busiest_rows(const ScheduleModel& model) {
  constexpr int kMostRows = 8;
  std::vector<double> work(model.rows());
  for (const ScheduleModel::Mode& mode : model.modes) {
    for (const Use& use : mode.uses) work[use.row] += time_taken(model, mode, use) / model.mode_count(mode.task);
  }
  std::vector<int> rows = numbers_by(model.rows(), [&](int row) { return -work[row]; });
  rows.resize(std::min(model.rows(), kMostRows));
  return rows;
}

/// For each mode in turn: the time that its work takes each renewable resource, then its share of each consumable.
struct ModeShares {
  ModeShares(const ScheduleModel& model, const std::vector<int>& rows) : renewables(count_of(rows)) {
    for (const ScheduleModel::Mode& mode : model.modes) {
      for (const int row : rows) values.push_back(time_taken(model, mode, mode.use_of(row)));
      for (std::size_t k = 0; k < model.consumables.size(); ++k) {
        const Amount capacity = model.consumables[k].capacity;
        if (capacity > 0 && capacity < kUnlimited) {
          values.push_back(static_cast<double>(mode.consumption[k]) / static_cast<double>(capacity));
        }
      }
    }
    width = count_of(values) / count_of(model.modes);
  }

  std::span<const double> of(int mode) const {
    return std::span(values).subspan(static_cast<std::size_t>(mode) * width, width);
  }

  int renewables;
  int width = 0;
  std::vector<double> values;
};

}  // namespace

ModePrices price_modes(const ScheduleModel& model) {
  constexpr int kSteps = 120;
  constexpr double kFirstPace = 3;
  constexpr double kSlowing = 0.97;
  if (model.flexible_tasks.empty() || model.rows() == 0) return {};
  const ModeShares shares(model, busiest_rows(model));
  if (shares.width < 2) return {};
  // Those of the renewables add up to 1.
  std::vector<double> prices(shares.width, 0);
  std::fill_n(prices.begin(), shares.renewables, 1.0 / shares.renewables);

  ModePrices best;
  ModePrices trial{std::vector<double>(model.modes.size())};
  double highest = -kInfinity;
  double pace = kFirstPace;
  for (int step = 0; step < kSteps; ++step, pace *= kSlowing) {
    trial.allowance = std::accumulate(prices.begin() + shares.renewables, prices.end(), 0.0);
    for (int mode = 0; mode < count_of(model.modes); ++mode) {
      trial.weights[mode] = std::inner_product(prices.begin(), prices.end(), shares.of(mode).begin(), 0.0);
    }
    double bound = -trial.allowance;
    std::vector<double> used(shares.width);
    for (int task = 0; task < model.size(); ++task) {
      const auto first = trial.weights.begin() + model.first_mode[task];
      const auto cheapest = std::min_element(first, first + model.mode_count(task));
      bound += *cheapest;
      std::ranges::transform(used, shares.of(static_cast<int>(cheapest - trial.weights.begin())), used.begin(),
                             std::plus<>());
    }
    if (bound > highest) {
      highest = bound;
      best = trial;
    }
    const double longest = std::max(1.0, *std::max_element(used.begin(), used.begin() + shares.renewables));
    double total = 0;
    for (int k = 0; k < shares.renewables; ++k) total += prices[k] *= std::exp(pace * (used[k] / longest - 1));
    for (int k = 0; k < shares.renewables; ++k) prices[k] /= total;
    for (int k = shares.renewables; k < shares.width; ++k) {
      prices[k] = step == 0 ? longest / 2 : prices[k] * std::exp(std::clamp(pace * (used[k] - 1), -1.0, 1.0));
    }
  }
  return best;
}

}  // namespace takt::lcg
