#include <algorithm>
#include <set>

#include "framework/core/error.hpp"
#include "framework/core/names.hpp"
#include "framework/core/text.hpp"
#include "framework/io/sheets/tidying.hpp"
#include "problems/common/projects/export_sheet.hpp"
#include "problems/common/projects/gantt_project.hpp"
#include "problems/common/projects/readers.hpp"
#include "problems/common/projects/wbs_links.hpp"

namespace takt::projects {
namespace {

constexpr const char* kNameColumn = "taskname|name";
constexpr const char* kDurationColumn = "duration|scheduledduration";
constexpr const char* kStartColumn = "start|startdate|scheduledstart";
constexpr const char* kFinishColumn = "finish|finishdate|scheduledfinish";

/// Project's own headers. A planner's sheet with only some of them keeps its meaning, in which a start is a pin.
bool is_task_export(const Table& table) {
  const ExportSheet sheet(table, kDurationColumn);
  return sheet.has("id|wbs") && sheet.has(kNameColumn) && !sheet.has("task") &&
         (fold(table.name).starts_with("task_table") || sheet.has("resourcenames") ||
          (sheet.has("id") && sheet.has(kStartColumn) && sheet.has(kFinishColumn) && sheet.has("outlinelevel")));
}

class ExportReader {
 public:
  ExportReader(const Table& tasks, const Overrides& overrides)
      : sheet_(tasks, kDurationColumn), is_gantt_project_(is_gantt_project_export(tasks)) {
    project_.source = tasks.source;
    project_.notes = tasks.remarks;
    const std::string stated = fold(override_of(overrides, "date_order"));
    order_ = stated == "dmy" ? DateOrder::kDayFirst : stated == "mdy" ? DateOrder::kMonthFirst : DateOrder::kUnknown;
    for (const Record& row : sheet_.rows()) {
      for (const char* column : {start_column_, finish_column_}) {
        if (order_ == DateOrder::kUnknown) order_ = read_date(sheet_.text(row, column)).proves;
      }
    }
  }

  void read_resources(const Table& table) {
    const char* key = "name|resourcename|resource";
    const char* limit = "maxunits|capacity";
    ExportSheet sheet(table, key);
    if (!sheet.has(key) && !table.records.empty()) refuse("{}: the column 'Name' is missing", table.source);
    for (const Record& row : sheet.rows()) {
      const std::string name = sheet.text(row, key);
      if (name.empty()) continue;
      const std::string type = fold(sheet.text(row, "type"));
      if (type == "cost") {
        project_.leave_out("cost resources");
        costs_.insert(name);
        continue;
      }
      Project::Resource& resource = project_.resources[resource_named(name, row)];
      resource.material = type == "material";
      resource_ids_[sheet.text(row, "id")] = name;
      // In GanttProject, a resource is one person.
      const double most = sheet.units(row, limit, sheet.text(row, limit), is_gantt_project_ ? 1 : kInfinity);
      if (!resource.material) resource.capacity = most;
    }
    sheet.pass_over("id|uniqueid|initials|materiallabel");
    sheet.tell_of_unread(project_.notes);
  }

  void read_tasks() {
    std::vector<int> row_numbers;
    for (const Record& row : sheet_.rows()) {
      Project::Task task{row.line, sheet_.text(row, "id|wbs"), sheet_.text(row, kNameColumn)};
      task.duration = sheet_.text(row, kDurationColumn);
      if (task.name.empty() && task.duration.empty()) continue;
      if (task.id.empty() ? is_totals_label(task.name) : task.name.empty() && is_totals_label(task.id)) {
        note(fmt::format("has totals in row {}, which is left out", row.line));
        continue;
      }
      if (is_among(sheet_.text(row, "active"), "no|false|0")) {
        project_.leave_out("inactive tasks and those of other projects, nor their links and resources");
        inactive_.insert(task.id);
        continue;
      }
      task.level = level_of(row);
      task.predecessors = sheet_.text(row, sheet_.has("id") ? "predecessors" : "wbspredecessors|predecessors");
      task.stored_start = date_in(row, start_column_);
      task.stored_finish = date_in(row, finish_column_);
      task.uid = sheet_.text(row, "uniqueid");
      read_resource_names(row, task);
      if (is_gantt_project_) read_gantt_project_cells(row, task);
      read_progress(row, task);
      rows_.push_back(&row);
      row_numbers.push_back(row.line - sheet_.rows().front().line + 1);
      project_.tasks.push_back(std::move(task));
    }
    for (Project::Task& task : project_.tasks) drop_inactive_links(task.predecessors);
    if (!sheet_.has("id|wbspredecessors")) settle_wbs_links(project_, row_numbers);
    read_dates();
    sheet_.pass_over("taskmode|successors|wbs|outlinenumber|summary|milestone");
    pass_on_further_columns();
  }

