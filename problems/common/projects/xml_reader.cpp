#include <algorithm>
#include <set>

#include "framework/core/encoding.hpp"
#include "framework/core/error.hpp"
#include "framework/core/text.hpp"
#include "problems/common/projects/readers.hpp"
#include "problems/common/projects/xml_calendars.hpp"
#include "problems/common/projects/xml_element.hpp"

namespace takt::projects {
namespace {

bool is_xml(std::string_view bytes) {
  std::string head(bytes.substr(0, 400));
  std::erase_if(head, [](char byte) { return byte <= ' ' || (byte & 0x80) != 0; });
  return head.starts_with("<?xml") || head.starts_with("<Project") || head.starts_with("<!DOCTYPE");
}

/// By the encoding that the first line declares, unless the bytes are UTF-8 or wider.
std::string decode_xml(std::string_view bytes, const std::string& source, std::string encoding) {
  const std::vector<std::string> words = split(bytes.substr(0, std::min<std::size_t>(bytes.find('>'), 200)), " =\"'?");
  const auto declared = std::ranges::find(words, "encoding");
  if (encoding.empty() && words.end() - declared > 1 && !is_utf8(bytes) && !fold(declared[1]).starts_with("utf"))
    encoding = declared[1];
  return encoding.empty() || is_wide_text(bytes) ? decode_text(bytes, source) : decode_as(bytes, encoding, source);
}

int format_in(const XmlElement& element, const char* name) { return element.whole(name, kInDays, 0, 99) % kEstimated; }
bool is_elapsed(int format) { return format > kInMinutes && format % 2 == 0; }

class XmlReader {
 public:
  XmlReader(const XmlElement& root, Project& project) : root_(root), project_(project), calendars_(root) {
    for (const XmlElement& field : root.child("ExtendedAttributes").children("ExtendedAttribute")) {
      if (field.text("Alias") == kTaskIdAlias) id_field_ = field.text("FieldID");
    }
  }

  void read() {
    choose_tasks();
    read_calendar();
    for (const XmlElement& task : elements_) add_task(task);
    for (std::size_t place = 0; place < elements_.size(); ++place)
      read_links(elements_[place], project_.tasks[place].id);
    read_resources();
    read_settings();
  }

 private:
  void choose_tasks() {
    std::optional<int> skipped_below;
    for (const XmlElement& task : root_.child("Tasks").children("Task")) {
      // Blank rows, and the row that sums up the whole project.
      if (task.flag("IsNull") || task.text("UID") == "0") continue;
      if (skipped_below && level_of(task) <= *skipped_below) skipped_below.reset();
      if (!skipped_below && (!task.flag("Active", true) || task.flag("ExternalTask"))) skipped_below = level_of(task);
      if (skipped_below) {
        project_.leave_out("inactive tasks and those of other projects, nor their links and resources");
        dropped_.insert(task.text("UID"));
        continue;
      }
      if (!places_.emplace(task.text("UID"), count_of(elements_)).second) task.fail("UID", "is there twice");
      elements_.push_back(task);
    }
  }

  static int level_of(const XmlElement& task) { return task.whole("OutlineLevel", 1, 0, 100); }

  bool is_summary(std::size_t place) const {
    return place + 1 < elements_.size() && level_of(elements_[place + 1]) > level_of(elements_[place]);
  }

  /// The project's calendar, unless most tasks have one other.
  void read_calendar() {
    calendar_ = default_calendar_;
    std::map<std::string, int> users{{calendar_, 0}};
    for (std::size_t place = 0; place < elements_.size(); ++place) {
      if (!is_summary(place)) ++users[calendar_of(elements_[place])];
    }
    for (const auto& [uid, count] : users) calendar_ = count > users.at(calendar_) ? uid : calendar_;
    const bool known = calendars_.contains(calendar_);
    project_.calendar = known ? calendars_.read(calendar_) : ProjectCalendar::standard();
    project_.note(fmt::format("the calendar is {}", known ? quote(calendars_.name_of(calendar_))
                                                          : "missing, so Project's Standard is taken"));
  }

  std::string calendar_of(const XmlElement& task) const {
    const std::string own = task.text("CalendarUID");
    return calendars_.contains(own) ? own : default_calendar_;
  }

  std::string id_of(const XmlElement& task) {
    std::string id = task.text("ID");
    for (const XmlElement& field : task.children("ExtendedAttribute")) {
      if (!id_field_.empty() && field.text("FieldID") == id_field_) id = field.text("Value");
    }
    if (id.empty() || !ids_.insert(id).second) id = "UID " + task.text("UID");
    return id;
  }

