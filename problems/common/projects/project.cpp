#include "problems/common/projects/project.hpp"

#include <algorithm>
#include <charconv>
#include <set>

#include "framework/core/error.hpp"
#include "framework/core/limits.hpp"
#include "framework/core/lists.hpp"
#include "framework/core/text.hpp"
#include "framework/io/sheets/vocabulary.hpp"

namespace takt::projects {
namespace {

constexpr int kHour = 3600;

/// Makes tables within the limits, whose rows know their line in the file.
class TableMaker {
 public:
  explicit TableMaker(std::string source) : source_(std::move(source)) {}

  void open(const std::string& name, std::vector<std::string> columns) {
    tables_.emplace_back(name, std::move(columns)).source = source_;
  }
  /// `numbers` are by column, and follow the texts. `further` are by column from `first_further`.
  void add(int line, const std::vector<std::string>& texts, const std::map<int, double>& numbers = {},
           int first_further = 0, const std::map<int, std::string>& further = {}) {
    Record record{std::max(line, 1), {}};
    for (int column = 0; column < count_of(texts); ++column) budget_.put(record, column, texts[column], false, source_);
    for (const auto& [column, value] : numbers) {
      if (!std::isinf(value)) budget_.put(record, count_of(texts) + column, exact(value), true, source_);
    }
    for (const auto& [column, text] : further) budget_.put(record, first_further + column, text, false, source_);
    budget_.keep(tables_.back(), record);
  }
  Tables take() { return std::move(tables_); }

