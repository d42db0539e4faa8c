#pragma once

#include <map>
#include <string>
#include <vector>

#include "framework/schedule/model.hpp"
#include "problems/common/rules/rules.hpp"

namespace takt {

/// The absences of resources and areas as downtime, so that the search knows them as load.
///
/// Units that are out are load on their resource's own row. What is out as a whole gets a further row, of which every
/// task that uses it takes one share, and the downtime all. That also suits a resource without a capacity, whose level
/// must not rise by its being out.
class Outages {
 public:
  /// The further rows are numbered from `first_row`. The rules must outlive this.
  Outages(const ScheduleRules& rules, int first_row);

  /// Each further row has this capacity.
  Amount capacity() const { return rules_.size(); }
  /// One for each further row.
  const std::vector<std::string>& labels() const { return labels_; }
  /// These append what a task that takes time uses of the further rows: for its areas, and for one of its resources.
  void add_area_uses(int task, std::vector<Use>& uses) const;
  void add_resource_use(int resource, std::vector<Use>& uses) const;

  /// Includes the units that are out in the grids of their resources.
  static void include_units(const ScheduleRules& rules, std::vector<Grid>& grids);
  /// `rows` and `grids` are by resource.
  std::vector<ScheduleModel::Downtime> downtime(const Grid& time, const std::vector<int>& rows,
                                                const std::vector<Grid>& grids) const;

 private:
  using Key = std::pair<ScheduleRules::Absence::Kind, int>;
  void add_use(Key key, std::vector<Use>& uses) const;

  const ScheduleRules& rules_;
  std::map<Key, int> rows_;
  std::vector<std::string> labels_;
};

}  // namespace takt
