#include "problems/caldp/ergonomics.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "framework/line/line_model.hpp"

namespace takt::caldp {
namespace {

/// Works on the logarithm of fatigue, in which idle time is linear.
class Ergonomics final : public LineCriteria {
 public:
  Ergonomics() {
    for (int i = 1; i < count_of(log_efforts_); ++i) log_efforts_[i] = log_effort(static_cast<double>(i) / kTableSteps);
  }

  double fatigue(const LineModel& model, Load load) const override {
    return -std::expm1(-load.strain) * std::exp(-model.recovery * static_cast<double>(model.takt_time - load.time));
  }

  StrainLimit limit(const LineModel& model, const Aim& aim) const override {
    if (aim.below[kErgonomics] == kInfinity) return {};
    // A little stricter than `is_below`, so that what holds here is always within the aim.
    const double most = std::max(1e-300, 1 + aim.below[kErgonomics] * (1 + 1.01e-12));
    const double level = std::log(most);
    // After this much rest, even a worker who was spent is within the limit.
    const double rest = model.recovery > 0 ? -level / model.recovery : kInfinity;
    return {level, model.recovery > 0 ? model.recovery : 1 / model.mean_time,
            most > 1 ? kUnlimited : model.takt_time - 1 - static_cast<Time>(std::min(std::ceil(rest), 1e18))};
  }

  double excess(const LineModel& model, const StrainLimit& limit, Load load) const override {
    const double allowed = model.recovery * static_cast<double>(model.takt_time - load.time) + limit.level;
    if (load.strain >= kTableStart) {
      const double place = std::min<double>(load.strain, kTableEnd) * kTableSteps;
      const auto index = static_cast<std::size_t>(place);
      const double rise = (log_efforts_[index + 1] - log_efforts_[index]) * (place - static_cast<double>(index));
      if (const double rough = log_efforts_[index] + rise - allowed; std::abs(rough) > kTableError) return rough;
    }
    return load.strain <= 1e-12 ? -kInfinity : log_effort(load.strain) - allowed;
  }

  void add_values(const LineModel& model, std::span<const LoadedStation> stations, Values& values) const override {
    double worst = 0;
    // Only a station that is nearly as long as the longest can be more tired than the worst so far.
    double least_time = -kInfinity;
    for (const LoadedStation& station : model.tiring ? stations : stations.first(0)) {
      const Time time = model.as_single(station.load, station.copies).time;
      if (static_cast<double>(time) < least_time) continue;
      const double own = fatigue(model, {time, model.load_of(station.equipment, station.tasks).strain});
      if (own <= worst) continue;
      worst = own;
      if (model.recovery > 0) least_time = static_cast<double>(model.takt_time) + std::log(worst) / model.recovery;
    }
    values[kErgonomics] = worst - 1;
  }

 private:
  /// The innermost loops ask for `log_effort`. Between these strains it is interpolated, and is then off by less than
  /// `kTableError`; so a result that is further from 0 has the right sign.
  static constexpr double kTableStart = 0.25;
  static constexpr int kTableEnd = 12;
  static constexpr int kTableSteps = 32;
  static constexpr double kTableError = 0.005;

  static double log_effort(double strain) { return std::log(-std::expm1(-strain)); }

  std::array<double, kTableEnd * kTableSteps + 2> log_efforts_{};
};

}  // namespace

const LineCriteria& ergonomics() {
  static const Ergonomics kErgonomicsCriteria;
  return kErgonomicsCriteria;
}

}  // namespace takt::caldp
