#pragma once

#include <pugixml.hpp>

#include "framework/time/timeline.hpp"
#include "problems/common/projects/project.hpp"

namespace takt::projects {

/// The timeline up to a moment as the hours that each weekday mostly has, and the days that differ.
ProjectCalendar calendar_of(const Timeline& timeline, Moment until);

/// Fills an element `Calendar`, after its UID and name.
void write_calendar(const ProjectCalendar& calendar, pugi::xml_node node);

}  // namespace takt::projects
