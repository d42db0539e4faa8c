#include "problems/common/sheets/schedule_sheets.hpp"

#include "framework/core/lists.hpp"
#include "problems/common/rules/allowances.hpp"
#include "problems/common/sheets/replanning_sheets.hpp"
#include "problems/common/sheets/shift_sheet.hpp"
#include "problems/common/sheets/task_times.hpp"

namespace takt {

std::vector<std::string> rule_columns(const std::vector<std::string>& more) {
  std::vector<std::string> columns = {"name", "release", "due", "start", "area", "blocks", "predecessors"};
  append(columns, more);
  return columns;
}

Sheet& open_tasks(Input& input, const Names& resources, const std::vector<std::string>& required,
                  const std::vector<std::string>& more) {
  input.reserve(resources);
  std::vector<std::string> columns = rule_columns(more);
  if (one_of(resources.all())("successors").empty()) columns.emplace_back("successors");
  // Dates in an instance that has no others would need a start_date.
  const auto is_time = [&](const std::string& text) {
    return read_date(text).status != TypedDate::Status::kNotDate ? input.has_setting("start_date")
                                                                 : looks_like_number(text);
  };
  if (is_objective_column(input, "tardiness", "tasks", "target", is_time)) {
    columns.emplace_back("target");
    if (is_objective_column(input, "tardiness", "tasks", "weight", looks_like_number)) columns.emplace_back("weight");
  }
  ask_for_outline_level(input, columns);
  append(columns, progress_columns(input));
  if (is_own_column(input, "tasks", "variation", looks_like_share)) columns.emplace_back("variation");
  const std::vector<std::string> stand_ins =
      contains(required, "duration") ? stand_ins_for_duration(input) : std::vector<std::string>();
  append(columns, stand_ins);
  Sheet& tasks =
      input.expected_table("tasks", stand_ins.empty() ? required : std::vector<std::string>{"task"}, columns);
  if (tasks.has("begin")) tasks.rename("begin", "start");
  if (!stand_ins.empty() && !tasks.has(stand_ins[0])) tasks.require("duration");
  if (!tasks.unread_columns().empty()) {
    tasks.read_matrix("area", one_of(input.survey().values_in("areas", "area")));
    tasks.read_matrix("predecessors", one_of(input.survey().values_in("tasks", "task")));
  }
  guess_outline(input, tasks);
  set_summaries_aside(tasks);
  return tasks;
}

void open_rule_tables(Input& input, const Sheet& tasks) {
  // An area is known if it has a row of its own, or stands alone in some cell.
  Names known = names_in(input.table("areas", {"area"}, {"capacity"}), "area");
  for (const Row& row : tasks) {
    for (const char* column : {"area", "blocks"}) {
      for (const std::string& name : row[column].list()) {
        if (name.find_first_of(";,\n") == std::string::npos) known.intern(name);
      }
    }
  }
  for (const char* column : {"area", "blocks"}) separate_lists(tasks, column, known);
  input.table("links", {"from", "to"}, {"type", "min_lag", "max_lag"});
  input.table("non_parallel", {"task_a", "task_b"});
}

CalendarSheets::CalendarSheets(Input& input)
    : shifts(open_shifts(input)),
      holidays(input.table("holidays", {"date"}, {"until", "calendar", "name", "worked", "who"})) {
  separate_lists(holidays, "calendar", names_in(shifts, "calendar"));
}

std::vector<DateColumns> CalendarSheets::date_columns() const {
  return {{&shifts, {"start", "date"}, {"end"}}, {&holidays, {}, {"date"}}};
}

void assume_start_date(Input& input, const Sheet& tasks, const Field& deadline, std::vector<DateColumns> more) {
  if (!input.setting("start_date").empty()) return;
  Moment first_opening = kUnlimited;
  Moment first_other = kUnlimited;
  const auto see = [](const Field& cell, Moment& first) {
    if (const auto date = cell.holds_date() ? cell.date() : std::nullopt) first = std::min(first, date->moment);
  };
  see(deadline, first_other);
  see(input.setting("status_date"), first_opening);
  more.push_back({&tasks, {"release", "start", "actual_start", "actual_end"}, {"due", "target"}});
  for (const DateColumns& table : more) {
    for (const Row& row : *table.sheet) {
      for (const std::string& column : table.openings) see(row[column], first_opening);
      for (const std::string& column : table.others) see(row[column], first_other);
    }
  }
  if (first_opening < kUnlimited) {
    const Moment zero = std::min(first_opening, first_other);
    input.assume_setting("start_date", iso_text(zero), "the earliest date, so time 0 is " + readable(zero));
  } else if (first_other < kUnlimited) {
    input.setting("start_date").error("is needed, as no date in the instance says when work may begin");
  }
}

}  // namespace takt
