#include <fmt/format.h>

#include "framework/core/lists.hpp"
#include "framework/core/text.hpp"
#include "problems/common/sheets/problem_sheets.hpp"
#include "problems/common/sheets/schedule_sheets.hpp"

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
  if (is_own_column(input, "tasks", "same_crew")) columns.emplace_back("same_crew");
  return columns;
}

/// The skills that stand alone in a cell of any table, and those that are listed beside such a one.
Names known_skills(const Sheet& tasks, const Sheet& needs, const Sheet& staff) {
  Names known("skill");
  for (const Sheet* sheet : {&tasks, &needs}) {
    for (const Row& row : *sheet) known.intern(row["skill"].text());
  }
  std::vector<std::string> with_commas;
  for (const Row& row : staff) {
    for (const std::string& whole : row["skill"].list()) {
      for (std::string& piece : known.find(whole) >= 0 ? std::vector<std::string>() : split(whole, ";\n")) {
        if (piece.find(',') == std::string::npos) known.intern(piece);
        if (known.find(piece) < 0) with_commas.push_back(std::move(piece));
      }
    }
  }
  const auto spelt = one_of(known.all());
  for (const std::string& piece : with_commas) {
    const std::vector<std::string> items = split(piece, ",");
    if (std::ranges::all_of(items, [&](const std::string& item) { return spelt(item).empty(); })) continue;
    for (const std::string& item : items) known.intern(item);
  }
  return known;
}

void read_skill_matrices(Input& input, Sheet& tasks, const Sheet& needs, Sheet& staff) {
  const bool listed = staff.has("skill");
  std::vector<std::string> needed = input.survey().values_in("tasks", "skill");
  append(needed, input.survey().values_in("needs", "skill"));
  staff.read_matrix("skill", one_of(needed), true);
  // A skill that no task needs has a column too.
  if (!listed) staff.read_matrix("skill", [](const std::string& header) { return header; });
  if (!tasks.has("skill")) {
    std::vector<std::string> held;
    for (const Row& row : staff) append(held, row["skill"].list());
    tasks.read_matrix("skill", one_of(held));
  }
  if (tasks.has("skill") || staff.has("skill") || needs.size() > 0) {
    if (needs.size() == 0) tasks.require("skill");
    staff.require("skill");
  } else {
    input.note(Note::Kind::kAssumed, "no table has skills, so any operator can do any task");
  }
}

/// Spells each skill that a task needs as the table of operators does, where the two only look different.
void match_skills(const Sheet& tasks, const Sheet& needs, const Sheet& staff) {
  Names skills("skill");
  for (const Row& row : staff) {
    for (const std::string& skill : row["skill"].list()) skills.intern(skill);
  }
  for (const Sheet* sheet : {&needs, &tasks}) {
    for (const Row& row : *sheet) {
      const Field cell = row["skill"];
      if (cell.empty() || skills.find(cell.text()) >= 0) continue;
      const auto alike = std::ranges::find(skills.all(), outline_of(cell.text()), outline_of);
      if (alike == skills.all().end()) {
        skills.intern(cell.text());
        continue;
      }
      cell.note(Note::Kind::kAssumed,
                fmt::format("{} is read as {}, from which it differs only in letter case, accents or spacing",
                            quote(cell.text()), quote(*alike)));
      cell.rewrite(*alike);
    }
  }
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
  const Sheet& needs = input.sheet("needs");
  read_skill_matrices(input, tasks, needs, staff);
  separate_lists(staff, "skill", known_skills(tasks, needs, staff));
  match_skills(tasks, needs, staff);
  return names_in(staff, "operator");
}

std::optional<std::string> sign_of_assignment(const Input& input) {
  return input.has_table("operators") ? std::optional("there is a table of operators") : std::nullopt;
}

void clean_assignment_sheets(Input& input) {
  const Names resources = names_in(input.table("resources", {"resource", "capacity"}), "resource");
  input.reserve(resources);
  const Sheet& modes = open_crew_tables(input).sheet("modes");
  if (is_own_table(input, "setups", {"from", "to"})) input.table("setups", {"from", "to", "time"});
  Sheet& tasks = open_tasks(input, resources, required_task_columns(modes), task_columns(input));

  const Sheet& limits = input.table("limits", {"method", "limit"}, {"operator", "window", "start", "end"});
  std::vector<DateColumns> dates = CalendarSheets(input).date_columns();
  dates.push_back({&limits, {}, {"start", "end"}});
  assume_start_date(input, tasks, input.setting("horizon"), dates);

  const Names operators = open_staff(input, tasks);
  open_rule_tables(input, tasks);
  if (holds_crew_sizes(tasks, operators)) tasks.rename("crew", "operators");
  separate_lists(tasks, "crew", operators);
  claim_scores(tasks);
  tasks.claim_all(resources);
  input.report_unread();
}

}  // namespace takt
