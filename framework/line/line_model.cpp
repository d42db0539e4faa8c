#include "framework/line/line_model.hpp"

#include <algorithm>

namespace takt {

namespace {

constexpr int kTableSteps = 32;
constexpr double kTableEnd = 12;

/// log(1 - exp(-strain)), which the innermost loops ask for.
const std::vector<double> kLogEffort = [] {
  std::vector<double> table = {0};
  for (int i = 1; i <= kTableEnd * kTableSteps + 1; ++i) {
    table.push_back(std::log(-std::expm1(-static_cast<double>(i) / kTableSteps)));
  }
  return table;
}();

}  // namespace

double LineLimits::tiredness(Load load) const {
  const double rest = model_->recovery * static_cast<double>(model_->takt_time - load.time) + log_fatigue_;
  if (load.strain >= 0.25) {
    const double place = std::min(load.strain, kTableEnd) * kTableSteps;
    const auto index = static_cast<std::size_t>(place);
    const double rough =
        kLogEffort[index] + (kLogEffort[index + 1] - kLogEffort[index]) * (place - static_cast<double>(index)) - rest;
    if (std::abs(rough) > 0.005) return rough;
  }
  return load.strain <= 1e-12 ? -kInfinity : std::log(-std::expm1(-load.strain)) - rest;
}

LineLimits::LineLimits(const LineModel& model, const Aim& aim)
    : time(std::min(model.takt_time, ticks_below(model.grid, aim.below[kCycleTime]))),
      price(ticks_below(model.price_grid, aim.below[kLineCost])),
      stations(model.most_stations),
      model_(&model) {
  if (price < kUnlimited) price -= model.base_price;
  if (model.fixed_stations == 0) {
    stations = static_cast<int>(std::min<double>(stations, std::ceil(aim.below[kStations]) - 1));
  }
  if (aim.below[kErgonomics] == kInfinity) return;
  // A little stricter than `is_below`, so that what holds here is always within the aim.
  fatigue_ = std::max(1e-300, 1 + aim.below[kErgonomics] * (1 + 1.01e-12));
  log_fatigue_ = std::log(fatigue_);
  const double rest = model.recovery > 0 ? -log_fatigue_ / model.recovery : kInfinity;
  safe_time_ = fatigue_ > 1 ? kUnlimited : model.takt_time - 1 - static_cast<Time>(std::min(std::ceil(rest), 1e18));
}

double LineLimits::overload(Load load) const {
  const auto over = static_cast<double>(std::max<Time>(0, load.time - time));
  if (load.time <= safe_time_) return over;
  const double rate = model_->recovery > 0 ? model_->recovery : 1 / model_->mean_time;
  const double excess = tiredness(load);
  // A small step is added, or a station that only just fails would seem as good as one that holds.
  return excess < 0 ? over : std::max(over, excess / rate + 0.002 * model_->mean_time);
}

Time LineLimits::capacity(int equipment) const {
  if (!minds_fatigue()) return time;
  double lightest = kInfinity;
  for (int task = 0; task < model_->size(); ++task) {
    const Load& load = model_->load(equipment, task);
    if (load.time > 0 && load.time <= time) lightest = std::min(lightest, load.strain / static_cast<double>(load.time));
  }
  Time low = std::clamp<Time>(safe_time_, 0, std::max<Time>(0, time));
  for (Time high = time; low < high && lightest < kInfinity;) {
    const Time middle = high - (high - low) / 2;
    if (holds({middle, lightest * static_cast<double>(middle) * (1 - 1e-9)})) {
      low = middle;
    } else {
      high = middle - 1;
    }
  }
  return low;
}

}  // namespace takt
