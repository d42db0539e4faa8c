#include "runners/results/shop_updates.hpp"

#include <fmt/format.h>

#include "framework/core/encoding.hpp"
#include "framework/core/error.hpp"
#include "framework/core/lists.hpp"
#include "framework/core/text.hpp"
#include "framework/io/tables/cell_text.hpp"
#include "framework/io/tables/csv.hpp"
#include "framework/io/tables/workbook.hpp"
#include "runners/results/remembered_settings.hpp"

namespace takt {
namespace {

constexpr std::array kUpdateTables = {"plan_progress", "plan_absences"};
constexpr std::array kAbsenceColumns = {"who", "start", "end", "units", "reason"};

/// The settings that go on from one replan to the next. Those with a meaning always have a row in the sheet "status".
constexpr std::array<std::pair<const char*, const char*>, 11> kCarriedSettings = {
    {{"status_date",
      "Now, when the progress was taken: a date with its time, or a time of the plan. Change it for every replan."},
     {"freeze", "A task that was to start within this time from now stays as it is, if it can. For example 2 h."},
     {"tolerance", "A start that shifts by at most this time has not moved. For example 15 min."},
     {"handover", ""},
     {"handover_time", ""},
     {"shift_change", ""},
     {"overtime", ""},
     {"overtime_for", ""},
     {"borrow", ""},
     {"absent", ""},
     {"deadlines", ""}}};

/// The column that has this header, or -1.
int column_named(const std::vector<Cell>& header, std::string_view name) {
  const auto cell = std::ranges::find(header, name, [](const Cell& own) { return fold(own.text); });
  return cell == header.end() ? -1 : cell->column;
}

/// The row that has this header, or the end.
auto header_with(Table& sheet, std::string_view column) {
  return std::ranges::find_if(sheet.records, [&](const Record& row) { return column_named(row.cells, column) >= 0; });
}

/// A tick in a plan's column `done` is progress too. The sheet begins with its header.
void move_ticks_to_progress(Table& sheet) {
  std::vector<Cell>& header = sheet.records[0].cells;
  const int done = column_named(header, "done");
  if (done < 0) return;
  if (column_named(header, "progress") < 0) header.push_back({header.back().column + 1, false, "progress"});
  const int progress = column_named(header, "progress");
  for (Record& row : sheet.records) {
    if (!is_tick(row.text(done))) continue;
    std::erase_if(row.cells, [&](const Cell& cell) { return cell.column == progress; });
    row.cells.insert(std::ranges::upper_bound(row.cells, progress, {}, &Cell::column), {progress, false, "Done"});
  }
}

void take_progress(Table sheet, ShopUpdates& updates) {
  sheet.records.erase(sheet.records.begin(), header_with(sheet, "task"));
  if (sheet.records.empty()) return;
  move_ticks_to_progress(sheet);
  std::vector<int> kept;
  for (const Cell& cell : sheet.records[0].cells) {
    if (fold(cell.text) == "task" || contains(kProgressColumns, fold(cell.text))) kept.push_back(cell.column);
  }
  for (Record& row : sheet.records)
    std::erase_if(row.cells, [&](const Cell& cell) { return !contains(kept, cell.column); });
  std::erase_if(sheet.records, [](const Record& row) { return row.cells.size() < 2; });
  sheet.name = kUpdateTables[0];
  sheet.remarks.clear();
  if (sheet.records.size() > 1) updates.tables.push_back(std::move(sheet));
}

void take_absences(Table sheet, ShopUpdates& updates) {
  const auto header = header_with(sheet, "who");
  if (header == sheet.records.end()) refuse("{}: the header with the column 'who' is missing", sheet.source);
  sheet.records.erase(sheet.records.begin(), header);
  sheet.name = kUpdateTables[1];
  if (sheet.records.size() > 1) updates.tables.push_back(std::move(sheet));
}

void take_settings(Table sheet, ShopUpdates& updates) {
  const auto header = header_with(sheet, "value");
  for (auto row = header == sheet.records.end() ? sheet.records.begin() : header + 1; row != sheet.records.end();
       ++row) {
    const Cell* value = row->find(1);
    if (value == nullptr) continue;
    const std::string place = fmt::format("{}, row {}", sheet.source, row->line);
    const std::string key = fold(row->text(0));
    if (key.empty())
      refuse("{}, column 'setting': is empty, so the value {} belongs to nothing", place, quote(value->text));
    updates.settings[key] =
        value->text + (value->number && is_time_unit(value->unit) ? " " + name_of(value->unit) : "");
    updates.places[key] = place + ", column 'value'";
  }
}

ShopUpdates updates_in_result(const json::value& result, const std::string& source) {
  ShopUpdates updates;
  for (const auto& [key, value] : settings_in_result(result)) {
    if (contains(kCarriedSettings, key, [](const auto& own) { return own.first; })) updates.settings[key] = value;
  }
  for (const char* name : kUpdateTables) {
    if (!has(result, "updates") || !has(result.at("updates"), name)) continue;
    Table& table = updates.tables.emplace_back(name);
    table.source = fmt::format("{}, table {}", source, name);
    for (const json::value& row : array_at(result.at("updates"), name)) {
      if (!row.is_object()) refuse("{}: a row is not an object", table.source);
      for (const auto& member : row.as_object()) {
        if (!contains(table.columns, from_boost(member.key()))) table.columns.emplace_back(member.key());
      }
      table.add(mapped(table.columns,
                       [&](const std::string& column) { return Entry(has(row, column) ? text_at(row, column) : ""); }));
    }
  }
  return updates;
}

/// `sheet`, which begins with its header, with the rows of `older` before its own.
Table with_rows_first(const Table& older, Table sheet) {
  std::vector<Cell>& header = sheet.records[0].cells;
  const std::vector<int> places = mapped(older.columns, [&](const std::string& name) {
    if (column_named(header, name) < 0) header.push_back({header.back().column + 1, false, name});
    return column_named(header, name);
  });
  std::vector<Record> rows = older.records;
  for (Record& row : rows) {
    for (Cell& cell : row.cells) cell.column = places[cell.column];
    std::ranges::sort(row.cells, {}, &Cell::column);
  }
  sheet.records.insert(sheet.records.begin() + 1, rows.begin(), rows.end());
  return sheet;
}

std::span<const json::value> update_rows(const json::value& document, const char* table) {
  return has(document, "updates") ? items_at(document.at("updates"), table) : std::span<const json::value>();
}

/// A cell that a spreadsheet program shows as a date or a number, if the text is one.
Entry typed_entry(const std::string& text) {
  const Decimal number = read_decimal(text, DecimalMark::kPoint);
  Entry entry(text);
  entry.number = number.plain == text && !text.empty();
  if (read_date(text).status == TypedDate::Status::kDate) entry.unit = Unit::kDate;
  return entry;
}

/// A share is shown as a percentage, so that a number that is typed beside it cannot be mistaken.
std::string progress_text(const json::value& row, const std::string& column) {
  if (!has(row, column)) return "";
  std::string text = text_at(row, column);
  const Decimal share = read_decimal(text, DecimalMark::kPoint);
  if (column != "progress" || share.plain != text) return text;
  return share.value >= 1 ? "Done" : exact(std::round(static_cast<double>(share.value) * 1e12) / 1e10) + "%";
}

void add_progress_columns(const json::value& document, Table& by_task) {
  std::map<std::string, const json::value*, std::less<>> known;
  for (const json::value& row : update_rows(document, kUpdateTables[0])) known[text_at(row, "task")] = &row;
  const int task = index_of(by_task.columns, "task");
  const int first = count_of(by_task.columns);
  append(by_task.columns, kProgressColumns);
  for (Record& record : by_task.records) {
    const auto own = known.find(record.text(task));
    if (own == known.end()) continue;
    for (int column = 0; column < count_of(kProgressColumns); ++column) {
      const Entry entry = typed_entry(progress_text(*own->second, kProgressColumns[column]));
      if (!entry.text.empty()) record.cells.push_back({first + column, entry.number, entry.text, entry.unit});
    }
    // The further parts of a task do not repeat it.
    known.erase(own);
  }
}

/// A task that is done keeps the times that it got today, when the status date moves on.
void fix_actual_times(const json::value& document, json::array& rows) {
  std::map<std::string, const json::value*> done;
  for (const json::value& plan :
       items_at(document, "solutions").first(array_at(document, "solutions").empty() ? 0 : 1)) {
    for (const json::value& entry : array_at(plan, "tasks")) {
      if (has(entry, "done")) done[text_at(entry, "task")] = &entry;
    }
  }
  for (json::value& row : rows) {
    const auto entry = done.find(text_at(row, "task"));
    if (entry == done.end() || has(row, "actual_end")) continue;
    row.as_object()["actual_end"] = text_at(*entry->second, has(*entry->second, "end_at") ? "end_at" : "end");
  }
}

}  // namespace

ShopUpdates read_shop_updates(std::string_view bytes, const Path& file, const Path& instance) {
  const std::string source = file.string();
  ShopUpdates updates;
  if (bytes.starts_with("PK\x03\x04")) {
    for (Table& sheet : read_workbook(bytes, source)) {
      const std::string name = fold(sheet.name);
      if (name == "by_task")
        take_progress(std::move(sheet), updates);
      else if (name == "absences")
        take_absences(std::move(sheet), updates);
      else if (name == "status")
        take_settings(std::move(sheet), updates);
    }
    return updates;
  }
  const std::string text = decode_text(bytes, source);
  if (trim(text).starts_with('{')) return updates_in_result(parse_json(text, source), source);
  CellBudget budget;
  if (trim(text).starts_with('[')) return updates;
  take_progress(read_csv(text, source, budget), updates);
  ShopUpdates all = updates_in_result(result_beside(file, instance), (file.parent_path() / "result.json").string());
  if (updates.tables.empty()) return all;
  if (all.tables.empty() || all.tables[0].name != kUpdateTables[0]) all.tables.emplace(all.tables.begin());
  all.tables[0] = with_rows_first(all.tables[0], std::move(updates.tables[0]));
  return all;
}

void add_updates(const Input& instance, json::value& document) {
  json::object updates;
  for (const Table& table : instance.tables()) {
    if (!contains(kUpdateTables, table.name) || !instance.reads(table)) continue;
    json::array& rows = updates[table.name].emplace_array();
    for (const Record& record : table.records) {
      json::object& row = rows.emplace_back(json::object()).as_object();
      for (const Cell& cell : record.cells) {
        const std::string& column = cell.column < count_of(table.columns) ? table.columns[cell.column] : "";
        if (column == "task" || contains(kProgressColumns, column) || contains(kAbsenceColumns, column))
          row[column] = cell.text;
      }
    }
    if (table.name == kUpdateTables[0]) fix_actual_times(document, rows);
  }
  if (!updates.empty()) document.as_object()["updates"] = std::move(updates);
}

Tables update_sheets(const json::value& document, Table& by_task) {
  add_progress_columns(document, by_task);
  Table absences("absences", {kAbsenceColumns.begin(), kAbsenceColumns.end()});
  absences.notes = {
      "One row for each person, resource or area that is not there. A date alone is that whole day; an empty end is "
      "until further notice."};
  for (const json::value& row : update_rows(document, kUpdateTables[1])) {
    absences.add(mapped(absences.columns, [&](const std::string& column) {
      const std::string text = has(row, column) ? text_at(row, column) : "";
      return column == "who" || column == "reason" ? Entry(text) : typed_entry(text);
    }));
  }
  Table status("status", {"setting", "value", "meaning"});
  status.layout = Table::Layout::kText;
  status.notes = {
      "To replan, say here when now is, fill in the progress in 'by task' and the sheet 'absences', and give this file "
      "to takt solve --start."};
  const Overrides settings = settings_in_result(document);
  for (const auto& [key, meaning] : kCarriedSettings) {
    const auto given = settings.find(key);
    if (given == settings.end() && *meaning == 0) continue;
    const std::string text = given != settings.end() ? given->second : "";
    status.add({key, *meaning != 0 ? typed_entry(text) : Entry(text),
                *meaning != 0 ? meaning : "This plan was made with it. Empty the value to do without."});
  }
  return {std::move(absences), std::move(status)};
}

}  // namespace takt
