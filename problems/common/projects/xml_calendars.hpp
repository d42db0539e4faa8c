#pragma once

#include <map>
#include <string>

#include "problems/common/projects/project.hpp"
#include "problems/common/projects/xml_element.hpp"

namespace takt::projects {

/// The calendars of a Project XML file by their UID, each read when it is first asked for.
class XmlCalendars {
 public:
  explicit XmlCalendars(const XmlElement& project);

  bool contains(const std::string& uid) const { return elements_.contains(uid); }
  std::string name_of(const std::string& uid) const { return elements_.at(uid).text("Name"); }
  /// A calendar with all that it inherits from its base calendars, and with its work weeks and recurring exceptions
  /// spelt out day by day.
  ProjectCalendar read(const std::string& uid) { return read_once(uid, 0); }
  /// False for a calendar that the file lacks.
  bool differ(const std::string& uid, const std::string& other);

 private:
  ProjectCalendar read(const std::string& uid, int depth);
  /// For a calendar that others are based on or compared with.
  const ProjectCalendar& read_once(const std::string& uid, int depth);
  void count_days(const XmlElement& element, const char* field, std::size_t days);
  /// If a calendar adds nothing to its base calendar, that one's UID. Otherwise its own.
  std::string origin_of(const std::string& uid) const;
  /// The midnights of an element's `TimePeriod`.
  std::vector<Moment> days_of(const XmlElement& element);

  std::map<std::string, XmlElement> elements_;
  std::map<std::pair<std::string, std::string>, bool> compared_;
  std::map<std::string, ProjectCalendar> kept_;
  std::size_t days_read_ = 0;
};

}  // namespace takt::projects
