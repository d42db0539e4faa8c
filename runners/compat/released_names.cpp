#include "runners/compat/released_names.hpp"

#include "problems/assignment/objectives.hpp"
#include "problems/caldp/ergonomics.hpp"

namespace takt {

std::span<const CrewCriterion* const> released_crew_criteria() { return assignment::criteria(); }

const LineCriteria& released_line_criteria() { return caldp::ergonomics(); }

bool restore_default_criteria() {
  default_crew_criteria = released_crew_criteria();
  default_line_criteria = &released_line_criteria();
  return true;
}

}  // namespace takt
