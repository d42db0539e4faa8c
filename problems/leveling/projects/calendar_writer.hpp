#pragma once

#include <pugixml.hpp>

#include "framework/calendar/timeline.hpp"
#include "problems/leveling/projects/project.hpp"

namespace takt::leveling::projects {

/// The timeline up to a moment as the hours that each weekday mostly has, and the days that differ.
ProjectCalendar calendar_of(const Timeline& timeline, Moment until);

/// Fills an element `Calendar`, after its UID and name.
void write_calendar(const ProjectCalendar& calendar, pugi::xml_node node);

}  // namespace takt::leveling::projects
