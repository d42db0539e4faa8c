#include <algorithm>
#include <set>

#include "framework/core/encoding.hpp"
#include "framework/core/error.hpp"
#include "framework/core/text.hpp"
#include "problems/common/projects/readers.hpp"
#include "problems/common/projects/xml_calendars.hpp"
#include "problems/common/projects/xml_element.hpp"
#include "problems/common/projects/xml_resources.hpp"

namespace takt::projects {
namespace {

bool is_xml(std::string_view bytes) {
  std::string head(bytes.substr(0, 400));
  std::erase_if(head, [](char byte) { return byte <= ' ' || (byte & 0x80) != 0; });
  return head.starts_with("<?xml") || head.starts_with("<Project") || head.starts_with("<project") ||
         head.starts_with("<!DOCTYPE");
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

double duration_of(const XmlElement& task) {
  return is_elapsed(format_in(task, "DurationFormat")) ? task.seconds("Duration") : task.worked_seconds("Duration");
}

std::string date_in(const XmlElement& element, const char* name) {
  const std::optional<Moment> moment = element.moment(name);
  return moment ? iso_text(*moment) : "";
}

class XmlReader {
 public:
  XmlReader(const XmlElement& root, Project& project) : root_(root), project_(project), calendars_(root) {
    for (const XmlElement& field : root.child("ExtendedAttributes").children("ExtendedAttribute")) {
      if (field.text("Alias") == kTaskIdAlias) id_field_ = field.text("FieldID");
    }
  }

  void read() {
    if (!start_) root_.fail("StartDate", "is needed");
    choose_tasks();
    read_calendar();
    for (const XmlElement& task : tasks_.elements) add_task(task);
    for (std::size_t place = 0; place < tasks_.elements.size(); ++place)
      read_links(tasks_.elements[place], project_.tasks[place].id);
    read_xml_resources(root_, tasks_, calendars_, project_);
    find_early_tasks();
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
      if (!tasks_.places.emplace(task.text("UID"), count_of(tasks_.elements)).second)
        task.fail("UID", "is there twice");
      tasks_.elements.push_back(task);
    }
  }

  static int level_of(const XmlElement& task) { return task.whole("OutlineLevel", 1, 0, 100); }

  bool is_summary(std::size_t place) const {
    return place + 1 < tasks_.elements.size() &&
           level_of(tasks_.elements[place + 1]) > level_of(tasks_.elements[place]);
  }

  /// The project's calendar, unless most tasks have one other.
  void read_calendar() {
    tasks_.calendar = default_calendar_;
    std::map<std::string, int> users{{tasks_.calendar, 0}};
    for (std::size_t place = 0; place < tasks_.elements.size(); ++place) {
      if (!is_summary(place)) ++users[calendar_of(tasks_.elements[place])];
    }
    for (const auto& [uid, count] : users) tasks_.calendar = count > users.at(tasks_.calendar) ? uid : tasks_.calendar;
    const bool known = calendars_.contains(tasks_.calendar);
    project_.calendar = known ? calendars_.read(tasks_.calendar) : ProjectCalendar::standard();
    project_.note(fmt::format("the calendar is {}", known ? quote(calendars_.name_of(tasks_.calendar))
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
    task.duration = length_text(duration_of(element), elapsed);
    const bool has_own_calendar = !summary && !elapsed && calendars_.differ(calendar_of(element), tasks_.calendar);
    tasks_.follows_plant.push_back(summary || elapsed || has_own_calendar ? 0 : 1);
    if (!summary) {
      task.stored_start = date_in(element, "Start");
      task.stored_finish = date_in(element, "Finish");
      read_progress(element, task);
      if (has_own_calendar) project_.leave_out("a task's own calendar");
      count_unmodelled(element);
    }
    if (element.flag("Manual") && task.actual_start.empty() &&
        add_constraint(element, task, "start_no_earlier_than", "Start"))
      ++manual_;
    read_constraint(element, task, summary);
    project_.tasks.push_back(std::move(task));
  }

  void count_unmodelled(const XmlElement& task) {
    constexpr int kUsualPriority = 500;
    if (task.flag("IsSubproject")) project_.leave_out("the tasks within a subproject");
    if (task.flag("IgnoreResourceCalendar")) project_.leave_out("a task that ignores its resources' calendars");
    if (task.number("Priority", kUsualPriority) != kUsualPriority)
      project_.leave_out("a task's priority for levelling");
    if (task.number("LevelingDelay") > 0) ++delayed_;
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
    first_ = std::min(first_, *begun);
    if (done >= 100) {
      task.actual_finish = date_in(element, element.moment("ActualFinish") ? "ActualFinish" : "Finish");
      return;
    }
    const bool resumes = element.moment("Resume") >= begun;
    // A status date before the task's own start says nothing of when the rest goes on.
    const bool is_ahead = !resumes && status_ && status_ <= begun;
    if (is_elapsed(format_in(element, "DurationFormat")) || is_ahead) return;
    if (element.text("RemainingDuration").empty() && !resumes) return;
    task.remaining =
        length_text(element.text("RemainingDuration").empty() ? duration_of(element) * (1 - done / 100)
                                                              : element.worked_seconds("RemainingDuration"));
    if (resumes) task.resume = date_in(element, "Resume");
  }

  /// Project's start holds back only a task that has nothing else to go by. One with a link or a date of its own, or
  /// under a summary that has, can be earlier. It may be so here if it is in the file.
  void find_early_tasks() {
    std::optional<int> free_below;
    for (std::size_t place = 0; place < tasks_.elements.size(); ++place) {
      const XmlElement& element = tasks_.elements[place];
      if (free_below && level_of(element) <= *free_below) free_below.reset();
      const int type = constraint_of(element);
      const bool is_dated =
          type == kMustStartOn || type == kMustFinishOn || type == kStartNoEarlier || type == kFinishNoEarlier;
      std::optional<Moment> start = element.moment("Start");
      std::vector<XmlElement> links = element.children("PredecessorLink");
      std::erase_if(links,
                    [&](const XmlElement& link) { return !tasks_.places.contains(link.text("PredecessorUID")); });
      const auto holds_finish = [](const XmlElement& link) {
        return kXmlLinkTypes[link.whole("Type", 1, 0, 3)].ends_with('F');
      };
      const bool is_linked = !links.empty() && (start || std::ranges::none_of(links, holds_finish));
      if (!free_below && (is_dated || is_linked || element.flag("Manual"))) free_below = level_of(element);
      if (!free_below || start >= start_ || is_summary(place)) continue;
      project_.tasks[place].may_start_early = true;
      if (!start && is_dated) start = element.moment("ConstraintDate");
      first_ = std::min(first_, start.value_or(first_));
    }
  }

  bool add_constraint(const XmlElement& element, const Project::Task& task, const std::string& type,
                      const char* field) {
    const std::optional<Moment> date = element.moment(field);
    if (date) project_.constraints.push_back({element.line(), task.id, type, iso_text(*date)});
    return date.has_value();
  }

  static int constraint_of(const XmlElement& task) {
    return task.whole("ConstraintType", kAsSoonAsPossible, -1, kFinishNoLater);
  }

  /// Whether a date overrides links is the option HonorConstraints. Project and other programs seem to write that the
  /// opposite way round, so the task's own dates say whether it has, and the option counts only without them.
  void read_constraint(const XmlElement& element, const Project::Task& task, bool summary) {
    // From kMustStartOn on.
    constexpr std::array kTypes = {"must_start_on",       "must_finish_on",         "start_no_earlier_than",
                                   "start_no_later_than", "finish_no_earlier_than", "finish_no_later_than"};
    const int type = constraint_of(element);
    if (type == kAsLateAsPossible) project_.leave_out("the constraint As Late As Possible");
    if (type >= kMustStartOn) {
      const bool on_finish = type == kMustFinishOn || type >= kFinishNoEarlier;
      const std::optional<Moment> date = element.moment("ConstraintDate");
      const std::optional<Moment> stored = element.moment(on_finish ? "Finish" : "Start");
      const bool can_override =
          !summary && type != kStartNoEarlier && type != kFinishNoEarlier && !(date < status_) &&
          (type <= kMustFinishOn || (element.number("LevelingDelay") == 0 && !element.flag("Manual")));
      const bool mandatory = can_override && (stored ? stored == date : type <= kMustFinishOn && honours_constraints_);
      const char* name = !mandatory ? kTypes[type - kMustStartOn] : on_finish ? "mandatory_finish" : "mandatory_start";
      if (!add_constraint(element, task, name, "ConstraintDate"))
        element.fail("ConstraintType", "has no ConstraintDate");
    }
    // A deadline before the project begins is a library's dummy date.
    if (element.moment("Deadline") >= start_) add_constraint(element, task, "deadline", "Deadline");
  }

  void read_links(const XmlElement& element, const std::string& id) {
    for (const XmlElement& link : element.children("PredecessorLink")) {
      const auto from = tasks_.places.find(link.text("PredecessorUID"));
      if (from == tasks_.places.end()) {
        if (!dropped_.contains(link.text("PredecessorUID")))
          project_.leave_out("links from tasks that are not in the file");
        continue;
      }
      const int format = format_in(link, "LagFormat");
      const double lag = link.number("LinkLag");
      const std::string text = lag == 0               ? ""
                               : format == kInPercent ? exact(lag) + "%"
                               : format == kInPercent + 1
                                   ? length_text(duration_of(tasks_.elements[from->second]) * lag / 100, true)
                                   : length_text(lag * kSecondsInLagUnit, is_elapsed(format));
      project_.links.push_back({link.line(), project_.tasks[from->second].id, id,
                                std::string(kXmlLinkTypes[link.whole("Type", 1, 0, 3)]), text});
    }
  }

  void read_settings() {
    const std::string title = root_.text("Title");
    project_.settings["name"] = project_.settings["project"] = title.empty() ? root_.text("Name") : title;
    project_.set_start(iso_text(first_), iso_text(start_.value_or(first_)));
    if (status_ > first_) project_.settings["status_date"] = iso_text(status_.value_or(first_));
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
  std::string id_field_;
  XmlTasks tasks_;
  std::set<std::string> dropped_;
  std::set<std::string> ids_;
  /// Time 0: the project's start, unless some task is before that.
  Moment first_ = start_.value_or(0);
  std::size_t delayed_ = 0;
  std::size_t manual_ = 0;
};

}  // namespace

std::optional<Project> read_project_xml(std::string_view bytes, const std::string& source, const Overrides& overrides) {
  if (!is_xml(bytes)) return {};
  const XmlFile file(decode_xml(bytes, source, override_of(overrides, "encoding")), source);
  if (const std::string_view root = file.root().name(); root != "Project") {
    refuse("{}: not Microsoft Project XML, as its root is {}{}", source, quote(root),
           root == "APIBusinessObjects" ? "; from Primavera, export XER"
           : root == "project"          ? "; from GanttProject, export a Microsoft Project file as MSPDI (XML), or CSV"
                                        : "");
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
