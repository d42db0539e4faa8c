#include "problems/common/sheets/skill_sheets.hpp"

#include <fmt/format.h>

#include "framework/core/lists.hpp"
#include "framework/core/text.hpp"
#include "framework/io/sheets/sheet_editor.hpp"
#include "problems/common/sheets/guesses.hpp"
#include "problems/common/sheets/replanning_sheets.hpp"

namespace takt {
namespace {

using SkillOfHeader = std::function<std::string(const std::string&)>;

/// From 1 to 4 for I, L, U and O, or for the quarters of a circle; otherwise 0.
int level_of_sign(std::string_view text) {
  constexpr std::array<std::string_view, 4> kSigns = {"i|◔", "l|◑|◐", "u|◕", "o|●"};
  const auto found = std::ranges::find_if(kSigns, [&](std::string_view signs) { return is_among(text, signs); });
  return found == kSigns.end() ? 0 : static_cast<int>(found - kSigns.begin()) + 1;
}

int level_of_digit(std::string_view text) {
  return text.size() == 1 && text[0] >= '0' && text[0] <= '9' ? text[0] - '0' : -1;
}

/// Turns the levels of a matrix into marks, or empties them if they are too low.
void levels_to_marks(Input& input, Sheet& staff, const SkillOfHeader& skill_of) {
  const Field setting = input.setting("skill_level");
  const int stated =
      setting.empty() || level_of_sign(setting.text()) > 0 ? level_of_sign(setting.text()) : setting.whole(1, 1, 9);
  std::vector<SheetEditor::Column> columns = SheetEditor(staff).unread();
  const auto any_cell = [&](const SheetEditor::Column& column, const auto& test) {
    return std::ranges::any_of(staff, [&](const Row& row) { return test(row.record().text(column.place)); });
  };
  std::erase_if(columns, [&](const SheetEditor::Column& column) {
    return any_cell(column, [](std::string_view text) {
      return !text.empty() && level_of_sign(text) == 0 && level_of_digit(text) < 0 && !is_tick(text) &&
             !is_blank_mark(text) && !is_placeholder(text) && text != "○";
    });
  });
  // An O or a full circle alone may be a plain mark of either meaning, and an L may be the late shift.
  const bool has_signs = std::ranges::any_of(columns, [&](const SheetEditor::Column& column) {
    return !skill_of(column.header).empty() &&
           any_cell(column, [](std::string_view text) { return level_of_sign(text) % 4 > 0; });
  });
  for (const SheetEditor::Column& column : columns) {
    for (const Row& row : staff) {
      const std::string_view text = row.record().text(column.place);
      const int sign = has_signs ? level_of_sign(text) : 0;
      const int digit = stated > 0 && !skill_of(column.header).empty() ? level_of_digit(text) : -1;
      const bool counts = sign > 0 ? sign >= (stated > 0 ? stated : 2) : digit >= stated && digit > 0;
      if (sign > 0 || digit >= 0 || (has_signs && text == "○")) SheetEditor::put(row, column.place, counts ? "x" : "");
    }
  }
  if (has_signs && stated == 0) {
    input.note(Note::Kind::kAssumed, staff.source() +
                                         ": the levels L, U and O count as having a skill, and I does not; "
                                         "--set instance.skill_level=U changes the lowest that counts");
  }
}

/// Where the tasks name no skills, and the matrix has a column for a task's name or identifier, that is its skill.
void make_tasks_their_skills(Input& input, Sheet& tasks, const std::vector<Sheet*>& lists) {
  std::vector<std::string> headers;
  for (Sheet* list : lists) append(headers, mapped(SheetEditor(*list).all_unread(), &SheetEditor::Column::header));
  const SkillOfHeader spelt = one_of(headers);
  const auto skill_of = [&](const Row& row) {
    const std::string by_id = spelt(std::string(row["task"].text()));
    return by_id.empty() && !row["name"].empty() ? spelt(std::string(row["name"].text())) : by_id;
  };
  if (headers.empty() || 2 * std::ranges::count(tasks, "", skill_of) > tasks.size()) return;
  SheetEditor editor(tasks);
  for (const Row& row : tasks) {
    if (skill_of(row).empty() && row["operators"].text() != "0")
      row["task"].error("the skill matrix has no column for this task");
    editor.put(row, "skill", skill_of(row));
  }
  input.note(Note::Kind::kAssumed, "the skill matrix has a column for each task, so each task is a skill of its own");
}

/// Returns whether the sheet had a matrix.
bool read_skill_matrix(Input& input, Sheet& staff, const SkillOfHeader& needed) {
  const bool listed = staff.has("skill");
  // A skill that no task needs has a column too. Among marks it has marks, and among levels it has levels.
  const auto any_skill = [](const std::string& header) {
    constexpr std::string_view kOthers =
        "grade|level|team|group|line|cell|years|fte|total|count|number|no|available|sick|absent";
    return spells_one_of(header, kOthers) ? "" : header;
  };
  const auto has_digits = [&](const SheetEditor::Column& column) {
    const auto is_level = [&](const Row& row) { return level_of_digit(row.record().text(column.place)) > 0; };
    return !needed(column.header).empty() && std::ranges::any_of(staff, is_level);
  };
  const bool has_levels = std::ranges::any_of(SheetEditor(staff).unread(), has_digits);
  levels_to_marks(input, staff, needed);
  staff.read_matrix("skill", needed, true);
  if (!listed) staff.read_matrix("skill", any_skill, has_levels);
  return !listed && staff.has("skill");
}

/// Moves the skills and shifts of a second sheet about the same people into the first.
void merge_staff(Sheet& staff, Sheet& details) {
  const Names people = names_in(staff, "operator");
  SheetEditor editor(staff);
  for (const Row& given :
       people.size() == staff.size() ? std::vector<Row>(details.begin(), details.end()) : std::vector<Row>()) {
    const int person = people.find(given["operator"].text());
    if (person < 0) {
      given["operator"].note(
          Note::Kind::kIgnored,
          fmt::format("{} is not in {}, and so is not planned", quote(given["operator"].text()), staff.source()),
          "absent");
      continue;
    }
    const Row row = staff.begin()[person];
    std::vector<std::string> skills = row["skill"].list();
    std::ranges::copy_if(given["skill"].list(), std::back_inserter(skills),
                         [&](const std::string& skill) { return !contains(skills, skill); });
    if (details.has("skill")) editor.put(row, "skill", join(skills, "|"));
    if (row["calendar"].empty() && !given["calendar"].empty()) editor.put(row, "calendar", given["calendar"].text());
  }
  SheetEditor(details).clear();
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

}  // namespace

void settle_skills(Input& input, Sheet& tasks, Sheet& staff) {
  const Sheet& needs = input.sheet("needs");
  std::vector<Sheet*> lists = {&staff};
  if (is_planners_own(input, staff) && staff.exists() && input.has_table("staff_details")) {
    lists.push_back(&input.table("staff_details", {"operator"}, {"skill", "calendar"}));
  }
  if (!tasks.has("skill") && needs.size() == 0) make_tasks_their_skills(input, tasks, lists);
  std::vector<std::string> needed = names_in(tasks, "skill").all();
  append(needed, names_in(needs, "skill").all());
  for (Sheet* list : lists) find_absent_people(input, *list, staff, needed);
  bool has_matrix = false;
  for (Sheet* list : lists) has_matrix |= read_skill_matrix(input, *list, one_of(needed));
  if (lists.size() > 1 && lists[1]->exists()) merge_staff(staff, *lists[1]);
  for (const Row& row : staff) {
    if (!has_matrix || !row["skill"].empty()) continue;
    row["operator"].note(Note::Kind::kAssumed, "has no skill in the matrix, and so gets no task");
    SheetEditor(staff).put(row, "skill", "unskilled");
  }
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
  separate_lists(staff, "skill", known_skills(tasks, needs, staff));
  match_skills(tasks, needs, staff);
}

}  // namespace takt
