#pragma once

#include "problems/common/projects/project.hpp"

namespace takt::projects {

/// For an export whose tasks are named by their WBS codes. Project's own links count the rows, and those of a typed
/// sheet name the codes, so "2" can be the second row or the task 2. This takes the reading that names only tasks, and
/// then the one that fewer stored dates contradict. It rewrites the links to codes, and says what it took.
/// `row_numbers` are by task.
void settle_wbs_links(Project& project, const std::vector<int>& row_numbers);

}  // namespace takt::projects
