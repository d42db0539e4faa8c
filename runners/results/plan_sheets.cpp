#include "runners/results/plan_sheets.hpp"

#include <algorithm>
#include <cstdlib>

#include <fmt/format.h>

#include "framework/core/limits.hpp"
#include "framework/core/lists.hpp"
#include "framework/core/text.hpp"
#include "framework/io/tables/csv.hpp"
#include "runners/results/name_lists.hpp"

namespace takt {
namespace {

int place_of(const Table& table, const std::string& column) { return index_of(table.columns, column); }

/// Leaves what fits in the cell, and puts the rest into further columns.
void spill_list(Table& table, Record& record, std::size_t index) {
  const std::string name = table.columns[record.cells[index].column];
  const std::string whole = std::move(record.cells[index].text);
  std::string_view rest = whole;
  for (int part = 0; !rest.empty(); ++part) {
    const std::size_t end =
        rest.size() <= limits::kCellBytes ? rest.size() : std::min(rest.rfind('|', limits::kCellBytes), rest.size());
    const int column = place_of(table, list_column(name, part));
    if (column == count_of(table.columns)) table.columns.push_back(list_column(name, part));
    (part == 0 ? record.cells[index] : record.cells.emplace_back(Cell{column})).text = rest.substr(0, end);
    rest.remove_prefix(std::min(end + 1, rest.size()));
  }
}

void keep_columns(Table& table, const std::vector<char>& kept) {
  std::vector<int> places;
  std::vector<std::string> names;
  for (std::size_t column = 0; column < table.columns.size(); ++column) {
    places.push_back(count_of(names));
    if (column >= kept.size() || kept[column] != 0) names.push_back(table.columns[column]);
  }
  table.columns = std::move(names);
  for (Record& record : table.records) {
    for (Cell& cell : record.cells) cell.column = places[cell.column];
  }
}

std::string cell_text(const PlanFormat& format, const json::value& value) {
  if (value.is_bool()) return value.get_bool() ? "yes" : "";
  return value.is_array() ? write_name_list(format, mapped(value.get_array(), as_text)) : as_text(value);
}

/// Of the plans from `first` up to `last`. With a `time_unit`, even none, the rows have their details.
Table rows_of(const PlanFormat& format, const json::array& plans, std::size_t first, std::size_t last,
              std::optional<Unit> time_unit = {}) {
  std::vector<PlanColumn> columns = format.plan_columns();
  const int own_columns = count_of(columns);
  if (time_unit) append(columns, detail_columns(format));
  Table table("by task", {"solution"});
  for (const PlanColumn& column : columns) table.columns.push_back(column.name);
  std::vector<char> used(table.columns.size());
  used[0] = plans.size() > 1 ? 1 : 0;
  Record record;
  for (std::size_t index = first; index < last; ++index) {
    for (const json::value& row : format.to_rows(plans[index].as_object())) {
      record.cells.clear();
      if (used[0] != 0) record.cells.push_back({0, true, std::to_string(index + 1)});
      const json::object details = time_unit ? format.row_details(row) : json::object();
      for (int column = 0; column < count_of(columns); ++column) {
        const json::value* value = (column < own_columns ? row.as_object() : details).if_contains(columns[column].name);
        if (value == nullptr || value->is_null()) continue;
        used[column + 1] = 1;
        const Unit unit = columns[column].type == PlanColumn::Type::kDate   ? Unit::kDate
                          : columns[column].type == PlanColumn::Type::kTime ? time_unit.value_or(Unit::kNone)
                                                                            : Unit::kNone;
        if (std::string text = cell_text(format, *value); !text.empty())
          record.cells.push_back({column + 1, value->is_number(), std::move(text), unit});
      }
      for (std::size_t cell = 0, filled = record.cells.size(); cell < filled; ++cell) {
        if (record.cells[cell].text.size() > limits::kCellBytes) spill_list(table, record, cell);
      }
      table.records.push_back({count_of(table.records) + 2, record.cells});
    }
  }
  keep_columns(table, used);
  return table;
}

/// One person's part in one row of the plan.
struct Duty {
  double solution = 0;
  int person = 0;
  double takt = 0;
  double start = 0;
  const Record* row = nullptr;
};

}  // namespace

std::string list_column(const std::string& name, int part) {
  return part == 0 ? name : fmt::format("{} {}", name, part + 1);
}

Table task_sheet(const PlanFormat& format, const json::array& plans) { return rows_of(format, plans, 0, plans.size()); }

std::vector<PlanColumn> detail_columns(const PlanFormat& format) {
  std::vector<PlanColumn> details = {{"duration", PlanColumn::Type::kTime}, {"area"}};
  for (const PlanColumn& own : format.plan_columns()) {
    std::erase_if(details, [&](const PlanColumn& detail) { return detail.name == own.name; });
  }
  return details;
}

Table detailed_task_sheet(const PlanFormat& format, const json::array& plans, Unit time_unit) {
  Table sheet = rows_of(format, plans, 0, plans.size(), time_unit);
  sheet.layout = Table::Layout::kList;
  return sheet;
}

std::string plan_csv(const PlanFormat& format, const json::array& plans) {
  std::string text;
  std::vector<std::string> columns;
  for (std::size_t index = 0; index < plans.size(); ++index) {
    Table part = rows_of(format, plans, index, index + 1);
    if (index > 0 && part.columns != columns) return write_csv(task_sheet(format, plans));
    if (index == 0) {
      columns = part.columns;
      text = write_csv(Table("", columns));
    }
    for (const Record& record : part.records) text += csv_line(record, count_of(columns));
  }
  return text;
}

std::optional<Table> people_sheet(const PlanFormat& format, const Table& by_task, std::size_t most_rows) {
  // A whole crew in each of its members' rows would take room with the square of its size.
  constexpr std::size_t kMostListed = 12;
  const std::string people = format.people_column();
  if (people.empty() || by_task.columns.empty()) return {};
  const auto is_crew = [&](const Cell& cell) { return by_task.columns[cell.column].starts_with(people); };
  const auto number_in = [&](const std::string& column) {
    return [place = place_of(by_task, column)](const Record& row) {
      const Cell* cell = row.find(place);
      return cell != nullptr ? std::strtod(cell->text.c_str(), nullptr) : 0;
    };
  };
  const auto solution = number_in("solution");
  const auto takt = number_in("takt");
  const auto start = number_in("start");
  Names names("person");
  std::vector<Duty> duties;
  std::vector<std::size_t> crew_sizes;
  for (const Record& row : by_task.records) {
    const std::size_t before = duties.size();
    std::string crew;
    for (const Cell& cell : row.cells)
      if (is_crew(cell)) crew.append(crew.empty() ? "" : "|").append(cell.text);
    for (const std::string& name : read_name_list(format, crew)) {
      duties.push_back({solution(row), names.intern(name), takt(row), start(row), &row});
    }
    crew_sizes.push_back(duties.size() - before);
    if (duties.size() > most_rows) return {};
  }
  std::vector<int> order = natural_order(names.all());
  std::vector<int> rank(order.size());
  for (int place = 0; place < count_of(order); ++place) rank[order[place]] = place;
  std::ranges::stable_sort(duties, {}, [&](const Duty& duty) {
    return std::tuple(duty.solution, rank[duty.person], duty.takt, duty.start);
  });

  const std::string person = people.substr(0, people.size() - 1);
  const int own = place_of(by_task, "solution") == 0 ? 1 : 0;
  const int crew = place_of(by_task, people);
  Table sheet("by " + person, by_task.columns);
  std::erase_if(sheet.columns, [&](const std::string& name) { return name.starts_with(people + " "); });
  sheet.columns.insert(sheet.columns.begin() + own, person);
  sheet.layout = by_task.layout;
  sheet.notes = {"To change the plan, edit the sheet 'by task'; takt does not read this one."};
  for (const Duty& duty : duties) {
    std::vector<Cell>& cells = sheet.records.emplace_back(Record{count_of(sheet.records) + 2, {}}).cells;
    cells.reserve(sheet.columns.size());
    const std::size_t size = crew_sizes[duty.row - by_task.records.data()];
    for (const Cell& cell : duty.row->cells) {
      if (cell.column + 1 >= count_of(sheet.columns)) break;
      const bool long_list = cell.column == crew && size > kMostListed;
      cells.push_back(long_list ? Cell{crew, false, counted(size, person)} : cell);
      cells.back().column += cell.column >= own ? 1 : 0;
    }
    cells.insert(cells.begin() + own, {own, false, names[duty.person]});
  }
  return sheet;
}

}  // namespace takt
