#include "problems/common/projects/xml_resources.hpp"

#include <algorithm>
#include <set>

#include "framework/core/lists.hpp"

namespace takt::projects {
namespace {

/// The limits of a resource over time. It is not there outside its periods.
std::map<Moment, double> limits_of(const XmlElement& resource) {
  // Project writes this day or a later one for "NA", and ends a period with its last minute.
  constexpr Moment kLastDayOf2049 = 2'524'521'600;
  constexpr Moment kLongAgo = INT64_MIN;
  std::vector<XmlElement> periods = resource.child("AvailabilityPeriods").children("AvailabilityPeriod");
  if (periods.empty()) periods.push_back(resource);
  std::map<Moment, double> limits;
  for (const XmlElement& period : periods) {
    const Moment from = period.moment("AvailableFrom").value_or(kLongAgo);
    const Moment to = period.moment("AvailableTo").value_or(kLastDayOf2049);
    // Some libraries write one dummy date into both.
    if (from >= to) continue;
    limits[from] = period.number("AvailableUnits", resource.number("MaxUnits", 1));
    if (to < kLastDayOf2049) limits.try_emplace(to % 3600 >= 59L * 60 ? to - to % 3600 + 3600 : to, 0);
  }
  if (!limits.empty()) limits.try_emplace(kLongAgo, 0);
  return limits;
}

/// What an assignment takes of its resource at a time. Since Project 2010, a change of the work leaves `Units` as it
/// was typed. So the peak counts, and without one the work, if that is spread evenly over the whole task.
double demand_of(const XmlElement& assignment, const XmlElement& task, bool has_plain_time) {
  constexpr double kRounding = 0.02;
  if (assignment.number("PeakUnits") > 0) return assignment.number("PeakUnits");
  const double units = assignment.number("Units", 1);
  const auto agrees_on = [&](const char* field) {
    return task.moment(field) && assignment.moment(field) == task.moment(field);
  };
  if (!has_plain_time || assignment.number("WorkContour") > 0 || !agrees_on("Start") || !agrees_on("Finish"))
    return units;
  const bool has_begun = task.worked_seconds("ActualDuration") > 0;
  const double time = task.worked_seconds(has_begun ? "RemainingDuration" : "Duration");
  const double work = assignment.worked_seconds(has_begun ? "RemainingWork" : "Work") -
                      assignment.worked_seconds(has_begun ? "RemainingOvertimeWork" : "OvertimeWork");
  return time > 0 && work > 0 && std::abs(work / time - units) > kRounding * units ? work / time : units;
}

/// Whether the work that is left has a stretch without any, in which the plant works.
bool has_pause(const XmlElement& assignment, const ProjectCalendar& plant) {
  constexpr Moment kLongestBreak = 366 * kSecondsInDay;
  return std::ranges::any_of(assignment.children("TimephasedData"), [&](const XmlElement& stretch) {
    if (stretch.text("Type") != "1" || stretch.text("Value").find_first_of("123456789") != std::string::npos)
      return false;
    const Moment from = stretch.moment("Start").value_or(0);
    const Moment until = std::min(stretch.moment("Finish").value_or(from), from + kLongestBreak);
    for (Moment day = midnight_before(from); day < until; day += kSecondsInDay) {
      const auto is_within = [&](std::pair<int, int> hours) {
        return std::max(day + hours.first, from) < std::min(day + hours.second, until);
      };
      if (std::ranges::any_of(plant.hours_on(day), is_within)) return true;
    }
    return false;
  });
}

}  // namespace

void read_xml_resources(const XmlElement& root, const XmlTasks& tasks, XmlCalendars& calendars, Project& project) {
  constexpr int kMaterial = 0;
  constexpr int kCost = 2;
  std::map<std::string, int> numbers;
  std::set<std::string> with_own_calendar;
  for (const XmlElement& element : root.child("Resources").children("Resource")) {
    if (element.flag("IsNull") || (element.text("UID") == "0" && element.text("Name").empty())) continue;
    const int type = element.whole("Type", 1, 0, kCost);
    if (type == kCost || element.flag("IsCostResource")) {
      project.leave_out("cost resources");
      continue;
    }
    numbers[element.text("UID")] = count_of(project.resources);
    Project::Resource& resource =
        project.resources.emplace_back(Project::Resource{element.line(), element.text("Name"), type == kMaterial});
    resource.uid = element.text("UID");
    if (type == kMaterial) continue;
    resource.capacity = element.number("MaxUnits", 1);
    resource.limits = limits_of(element);
    if (!element.flag("CanLevel", true)) project.leave_out("a resource that Project may not level");
    if (!calendars.differ(element.text("CalendarUID"), tasks.calendar)) continue;
    project.take_days_off(calendars.read(element.text("CalendarUID")), resource);
    with_own_calendar.insert(resource.uid);
  }

  const ProjectCalendar plant = project.calendar.value_or(ProjectCalendar::standard());
  std::vector<char> has_plain_time = tasks.follows_plant;
  for (const XmlElement& element : root.child("Assignments").children("Assignment")) {
    const auto place = tasks.places.find(element.text("TaskUID"));
    if (place == tasks.places.end()) continue;
    Project::Task& task = project.tasks[place->second];
    const bool has_own_calendar = with_own_calendar.contains(element.text("ResourceUID"));
    if (has_own_calendar) has_plain_time[place->second] = 0;
    task.is_split = has_plain_time[place->second] != 0 && (task.is_split || has_pause(element, plant));
    const auto resource = numbers.find(element.text("ResourceUID"));
    if (resource == numbers.end()) continue;
    const double units = element.number("Units", 1);
    task.demands[resource->second] += project.resources[resource->second].material
                                          ? units
                                          : demand_of(element, tasks.elements[place->second],
                                                      tasks.follows_plant[place->second] != 0 && !has_own_calendar);
    project.assignments.push_back({element.line(), place->second, resource->second, element.text("UID"), units,
                                   element.text("Work").empty() ? -1 : element.worked_seconds("Work"),
                                   element.worked_seconds("ActualWork")});
    if (element.number("WorkContour") > 0 || element.number("Delay") > 0 || element.number("LevelingDelay") > 0)
      project.leave_out("an assignment's contour or delay");
  }
}

}  // namespace takt::projects
