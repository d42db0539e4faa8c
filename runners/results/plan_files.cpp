#include "runners/results/plan_files.hpp"

#include <algorithm>
#include <map>

#include "framework/core/encoding.hpp"
#include "framework/core/error.hpp"
#include "framework/core/lists.hpp"
#include "framework/core/text.hpp"
#include "framework/io/tables/csv.hpp"
#include "framework/io/tables/workbook.hpp"
#include "runners/results/name_lists.hpp"
#include "runners/results/plan_sheets.hpp"
#include "runners/results/shop_updates.hpp"

namespace takt {
namespace {

using ColumnType = PlanColumn::Type;

/// Whether a time and a date are the same, to the second.
bool agree(const Timeline& timeline, double time, Moment moment) {
  return std::abs(to_double(timeline.time_at(moment)) - time) * timeline.unit_seconds() <= 1;
}

json::value read_cell(const Field& cell, ColumnType type) {
  if (cell.empty()) return nullptr;
  if (type == ColumnType::kFlag) return is_tick(cell.text()) ? json::value(true) : json::value();
  if (type == ColumnType::kText) return json::string(to_boost(cell.text()));
  if (type == ColumnType::kDate)
    return cell.holds_date() && cell.date() ? json::string(to_boost(cell.text())) : json::value();
  if (type == ColumnType::kTime && cell.holds_date()) return to_double(read_instant(cell, {}, Edge::kExactly));
  return type == ColumnType::kTime ? cell.real_time() : cell.number();
}

/// By a list's column: the places of the columns that a long list goes on in.
using FurtherParts = std::map<std::string, std::vector<int>>;

FurtherParts claim_further_parts(Sheet& sheet, const std::vector<PlanColumn>& columns) {
  FurtherParts parts;
  for (const PlanColumn& column : columns) {
    if (column.type != ColumnType::kList) continue;
    for (int part = 1; contains(sheet.header(), list_column(column.name, part)); ++part) {
      parts[column.name].push_back(sheet.claim(list_column(column.name, part)));
    }
  }
  return parts;
}

std::string whole_list(const Row& row, const std::string& column, const FurtherParts& parts) {
  std::string list(row[column].text());
  if (!parts.contains(column)) return list;
  for (const int place : parts.at(column))
    if (!row.at(place).empty()) list.append("|").append(row.at(place).text());
  return list;
}

/// A date stands in for an empty time. If a start and its date disagree, the user has changed one of them: the number
/// if the date still fits the end and the duration, and otherwise the date. The end then follows from the start, as
/// does an end that was emptied.
void read_dates(const Sheet& sheet, const Row& row, const Timeline* timeline, bool is_replan, json::object& object) {
  const auto disagrees = [&](const char* time, const Field& cell) {
    const std::optional<TypedDate> date = cell.empty() ? std::nullopt : cell.date();
    return !cell.empty() && !row[time].empty() &&
           (!date || !agree(*timeline, object[time].to_number<double>(), date->moment));
  };
  const Field start = row["start_at"];
  const Field end = row["end_at"];
  for (const Field* cell : {&start, &end}) {
    if (!cell->empty() && timeline == nullptr)
      cell->note(Note::Kind::kIgnored, "is not read, as the instance has no dates");
  }
  // The actual times of a task that is done come from its progress, and may be before time 0.
  if (timeline == nullptr || (is_replan && !row["done"].empty())) return;
  const auto time_of = [](const Field& cell) { return to_double(read_instant(cell, {}, Edge::kExactly)); };
  if (disagrees("start", start)) {
    const double time = time_of(start);
    const bool still_fits = !row["end"].empty() && !row["duration"].empty() &&
                            same_total(time + row["duration"].real_time(), object["end"].to_number<double>());
    if (!still_fits) object["start"] = time;
    row[still_fits ? "start" : "start_at"].note(Note::Kind::kAssumed,
                                                "has been changed, so the task moves there and its end follows");
    object["edited"] = true;
    for (const char* stale : {"end", "start_at", "end_at"}) object.erase(stale);
    return;
  }
  if (row["start"].empty() && !start.empty()) object["start"] = time_of(start);
  if (!sheet.has("end") && !end.empty()) object["end"] = time_of(end);
  if (disagrees("end", end))
    end.note(Note::Kind::kIgnored, "follows from the start, and is not read; to move the task, change start_at");
}

/// If most dates differ from their numbers, it is the calendar or the start date that has changed, and not single
/// tasks.
void forget_wholesale_edits(json::array& rows) {
  const auto edited = std::ranges::count_if(rows, [](const json::value& row) { return has(row, "edited"); });
  if (edited < 3 || 2 * edited <= count_of(rows)) return;
  for (json::value& row : rows) row.as_object().erase("edited");
}

void tell_of_changed_details(const Row& row, const std::vector<PlanColumn>& columns, const json::object& details) {
  for (const PlanColumn& column : columns) {
    const Field cell = row[column.name];
    const json::value* value = details.if_contains(column.name);
    if (cell.empty() || (value == nullptr && column.type == ColumnType::kTime)) continue;
    const bool same =
        value != nullptr && (value->is_number() ? same_total(std::strtod(std::string(cell.text()).c_str(), nullptr),
                                                             value->to_number<double>())
                                                : cell.text() == as_text(*value));
    if (!same) cell.note(Note::Kind::kIgnored, "follows from the instance and the other columns, and is not read");
  }
}

std::vector<Plan> plans_in_table(const Problem& problem, Table table, const Input& instance, std::vector<Note>& notes) {
  const std::string source = table.source;
  table.name = "plan";
  Tables tables;
  tables.push_back(std::move(table));
  Input input(std::move(tables), source);
  input.share_times(instance);
  const std::vector<PlanColumn> columns = problem.plan_columns();
  std::vector<std::string> names = {"solution"};
  for (const PlanColumn& column : columns) names.push_back(column.name);
  const std::vector<PlanColumn> details = detail_columns(problem);
  for (const PlanColumn& column : details) names.push_back(column.name);
  // They have been read with the instance.
  if (problem.takes_progress()) append(names, kProgressColumns);
  Sheet& sheet = input.required_table("plan", {columns.front().name}, names);
  const Timeline* timeline = instance.times().timeline.get();
  const FurtherParts further_parts = claim_further_parts(sheet, columns);
  std::map<int, json::array> rows;
  for (const Row& row : sheet) {
    json::object object;
    row[columns.front().name].required_text();
    for (const PlanColumn& column : columns) {
      if (!sheet.has(column.name) && !further_parts.contains(column.name)) continue;
      object[column.name] = column.type == ColumnType::kList
                                ? to_array(read_name_list(problem, whole_list(row, column.name, further_parts)))
                                : read_cell(row[column.name], column.type);
    }
    if (object.contains("start_at") || object.contains("end_at"))
      read_dates(sheet, row, timeline, problem.is_replan(), object);
    // Progress changes the details.
    if (!problem.is_replan()) tell_of_changed_details(row, details, problem.row_details(object));
    rows[row["solution"].whole(1, 1, 1'000'000)].push_back(std::move(object));
  }
  for (auto& [number, own] : rows) forget_wholesale_edits(own);
  input.finish();
  append(notes, input.notes());
  std::vector<Plan> plans;
  plans.reserve(rows.size());
  try {
    for (const auto& [number, own] : rows) plans.push_back(problem.from_rows(own));
  } catch (const InputError& error) {
    refuse("{}: {}", source, error.what());
  }
  return plans;
}

/// In a result, times count. But where they are missing, or counted from another date, the dates do.
void reconcile_dates(Plan& plan, const Timeline& timeline, bool other_start, const std::string& source,
                     std::vector<Note>& notes) {
  if (!plan.contains("tasks") || !plan["tasks"].is_array()) return;
  std::size_t differing = 0;
  for (json::value& entry : plan["tasks"].as_array()) {
    const TypedDate date = has(entry, "start_at") ? read_date(text_at(entry, "start_at")) : TypedDate{};
    if (date.status != TypedDate::Status::kDate) continue;
    if (other_start || !has(entry, "start")) {
      entry.as_object()["start"] = to_double(timeline.time_at(date.moment));
      entry.as_object().erase("end");
    }
    differing += agree(timeline, number_at(entry, "start"), date.moment) ? 0 : 1;
  }
  if (other_start) {
    plan.erase("objectives");
    notes.push_back(
        {Note::Kind::kAssumed, source + ": it has another start_date, so its dates are read and not its times"});
  }
  if (differing == 0) return;
  notes.push_back({Note::Kind::kWarning, fmt::format("{}: start_at is not the date of start in {}; start is read",
                                                     source, counted(differing, "task"))});
}

std::vector<Plan> plans_in_result(json::value& result, const std::string& source) {
  if (!result.is_object()) refuse("{}: not a result; it must be an object with \"solutions\"", source);
  if (has(result, "format") && as_text(result.at("format")) != "takt-result/1") {
    refuse("{}: its format is {}, and this version reads takt-result/1", source, quote(as_text(result.at("format"))));
  }
  if (!has(result, "solutions")) return {result.as_object()};
  if (!result.at("solutions").is_array()) refuse("{}: \"solutions\" must be a list", source);
  std::vector<Plan> plans;
  for (json::value& plan : result.as_object().at("solutions").as_array()) {
    if (!plan.is_object()) refuse("{}: solution {} is not an object", source, plans.size() + 1);
    plans.push_back(std::move(plan.as_object()));
  }
  return plans;
}

/// An instance's names get plain line ends when they are read, so a plan's must too.
void unify_names(json::value& value) {
  if (value.is_string() && !has_plain_line_ends(from_boost(value.get_string()))) {
    value = to_boost(trim(with_plain_line_ends(as_text(value))));
  } else if (value.is_array()) {
    for (json::value& item : value.get_array()) unify_names(item);
  } else if (value.is_object()) {
    for (auto& member : value.get_object()) unify_names(member.value());
  }
}

std::vector<Plan> plans_in_json(std::string_view text, const std::string& source, const Timeline* timeline,
                                std::vector<Note>& notes) {
  json::value result = parse_json(text, source);
  unify_names(result);
  std::vector<Plan> plans = plans_in_result(result, source);
  if (timeline == nullptr) return plans;
  const bool other_start = has(result, "start_date") && text_at(result, "start_date") != iso_text(timeline->origin());
  for (Plan& plan : plans) reconcile_dates(plan, *timeline, other_start, source, notes);
  return plans;
}

}  // namespace

Plan by_its_dates(Plan plan, const Input& instance) {
  const Timeline* timeline = instance.times().timeline.get();
  if (timeline == nullptr || timeline->is_elapsed()) return plan;
  for (json::value& entry : plan.at("tasks").as_array()) {
    for (const std::string time : {"start", "end"}) {
      const TypedDate date = has(entry, time + "_at") ? read_date(text_at(entry, time + "_at")) : TypedDate{};
      if (date.status == TypedDate::Status::kDate &&
          !(has(entry, time) && agree(*timeline, number_at(entry, time), date.moment)))
        entry.as_object()[time] = to_double(timeline->time_at(date.moment));
    }
  }
  return plan;
}

Tables plan_sheets(const Problem& problem, const json::array& plans) {
  Tables sheets;
  sheets.push_back(task_sheet(problem, plans));
  if (auto people = people_sheet(problem, sheets[0], SIZE_MAX)) sheets.push_back(std::move(*people));
  return sheets;
}

std::vector<Plan> read_plans(const Problem& problem, const Path& path, const Input& instance,
                             std::vector<Note>* notes) {
  if (std::filesystem::is_directory(path)) return read_plans(problem, path / "result.json", instance, notes);
  return read_plans_from(problem, read_file(path), path.string(), instance, notes);
}

std::vector<Plan> read_plans_from(const Problem& problem, std::string_view bytes, const std::string& source,
                                  const Input& instance, std::vector<Note>* notes) {
  std::vector<Note> unwanted;
  std::vector<Note>& found = notes != nullptr ? *notes : unwanted;
  if (bytes.starts_with("PK\x03\x04")) {
    Tables sheets = read_workbook(bytes, source);
    const auto own = std::ranges::find(sheets, "by_task", [](const Table& sheet) { return fold(sheet.name); });
    return plans_in_table(problem, std::move(own != sheets.end() ? *own : sheets.front()), instance, found);
  }
  const std::string text = decode_text(bytes, source);
  if (trim(text).starts_with('{') || trim(text).starts_with('[')) {
    return plans_in_json(text, source, instance.times().timeline.get(), found);
  }
  CellBudget budget;
  return plans_in_table(problem, read_csv(text, source, budget), instance, found);
}

}  // namespace takt
