#include "framework/search/director.hpp"

#include <algorithm>

namespace takt {
namespace {

/// The distance between two of an objective's sorted values, as a share of their range. The last value is infinite.
double share_between(const std::vector<double>& sorted, double low, double high) {
  constexpr double kBeyondTheEnds = 0.3;
  return std::isfinite(high - low) ? (high - low) / (sorted.end()[-2] - sorted.front()) : kBeyondTheEnds;
}

const Director::Orders& pick_by_size(const std::vector<Director::Orders>& gaps, Random& random) {
  double left = 0;
  for (const Director::Orders& gap : gaps) left += gap.size;
  left *= random.unit();
  return *std::find_if(gaps.begin(), gaps.end() - 1, [&](const auto& gap) { return (left -= gap.size) < 0; });
}

}  // namespace

Parameters Director::parameters() {
  return {
      Parameter::real("stage_share", 0.5, 0.01, 0.99,
                      "lexicographic goals: the share of the remaining budget that an objective gets before the next"),
      Parameter::real("stage_tolerance", 0, 0, 1,
                      "lexicographic goals: the gap to its bound at which an objective after the first is good enough"),
      Parameter::real("wide_gaps", 0.6, 0, 1,
                      "fronts: the chance that the gap to search is drawn by its width, and not uniformly"),
      Parameter::real("end_share", 0, 0, 0.5,
                      "fronts: the largest share of the budget in which each objective is first optimized alone")};
}

Director::Director(const Goal& goal, const Section& search)
    : goal_(&goal),
      stage_share_(search.real("stage_share")),
      stage_tolerance_(search.real("stage_tolerance")),
      wide_gaps_(search.real("wide_gaps")),
      end_share_(search.real("end_share")) {}

Aim Director::tightened(Aim aim, const Archive& archive) {
  for (int i = 0; i < archive.size(); ++i) {
    if (aim.admits(archive[i].values)) aim.below[aim.objective] = archive[i].values[aim.objective];
  }
  return aim;
}

bool Director::is_near_enough(const Aim& aim, const Proofs& proofs) const {
  const int k = aim.objective;
  if (!is_below(goal_->enough[k], aim.below[k])) return true;
  if (goal_->pareto || k == goal_->order.front() || k == goal_->order.back()) return false;
  return aim.below[k] - proofs.bounds()[k] <= stage_tolerance_ * std::abs(proofs.bounds()[k]);
}

std::vector<Director::Orders> Director::open_stages(const Archive& archive, const Proofs& proofs) const {
  std::vector<Orders> stages;
  Aim aim{.below = goal_->within};
  double left = 1;
  for (const int k : goal_->order) {
    aim.objective = k;
    aim.below[k] = archive[0].values[k];
    if (is_below(goal_->enough[k], aim.below[k]) && !proofs.rules_out(aim))
      stages.push_back({aim, archive.entries()[0].solution, 1 - (left *= 1 - stage_share_)});
    aim.below[k] = just_above(std::max(aim.below[k], goal_->enough[k]));
  }
  if (!stages.empty()) stages.back().until = 1;
  return stages;
}

std::vector<Director::Orders> Director::open_gaps(const Archive& archive, const Proofs& proofs) const {
  std::vector<std::vector<double>> sorted(kMostObjectives);
  for (const int k : goal_->order) {
    for (int i = 0; i < archive.size(); ++i) sorted[k].push_back(archive[i].values[k]);
    sorted[k].push_back(kInfinity);
    std::ranges::sort(sorted[k]);
  }
  std::vector<Orders> gaps;
  for (const Archive::Entry& entry : archive.entries()) {
    const Values& point = entry.solution->values;
    for (const int improved : goal_->order) {
      // Better than the point in one objective, and in the others better than the next point.
      Aim aim{improved};
      for (const int k : goal_->order) aim.below[k] = *std::ranges::upper_bound(sorted[k], just_above(point[k]));
      aim.below[improved] = point[improved];
      aim = tightened(aim, archive);
      if (proofs.rules_out(aim)) continue;
      double volume = 1;
      for (const int k : goal_->order) {
        const auto own = std::ranges::lower_bound(sorted[k], point[k]);
        volume *= k == improved ? share_between(sorted[k], own == sorted[k].begin() ? -kInfinity : own[-1], point[k])
                                : share_between(sorted[k], point[k], aim.below[k]);
      }
      gaps.push_back({aim, entry.solution, 1, std::pow(volume, 1.0 / count_of(goal_->order))});
    }
  }
  return gaps;
}

std::optional<Director::Orders> Director::due_end(const Archive& archive, const Proofs& proofs, double progress) const {
  double until = 0;
  for (const int k : goal_->order) {
    until += std::min(end_share_, 0.5 / count_of(goal_->order));
    const auto best = std::ranges::min_element(archive.entries(), {},
                                               [k](const Archive::Entry& entry) { return entry.solution->values[k]; });
    const Aim aim = tightened({k}, archive);
    if (progress < until && !proofs.rules_out(aim)) return Orders{aim, best->solution, until};
  }
  return {};
}

bool Director::is_settled(const Archive& archive, const Proofs& proofs) const {
  if (archive.empty()) return proofs.rules_out(Aim{.below = goal_->within});
  if (!goal_->pareto) return open_stages(archive, proofs).empty();
  // With three objectives the gaps next to the points do not cover all that is left.
  return goal_->order.size() == 2 && open_gaps(archive, proofs).empty();
}

std::optional<Director::Orders> Director::next(const Archive& archive, const Proofs& proofs, double progress,
                                               Random& random) const {
  if (archive.empty()) {
    if (is_settled(archive, proofs)) return {};
    // So late in a run, any plan is worth more than time for the later objectives.
    constexpr double kLastShare = 0.9;
    const bool staged = !goal_->pareto && goal_->order.size() > 1 && progress < kLastShare;
    return Orders{{goal_->order[0], goal_->within}, nullptr, staged ? progress + stage_share_ * (1 - progress) : 1};
  }
  const std::vector<Orders> open = goal_->pareto ? open_gaps(archive, proofs) : open_stages(archive, proofs);
  if (open.empty()) return {};
  if (auto end = goal_->pareto ? due_end(archive, proofs, progress) : std::nullopt) return end;
  // With even chances alone, a cluster of near points would draw ever more of the search away from the holes.
  if (goal_->pareto) return random.chance(wide_gaps_) ? pick_by_size(open, random) : random.pick(open);
  const auto due = std::ranges::find_if(
      open, [&](const Orders& stage) { return progress < stage.until && !is_near_enough(stage.aim, proofs); });
  if (due != open.end()) return *due;
  return open.back();
}

}  // namespace takt