  /// This table names its tasks, and has no identifiers unless the user added them.
  void read_assignments(const Table& table) {
    if (sheet_.has("resourcenames")) return;
    ExportSheet sheet(table, "resourcename");
    const bool by_id = sheet.has("taskid");
    std::multimap<std::string, Project::Task*> tasks;
    for (Project::Task& task : project_.tasks) tasks.emplace(by_id ? task.id : task.name, &task);
    for (const Record& row : sheet.rows()) {
      const std::string key = sheet.text(row, "taskid|taskname");
      const std::string name = sheet.text(row, "resourcename");
      const auto [task, last] = tasks.equal_range(key);
      if (name.empty() || costs_.contains(name) || (task == last && !inactive_.empty())) continue;
      if (task == last || std::next(task) != last) {
        sheet.fail(
            row, "taskid|taskname",
            quote(key) + " names no task, or several; export the field Task ID here, or Resource Names with the tasks");
      }
      task->second->demands[resource_named(name, row)] += sheet.units(row, "units", sheet.text(row, "units"), 1);
    }
    sheet.pass_over("taskname|work|%workcomplete");
    sheet.tell_of_unread(project_.notes);
  }

  Project take(bool has_own_calendar) {
    const bool dated = project_.settings.contains("start_date");
    if (dated && !has_own_calendar) project_.calendar = ProjectCalendar::standard();
    note(fmt::format("is read as an export of {}, and its dates are planned anew",
                     is_gantt_project_ ? "GanttProject" : "Microsoft Project"));
    if (project_.calendar)
      note("has no calendar, so Project's Standard is taken: Monday to Friday, 8:00 to 12:00 and 13:00 to 17:00");
    if (!project_.resources.empty() &&
        std::ranges::all_of(project_.resources, [](const auto& own) { return std::isinf(own.capacity); })) {
      note("gives the resources no limits; for the fewest that finish by a date, add --set instance.cycle_time=DATE");
    }
    return std::move(project_);
  }

 private:
  void note(const std::string& text) { project_.notes.push_back({Note::Kind::kAssumed, project_.source + " " + text}); }

  int resource_named(const std::string& name, const Record& row) {
    if (resources_.intern(name) == count_of(project_.resources)) project_.resources.push_back({row.line, name});
    return resources_.find(name);
  }

  /// Without a column for it, "2.1.3" is at level 3. Beside an ID, Project's WBS is free text that tells no level.
  int level_of(const Record& row) {
    if (sheet_.has("outlinelevel"))
      return static_cast<int>(std::min(1000.0, sheet_.units(row, "outlinelevel", sheet_.text(row, "outlinelevel"), 1)));
    // A spreadsheet takes "2" and "2.1" for numbers, and may save them as "2.0" and "2,1".
    const std::vector<std::string> parts =
        split(sheet_.text(row, sheet_.has("id") ? "outlinenumber" : "outlinenumber|wbs"), ".,");
    return parts.size() == 2 && parts[1].find_first_not_of('0') == std::string::npos
               ? 1
               : std::clamp(count_of(parts), 1, 1000);
  }

