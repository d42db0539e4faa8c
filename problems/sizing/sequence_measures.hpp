#pragma once

#include <map>
#include <vector>

#include "framework/config/config.hpp"
#include "framework/search/budget.hpp"
#include "problems/sizing/line.hpp"

/// What can be said of a cyclic sequence of variants without solving its takts.
namespace takt::sizing {

/// A quantity that each station adds to a takt according to its variant, summed over the stations that hold the same
/// position of the sequence.
class TaktSums {
 public:
  /// The least work, in workers.
  static TaktSums of_work(const Line& line);
  /// The workers of the heuristic same-station.
  static TaktSums of_own_teams(const Line& line);

  /// Adds what a position of the sequence brings to each takt, times `sign`.
  void add(const std::vector<int>& order, int position, double sign, std::vector<double>& takts) const;
  std::vector<double> by_takt(const std::vector<int>& order) const;
  /// What `add` costs.
  int leads() const { return count_of(by_lead_); }

 private:
  template <class Measure>
  TaktSums(const Line& line, const Measure& measure);

  /// By a station's lead, then by variant.
  std::map<int, std::vector<double>> by_lead_;
};

/// The workers that so much work needs at least.
int workers_for(double work);
/// The same, and a half more if they would be busy for over 99.5% of the takt, as such a bound is seldom reached.
double crew_level(double work);
/// The most work whose `crew_level` is below this one.
double work_below_level(double level);

/// The response time variability (Corominas, Kubiak and Moreno Palli 2007): the squared deviations of the distances
/// between a variant's positions from their mean, summed over all. It is 0 if each variant comes at equal distances.
double unevenness(const std::vector<int>& order, int variants);

/// Of the orders of the instance's variants that the engine finds, one whose heaviest takt has the lowest `crew_level`,
/// and then the least `unevenness`. The even sequence is kept unless another is better.
std::vector<int> lightest_sequence(const Line& line, const Budget& budget, const Config& config = Config({}));

}  // namespace takt::sizing
