#pragma once

#include <string>
#include <vector>

#include "framework/resources/profile.hpp"
#include "problems/common/rules/rules.hpp"

namespace takt {

/// Areas, blocks and non-parallel pairs as renewable resources, so that the search knows one kind of conflict only.
class Places {
 public:
  /// The rows are numbered from `first_row`.
  Places(const ScheduleRules& rules, int first_row);

  /// Appends what a task uses with a crew of this size.
  void add_uses(int task, int crew, std::vector<Use>& uses) const;
  const std::vector<Amount>& capacities() const { return capacities_; }
  /// "area 'tail'", say, for each row.
  const std::vector<std::string>& labels() const { return labels_; }

 private:
  struct Claim {
    Use use;
    bool by_crew = false;
  };

  int add_row(Amount capacity, std::string label);

  int first_row_;
  std::vector<Amount> capacities_;
  std::vector<std::string> labels_;
  std::vector<std::vector<Claim>> claims_;
};

}  // namespace takt
