// The priced schedule's prices and levels, and how it takes up and hands back a schedule.

#include "operators/schedule/priced_schedule.hpp"

#include <algorithm>

namespace takt {
namespace {

constexpr Time kMostPricedTicks = 4000;
constexpr Time kMostPrices = 1'000'000;
/// Prices stay within this factor of a typical step of cost.
constexpr float kPriceRange = 1e6F;
/// The share of a typical step by which a consumable resource's price rises, and of itself by which it falls.
constexpr float kConsumablePace = 0.01F;

}  // namespace

bool PricedSchedule::can_hold(const ScheduleModel& model) {
  constexpr Amount kMostExactFloat = 1 << 23;
  constexpr double kLongestMeanDuration = 40;
  const auto plain = [](const Use& use) { return use.need == use.take; };
  const auto exact = [](const ScheduleModel::Resource& row) { return row.capacity < kMostExactFloat; };
  return model.stations == 1 && model.mean_duration <= kLongestMeanDuration &&
         std::ranges::all_of(model.renewables, exact) &&
         std::ranges::all_of(model.modes, [&](const auto& mode) { return std::ranges::all_of(mode.uses, plain); });
}

PricedSchedule::PricedSchedule(const ScheduleModel& model, const Settings& settings)
    : model_(model),
      settings_(settings),
      order_(model.size()),
      overlap_(
          static_cast<int>(std::min<double>(kMostPricedTicks, std::ceil(settings.overlap * model.mean_duration)))) {
  std::vector<std::vector<Tie>> ties(2L * model.size());
  for (const Arc& arc : model.timing.forward.arcs()) {
    if (arc.from == arc.to || std::abs(arc.lag) > kMostPricedTicks) continue;
    const Link link{2 * arc.from + (arc.from_finish ? 1 : 0), 2 * arc.to + (arc.to_finish ? 1 : 0),
                    static_cast<int>(arc.lag)};
    ties[link.to].push_back({link.from, link.lag, count_of(links_), true});
    ties[link.from].push_back({link.to, -link.lag, count_of(links_), false});
    links_.push_back(link);
  }
  ties_ = Buckets<Tie>(ties);
  for (int task = 0; task < model.size(); ++task) order_[model.timing.forward.rank(task)] = task;

  std::vector<double> takes(model.rows());
  std::vector<double> users(model.rows());
  for (const ScheduleModel::Mode& mode : model.modes) {
    std::vector<Claim> claims;
    for (const Use& use : mode.uses) {
      claims.push_back({use.row, static_cast<float>(use.take)});
      takes[use.row] += static_cast<double>(use.take);
      users[use.row] += 1;
    }
    claims_.add(claims);
  }
  // A rise makes a typical task's whole stay on the resource dearer by `peak_rise`.
  for (int row = 0; row < model.rows(); ++row) {
    const double stay = std::max(1.0, takes[row]) / std::max(1.0, users[row]) * model.mean_duration;
    row_rises_.push_back(static_cast<float>(settings.peak_rise / stay));
  }
  for (int k = 0; k < count_of(model.consumables); ++k) {
    if (model.consumables[k].capacity < kUnlimited / 8) capped_.push_back(k);
  }
}

bool PricedSchedule::load(const ScheduleSolution& solution, Time deadline, bool with_costs) {
  if (deadline > kMostPricedTicks || deadline * model_.rows() > kMostPrices) return false;
  if (std::exchange(deadline_, static_cast<int>(deadline)) != deadline) {
    const std::vector<Span> earliest = model_.timing.earliest(deadline, false).times;
    const std::vector<Span> latest = model_.timing.latest(deadline, false);
    const auto within = [&](Time time) { return static_cast<int>(std::clamp<Time>(time, 0, deadline)); };
    windows_.resize(model_.size());
    for (int task = 0; task < model_.size(); ++task) {
      windows_[task] = {within(earliest[task].start), within(latest[task].end)};
    }
  }
  modes_ = solution.modes;
  moments_.resize(2L * model_.size());
  for (int task = 0; task < model_.size(); ++task) {
    const Window window = windows_[task];
    for (int mode = model_.first_mode[task]; model_.durations[modes_[task]] > window.last - window.first; ++mode) {
      if (mode == model_.first_mode[task + 1]) return false;
      modes_[task] = mode;
    }
    const Time duration = model_.durations[modes_[task]];
    const Time start = std::clamp<Time>(solution.times[task].start, window.first, window.last - duration);
    moments_[2L * task] = static_cast<int>(start);
    moments_[2L * task + 1] = static_cast<int>(start + duration);
  }

  const bool same_costs = std::exchange(with_costs_, with_costs) == with_costs;
  set_costs();
  if (const int stride = (deadline_ + 24) & -8; stride > stride_ || !same_costs) {
    stride_ = stride;
    reset_prices();
  }
  excess_.assign(tick_prices_.size(), 0);
  consumed_.assign(model_.consumables.size(), 0);
  occupy_all();
  levels_.assign(model_.rows(), 0);
  peaks_ = levels_;
  auto given = solution.levels.begin();
  for (int row = 0; row < model_.rows(); ++row) {
    set_level(row, std::ranges::binary_search(model_.priced_rows, row) ? *given++ : model_.ceiling(row));
  }
  return true;
}

/// A typical step of cost is a tenth of what a task puts at stake: the range of its modes' consumption, and its share
/// of the levels.
void PricedSchedule::set_costs() {
  mode_costs_.assign(model_.modes.size(), 0);
  double stakes = 0;
  for (int task = 0; task < model_.size() && with_costs_; ++task) {
    const int first = model_.first_mode[task];
    for (int mode = first; mode < model_.first_mode[task + 1]; ++mode) {
      for (int k = 0; k < count_of(model_.consumables); ++k) {
        mode_costs_[mode] +=
            static_cast<float>(model_.consumables[k].cost * static_cast<double>(model_.modes[mode].consumption[k]));
      }
    }
    const auto [least, most] = std::ranges::minmax(std::span(mode_costs_).subspan(first, model_.mode_count(task)));
    stakes += most - least;
    for (const Use& use : model_.modes[first].uses) {
      const auto work = static_cast<double>(use.take * model_.durations[first]);
      stakes += model_.renewables[use.row].cost * work / std::max(1, deadline_);
    }
  }
  scale_ = stakes > 0 ? static_cast<float>(0.1 * stakes / model_.size()) : 1;
}

void PricedSchedule::reset_prices() {
  tick_prices_.clear();
  for (int row = 0; row < model_.rows(); ++row) {
    const double even = with_costs_ ? model_.renewables[row].cost / std::max(1, deadline_) : 0;
    tick_prices_.insert(tick_prices_.end(), stride_, static_cast<float>(even) + scale_ * row_rises_[row]);
  }
  link_prices_.assign(links_.size(), static_cast<float>(5 * scale_ / model_.mean_duration));
  consumable_prices_.assign(model_.consumables.size(), 0);
  for (std::vector<float>* row : {&bends_, &start_prices_, &end_prices_, &running_prices_}) row->assign(stride_, 0);
  // With Gumbel noise on each price, the cheapest place is a draw from the Boltzmann distribution.
  for (Random random(noise_.size()); count_of(noise_) < kNoiseStarts + stride_;) {
    noise_.push_back(static_cast<float>(std::log(-std::log(random.unit()))));
  }
}

void PricedSchedule::set_level(int row, Amount level) {
  const auto change = static_cast<float>(level - std::exchange(levels_[row], level));
  for (float& excess : std::span(excess_).subspan(Time{row} * stride_, deadline_)) excess -= change;
}

void PricedSchedule::reprice_row(int row, float temperature, Random& random) {
  const float rise = scale_ * row_rises_[row];
  const auto growth = static_cast<float>(1 + settings_.growth);
  const auto decay = static_cast<float>(1 - settings_.decay);
  auto highest = static_cast<float>(-levels_[row]);
  // What one more unit would save, and what one less would add.
  float saving = 0;
  float burden = 0;
  for (int tick = row * stride_; tick < row * stride_ + deadline_; ++tick) {
    const float excess = excess_[tick];
    float& price = tick_prices_[tick];
    highest = std::max(highest, excess);
    burden += excess >= 0 ? price : 0;
    saving += excess > 0 ? price : 0;
    faults_ += excess > 0 ? 1 : 0;
    price = std::clamp(excess > 0 ? price * growth + rise : price * decay, scale_ / kPriceRange, scale_ * kPriceRange);
  }
  const Amount level = levels_[row];
  peaks_[row] = level + static_cast<Amount>(highest);
  const ScheduleModel::Resource& resource = model_.renewables[row];
  if (!with_costs_ || resource.cost == 0) return;
  cost_ += resource.cost * static_cast<double>(peaks_[row]);
  planned_cost_ += resource.cost * static_cast<double>(std::min(peaks_[row], level));
  const double worth = (resource.cost - temperature * std::log(random.unit())) / settings_.level_bias;
  if (saving > worth && level < resource.capacity) set_level(row, level + 1);
  if (burden < worth && level > resource.floor) set_level(row, level - 1);
}

void PricedSchedule::reprice(float temperature, Random& random) {
  faults_ = 0;
  cost_ = 0;
  for (const int mode : modes_) cost_ += mode_costs_[mode];
  planned_cost_ = cost_;
  const auto growth = static_cast<float>(1 + settings_.growth);
  const auto decay = static_cast<float>(1 - 2 * settings_.decay);
  const auto rise = static_cast<float>(scale_ * settings_.link_rise / model_.mean_duration);
  for (int index = 0; index < count_of(links_); ++index) {
    const Link& link = links_[index];
    const bool broken = moments_[link.from] + link.lag > moments_[link.to];
    float& price = link_prices_[index];
    price = std::clamp(broken ? price * growth + rise : price * decay, scale_ / kPriceRange, scale_ * kPriceRange);
    faults_ += broken ? 1 : 0;
  }
  for (const int k : capped_) {
    const bool broken = consumed_[k] > model_.consumables[k].capacity;
    const float step = kConsumablePace * scale_ / static_cast<float>(model_.consumption_step[k]);
    float& price = consumable_prices_[k];
    price = std::clamp(broken ? price * growth + step : price * (1 - kConsumablePace), step / kPriceRange,
                       scale_ * kPriceRange);
    faults_ += broken ? 1 : 0;
  }
  for (int row = 0; row < model_.rows(); ++row) reprice_row(row, temperature, random);
  if (faults_ > 0) return;
  for (std::vector<float>* prices : {&tick_prices_, &link_prices_}) {
    for (float& price : *prices) price *= static_cast<float>(1 - settings_.relief);
  }
}

std::int64_t PricedSchedule::sweep(double temperature, Random& random) {
  const float heat = scale_ * static_cast<float>(temperature);
  std::ranges::reverse(order_);
  const std::int64_t effort = put_all_back(heat, random);
  reprice(heat, random);
  return effort + (Time{deadline_} * model_.rows() + count_of(links_)) / 10;
}

void PricedSchedule::copy_to(ScheduleSolution& solution, bool at_peaks) const {
  solution.modes = modes_;
  solution.times.resize(model_.size());
  for (int task = 0; task < model_.size(); ++task)
    solution.times[task] = {moments_[2L * task], moments_[2L * task + 1]};
  solution.levels.clear();
  for (const int row : model_.priced_rows) {
    const Amount level = !with_costs_ ? levels_[row] : at_peaks ? peaks_[row] : std::min(peaks_[row], levels_[row]);
    solution.levels.push_back(model_.clamp_level(row, level));
  }
}

}  // namespace takt
