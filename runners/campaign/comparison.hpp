#pragma once

#include <map>
#include <string>
#include <vector>

#include "framework/io/tables/table.hpp"
#include "runners/campaign/finding.hpp"

namespace takt {

/// Compares each config of a campaign with the first, the base, set by set.
///
/// An instance gives one difference: (the config's mean over the seeds - the base's mean) / |the base's mean|, with
/// the sign that makes a positive one worse. A config that finds a plan in fewer runs than the other is worse by more
/// than any percentage. Such a pair, and one whose base is 0, ranks highest in the test and stays out of the mean.
///
/// In a set of fewer than six instances no difference could be significant. There each seed is a pair. Its difference
/// is still divided by the base's mean, so the mean difference is the same.
class Comparison {
 public:
  /// Takes the runs of one config and of the base on one instance, in order of seed. A seed counts only if both have a
  /// result for it, and pursue the same objective.
  void add(const std::string& set, int config, const std::vector<Finding>& runs, const std::vector<Finding>& base);
  /// The content of comparison.csv.
  Table table(const std::vector<std::string>& config_names) const;

 private:
  struct Differences {
    std::vector<double> by_instance;
    std::vector<double> by_seed;
  };

  std::map<std::pair<std::string, int>, Differences> differences_;
};

}  // namespace takt
