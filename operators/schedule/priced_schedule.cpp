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

PricingModel pricing_model_of(const ScheduleModel& model, const PricingSettings& settings) {
  PricingModel pricing;
  pricing.overlap =
      static_cast<int>(std::min<double>(kMostPricedTicks, std::ceil(settings.overlap * model.mean_duration)));
  std::vector<std::vector<PricingModel::Tie>> ties(2L * model.size());
  for (const Arc& arc : model.timing.forward.arcs()) {
    if (arc.from == arc.to || std::abs(arc.lag) > kMostPricedTicks) continue;
    const int from = PricingModel::moment_of(arc.from, arc.from_finish);
    const int to = PricingModel::moment_of(arc.to, arc.to_finish);
    ties[to].push_back({from, static_cast<int>(arc.lag), count_of(pricing.links), true});
    ties[from].push_back({to, -static_cast<int>(arc.lag), count_of(pricing.links), false});
    pricing.links.push_back(arc);
  }
  pricing.ties = Buckets<PricingModel::Tie>(ties);

  std::vector<double> takes(model.rows());
  std::vector<double> users(model.rows());
  for (const ScheduleModel::Mode& mode : model.modes) {
    std::vector<PricingModel::Claim> claims;
    for (const Use& use : mode.uses) {
      claims.push_back({use.row, static_cast<float>(use.take)});
      takes[use.row] += static_cast<double>(use.take);
      users[use.row] += 1;
    }
    pricing.claims.add(claims);
  }
  // A rise makes a typical task's whole stay on the resource dearer by `peak_rise`.
  for (int row = 0; row < model.rows(); ++row) {
    const double stay = std::max(1.0, takes[row]) / std::max(1.0, users[row]) * model.mean_duration;
    pricing.row_rises.push_back(static_cast<float>(settings.peak_rise / stay));
  }
  for (int k = 0; k < count_of(model.consumables); ++k) {
    if (model.consumables[k].capacity < kUnlimited / 8) pricing.capped.push_back(k);
  }
  return pricing;
}

}  // namespace

bool PricedSchedule::can_hold(const ScheduleModel& model) {
  constexpr Amount kMostExactFloat = 1 << 23;
  constexpr double kLongestMeanDuration = 40;
  const auto plain = [](const Use& use) { return use.need == use.take; };
  const auto exact = [](const ScheduleModel::Resource& row) { return row.capacity < kMostExactFloat; };
  return model.stations == 1 && model.by_clock.empty() && model.mean_duration <= kLongestMeanDuration &&
         std::ranges::all_of(model.renewables, exact) &&
         std::ranges::all_of(model.modes, [&](const auto& mode) { return std::ranges::all_of(mode.uses, plain); });
}

PricedSchedule::PricedSchedule(const ScheduleModel& model, const Settings& settings)
    : model_(model),
      settings_(settings),
      pricing_(pricing_model_of(model, settings)),
      placer_(model, pricing_, relaxed_, prices_, settings.base_share) {}

bool PricedSchedule::load(const ScheduleSolution& solution, Time deadline, bool with_costs) {
  if (deadline > kMostPricedTicks || deadline * model_.rows() > kMostPrices) return false;
  if (std::exchange(relaxed_.deadline, static_cast<int>(deadline)) != deadline) {
    const std::vector<Span> earliest = model_.timing.earliest(deadline, false).times;
    const std::vector<Span> latest = model_.timing.latest(deadline, false);
    const auto within = [&](Time time) { return static_cast<int>(std::clamp<Time>(time, 0, deadline)); };
    relaxed_.windows.resize(model_.size());
    for (int task = 0; task < model_.size(); ++task) {
      relaxed_.windows[task] = {within(earliest[task].start), within(latest[task].end)};
    }
  }
  relaxed_.modes = solution.modes;
  relaxed_.moments.resize(2L * model_.size());
  for (int task = 0; task < model_.size(); ++task) {
    const RelaxedSchedule::Window window = relaxed_.windows[task];
    for (int mode = model_.first_mode[task]; model_.durations[relaxed_.modes[task]] > window.last - window.first;
         ++mode) {
      if (mode == model_.first_mode[task + 1]) return false;
      relaxed_.modes[task] = mode;
    }
    const Time duration = model_.durations[relaxed_.modes[task]];
    const Time start = std::clamp<Time>(solution.times[task].start, window.first, window.last - duration);
    relaxed_.moments[2L * task] = static_cast<int>(start);
    relaxed_.moments[2L * task + 1] = static_cast<int>(start + duration);
  }

  const bool same_costs = std::exchange(with_costs_, with_costs) == with_costs;
  set_costs();
  if (const int stride = (relaxed_.deadline + 24) & -8; stride > relaxed_.stride || !same_costs) {
    relaxed_.stride = stride;
    reset_prices();
  }
  relaxed_.excess.assign(prices_.ticks.size(), 0);
  relaxed_.consumed.assign(model_.consumables.size(), 0);
  placer_.occupy_all();
  relaxed_.levels.assign(model_.rows(), 0);
  peaks_ = relaxed_.levels;
  auto given = solution.levels.begin();
  for (int row = 0; row < model_.rows(); ++row) {
    set_level(row, std::ranges::binary_search(model_.priced_rows, row) ? *given++ : model_.ceiling(row));
  }
  return true;
}

