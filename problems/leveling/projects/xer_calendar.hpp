#pragma once

#include "problems/leveling/projects/project.hpp"
#include "problems/leveling/projects/xer_file.hpp"

namespace takt::leveling::projects {

/// A row of the table CALENDAR, without what it inherits. Its `clndr_data` is a tree of "(0||NAME(FIELDS)(CHILDREN))".
ProjectCalendar read_xer_calendar(const XerFile::Row& row);

}  // namespace takt::leveling::projects
