#pragma once

#include <string>
#include <vector>

#include "framework/io/sheets/input.hpp"

namespace takt::leveling {

/// The compact input of Borreguero et al. (2021, table 1): a row with the duration for one operator, a range of crews,
/// and the factor by which each crew shortens the task.
class CrewRangeReader {
 public:
  struct Crew {
    int operators = 0;
    Fixed duration = 0;
  };

  explicit CrewRangeReader(CleanTables& tables) : usual_factors_(read_factors(tables.setting("crew_factors"))) {}

  /// From the smallest crew up. Empty for a row that is one mode.
  std::vector<Crew> crews_of(const Row& row, Fixed duration) const;

 private:
  static std::vector<Fixed> read_factors(const Field& list);

  std::vector<Fixed> usual_factors_;
};

}  // namespace takt::leveling
