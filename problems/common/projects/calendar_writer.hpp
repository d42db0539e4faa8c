#pragma once

#include <pugixml.hpp>

#include "framework/time/timeline.hpp"
#include "problems/common/projects/project.hpp"

namespace takt::projects {

/// The timeline up to a moment as the hours that each weekday mostly has, and the days that differ.
ProjectCalendar calendar_of(const Timeline& timeline, Moment until);

/// Whether some day has more periods of work than the five that Project allows.
bool has_too_many_periods(const ProjectCalendar& calendar);

/// Fills an element `Calendar`, after its UID and name. On a day with too many periods, the shortest breaks join their
/// neighbours. The day keeps its first start, its last end and its hours of work.
void write_calendar(const ProjectCalendar& calendar, pugi::xml_node node);

}  // namespace takt::projects