  void add_task(const XmlElement& element) {
    Project::Task task{element.line(), id_of(element), element.text("Name"), level_of(element)};
    task.uid = element.text("UID");
    const bool summary = is_summary(project_.tasks.size());
    const bool elapsed = !summary && is_elapsed(format_in(element, "DurationFormat"));
    task.duration = length_text(element.seconds("Duration"), elapsed);
    if (!summary) {
      read_progress(element, task);
      if (!elapsed && calendars_.differ(calendar_of(element), calendar_)) project_.leave_out("a task's own calendar");
      if (element.flag("IsSubproject")) project_.leave_out("the tasks within a subproject");
      if (element.number("LevelingDelay") > 0) ++delayed_;
      if (element.flag("Manual") && task.actual_start.empty() &&
          add_constraint(element, task, "start_no_earlier_than", "Start"))
        ++manual_;
    }
    read_constraint(element, task);
    project_.tasks.push_back(std::move(task));
  }

  void read_progress(const XmlElement& element, Project::Task& task) {
    const double done = element.number("PercentComplete");
    const std::optional<Moment> start = element.moment("Start");
    const std::optional<Moment> actual = element.moment("ActualStart");
    // Some libraries write a dummy date into every empty field. A true actual start is also the start.
    const std::optional<Moment> begun = done > 0                    ? (actual ? actual : start)
                                        : actual == start || !start ? actual
                                                                    : std::nullopt;
    if (!begun) return;
    task.actual_start = iso_text(*begun);
    first_ = std::min(first_.value_or(*begun), *begun);
    const std::optional<Moment> finish =
        element.moment(element.text("ActualFinish").empty() ? "Finish" : "ActualFinish");
    if (done >= 100 && finish) task.actual_finish = iso_text(*finish);
    if (done < 100 && status_ > start_ && !element.text("RemainingDuration").empty() &&
        !is_elapsed(format_in(element, "DurationFormat")))
      task.remaining = length_text(element.seconds("RemainingDuration"));
    const std::optional<Moment> stop = element.moment("Stop");
    const std::optional<Moment> resume = element.moment("Resume");
    if (done >= 100 || !stop || !resume) return;
    for (Moment day = midnight_before(*stop) + kSecondsInDay; day < midnight_before(*resume); day += kSecondsInDay) {
      if (project_.calendar && !project_.calendar->hours_on(day).empty())
        return project_.leave_out("a split in work that is under way");
      if (day > *stop + 366 * kSecondsInDay) break;
    }
  }

  bool add_constraint(const XmlElement& element, const Project::Task& task, const std::string& type,
                      const char* field) {
    const std::optional<Moment> date = element.moment(field);
    if (date) project_.constraints.push_back({element.line(), task.id, type, iso_text(*date)});
    return date.has_value();
  }

  void read_constraint(const XmlElement& element, const Project::Task& task) {
    // From kMustStartOn on.
    constexpr std::array kTypes = {"must_start_on",       "must_finish_on",         "start_no_earlier_than",
                                   "start_no_later_than", "finish_no_earlier_than", "finish_no_later_than"};
    const int type = element.whole("ConstraintType", kAsSoonAsPossible, -1, kFinishNoLater);
    if (type == kAsLateAsPossible) project_.leave_out("the constraint As Late As Possible");
    if (type >= kMustStartOn) {
      const bool mandatory = type <= kMustFinishOn && honours_constraints_;
      const char* name = !mandatory             ? kTypes[type - kMustStartOn]
                         : type == kMustStartOn ? "mandatory_start"
                                                : "mandatory_finish";
      if (!add_constraint(element, task, name, "ConstraintDate"))
        element.fail("ConstraintType", "has no ConstraintDate");
    }
    // A deadline before the project begins is a library's dummy date.
    if (element.moment("Deadline") >= start_) add_constraint(element, task, "deadline", "Deadline");
  }

  void read_links(const XmlElement& element, const std::string& id) {
    for (const XmlElement& link : element.children("PredecessorLink")) {
      const auto from = places_.find(link.text("PredecessorUID"));
      if (from == places_.end()) {
        if (!dropped_.contains(link.text("PredecessorUID")))
          project_.leave_out("links from tasks that are not in the file");
        continue;
      }
      const int format = format_in(link, "LagFormat");
      const double lag = link.number("LinkLag");
      const std::string text = lag == 0               ? ""
                               : format == kInPercent ? exact(lag) + "%"
                               : format == kInPercent + 1
                                   ? length_text(elements_[from->second].seconds("Duration") * lag / 100, true)
                                   : length_text(lag * kSecondsInLagUnit, is_elapsed(format));
      project_.links.push_back({link.line(), project_.tasks[from->second].id, id,
                                std::string(kXmlLinkTypes[link.whole("Type", 1, 0, 3)]), text});
    }
  }

