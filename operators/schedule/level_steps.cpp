#include "operators/schedule/level_steps.hpp"

#include <algorithm>

namespace takt {
namespace {

/// A step is this share of the level, and at least 1. After `kSmallSteps`, each step up is larger than the last.
constexpr double kStepShare = 0.01;
constexpr int kSmallSteps = 12;
constexpr double kStepGrowth = 1.3;
/// After this many steps no single level has helped, so trials end and all levels are raised at once.
constexpr int kSingleSteps = 40;
/// The same from the first step, where one decoding takes a good part of a second.
constexpr int kMostTasksForSingleSteps = 20'000;
constexpr int kMostTrials = 8;
/// The trials of one step together place at most this many tasks.
constexpr int kMostTrialPlacements = 8000;

}  // namespace

/// The most promising first.
std::vector<LevelSteps::Option> LevelSteps::options(int direction, Random& random) const {
  const ScheduleModel& model = state_.model();
  const Staffing& staffing = state_.staffing();
  const double share = kStepShare * (direction > 0 ? std::pow(kStepGrowth, std::max(0, steps_ - kSmallSteps)) : 1);
  std::vector<double> busy(model.rows());
  for (const int row : model.priced_rows) busy[row] = staffing.busy(row, state_.deadline());
  std::vector<Option> found;
  for (int station = 0; station < model.stations; ++station) {
    for (const int row : model.priced_rows) {
      const ScheduleModel::Resource& resource = model.renewables[row];
      const Amount level = staffing.level(station, row);
      const double affordable = std::abs(state_.budget() - staffing.cost()) / resource.cost;
      const auto step =
          static_cast<Amount>(std::clamp(std::min(share * static_cast<double>(level + 1), affordable), 1.0, 1e17));
      const Amount next = std::clamp(level + direction * step, std::min(level, resource.floor), model.ceiling(row));
      if (next == level) continue;
      // A resource is as busy in one station as in another, so its levels are evened out.
      const double tie = static_cast<double>(direction * level) + (trials_ ? random.unit() : 0);
      found.push_back({station, row, next, -direction * busy[row] + 1e-6 * tie});
    }
  }
  std::ranges::sort(found, {}, &Option::score);
  return found;
}

bool LevelSteps::step(int direction, Random& random) {
  std::vector<Option> all = options(direction, random);
  if (all.empty()) return false;
  const bool single = steps_ < kSingleSteps;
  const int tried =
      trials_ && single ? std::min({count_of(all), kMostTrials, kMostTrialPlacements / state_.size()}) : 0;
  const double before = state_.timing_energy();
  for (int i = 0; i < tried && tried > 1; ++i) {
    const double cost = state_.staffing().cost();
    state_.set_level(all[i].station, all[i].row, all[i].level);
    state_.rebuild();
    all[i].score = (state_.timing_energy() - before) / std::max(1e-12, std::abs(state_.staffing().cost() - cost));
    state_.reject();
  }
  const Option& best = *std::ranges::min_element(all.begin(), all.begin() + std::max(1, tried), {}, &Option::score);
  state_.set_level(best.station, best.row, best.level);
  if (direction > 0 && (!single || state_.size() > kMostTasksForSingleSteps)) {
    for (const Option& option : all) state_.set_level(option.station, option.row, option.level);
  }
  direction > 0 ? rebuild_with_modes(state_) : state_.rebuild();
  state_.accept();
  ++steps_;
  return true;
}

}  // namespace takt
