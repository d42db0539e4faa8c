#include "problems/common/sheets/replanning_sheets.hpp"

#include <fmt/format.h>

#include "framework/core/lists.hpp"
#include "framework/core/text.hpp"
#include "framework/io/sheets/sheet_editor.hpp"
#include "problems/common/rules/absences.hpp"
#include "problems/common/rules/progress.hpp"

namespace takt {
namespace {

constexpr std::string_view kAwayWords =
    "absent|sick|ill|off|away|out|leave|on leave|sick leave|vacation|holiday|on holiday|unavailable|not "
    "available|krank|"
    "abwesend|urlaub|malade|congé|enfermo|ausente|baja|doente|malato|assente";
constexpr std::string_view kPresentWords =
    "available|present|active|in|on site|at work|anwesend|verfügbar|présent|disponible|presente|disponível|disponibile";

bool has_digit(const std::string& text) { return text.find_first_of("0123456789") != std::string::npos; }

/// Numbers without a percent sign are percentages if any of them is above 1.
void settle_percentages(Input& input, const Sheet& sheet) {
  if (!sheet.has("progress")) return;
  std::vector<Row> plain;
  for (const Row& row : sheet) {
    const Field cell = row["progress"];
    if (!cell.empty() && looks_like_number(std::string(cell.text())) && cell.shown() != Unit::kShare &&
        cell.shown() != Unit::kPercent)
      plain.push_back(row);
  }
  const auto is_above_one = [](const Row& row) { return rough_value(row["progress"].text()).value_or(0) > 1; };
  const auto first = std::ranges::find_if(plain, is_above_one);
  if (first == plain.end()) return;
  input.note(Note::Kind::kAssumed, sheet.source() + ": the progress has numbers above 1, so they are percentages");
  for (const Row& row : plain) {
    const Field cell = row["progress"];
    if (!is_above_one(row) && rough_value(cell.text()).value_or(0) > 0)
      cell.note(Note::Kind::kWarning, fmt::format("{0} is read as {0}%, like the other numbers", cell.text()),
                "small share");
    cell.rewrite(std::string(cell.text()) + "%");
  }
}

/// Like `is_own_table`, but it tells why a table with this name is not read.
bool is_readable(Input& input, const std::string& table, const std::string& column) {
  if (is_own_table(input, table, {column})) return true;
  const Table& found = input.tables()[input.survey().find_table(table)];
  if (!found.fault.empty()) {
    input.warn(found.fault);
  } else if (!found.records.empty()) {
    input.warn(
        fmt::format("{}: is not read as the table {}, as it has no column {}", found.source, table, quote(column)));
  }
  return false;
}

void open_absences(Input& input, const std::string& table) {
  if (!is_readable(input, table, "who")) return;
  Sheet& sheet = input.table(table, {"who"}, {"start", "end", "units", "reason"});
  if (sheet.has("end") || !spells_one_of(sheet.typed_header("start"), "date|day|datum|fecha|data")) return;
  for (const Row& row : sheet) SheetEditor(sheet).put(row, "end", std::string(row["start"].text()));
  input.note(Note::Kind::kAssumed, sheet.source() + ": there is no column for the end, so each absence lasts its day");
}

bool says_yes(std::string_view text) { return is_tick(text) || is_among(text, "1|true|yes"); }
bool says_no(std::string_view text) { return is_blank_mark(text) || is_among(text, "0|false|no"); }

/// By row: whether a column says that the person is away. Nothing if the column is not about that.
std::optional<std::vector<char>> away_by(const Sheet& people, const SheetEditor::Column& column) {
  const auto texts = mapped(people, [&](const Row& row) { return row.record().text(column.place); });
  const auto is_away = [](std::string_view text) { return spells_one_of(text, kAwayWords); };
  const auto is_there = [](std::string_view text) { return spells_one_of(text, kPresentWords); };
  const auto is_empty = [](std::string_view text) { return text.empty() || is_placeholder(text); };
  const auto is_clear = [&](std::string_view text) {
    return is_empty(text) || says_yes(text) || says_no(text) || is_away(text) || is_there(text);
  };
  const bool marks_away = is_away(column.header);
  const bool marks_there = is_there(column.header) || spells_one_of(column.header, "availability|attendance");
  if (!std::ranges::all_of(texts, is_clear) || !(marks_away || marks_there || spells_one_of(column.header, "status")))
    return {};
  // Where only those who are there are marked, an empty cell is someone who is not.
  const bool is_blank_away =
      marks_there && std::ranges::any_of(texts, says_yes) && std::ranges::none_of(texts, [&](std::string_view text) {
        return !is_empty(text) && (says_no(text) || is_away(text));
      });
  return mapped(texts, [&](std::string_view text) -> char {
    const bool is_marked =
        marks_away ? says_yes(text) : marks_there && (is_empty(text) ? is_blank_away : says_no(text));
    return is_marked || is_away(text) ? 1 : 0;
  });
}

}  // namespace

std::vector<std::string> progress_columns(Input& input) {
  const bool has_now = input.has_setting("status_date");
  const auto is_progress = [](const std::string& text) {
    return is_status_word(text) || looks_like_number(text.substr(0, text.find('%')));
  };
  const Survey survey = input.survey();
  const int table = survey.find_table("tasks");
  if (table < 0) return {};
  // To find the header is slow, so it is done once.
  const HeaderPlace header = survey.header_of(input.tables()[table]);
  std::vector<std::string> columns;
  for (const std::string column : {"progress", "actual_start", "actual_end", "remaining"}) {
    const int place = survey.place_of(header, "tasks", column);
    if (place < 0) continue;
    // Without a status date, a column Status or Left is likelier a remark than progress.
    if (!has_now && (column == "remaining" || spells_one_of(header.columns[place], "status|state|estado|statut|stato")))
      continue;
    if (column == "progress" ? is_own_column(input, "tasks", column, is_progress)
                             : is_own_column(input, "tasks", column, has_digit))
      columns.push_back(column);
  }
  return columns;
}

void open_replanning_tables(Input& input, Sheet& tasks, const Names& operators) {
  const std::vector<std::string> columns = {"progress", "remaining", "actual_start", "actual_end"};
  settle_percentages(input, tasks);
  for (const std::string table : kProgressTables) {
    if (input.has_table(table) && is_readable(input, table, "task") && is_own_table(input, table, columns))
      settle_percentages(input, input.table(table, {"task"}, columns));
  }
  for (const std::string table : kAbsenceTables) {
    if (table == "absences" || input.has_table(table)) open_absences(input, table);
  }
  if (!is_readable(input, "previous", "task")) return;
  separate_lists(input.table("previous", {"task"}, {"name", "start", "end", "operators", "mode"}), "operators",
                 operators);
}

void find_personal_holidays(Input& input, Sheet& holidays, const std::vector<std::string>& names) {
  if (holidays.size() == 0) return;
  const Names calendars = names_in(input.sheet("calendars"), "calendar");
  const auto spelt = one_of(names);
  SheetEditor editor(holidays);
  int count = 0;
  for (const Row& row : holidays) {
    for (const char* column : {"name", "calendar"}) {
      const std::string text(row[column].text());
      if (!row["who"].empty() || text.empty() || calendars.find(text) >= 0 || spelt(text).empty()) continue;
      editor.put(row, column, "");
      editor.put(row, "who", spelt(text));
      ++count;
    }
  }
  if (count > 0) {
    input.note(
        Note::Kind::kAssumed,
        fmt::format("{}: a row that names a person or a resource is their absence, and no holiday of the plant: {}",
                    holidays.source(), counted(count, "row")));
  }
  for (const Row& row : holidays) {
    const std::string name(row["name"].text());
    if (!row["who"].empty() || name.empty() || names.empty()) continue;
    // "Ben (leave)", or a slip in his name, would close the plant.
    const auto is_named = [&](const std::string& word) { return word.size() > 2 && !spelt(word).empty(); };
    if (count > 0 && hint(name, names) == suggest(name, names)) {
      row["name"].warn(quote(name) + " names nobody, so this row closes the whole plant" + suggest(name, names));
    } else if (std::ranges::any_of(split(name, " ,;:-()"), is_named)) {
      row["name"].warn(quote(name) + " closes the whole plant; for one person's absence, give their name alone");
    }
  }
}

void find_absent_people(Input& input, Sheet& people, Sheet& staff, const std::vector<std::string>& skills) {
  const auto skill_of = one_of(skills);
  Names away("operator");
  for (const SheetEditor::Column& column : SheetEditor(people).unread()) {
    const std::optional<std::vector<char>> flags =
        skill_of(column.header).empty() ? away_by(people, column) : std::nullopt;
    if (!flags) continue;
    std::vector<std::string> names;
    for (int row = 0; row < people.size(); ++row) {
      if ((*flags)[row] != 0) away.intern(names.emplace_back(people.begin()[row]["operator"].text()));
    }
    SheetEditor(people).remove(column.place);
    input.note(Note::Kind::kAssumed,
               fmt::format("{}: the column {} says who is absent for the whole plan: {}", people.source(),
                           quote(column.header), names.empty() ? "nobody" : quoted_list(names, 8)));
  }
  for (const Row& row : staff) {
    if (away.find(row["operator"].text()) >= 0) SheetEditor(staff).put(row, "absent", "true");
  }
}

}  // namespace takt
