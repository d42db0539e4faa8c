#pragma once

#include <array>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "framework/core/numbers.hpp"
#include "framework/io/tables/table.hpp"
#include "framework/time/dates.hpp"

/// The files of project planning tools. Each reader fills a Project, and `to_tables` turns that into leveling's tables.
namespace takt::projects {

/// The worked stretches of a day, in seconds from its midnight.
using DayHours = std::vector<std::pair<int, int>>;

/// A calendar in the form that project files store: the hours of each weekday, and the days that differ. It becomes the
/// tables `calendars` and `holidays`, and nothing is scheduled on it.
struct ProjectCalendar {
  /// Monday to Friday, from 8 to 12 and from 13 to 17.
  static ProjectCalendar standard();
  const DayHours& hours_on(Moment midnight) const;
  bool operator==(const ProjectCalendar&) const = default;

  /// From Monday.
  std::array<DayHours, 7> week;
  /// By midnight.
  std::map<Moment, DayHours> exceptions;
};

/// What has been read of a project file. Times, lengths and kinds are kept as text, in the form that takt's tables
/// take. Each `line` is the place in the file, for messages.
struct Project {
  struct Task {
    int line = 0;
    std::string id;
    std::string name;
    int level = 1;
    std::string duration;
    std::string predecessors;
    /// The columns of `project_tasks`.
    std::string uid;
    std::string milestone;
    std::string actual_start;
    std::string actual_finish;
    std::string remaining;
    /// By resource: the units at work, or the quantity of a material.
    std::map<int, double> demands;
    /// By column of `further_columns`.
    std::map<int, std::string> further_cells;
    /// More columns of `project_tasks`.
    std::string resume;
    std::string expected_finish;
    std::string stored_start;
    std::string stored_finish;
    bool may_start_early = false;
    bool is_split = false;
  };

  /// What goes back into the plan's file as it came.
  struct Assignment {
    int line = 0;
    /// Places in `tasks` and `resources`.
    int task = 0;
    int resource = 0;
    std::string uid;
    double units = 0;
    /// In seconds, or negative if the file does not give it. The work of a material is its quantity, in hours.
    double work = -1;
    double actual_work = 0;
  };

  struct Link {
    int line = 0;
    std::string from;
    std::string to;
    std::string type;
    std::string lag;
  };

  struct Constraint {
    int line = 0;
    std::string task;
    std::string type;
    std::string date;
  };

  struct Resource {
    int line = 0;
    std::string name;
    bool material = false;
    double capacity = kInfinity;
    /// The midnights of the plant's working days on which it does not work, in order.
    std::vector<Moment> days_off;
    std::string uid;
    /// If its limit changes over time: each limit, by the moment from which it holds. The first holds before that too.
    std::map<Moment, double> limits;
  };

  /// Adds a note for the user, after the name of the file.
  void note(const std::string& text, Note::Kind kind = Note::Kind::kAssumed) {
    notes.push_back({kind, source + ": " + text});
  }
  /// Counts one more of something that takt does not model.
  void leave_out(const std::string& what) { ++left_out[what]; }
  /// Takes the days off in a resource's own calendar as its absences, and leaves out any other difference.
  void take_days_off(const ProjectCalendar& own, Resource& resource);
  /// Sets time 0, and the project's own start if that is later. Both are in ISO 8601.
  void set_start(const std::string& first, const std::string& planned);

  std::string source;
  std::map<std::string, std::string> settings;
  std::optional<ProjectCalendar> calendar;
  /// In the order of the outline.
  std::vector<Task> tasks;
  /// The headers of an exported sheet that are not among Project's fields. They become columns of `tasks`, and are then
  /// matched like any planner's headers.
  std::vector<std::string> further_columns;
  std::vector<Link> links;
  std::vector<Constraint> constraints;
  std::vector<Resource> resources;
  std::map<std::string, std::size_t> left_out;
  std::vector<Note> notes;
  std::vector<Assignment> assignments;
};

/// A plain number within the limit, or nothing. An empty text is the fallback.
std::optional<double> plain_decimal(std::string_view text, double fallback);

/// "8 h", "90 min" or "2 eh".
std::string length_text(double seconds, bool elapsed = false);

/// Adds a stretch of work. One that ends at or before its start ends on the next day.
void add_hours(DayHours& hours, int from, int to);

Tables to_tables(Project project);

}  // namespace takt::projects
