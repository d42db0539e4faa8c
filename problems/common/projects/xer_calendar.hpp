#pragma once

#include "problems/common/projects/project.hpp"
#include "problems/common/projects/xer_file.hpp"

namespace takt::projects {

/// A row of the table CALENDAR, without what it inherits. Its `clndr_data` is a tree of "(0||NAME(FIELDS)(CHILDREN))".
ProjectCalendar read_xer_calendar(const XerFile::Row& row);

}  // namespace takt::projects