  void read_gantt_project_cells(const Record& row, Project::Task& task) {
    if (!task.duration.empty() && plain_decimal(task.duration, 0)) task.duration += " d";
    task.predecessors = gantt_project_links(task.predecessors);
    const std::vector<std::string> names = split(sheet_.text(row, "resources"), ";");
    const auto loads = gantt_project_loads(sheet_.text(row, "assignments"));
    if (!loads) return sheet_.fail(row, "assignments", "is no list such as 0:100.00;1:50.00");
    if (!loads->empty() &&
        std::ranges::all_of(*loads, [&](const auto& own) { return resource_ids_.contains(own.first); })) {
      for (const auto& [id, units] : *loads) task.demands[resource_named(resource_ids_.at(id), row)] += units;
      return;
    }
    for (const std::string& name : names)
      task.demands[resource_named(name, row)] += loads->size() == 1 && names.size() == 1 ? loads->begin()->second : 1;
    if (loads->size() > 1 || loads->size() > names.size())
      project_.leave_out("the loads of resources that the export does not list");
  }

  /// "Fitter[200%];Crane", or "Sealant[3 tubes]" for a material.
  void read_resource_names(const Record& row, Project::Task& task) {
    const std::string text = sheet_.text(row, "resourcenames");
    std::size_t first = 0;
    bool bracketed = false;
    for (std::size_t at = 0; at <= text.size(); ++at) {
      if (at < text.size() && (text[at] == '[' || text[at] == ']')) bracketed = text[at] == '[';
      if (at < text.size() && (bracketed || (text[at] != ';' && text[at] != ','))) continue;
      const std::string_view item = trim(std::string_view(text).substr(first, at - first));
      first = at + 1;
      const std::size_t open = item.ends_with(']') ? item.find('[') : std::string_view::npos;
      const std::string name(trim(item.substr(0, open)));
      const std::string_view units = open < item.size() ? item.substr(open + 1, item.size() - open - 2) : "";
      if (name.empty() || costs_.contains(name)) continue;
      const bool is_new = resources_.find(name) < 0;
      const int resource = resource_named(name, row);
      if (is_new) project_.resources[resource].material = units.find_first_not_of("0123456789.,% ") < units.size();
      task.demands[resource] += sheet_.units(row, "resourcenames", units, 1);
    }
  }

  /// In ISO 8601, with a clock time only if it has one; or empty.
  std::string date_in(const Record& row, const std::string& names) {
    const std::string text = sheet_.text(row, names);
    if (text.empty()) return "";
    const TypedDate date = read_date(text, order_);
    if (date.status == TypedDate::Status::kAmbiguous)
      sheet_.fail(row, names, quote(text) + " is ambiguous; add --set instance.date_order=dmy, or mdy");
    if (date.status != TypedDate::Status::kDate) sheet_.fail(row, names, quote(text) + " is not a date");
    return iso_text(date.moment, date.has_clock);
  }

  void read_progress(const Record& row, Project::Task& task) {
    const char* column = is_gantt_project_ ? "completion" : "%complete|percentcomplete";
    const std::string text = sheet_.text(row, column);
    const double done = sheet_.units(row, column, text, 0) / (text.ends_with('%') ? 1 : 100);
    task.actual_start = date_in(row, "actualstart");
    task.actual_finish = date_in(row, "actualfinish");
    if (done > 0 && task.actual_start.empty()) task.actual_start = task.stored_start;
    if (done >= 1 && task.actual_finish.empty()) task.actual_finish = task.stored_finish;
  }

  void drop_inactive_links(std::string& predecessors) const {
    if (inactive_.empty()) return;
    std::vector<std::string> items = split(predecessors, predecessors.find(';') != std::string::npos ? ";" : ",");
    const auto is_inactive = [&](const std::string& item) {
      return inactive_.contains(item.substr(0, item.find_first_not_of("0123456789")));
    };
    if (std::erase_if(items, is_inactive) > 0) predecessors = join(items, ";");
  }

  void pass_on_further_columns() {
    std::map<int, int> places;
    for (const auto& [column, header] : sheet_.unread()) {
      places[column] = count_of(project_.further_columns);
      project_.further_columns.push_back(header);
    }
    for (std::size_t task = 0; task < rows_.size(); ++task) {
      for (const Cell& cell : rows_[task]->cells) {
        if (places.contains(cell.column))
          project_.tasks[task].further_cells[places[cell.column]] = ExportSheet::text_of(&cell);
      }
    }
  }

