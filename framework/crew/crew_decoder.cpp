#include "framework/crew/crew_decoder.hpp"

#include <algorithm>

namespace takt {

CrewDecoder::CrewDecoder(const CrewModel& model, CrewSeating& seating, const CrewAim& aim)
    : model_(model), aim_(aim), placer_(model, seating), generator_(model.size()), positions_(model.size()) {}

/// Each weight is drawn from 0 up to its most, so that two decodings of one list differ.
CrewPlacer::Preferences CrewDecoder::draw_preferences(const Request& request, Random& random) const {
  using enum CrewCriterion::Basis;
  constexpr double kIdleShare = 0.3;
  // In mean durations: one task more than another operator has, with and without an objective on the loads; noise.
  constexpr double kEquityLoad = 0.3;
  constexpr double kTieLoad = 0.02;
  constexpr double kNoise = 0.1;
  // In mean durations: a typical step of cost; and one more operator.
  constexpr double kCostStep = 0.3;
  constexpr double kHiring = 3;
  const double task = model_.pooled.mean_duration;
  return {.idle = kIdleShare * random.unit(),
          .switching = aim_.minds(kSwitches) ? task * random.unit() : 0,
          .load = (aim_.minds(kLoads) ? kEquityLoad : kTieLoad) * random.unit() * task / model_.mean_difficulty,
          .noise = kNoise * task * random.unit(),
          .worked = aim_.minds(kWorked) ? kEquityLoad * random.unit() : 0,
          .cost = aim_.minds(kCost) ? kCostStep * random.unit() * task / model_.cost_scale : 0,
          .hiring = aim_.minds(kHeads) || aim_.minds(kWorked) ? kHiring * task * random.unit() : 0,
          .most_heads = request.any_heads ? INT32_MAX : aim_.most_heads(),
          .barred = request.barred};
}

/// The position before which no lag from a later task can unschedule anything.
int CrewDecoder::settled_before(const std::vector<int>& list, int first) {
  const Network& network = model_.timing.forward;
  if (!network.has_lags() || first == 0) return first;
  for (int position = 0; position < count_of(list); ++position) positions_[list[position]] = position;
  for (int position = count_of(list) - 1; position >= first; --position) {
    for (const Arc& arc : network.lags_from(list[position])) first = std::min(first, positions_[arc.to]);
  }
  return first;
}

bool CrewDecoder::decode(CrewSchedule& schedule, const CrewSchedule& kept, const Request& request, Random& random) {
  const int first = request.first;
  schedule.times = kept.times;
  placer_.reset(request.floors, request.latest, request.allowance, kept.overexposure > 0);
  placer_.open_crews(request.open_crews.first, request.open_crews.second, draw_preferences(request, random), random);
  const bool whole =
      placer_.resume(std::span(schedule.list).first(first), settled_before(schedule.list, first), schedule.times) &&
      generator_.generate(model_.timing.forward, request.floors, schedule.list, first, schedule.times.data(), placer_);
  if (whole) schedule.overexposure = placer_.overexposure();
  return whole;
}

}  // namespace takt
