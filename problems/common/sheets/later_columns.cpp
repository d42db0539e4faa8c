#include "problems/common/sheets/later_columns.hpp"

#include <algorithm>

#include "framework/core/text.hpp"

namespace takt {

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
    if (std::ranges::count(survey.values_in(other, key), column, fold) > 0) return false;
  }
  const std::vector<std::string> values = survey.values_in(table, column);
  return values.empty() || std::ranges::any_of(values, fits);
}

bool is_objective_column(Input& input, const std::string& objective, const std::string& table,
                         const std::string& column, const std::function<bool(const std::string&)>& fits) {
  const auto names_it = [&](const char* key) {
    return fold(input.setting(key).text()).find(objective) != std::string::npos;
  };
  return is_own_column(input, table, column, [](const std::string& /*text*/) { return true; }) &&
         (names_it("objective") || names_it("pareto") ||
          std::ranges::all_of(input.survey().values_in(table, column), fits));
}

bool is_own_table(const Input& input, const std::string& table, const std::vector<std::string>& columns) {
  return !input.has_table(table) || std::ranges::any_of(columns, [&](const std::string& column) {
    return input.survey().has_column(table, column);
  });
}

}  // namespace takt
