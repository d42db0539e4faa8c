#include "framework/search/restart_policy.hpp"

#include <algorithm>
#include <cmath>

namespace takt {

Parameters RestartPolicy::parameters() {
  return {
      Parameter::real("episode_moves", 20, 0.001, 1e12, "the length of the first episode, in moves for each task")
          .tuned(5, 500),
      Parameter::real("episode_power", 1, 0, 4,
                      "an episode has episode_moves times (the number of tasks to this power) moves"),
      Parameter::real("episode_growth", 2, 1, 100,
                      "the factor by which each episode is longer than the last; on a front, once for all its points")
          .tuned(1, 4),
      Parameter::real("fresh_share", 0.5, 0, 1,
                      "the share of restarts that construct anew; the others go on from the best")
          .tuned(0, 1),
      Parameter::real("warm_start", 0.2, 0, 1,
                      "the share of the cooling that is skipped when an episode continues from a known solution")
          .tuned(0, 0.8),
      Parameter::whole("restarts", -1, -1, 1'000'000'000,
                       "the most restarts of each start; -1 for as many as the budget allows")};
}

RestartPolicy::RestartPolicy(const Section& search, bool pareto)
    : moves_(search.real("episode_moves")),
      power_(search.real("episode_power")),
      factor_(search.real("episode_growth")),
      fresh_share_(search.real("fresh_share")),
      warm_start_(search.real("warm_start")),
      most_restarts_(search.whole("restarts")),
      pareto_(pareto) {}

void RestartPolicy::begin(Moment now, double until, int tasks, int points, bool warm) {
  constexpr double kMostGrowth = 1e9;
  if (ran_its_length_) growth_ = std::min(kMostGrowth, growth_ * std::pow(factor_, 1.0 / std::max(1, points)));
  ++episodes_;
  began_ = now;
  until_ = until;
  length_ = moves_ * std::pow(std::max(1, tasks), power_) * growth_;
  cooling_ = first_cooling_ = warm ? warm_start_ : 0;
  ran_its_length_ = false;
}

bool RestartPolicy::advance(Moment now) {
  const double by_moves = static_cast<double>(now.iteration - began_.iteration) / length_;
  const double by_budget = (now.progress - began_.progress) / std::max(until_ - began_.progress, 1e-9);
  // An episode that would leave too little for a longer one after it takes all that is left.
  const bool last = !pareto_ && by_budget * (1 + factor_) > by_moves;
  const double share = last ? by_budget : std::max(by_moves, by_budget);
  cooling_ = first_cooling_ + (1 - first_cooling_) * std::min(share, 1.0);
  return ran_its_length_ = share >= 1;
}

}  // namespace takt