/// A typical step of cost is a tenth of what a task puts at stake: the range of its modes' consumption, and its share
/// of the levels.
void PricedSchedule::set_costs() {
  prices_.modes.assign(model_.modes.size(), 0);
  double stakes = 0;
  for (int task = 0; task < model_.size() && with_costs_; ++task) {
    const int first = model_.first_mode[task];
    for (int mode = first; mode < model_.first_mode[task + 1]; ++mode) {
      for (int k = 0; k < count_of(model_.consumables); ++k) {
        prices_.modes[mode] +=
            static_cast<float>(model_.consumables[k].cost * static_cast<double>(model_.modes[mode].consumption[k]));
      }
    }
    const auto [least, most] = std::ranges::minmax(std::span(prices_.modes).subspan(first, model_.mode_count(task)));
    stakes += most - least;
    for (const Use& use : model_.modes[first].uses) {
      const auto work = static_cast<double>(use.take * model_.durations[first]);
      stakes += model_.renewables[use.row].cost * work / std::max(1, relaxed_.deadline);
    }
  }
  prices_.scale = stakes > 0 ? static_cast<float>(0.1 * stakes / model_.size()) : 1;
}

void PricedSchedule::reset_prices() {
  prices_.ticks.clear();
  for (int row = 0; row < model_.rows(); ++row) {
    const double even = with_costs_ ? model_.renewables[row].cost / std::max(1, relaxed_.deadline) : 0;
    prices_.ticks.insert(prices_.ticks.end(), relaxed_.stride,
                         static_cast<float>(even) + prices_.scale * pricing_.row_rises[row]);
  }
  prices_.links.assign(pricing_.links.size(), static_cast<float>(5 * prices_.scale / model_.mean_duration));
  prices_.consumables.assign(model_.consumables.size(), 0);
  placer_.make_room();
}

void PricedSchedule::set_level(int row, Amount level) {
  const auto change = static_cast<float>(level - std::exchange(relaxed_.levels[row], level));
  for (float& excess : std::span(relaxed_.excess).subspan(Time{row} * relaxed_.stride, relaxed_.deadline))
    excess -= change;
}

void PricedSchedule::reprice_row(int row, float temperature, Random& random) {
  const float rise = prices_.scale * pricing_.row_rises[row];
  const auto growth = static_cast<float>(1 + settings_.growth);
  const auto decay = static_cast<float>(1 - settings_.decay);
  auto highest = static_cast<float>(-relaxed_.levels[row]);
  // What one more unit would save, and what one less would add.
  float saving = 0;
  float burden = 0;
  for (int tick = row * relaxed_.stride; tick < row * relaxed_.stride + relaxed_.deadline; ++tick) {
    const float excess = relaxed_.excess[tick];
    float& price = prices_.ticks[tick];
    highest = std::max(highest, excess);
    burden += excess >= 0 ? price : 0;
    saving += excess > 0 ? price : 0;
    faults_ += excess > 0 ? 1 : 0;
    price = std::clamp(excess > 0 ? price * growth + rise : price * decay, prices_.scale / kPriceRange,
                       prices_.scale * kPriceRange);
  }
  const Amount level = relaxed_.levels[row];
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
  for (const int mode : relaxed_.modes) cost_ += prices_.modes[mode];
  planned_cost_ = cost_;
  const auto growth = static_cast<float>(1 + settings_.growth);
  const auto decay = static_cast<float>(1 - 2 * settings_.decay);
  const auto rise = static_cast<float>(prices_.scale * settings_.link_rise / model_.mean_duration);
  for (int index = 0; index < count_of(pricing_.links); ++index) {
    const Arc& link = pricing_.links[index];
    const bool broken = relaxed_.moments[PricingModel::moment_of(link.from, link.from_finish)] + link.lag >
                        relaxed_.moments[PricingModel::moment_of(link.to, link.to_finish)];
    float& price = prices_.links[index];
    price = std::clamp(broken ? price * growth + rise : price * decay, prices_.scale / kPriceRange,
                       prices_.scale * kPriceRange);
    faults_ += broken ? 1 : 0;
  }
  for (const int k : pricing_.capped) {
    const bool broken = relaxed_.consumed[k] > model_.consumables[k].capacity;
    const float step = kConsumablePace * prices_.scale / static_cast<float>(model_.consumption_step[k]);
    float& price = prices_.consumables[k];
    price = std::clamp(broken ? price * growth + step : price * (1 - kConsumablePace), step / kPriceRange,
                       prices_.scale * kPriceRange);
    faults_ += broken ? 1 : 0;
  }
  for (int row = 0; row < model_.rows(); ++row) reprice_row(row, temperature, random);
  if (faults_ > 0) return;
  for (std::vector<float>* prices : {&prices_.ticks, &prices_.links}) {
    for (float& price : *prices) price *= static_cast<float>(1 - settings_.relief);
  }
}

std::int64_t PricedSchedule::sweep(double temperature, Random& random) {
  const float heat = prices_.scale * static_cast<float>(temperature);
  const std::int64_t effort = placer_.sweep(heat, random);
  reprice(heat, random);
  return effort + (Time{relaxed_.deadline} * model_.rows() + count_of(pricing_.links)) / 10;
}

void PricedSchedule::copy_to(ScheduleSolution& solution, bool at_peaks) const {
  solution.modes = relaxed_.modes;
  solution.times.resize(model_.size());
  for (int task = 0; task < model_.size(); ++task)
    solution.times[task] = {relaxed_.moments[2L * task], relaxed_.moments[2L * task + 1]};
  solution.levels.clear();
  for (const int row : model_.priced_rows) {
    const Amount level = !with_costs_ ? relaxed_.levels[row]
                         : at_peaks   ? peaks_[row]
                                      : std::min(peaks_[row], relaxed_.levels[row]);
    solution.levels.push_back(model_.clamp_level(row, level));
  }
}

}  // namespace takt
