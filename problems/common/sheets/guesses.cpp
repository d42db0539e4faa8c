#include "problems/common/sheets/guesses.hpp"

#include <fmt/format.h>

#include "framework/core/lists.hpp"
#include "framework/core/text.hpp"
#include "problems/common/sheets/line_demand.hpp"
#include "problems/common/sheets/resource_sheets.hpp"

namespace takt {

Names names_in(const Sheet& sheet, const std::string& column) {
  Names names(column);
  if (!sheet.has(column)) return names;
  for (const Row& row : sheet) {
    if (!row[column].empty()) names.intern(row[column].text());
  }
  return names;
}

bool is_planners_own(const Input& input, const Sheet& sheet) {
  return sheet.has_planner_words() || input.was_assumed("problem");
}

std::function<std::string(const std::string&)> one_of(const std::vector<std::string>& names) {
  std::unordered_map<std::string, std::string> by_spelling;
  for (const std::string& name : names) by_spelling[name] = name;
  for (const std::string& name : names) by_spelling.try_emplace(fold(name), name);
  return [known = std::move(by_spelling)](const std::string& header) {
    auto found = known.find(header);
    if (found == known.end()) found = known.find(fold(header));
    return found == known.end() ? std::string() : found->second;
  };
}

void separate_lists(const Sheet& sheet, const std::string& column, const Names& known) {
  for (const Row& row : sheet) row[column].list(known);
}

void derive_table(Input& input, const std::string& table, const std::string& key, const Sheet& from,
                  const std::string& column, const std::string& consequence) {
  const Names names = names_in(from, column);
  if (names.size() == 0) return;
  input.add_table(table, key, names.all());
  tell_of_derived(input, table, column, names, consequence);
}

void tell_of_derived(Input& input, const std::string& table, const std::string& column, const Names& names,
                     const std::string& consequence) {
  input.note(Note::Kind::kAssumed, fmt::format("there is no table {}, so they are those under {}: {}{}", table, column,
                                               printable(join(names.all(), ", ", 8)), consequence));
  warn_of_look_alikes(input, names);
}

std::optional<std::string> sign_of_schedule(const Input& input) {
  const bool has_stations = input.survey().has_column("tasks", "station");
  const bool has_demand = gives_demand(input);
  for (const std::string table : {"modes", "resources", "areas", "non_parallel", "calendars"}) {
    // On a line, pairs are zoning, and shifts give the time in which to meet a demand.
    if (table == "non_parallel" && (has_stations || has_demand || input.has_exact_setting("takt_time"))) continue;
    if (table == "calendars" && has_demand) continue;
    if (input.has_table(table)) return "there is a table " + table;
  }
  // A line's sheet may well come with a list of its machines or its people.
  if (!input.has_setting("takt_time") && !input.has_setting("stations") && !has_demand) {
    if (lists_crews(input)) return "there is a list of crews";
    if (input.has_table("tool_list")) return "there is a list of equipment";
  }
  const std::vector<std::pair<std::string, std::string>> columns = {
      {"profile", "trades"}, {"operators", "crews"},       {"crew_factors", "crews"}, {"area", "areas"},
      {"blocks", "areas"},   {"release", "release times"}, {"due", "due times"}};
  // Standard minutes are the mark of a line's bulletin, in which the manpower is the sheet's own result.
  const bool is_bulletin = spells_one_of(input.survey().typed_header("tasks", "duration"), "smv|sam");
  for (const auto& [column, things] : columns) {
    if (!input.survey().has_column("tasks", column) || (is_bulletin && column == "operators")) continue;
    // Today's line may name its zones, and say that each element takes one worker.
    const bool is_remark =
        has_stations && (column == "area" || (column == "operators" && input.survey().values_in("tasks", column) ==
                                                                           std::vector<std::string>{"1"}));
    if (!is_remark) return "the tasks have " + things;
  }
  return {};
}

bool looks_like_number(const std::string& text) {
  return text.find_first_not_of("0123456789.,: ") == std::string::npos;
}

bool is_own_column(const Input& input, const std::string& table, const std::string& column,
                   const std::function<bool(const std::string&)>& fits) {
  const Survey survey = input.survey();
  if (!survey.has_column(table, column)) return false;
  using Source = std::pair<const char*, const char*>;
  for (const auto& [other, key] : {Source{"resources", "resource"}, Source{"areas", "area"}, Source{"tasks", "task"},
                                   Source{"tasks", "profile"}, Source{"tasks", "skill"}}) {
    if (contains(survey.values_in(other, key), column, fold)) return false;
  }
  const std::vector<std::string> values = survey.values_in(table, column);
  return values.empty() || std::ranges::any_of(values, fits);
}

bool is_objective_column(Input& input, const std::string& objective, const std::string& table,
                         const std::string& column, const std::function<bool(const std::string&)>& fits) {
  const auto names_it = [&](const char* key) {
    return fold(input.setting(key).text()).find(objective) != std::string::npos;
  };
  return is_own_column(input, table, column) && (names_it("objective") || names_it("pareto") ||
                                                 std::ranges::all_of(input.survey().values_in(table, column), fits));
}

bool is_own_table(const Input& input, const std::string& table, const std::vector<std::string>& columns) {
  return !input.has_table(table) || std::ranges::any_of(columns, [&](const std::string& column) {
    return input.survey().has_column(table, column);
  });
}

}  // namespace takt
