#include <algorithm>

#include "framework/core/lists.hpp"
#include "framework/core/text.hpp"
#include "problems/assignment/crew_reader.hpp"

namespace takt::assignment {
namespace {

constexpr std::string_view kAnySkill = "any";

void tell_of_calendars(CleanTables& tables, const Sheet& staff, const Instance& instance) {
  std::vector<char> used(instance.calendars.ids.size());
  for (const Instance::Operator& person : instance.operators) {
    if (person.calendar >= 0) used[person.calendar] = 1;
  }
  if (staff.size() > 0) tell_of_unused(tables, instance.calendars.ids, used, "no operator's column calendar names");
  if (!contains(used, 1) && !instance.timeline) return;
  for (const Row& row : staff) {
    const int person = instance.operator_ids.find(row["operator"].text());
    if (person >= 0 && instance.operators[person].calendar < 0) {
      row["calendar"].note(Note::Kind::kAssumed, "is empty, so the operator works day and night, and on every day");
    }
  }
}

}  // namespace

void read_staff(CleanTables& tables, Instance& instance) {
  const Sheet& staff = tables.sheet("operators");
  const bool one_calendar = instance.calendars.ids.size() == 1 && !tables.sheet("calendars").has("calendar");
  for (const Row& row : staff) {
    Instance::Operator person{{}, one_calendar ? 0 : -1, row["cost"].number(0), row["rate"].number(0)};
    for (const std::string& skill : row["skill"].list()) person.skills.push_back(instance.skills.intern(skill));
    if (!staff.has("skill")) person.skills.push_back(instance.skills.intern(kAnySkill));
    if (person.skills.empty()) row["skill"].error("a skill is needed");
    if (row["operator"].text().find('|') != std::string_view::npos) {
      row["operator"].error("a name cannot hold '|', which separates the names in a list");
    }
    if (!row["calendar"].empty()) person.calendar = row["calendar"].refer(instance.calendars.ids);
    if (row["operator"].define(instance.operator_ids) >= 0) instance.operators.push_back(std::move(person));
  }
  warn_of_look_alikes(tables, instance.skills);
  warn_of_look_alikes(tables, instance.operator_ids);
  warn_of_look_alikes(tables, instance.calendars.ids);
  tell_of_calendars(tables, staff, instance);
  if (staff.has("rate") && !tables.time_unit().empty()) {
    tables.note(Note::Kind::kAssumed, fmt::format("{}: a rate is for each {} of work, the instance's time_unit",
                                                  staff.source(), tables.time_unit()));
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
  return instance.skills.intern(cell.text());
}

}  // namespace takt::assignment
