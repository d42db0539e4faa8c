#include "framework/core/lists.hpp"
#include "framework/core/text.hpp"
#include "problems/common/sheets/problem_sheets.hpp"
#include "problems/common/sheets/replanning_sheets.hpp"
#include "problems/common/sheets/resource_sheets.hpp"
#include "problems/common/sheets/schedule_sheets.hpp"
#include "problems/common/sheets/shift_sheet.hpp"
#include "problems/common/sheets/skill_sheets.hpp"
#include "problems/common/sheets/task_order.hpp"
#include "problems/common/sheets/task_times.hpp"
#include "problems/common/sheets/working_days.hpp"

namespace takt {
namespace {

/// Planners also say "crew" for its size.
bool holds_crew_sizes(const Sheet& tasks, const Names& operators) {
  const auto is_size = [](const Row& row) {
    return row["crew"].text().find_first_not_of("0123456789") == std::string::npos;
  };
  const auto is_unknown = [&](const Row& row) {
    return !row["crew"].empty() && operators.find(row["crew"].text()) < 0;
  };
  return !tasks.has("operators") && std::ranges::all_of(tasks, is_size) && std::ranges::any_of(tasks, is_unknown);
}

std::vector<std::string> task_columns(const Input& input) {
  std::vector<std::string> columns = {"duration", "skill", "operators", "group", "rula", "crew"};
  const auto is_flag = [](const std::string& text) { return is_among(fold(text), "true|false|yes|no|on|off|1|0"); };
  // A column of minutes may have this name too, and some of them may be 0 or 1.
  const auto is_length = [&](const std::string& text) { return looks_like_number(text) && !is_flag(text); };
  if (is_own_column(input, "tasks", "pause", is_flag) &&
      std::ranges::none_of(input.survey().values_in("tasks", "pause"), is_length)) {
    columns.emplace_back("pause");
  }
  const auto is_mark = [&](const std::string& text) { return is_flag(text) || is_tick(text); };
  if (is_own_column(input, "tasks", "handover", is_mark)) columns.emplace_back("handover");
  if (is_own_column(input, "tasks", "same_crew")) columns.emplace_back("same_crew");
  return columns;
}

/// Takes the first column `ergo:METHOD` of each method.
void claim_scores(Sheet& tasks) {
  std::set<std::string> methods;
  for (const std::string& column : tasks.header()) {
    if (fold(column).starts_with("ergo:") && methods.emplace(trim(column.substr(column.find(':') + 1))).second) {
      tasks.claim(column);
    }
  }
}

}  // namespace

Input& open_crew_tables(Input& input) {
  if (is_own_table(input, "modes", {"task", "duration"})) input.table("modes", {"task", "duration"}, {"operators"});
  if (is_own_table(input, "needs", {"task", "skill"})) input.table("needs", {"task", "skill"}, {"operators"});
  const Sheet& modes = input.sheet("modes");
  if (modes.exists() && !input.has_table("tasks")) derive_table(input, "tasks", "task", modes, "task");
  return input;
}

std::vector<std::string> required_task_columns(const Sheet& modes) {
  if (modes.size() > 0) return {"task"};
  return {"task", "duration"};
}

Names open_staff(Input& input, Sheet& tasks) {
  std::vector<std::string> columns = {"skill", "calendar"};
  for (const char* column : {"cost", "rate"}) {
    if (is_objective_column(input, "cost", "operators", column, looks_like_number)) columns.emplace_back(column);
  }
  Sheet& staff = input.expected_table("operators", {"operator"}, columns);
  settle_skills(input, tasks, staff);
  share_only_shift(input, staff);
  return names_in(staff, "operator");
}

std::optional<std::string> sign_of_assignment(const Input& input) {
  return names_operators(input) ? std::optional("there is a table of operators") : std::nullopt;
}

void clean_assignment_sheets(Input& input) {
  const ResourceSheets resources(input, ResourceSheets::Use::kTools);
  const Sheet& modes = open_crew_tables(input).sheet("modes");
  if (is_own_table(input, "setups", {"from", "to"})) input.table("setups", {"from", "to", "time"});
  Sheet& tasks = open_tasks(input, resources.names(), required_task_columns(modes), task_columns(input));

  const Sheet& limits = input.table("limits", {"method", "limit"}, {"operator", "window", "start", "end"});
  derive_shifts_from_staff(input);
  const CalendarSheets calendars(input);
  std::vector<DateColumns> dates = calendars.date_columns();
  dates.push_back({&limits, {}, {"start", "end"}});
  assume_start_date(input, tasks, input.setting("horizon"), dates);

  const Names operators = open_staff(input, tasks);
  settle_order(input, tasks, ListKind::kSchedule);
  open_rule_tables(input, tasks);
  open_replanning_tables(input, tasks, operators);
  std::vector<std::string> names = operators.all();
  append(names, resources.names().all());
  find_personal_holidays(input, calendars.holidays, names);
  if (holds_crew_sizes(tasks, operators)) tasks.rename("crew", "operators");
  separate_lists(tasks, "crew", operators);
  for (const Row& row : tasks) {
    if (is_tick(row["handover"].text())) row["handover"].rewrite("true");
  }
  claim_scores(tasks);
  resources.read_demands(tasks);
  count_horizon_in_shifts(input);
  if (needs_day_length(input, "horizon")) assume_day_length(input);
  complete_durations(input, tasks);
  input.report_unread();
}

}  // namespace takt
