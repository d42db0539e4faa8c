#include "framework/output/plan_files.hpp"

#include <algorithm>
#include <map>

#include "framework/core/encoding.hpp"
#include "framework/core/error.hpp"
#include "framework/core/text.hpp"
#include "framework/tables/csv.hpp"
#include "framework/tables/workbook.hpp"

namespace takt {
namespace {

using ColumnType = PlanColumn::Type;

Entry entry_of(const json::value& row, const std::string& column) {
  if (!has(row, column)) return "";
  Entry entry(as_text(row.at(column)));
  entry.number = row.at(column).is_number();
  return entry;
}

/// The rows of every plan, numbered if there are several plans.
json::array numbered_rows(const Problem& problem, const json::array& plans) {
  json::array rows;
  for (std::size_t index = 0; index < plans.size(); ++index) {
    for (json::value& row : problem.to_rows(plans[index].as_object())) {
      if (plans.size() > 1) row.as_object()["solution"] = index + 1;
      rows.push_back(std::move(row));
    }
  }
  return rows;
}

/// Leaves out the columns that no row has.
Table to_table(std::string name, const json::array& rows, const std::vector<std::string>& columns) {
  Table table(std::move(name));
  for (const std::string& column : columns) {
    if (std::ranges::any_of(rows, [&](const json::value& row) { return has(row, column); })) {
      table.columns.push_back(column);
    }
  }
  std::vector<Entry> entries;
  for (const json::value& row : rows) {
    entries.clear();
    for (const std::string& column : table.columns) entries.push_back(entry_of(row, column));
    table.add(entries);
  }
  return table;
}

std::vector<std::string> column_names(const Problem& problem) {
  std::vector<std::string> names = {"solution"};
  for (const PlanColumn& column : problem.plan_columns()) names.push_back(column.name);
  return names;
}

json::value read_cell(const Field& cell, ColumnType type) {
  if (type == ColumnType::kList) {
    // People who edit a list also put semicolons in it.
    const bool bars = cell.text().find('|') != std::string_view::npos;
    return to_array(bars || cell.text().find(';') == std::string_view::npos ? cell.list() : split(cell.text(), ";"));
  }
  if (cell.empty()) return nullptr;
  if (type == ColumnType::kText) return json::string(cell.text());
  return type == ColumnType::kTime ? cell.real_time() : cell.number();
}

std::vector<Plan> plans_in_table(const Problem& problem, Table table, const Input& instance) {
  const std::string source = table.source;
  table.name = "plan";
  Input input({std::move(table)}, source);
  input.set_time_unit(instance.time_unit(), instance.day_length());
  const Sheet& sheet = input.required_table("plan", {problem.plan_columns().front().name}, column_names(problem));
  std::map<int, json::array> rows;
  const std::vector<PlanColumn> columns = problem.plan_columns();
  for (const Row& row : sheet) {
    json::object object;
    row[columns.front().name].required_text();
    for (const PlanColumn& column : columns) {
      if (sheet.has(column.name)) object[column.name] = read_cell(row[column.name], column.type);
    }
    rows[row["solution"].whole(1, 1, 1'000'000)].push_back(std::move(object));
  }
  input.stop_on_errors();
  std::vector<Plan> plans;
  plans.reserve(rows.size());
  try {
    for (const auto& [number, own] : rows) plans.push_back(problem.from_rows(own));
  } catch (const InputError& error) {
    refuse("{}: {}", source, error.what());
  }
  return plans;
}

std::vector<Plan> plans_in_json(std::string_view text, const std::string& source) {
  const json::value result = parse_json(text, source);
  if (!result.is_object()) refuse("{}: not a result; it must be an object with \"solutions\"", source);
  if (has(result, "format") && as_text(result.at("format")) != "takt-result/1") {
    refuse("{}: its format is {}, and this version reads takt-result/1", source, quote(as_text(result.at("format"))));
  }
  if (!has(result, "solutions")) return {result.as_object()};
  if (!result.at("solutions").is_array()) refuse("{}: \"solutions\" must be a list", source);
  std::vector<Plan> plans;
  for (const json::value& plan : array_at(result, "solutions")) {
    if (!plan.is_object()) refuse("{}: solution {} is not an object", source, plans.size() + 1);
    plans.push_back(plan.as_object());
  }
  return plans;
}

}  // namespace

Tables plan_sheets(const Problem& problem, const json::array& plans) {
  const json::array rows = numbered_rows(problem, plans);
  std::vector<std::string> columns = column_names(problem);
  Tables sheets = {to_table("by task", rows, columns)};
  const std::string people = problem.people_column();
  if (people.empty()) return sheets;

  const std::string person = people.substr(0, people.size() - 1);
  struct Duty {
    double solution;
    std::string name;
    double takt;
    double start;
    const json::value* row;
  };
  std::vector<Duty> duties;
  for (const json::value& row : rows) {
    const auto number = [&](std::string_view key) { return has(row, key) ? number_at(row, key) : 0; };
    for (std::string& name : names_at(row, people)) {
      duties.push_back({number("solution"), std::move(name), number("takt"), number("start"), &row});
    }
  }
  std::ranges::stable_sort(duties, [](const Duty& a, const Duty& b) {
    if (a.solution == b.solution && a.name != b.name) return natural_less(a.name, b.name);
    return std::tie(a.solution, a.takt, a.start) < std::tie(b.solution, b.takt, b.start);
  });
  json::array routes;
  for (const Duty& duty : duties) routes.emplace_back(*duty.row).as_object()[person] = duty.name;
  columns.insert(columns.begin() + 1, person);
  Table& sheet = sheets.emplace_back(to_table("by " + person, routes, columns));
  sheet.notes = {"To change the plan, edit the sheet 'by task'; takt does not read this one."};
  return sheets;
}

std::vector<Plan> read_plans(const Problem& problem, const Path& path, const Input& instance) {
  if (std::filesystem::is_directory(path)) return read_plans(problem, path / "result.json", instance);
  return read_plans_from(problem, read_file(path), path.string(), instance);
}

std::vector<Plan> read_plans_from(const Problem& problem, std::string_view bytes, const std::string& source,
                                  const Input& instance) {
  if (bytes.starts_with("PK\x03\x04")) {
    Tables sheets = read_workbook(bytes, source);
    const auto own = std::ranges::find(sheets, "by_task", [](const Table& sheet) { return fold(sheet.name); });
    return plans_in_table(problem, std::move(own != sheets.end() ? *own : sheets.front()), instance);
  }
  const std::string text = decode_text(bytes, source);
  if (trim(text).starts_with('{') || trim(text).starts_with('[')) return plans_in_json(text, source);
  CellBudget budget;
  return plans_in_table(problem, read_csv(text, source, budget), instance);
}

}  // namespace takt
