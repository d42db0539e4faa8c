#pragma once

#include <map>
#include <string>
#include <vector>

#include "problems/common/projects/xml_calendars.hpp"

namespace takt::projects {

/// The tasks of a Project XML file that have been read into a project.
struct XmlTasks {
  /// In the order of the project's tasks, and the places there by UID.
  std::vector<XmlElement> elements;
  std::map<std::string, int> places;
  /// By place: whether it lasts its duration in the working time of the plant's calendar.
  std::vector<char> follows_plant;
  /// The UID of that calendar.
  std::string calendar;
};

/// Adds the resources and assignments to the project, and marks the tasks that their assignments show to be split.
void read_xml_resources(const XmlElement& root, const XmlTasks& tasks, XmlCalendars& calendars, Project& project);

}  // namespace takt::projects