  void read_dates() {
    std::string first;
    for (const Project::Task& task : project_.tasks) {
      const std::string& start = task.stored_start;
      if (!start.empty() && (first.empty() || start < first)) first = start;
    }
    if (!first.empty()) project_.settings["start_date"] = first;
    std::size_t waiting = 0;
    // The level of the highest summary above that has a predecessor.
    std::optional<int> linked_level;
    for (std::size_t place = 0; place < rows_.size(); ++place) {
      const Record& row = *rows_[place];
      const Project::Task& task = project_.tasks[place];
      if (linked_level && task.level <= *linked_level) linked_level.reset();
      if (!linked_level && !task.predecessors.empty()) linked_level = task.level;
      const auto add = [&](const std::string& type, const std::string& date) {
        project_.constraints.push_back({row.line, task.id, type, date});
      };
      const std::string type = fold(sheet_.text(row, "constrainttype"));
      const std::string date = date_in(row, "constraintdate");
      const std::string& start = task.stored_start;
      const bool summary = place + 1 < rows_.size() && project_.tasks[place + 1].level > task.level;
      if (type == "as_late_as_possible") {
        project_.leave_out("the constraint As Late As Possible");
      } else if (!type.empty() && type != "as_soon_as_possible") {
        add(type, date);
      } else if (type.empty() && !linked_level && !summary && start.substr(0, 10) > first.substr(0, 10)) {
        add("start_no_earlier_than", start);
        ++waiting;
      }
      if (const std::string deadline = date_in(row, "deadline"); !deadline.empty()) add("deadline", deadline);
    }
    if (waiting > 0)
      note("has " + counted(waiting, "task") +
           " without predecessors that start late; these start no earlier than there");
  }

  ExportSheet sheet_;
  bool is_gantt_project_;
  const char* start_column_ = is_gantt_project_ ? "begindate" : kStartColumn;
  const char* finish_column_ = is_gantt_project_ ? "enddate" : kFinishColumn;
  Project project_;
  DateOrder order_ = DateOrder::kUnknown;
  Names resources_{"resource"};
  /// The resources' names by their identifiers.
  std::map<std::string, std::string> resource_ids_;
  std::set<std::string> costs_;
  std::set<std::string> inactive_;
  /// By task of the project.
  std::vector<const Record*> rows_;
};

/// The user's own rows of `settings` replace the export's.
void merge_settings(const Table& own, Table& made) {
  for (Record row : own.records) {
    if (row.cells.size() < 2 || is_among(row.cells[0].text, "key|setting")) continue;
    const std::string key = fold(row.cells[0].text);
    std::erase_if(made.records, [&](const Record& other) { return other.text(0) == key; });
    const int first = row.cells[0].column;
    for (Cell& cell : row.cells) cell.column -= first;
    made.records.push_back(std::move(row));
  }
  made.columns.insert(made.columns.end(), {"unit", "note"});
  made.source = own.source;
}

}  // namespace

void adopt_project_export(Tables& tables, const Overrides& overrides) {
  const auto tasks = std::ranges::find_if(
      tables, [](const Table& table) { return is_task_export(table) || is_gantt_project_export(table); });
  const auto named = [&](std::string_view name) {
    return std::ranges::find_if(tables, [&](const Table& table) { return fold(table.name).starts_with(name); });
  };
  const std::string problem = fold(override_of(overrides, "problem"));
  if (tasks == tables.end() || named("operators") != tables.end() || (!problem.empty() && problem != "leveling"))
    return;
  const auto resources = named("resource");
  const auto assignments = named("assignment_table");
  const std::optional<Table> listed = is_gantt_project_export(*tasks) ? split_off_resources(*tasks) : std::nullopt;
  ExportReader reader(*tasks, overrides);
  if (listed) reader.read_resources(*listed);
  if (resources != tables.end()) reader.read_resources(*resources);
  reader.read_tasks();
  if (assignments != tables.end()) reader.read_assignments(*assignments);
  Tables made = to_tables(reader.take(named("calendars") != tables.end()));
  for (auto table = tables.begin(); table != tables.end(); ++table) {
    if (fold(table->name) == "settings") {
      merge_settings(*table, made[0]);
    } else if (table != tasks && table != resources && table != assignments) {
      made.push_back(std::move(*table));
    }
  }
  tables = std::move(made);
}

}  // namespace takt::projects