 private:
  std::string source_;
  Tables tables_;
  CellBudget budget_;
};

void add_calendar(const ProjectCalendar& calendar, TableMaker& tables) {
  std::map<std::pair<int, int>, std::vector<std::string>> shifts;
  for (int day = 0; day < count_of(calendar.week); ++day) {
    for (const auto& stretch : calendar.week[day]) shifts[stretch].emplace_back(weekday_name(day));
  }
  tables.open("calendars", {"days", "start", "end"});
  for (const auto& [stretch, days] : shifts) {
    tables.add(1, {join(days, "|"), clock_text(stretch.first), clock_text(stretch.second)});
  }
  tables.open("holidays", {"date", "worked"});
  for (const auto& [midnight, hours] : calendar.exceptions) {
    if (hours == calendar.week[weekday_of(midnight)]) continue;
    const auto worked = mapped(hours, [](auto own) { return clock_text(own.first) + "-" + clock_text(own.second); });
    tables.add(1, {iso_text(midnight, false), join(worked, "|")});
  }
}

/// A resource is a column of `tasks`, so its name may be neither another's nor that of one of takt's own columns.
void make_names_distinct(Project& project) {
  std::set<std::string> taken;
  for (const std::string& word :
       split("task name duration outline_level predecessors successors release due start area "
             "blocks profile operators target weight variation progress remaining actual_start actual_end",
             " ")) {
    taken.insert(plain_words(word));
  }
  std::vector<std::string> changed;
  for (int index = 0; index < count_of(project.resources); ++index) {
    std::string& name = project.resources[index].name;
    name = trim(name);
    const std::string given = name;
    if (name.empty()) name = fmt::format("resource {}", index + 1);
    while (taken.contains(Heading(name).stem) || !taken.insert(plain_words(name)).second)
      name += fmt::format(" #{}", index + 1);
    if (name != given) changed.push_back(quote(name));
  }
  if (changed.empty()) return;
  project.note(fmt::format("resources whose names are empty or taken get a number: {}", join(changed, ", ", 6)));
}

/// Downwards, so that three thirds still fit into one.
void round_demands(Project& project) {
  std::size_t rounded = 0;
  for (Project::Task& task : project.tasks) {
    for (auto& [resource, amount] : task.demands) {
      const double given = std::exchange(amount, std::floor(amount * 1e6 + 1e-4) / 1e6);
      rounded += std::abs(given - amount) > 1e-9 ? 1 : 0;
    }
  }
  if (rounded == 0) return;
  project.note(fmt::format("the units of {} are rounded down to six decimals", counted(rounded, "assignment")),
               Note::Kind::kRounded);
}

void add_tasks(const Project& project, TableMaker& tables) {
  std::vector<std::string> columns = {"task", "name", "outline_level", "duration", "predecessors"};
  tables.open("resources", {"resource", "kind", "cost", "capacity"});
  for (const Project::Resource& resource : project.resources) {
    columns.push_back(resource.name);
    tables.add(resource.line, {resource.name, resource.material ? "consumable" : "renewable"},
               {{0, resource.material ? 0 : 1}, {1, resource.capacity}});
  }
  const int first_further = count_of(columns);
  append(columns, project.further_columns);
  tables.open("tasks", std::move(columns));
  for (const Project::Task& task : project.tasks) {
    tables.add(task.line, {task.id, task.name, std::to_string(task.level), task.duration, task.predecessors},
               task.demands, first_further, task.further_cells);
  }
  tables.open("project_tasks", {"task", "uid", "milestone", "actual_start", "actual_finish", "remaining", "resume",
                                "expected_finish", "may_start_early", "split", "stored_start", "stored_finish"});
  const bool starts_later = project.settings.contains("planned_start");
  for (const Project::Task& task : project.tasks) {
    tables.add(task.line, {task.id, task.uid, task.milestone, task.actual_start, task.actual_finish, task.remaining,
                           task.resume, task.expected_finish, starts_later && task.may_start_early ? "true" : "",
                           task.is_split ? "true" : "", task.stored_start, task.stored_finish});
  }
}

void add_assignments(const Project& project, TableMaker& tables) {
  tables.open("project_resources", {"resource", "uid"});
  for (const Project::Resource& resource : project.resources) {
    if (!resource.uid.empty()) tables.add(resource.line, {resource.name, resource.uid});
  }
  tables.open("project_assignments", {"task", "resource", "uid", "work", "actual_work", "units"});
  for (const Project::Assignment& own : project.assignments) {
    tables.add(own.line,
               {project.tasks[own.task].id, project.resources[own.resource].name, own.uid,
                own.work >= 0 ? length_text(own.work) : "", own.actual_work > 0 ? length_text(own.actual_work) : ""},
               {{0, std::round(own.units * 1e6) / 1e6}});
  }
}

/// A limit that changes over time is the highest one, less what is out at other times.
void settle_limits(Project& project) {
  const TypedDate start = read_date(project.settings["start_date"]);
  for (Project::Resource& resource : project.resources) {
    std::map<Moment, double>& limits = resource.limits;
    while (limits.size() > 1 && std::next(limits.begin())->first <= start.moment) limits.erase(limits.begin());
    if (limits.empty()) continue;
    resource.capacity = std::ranges::max_element(limits, {}, [](const auto& own) { return own.second; })->second;
    if (std::isfinite(resource.capacity)) continue;
    if (std::ranges::any_of(limits, [](const auto& own) { return std::isfinite(own.second); }))
      project.leave_out("a resource's limit that holds only for a time");
    limits.clear();
  }
}

void add_absences(const Project& project, TableMaker& tables) {
  tables.open("absences", {"who", "start", "end", "units"});
  for (const Project::Resource& resource : project.resources) {
    for (auto first = resource.days_off.begin(); first != resource.days_off.end();) {
      auto last =
          std::adjacent_find(first, resource.days_off.end(), [](Moment a, Moment b) { return b - a > kSecondsInDay; });
      if (last == resource.days_off.end()) --last;
      tables.add(resource.line, {resource.name, iso_text(*first, false), iso_text(*last, false)});
      first = last + 1;
    }
    for (auto limit = resource.limits.begin(); limit != resource.limits.end(); ++limit) {
      const double out = std::floor((resource.capacity - limit->second) * 1e6 + 1e-4) / 1e6;
      if (out <= 0) continue;
      const auto next = std::next(limit);
      tables.add(
          resource.line,
          {resource.name, limit == resource.limits.begin() ? project.settings.at("start_date") : iso_text(limit->first),
           next == resource.limits.end() ? "" : iso_text(next->first)},
          {{0, limit->second > 0 ? out : kInfinity}});
    }
  }
}

}  // namespace

ProjectCalendar ProjectCalendar::standard() {
  ProjectCalendar calendar;
  std::fill_n(calendar.week.begin(), 5, DayHours{{8 * kHour, 12 * kHour}, {13 * kHour, 17 * kHour}});
  return calendar;
}

const DayHours& ProjectCalendar::hours_on(Moment midnight) const {
  const auto found = exceptions.find(midnight);
  return found != exceptions.end() ? found->second : week[weekday_of(midnight)];
}

void Project::take_days_off(const ProjectCalendar& own, Resource& resource) {
  const ProjectCalendar plant = calendar.value_or(ProjectCalendar::standard());
  ProjectCalendar modelled = plant;
  for (const auto& [midnight, hours] : own.exceptions) {
    if (!hours.empty() || plant.hours_on(midnight).empty()) continue;
    resource.days_off.push_back(midnight);
    modelled.exceptions[midnight] = {};
  }
  const auto is_same = [&](const auto& day) { return own.hours_on(day.first) == modelled.hours_on(day.first); };
  if (own.week != plant.week || !std::ranges::all_of(own.exceptions, is_same) ||
      !std::ranges::all_of(modelled.exceptions, is_same))
    leave_out("a resource's own calendar, beyond its days off");
}

void Project::set_start(const std::string& first, const std::string& planned) {
  settings["start_date"] = first;
  if (first < planned) settings["planned_start"] = planned;
}

std::optional<double> plain_decimal(std::string_view text, double fallback) {
  double value = fallback;
  const auto read = std::from_chars(text.begin(), text.end(), value);
  const bool is_whole_text = read.ptr == text.end() && read.ec == std::errc();
  return text.empty() || (is_whole_text && std::abs(value) <= limits::kNumber) ? std::optional(value) : std::nullopt;
}

std::string length_text(double seconds, bool elapsed) {
  const double whole = std::round(seconds) + 0.0;
  const int unit = std::fmod(whole, kHour) == 0 ? kHour : std::fmod(whole, 60) == 0 ? 60 : 1;
  return fmt::format("{:.0f} {}{}", whole / unit, elapsed ? "e" : "", unit == kHour ? "h" : unit == 60 ? "min" : "s");
}

void add_hours(DayHours& hours, int from, int to) {
  const std::pair stretch(from, to > from ? to : to + static_cast<int>(kSecondsInDay));
  const auto place = std::ranges::lower_bound(hours, stretch);
  if (place == hours.end() || *place != stretch) hours.insert(place, stretch);
}

Tables to_tables(Project project) {
  if (project.tasks.empty()) refuse("{}: the project has no tasks", project.source);
  if (count_of(project.tasks) > limits::kTasks)
    refuse("{}: beyond the limit of {} tasks", project.source, limits::kTasks);
  if (project.calendar && std::ranges::all_of(project.calendar->week, &DayHours::empty)) {
    refuse("{}: the project's calendar has no working time on any weekday", project.source);
  }
  for (std::size_t row = 0; row + 1 < project.tasks.size(); ++row) {
    if (project.tasks[row + 1].level <= project.tasks[row].level || project.tasks[row].demands.empty()) continue;
    project.leave_out("summary tasks with resources of their own");
    project.tasks[row].demands.clear();
  }
  make_names_distinct(project);
  round_demands(project);
  settle_limits(project);
  project.settings.insert(
      {{"problem", "leveling"}, {"time_unit", "h"}, {"day_length", "8 h"}, {"capacities", "raise"}});

  TableMaker maker(project.source);
  maker.open("settings", {"key", "value"});
  for (const auto& [key, value] : project.settings) {
    if (!value.empty()) maker.add(1, {key, value});
  }
  add_tasks(project, maker);
  maker.open("links", {"from", "to", "type", "min_lag"});
  for (const Project::Link& link : project.links) maker.add(link.line, {link.from, link.to, link.type, link.lag});
  maker.open("project_constraints", {"task", "type", "date"});
  for (const Project::Constraint& own : project.constraints) maker.add(own.line, {own.task, own.type, own.date});
  add_assignments(project, maker);
  add_absences(project, maker);
  if (project.calendar) add_calendar(*project.calendar, maker);

  Tables tables = maker.take();
  std::erase_if(tables, [](const Table& table) { return table.records.empty(); });
  if (contains(tables, "absences", &Table::name))
    project.note(
        "a resource's days off, and the times in which less of it is available, are absences. No task runs across an "
        "absence of all of its resource");
  tables[0].remarks = std::move(project.notes);
  for (const auto& [what, count] : project.left_out) {
    tables[0].remarks.push_back(
        {Note::Kind::kIgnored, fmt::format("{}: takt does not model {}: {}", project.source, what, count)});
  }
  return tables;
}

}  // namespace takt::projects