  /// For the last resource: the days off in its own calendar are absences, and any other difference is left out.
  void read_days_off(const ProjectCalendar& own) {
    const ProjectCalendar plant = project_.calendar.value_or(ProjectCalendar::standard());
    ProjectCalendar modelled = plant;
    for (const auto& [midnight, hours] : own.exceptions) {
      if (!hours.empty() || plant.hours_on(midnight).empty()) continue;
      project_.resources.back().days_off.push_back(midnight);
      modelled.exceptions[midnight] = {};
    }
    const auto is_same = [&](const auto& day) { return own.hours_on(day.first) == modelled.hours_on(day.first); };
    if (own.week != plant.week || !std::ranges::all_of(own.exceptions, is_same) ||
        !std::ranges::all_of(modelled.exceptions, is_same))
      project_.leave_out("a resource's own calendar, beyond its days off");
  }

  void read_resources() {
    constexpr int kMaterial = 0;
    constexpr int kCost = 2;
    std::map<std::string, int> numbers;
    for (const XmlElement& element : root_.child("Resources").children("Resource")) {
      if (element.flag("IsNull") || (element.text("UID") == "0" && element.text("Name").empty())) continue;
      const int type = element.whole("Type", 1, 0, kCost);
      if (type == kCost || element.flag("IsCostResource")) {
        project_.leave_out("cost resources");
        continue;
      }
      numbers[element.text("UID")] = count_of(project_.resources);
      project_.resources.push_back({element.line(), element.text("Name"), type == kMaterial,
                                    type == kMaterial ? kInfinity : element.number("MaxUnits", 1)});
      if (type == kMaterial) continue;
      if (calendars_.differ(element.text("CalendarUID"), calendar_))
        read_days_off(calendars_.read(element.text("CalendarUID")));
      if (element.child("AvailabilityPeriods").children("AvailabilityPeriod").size() > 1) {
        project_.leave_out("a resource's limit that changes over time");
      }
    }
    for (const XmlElement& element : root_.child("Assignments").children("Assignment")) {
      const auto task = places_.find(element.text("TaskUID"));
      const auto resource = numbers.find(element.text("ResourceUID"));
      if (task == places_.end() || resource == numbers.end()) continue;
      project_.tasks[task->second].demands[resource->second] += element.number("Units", 1);
      if (element.number("WorkContour") > 0 || element.number("Delay") > 0)
        project_.leave_out("an assignment's contour or delay");
    }
  }

  void read_settings() {
    if (!start_) root_.fail("StartDate", "is needed");
    const std::string title = root_.text("Title");
    project_.settings["name"] = project_.settings["project"] = title.empty() ? root_.text("Name") : title;
    project_.settings["start_date"] = iso_text(std::min(*start_, first_.value_or(*start_)));
    if (first_ && *first_ < *start_) project_.settings["status_date"] = iso_text(*start_);
    if (status_ > start_) project_.settings["status_date"] = iso_text(status_.value_or(*start_));
    if (root_.number("MinutesPerDay") > 0)
      project_.settings["day_length"] = length_text(60 * root_.number("MinutesPerDay"));
    if (!root_.flag("ScheduleFromStart", true)) project_.leave_out("scheduling backwards from the finish");
    if (const auto finish = root_.moment("FinishDate"))
      project_.note("the dates are planned anew; Project's own finish is " + readable(*finish));
    if (delayed_ > 0) project_.note("Project's own levelling is undone on " + counted(delayed_, "task"));
    if (manual_ > 0)
      project_.note(counted(manual_, "manually scheduled task") + " may start later than in the file, but no earlier");
  }

  XmlElement root_;
  Project& project_;
  XmlCalendars calendars_;
  std::optional<Moment> start_ = root_.moment("StartDate");
  std::optional<Moment> status_ = root_.moment("StatusDate");
  std::string default_calendar_ = root_.text("CalendarUID");
  bool honours_constraints_ = root_.flag("HonorConstraints", true);
  /// The plant's.
  std::string calendar_;
  std::string id_field_;
  /// The tasks that are read, and their places by UID.
  std::vector<XmlElement> elements_;
  std::map<std::string, int> places_;
  std::set<std::string> dropped_;
  std::set<std::string> ids_;
  /// The earliest actual start.
  std::optional<Moment> first_;
  std::size_t delayed_ = 0;
  std::size_t manual_ = 0;
};

}  // namespace

std::optional<Project> read_project_xml(std::string_view bytes, const std::string& source, const Overrides& overrides) {
  if (!is_xml(bytes)) return {};
  const XmlFile file(decode_xml(bytes, source, override_of(overrides, "encoding")), source);
  if (const std::string_view root = file.root().name(); root != "Project") {
    refuse("{}: not Microsoft Project XML, as its root is {}{}", source, quote(root),
           root == "APIBusinessObjects" ? "; from Primavera, export XER" : "");
  }
  Project project{source};
  XmlReader(XmlElement(file, file.root()), project).read();
  if (const std::string wanted = override_of(overrides, "project");
      !wanted.empty() && fold(wanted) != fold(project.settings["project"])) {
    refuse("{}: has no project {}; its only one is {}", source, quote(wanted), quote(project.settings["project"]));
  }
  return project;
}

}  // namespace takt::projects
