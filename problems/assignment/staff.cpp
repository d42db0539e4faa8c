#include "problems/assignment/staff.hpp"

#include <algorithm>

#include "framework/core/text.hpp"
#include "problems/common/sheets/later_columns.hpp"
#include "problems/common/sheets/planner_words.hpp"
#include "problems/common/sheets/task_sheet.hpp"

namespace takt::assignment {
namespace {

constexpr std::string_view kAnySkill = "any";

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
  std::ranges::move(input.survey().values_in("needs", "skill"), std::back_inserter(needed));
  staff.read_matrix("skill", one_of(needed), true);
  // A skill that no task needs has a column too.
  if (!listed) staff.read_matrix("skill", [](const std::string& header) { return header; });
  if (!tasks.has("skill")) {
    std::vector<std::string> held;
    for (const Row& row : staff) std::ranges::move(row["skill"].list(), std::back_inserter(held));
    tasks.read_matrix("skill", one_of(held));
  }
  if (tasks.has("skill") || staff.has("skill") || needs.size() > 0) {
    if (needs.size() == 0) tasks.require("skill");
    staff.require("skill");
  } else {
    input.note(Note::Kind::kAssumed, "no table has skills, so any operator can do any task");
  }
}

void tell_of_calendars(Input& input, const Sheet& staff, const Instance& instance) {
  std::vector<char> used(instance.calendars.ids.size());
  for (const Instance::Operator& person : instance.operators) {
    if (person.calendar >= 0) used[person.calendar] = 1;
  }
  if (staff.size() > 0) tell_of_unused(input, instance.calendars.ids, used, "no operator's column calendar names");
  if (std::ranges::count(used, 1) == 0 && !instance.timeline) return;
  for (const Row& row : staff) {
    const int person = instance.operator_ids.find(row["operator"].text());
    if (person >= 0 && instance.operators[person].calendar < 0) {
      row["calendar"].note(Note::Kind::kAssumed, "is empty, so the operator works day and night, and on every day");
    }
  }
}

}  // namespace

void read_staff(Input& input, Sheet& tasks, const Sheet& needs, Instance& instance) {
  std::vector<std::string> columns = {"skill", "calendar"};
  for (const char* column : {"cost", "rate"}) {
    if (is_objective_column(input, "cost", "operators", column, looks_like_number)) columns.emplace_back(column);
  }
  Sheet& staff = input.expected_table("operators", {"operator"}, columns);
  read_skill_matrices(input, tasks, needs, staff);
  const Names known = known_skills(tasks, needs, staff);
  const bool one_calendar = instance.calendars.ids.size() == 1 && !input.survey().has_column("calendars", "calendar");
  for (const Row& row : staff) {
    Instance::Operator person{{}, one_calendar ? 0 : -1, row["cost"].number(0), row["rate"].number(0)};
    for (const std::string& skill : row["skill"].list(known)) person.skills.push_back(instance.skills.intern(skill));
    if (!staff.has("skill")) person.skills.push_back(instance.skills.intern(kAnySkill));
    if (person.skills.empty()) row["skill"].error("a skill is needed");
    if (row["operator"].text().find('|') != std::string_view::npos) {
      row["operator"].error("a name cannot hold '|', which separates the names in a list");
    }
    if (!row["calendar"].empty()) person.calendar = row["calendar"].refer(instance.calendars.ids);
    if (row["operator"].define(instance.operator_ids) >= 0) instance.operators.push_back(std::move(person));
  }
  warn_of_look_alikes(input, instance.skills);
  warn_of_look_alikes(input, instance.operator_ids);
  warn_of_look_alikes(input, instance.calendars.ids);
  tell_of_calendars(input, staff, instance);
  if (staff.has("rate") && !input.time_unit().empty()) {
    input.note(Note::Kind::kAssumed, fmt::format("{}: a rate is for each {} of work, the instance's time_unit",
                                                 staff.source(), input.time_unit()));
  }
}

int read_skill(const Row& row, Instance& instance) {
  const Field cell = row["skill"];
  const int any = instance.skills.size() == 1 ? instance.skills.find(kAnySkill) : -1;
  if (cell.empty() && any >= 0) return any;
  if (const int known = instance.skills.find(cell.required_text()); known >= 0) return known;
  const auto is_known = [&](const std::string& name) { return instance.skills.find(name) >= 0; };
  if (const std::vector<std::string> items = split(cell.text(), "|;,+&/\n");
      items.size() > 1 && (cell.list().size() > 1 || std::ranges::any_of(items, is_known))) {
    cell.error(quote(cell.text()) +
               " names several skills, and a task takes one; for a mixed crew, give each a row in the table needs");
  }
  const std::vector<std::string>& held = instance.skills.all();
  const auto alike = std::ranges::find(held, outline_of(cell.text()), outline_of);
  if (alike == held.end()) return instance.skills.intern(cell.text());
  cell.note(Note::Kind::kAssumed,
            fmt::format("{} is read as {}, from which it differs only in letter case, accents or spacing",
                        quote(cell.text()), quote(*alike)));
  cell.rewrite(*alike);
  return static_cast<int>(alike - held.begin());
}

}  // namespace takt::assignment
