#include "problems/common/sheets/resource_sheets.hpp"

#include <fmt/format.h>

#include "framework/core/lists.hpp"
#include "framework/core/text.hpp"
#include "framework/io/sheets/sheet_editor.hpp"
#include "problems/common/sheets/guesses.hpp"
#include "problems/common/sheets/planner_words.hpp"

namespace takt {
namespace {

constexpr std::string_view kToolSeparators = "|;,+&/\n";

void read_marks_as_demands(const Sheet& tasks, const ColumnOwners& columns) {
  for (const Row& row : tasks) {
    std::vector<std::pair<int, bool>> marks;
    for (const Cell& cell : row.record().cells) {
      if (!columns.has_owner(cell.column) || std::isdigit(static_cast<unsigned char>(cell.text[0])) != 0) continue;
      if (is_tick(cell.text) || is_blank_mark(cell.text)) marks.emplace_back(cell.column, is_tick(cell.text));
    }
    for (const auto& [place, is_taken] : marks) {
      if (is_taken) row.at(place).note(Note::Kind::kAssumed, "a mark is read as a demand of 1");
      SheetEditor::put(row, place, is_taken ? Entry(1) : Entry(""));
    }
  }
}

/// The column with a header such as Equipment, and any other in which most cells are a tool's name.
std::vector<SheetEditor::Column> tool_columns(Sheet& tasks, const Names& tools) {
  const SheetEditor editor(tasks);
  if (tools.size() == 0) {
    const std::optional<SheetEditor::Column> named = editor.find(tool_words());
    return named ? std::vector{*named} : std::vector<SheetEditor::Column>();
  }
  const auto spelt = one_of(tools.all());
  std::vector<SheetEditor::Column> columns = editor.unread();
  std::erase_if(columns, [&](const SheetEditor::Column& column) {
    int balance = 0;
    for (const Row& row : tasks) {
      const std::vector<std::string> items = split(row.record().text(column.place), kToolSeparators);
      if (!items.empty() && !is_placeholder(items[0])) balance += spelt(items[0]).empty() ? -1 : 1;
    }
    return balance <= 0 && !spells_one_of(column.header, tool_words());
  });
  return columns;
}

/// False, with no change, if the column names none of the resources.
bool read_named_tools(Sheet& tasks, const SheetEditor::Column& column, const Names& resources) {
  SheetEditor editor(tasks);
  const auto spelt = one_of(resources.all());
  const auto items_of = [&](const Row& row) {
    const std::string text(row.at(column.place).text());
    return spelt(text).empty() && !is_placeholder(text) ? split(text, kToolSeparators) : std::vector{text};
  };
  const auto is_listed = [&](const std::string& item) { return !spelt(item).empty(); };
  if (std::ranges::none_of(tasks, [&](const Row& row) { return std::ranges::any_of(items_of(row), is_listed); }))
    return false;
  for (const Row& row : tasks) {
    for (const std::string& item : items_of(row)) {
      if (is_listed(item)) {
        const int place = editor.claimed_column(spelt(item));
        if (row.at(place).empty()) SheetEditor::put(row, place, 1);
      } else if (!is_placeholder(item)) {
        row.at(column.place)
            .note(Note::Kind::kIgnored,
                  quote(item) + " is in no list of equipment, and so limits nothing" + hint(item, resources.all()),
                  item);
      }
    }
  }
  editor.remove(column.place);
  return true;
}

}  // namespace

bool lists_crews(const Input& input) {
  const Survey survey = input.survey();
  const int table = survey.find_table("crew_list");
  if (table < 0 || !std::ranges::all_of(survey.values_in("crew_list", "headcount"), is_quantity)) return false;
  if (table != survey.find_table("operators")) return true;
  // One sheet fits both. It lists people, unless their names would be its headcounts or its trades.
  const std::vector<std::string> people = survey.values_in("operators", "operator");
  return people == survey.values_in("crew_list", "headcount") ||
         (people == survey.values_in("crew_list", "crew") && !survey.has_column("operators", "capacity"));
}

bool names_operators(const Input& input) {
  const Survey survey = input.survey();
  const int table = survey.find_table("operators");
  return table >= 0 && !(table == survey.find_table("crew_list") && lists_crews(input));
}

ResourceSheets::ResourceSheets(Input& input, Use use) : input_(input), use_(use) {
  // In takt's own tables, `resources` lists them all.
  const bool takes_lists = input.was_assumed("problem") ||
                           !contains(input.tables(), "resources", [](const Table& table) { return fold(table.name); });
  // First, as a sheet "Tools" would otherwise be taken for the table of all resources.
  const std::vector<std::string> further =
      use == Use::kTools ? std::vector<std::string>() : std::vector<std::string>{"kind", "cost"};
  Sheet* tools =
      takes_lists && input.has_table("tool_list") ? &input.table("tool_list", {"tool", "quantity"}, further) : nullptr;
  resources_ = &open();
  names_ = names_in(*resources_, "resource");
  if (takes_lists && use == Use::kToolsAndCrews && lists_crews(input))
    take_in(input.table("crew_list", {"crew", "headcount"}, further), "crew", "headcount");
  if (tools != nullptr) {
    tools_ = names_in(*tools, "tool");
    take_in(*tools, "tool", "quantity");
  }
  input.reserve(names_);
}

Sheet& ResourceSheets::open() {
  if (use_ == Use::kTools) return input_.table("resources", {"resource", "capacity"});
  return input_.table("resources", {"resource"}, {"kind", "cost", "capacity"});
}

Row ResourceSheets::add(int line, const std::string& name) {
  if (!resources_->exists()) {
    input_.add_table("resources", "resource", {});
    resources_ = &open();
  }
  SheetEditor editor(*resources_);
  const Row row = editor.add_row({line, {}});
  editor.put(row, "resource", name);
  return row;
}

void ResourceSheets::take_in(Sheet& list, const std::string& name, const std::string& count) {
  const int listed = names_.size();
  for (const Row& given : list) {
    if (const int known = names_.find(given[name].text()); known >= 0 && known < listed) {
      given[name].note(Note::Kind::kIgnored, "is ignored, as another sheet has this resource already");
      continue;
    }
    if (given[name].define(names_) < 0) continue;
    const Row row = add(given.record().line, std::string(given[name].text()));
    SheetEditor editor(*resources_);
    if (!given[count].empty() || use_ == Use::kTools) editor.put(row, "capacity", to_double(given[count].amount()));
    if (!given["cost"].empty()) editor.put(row, "cost", to_double(given["cost"].amount()));
    if (!given["kind"].empty())
      editor.put(row, "kind", given["kind"].keyword({"renewable", "consumable"}) == 0 ? "renewable" : "consumable");
  }
  if (list.exists()) SheetEditor(list).clear();
}

std::vector<std::string> ResourceSheets::others_than_tools() const {
  std::vector<std::string> others = names_.all();
  std::erase_if(others, [&](const std::string& name) { return tools_.find(name) >= 0; });
  return others;
}

void ResourceSheets::read_demands(Sheet& tasks) const {
  if (names_.size() == 0) return;
  const ColumnOwners columns(tasks, names_);
  const auto has_column = [&](const std::string& name) { return tasks.claimed(name) >= 0; };
  if (std::ranges::any_of(names_.all(), has_column)) read_marks_as_demands(tasks, columns);
  for (const SheetEditor::Column& column : tool_columns(tasks, tools_)) {
    if (!read_named_tools(tasks, column, names_)) continue;
    input_.note(Note::Kind::kAssumed,
                fmt::format("{}: a task takes one of each resource under {}", tasks.source(), quote(column.header)));
  }
}

bool ResourceSheets::lacks_people(const Sheet& tasks) const {
  const auto is_listed = [&](const Row& row) { return names_.find(row["profile"].text()) >= 0; };
  const auto is_tool = [&](const std::string& name) {
    return tools_.find(name) >= 0 ||
           (input_.was_assumed("problem") && tasks.has("profile") && tasks.claimed(name) >= 0);
  };
  return std::ranges::all_of(names_.all(), is_tool) && (names_.size() == 0 || std::ranges::none_of(tasks, is_listed));
}

void ResourceSheets::add_people(const Names& trades) {
  for (const std::string& trade : trades.all()) {
    if (names_.find(trade) < 0) add(names_.intern(trade) + 2, trade);
  }
}

void ResourceSheets::make_tools_free(const Sheet& tasks) {
  const Names trades = tools_.size() > 0 ? names_in(tasks, "profile") : Names("profile");
  if (trades.size() == 0) return;
  for (const Row& row : *resources_) {
    const std::string_view name = row["resource"].text();
    if (tools_.find(name) >= 0 && trades.find(name) < 0 && row["cost"].empty())
      SheetEditor(*resources_).put(row, "cost", 0);
  }
}

}  // namespace takt
