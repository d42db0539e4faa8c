#include "problems/common/sheets/task_sheet.hpp"

#include "framework/core/limits.hpp"
#include "framework/core/text.hpp"
#include "problems/common/rules/allowances.hpp"
#include "problems/common/rules/outline.hpp"
#include "problems/common/sheets/later_columns.hpp"

namespace takt {
Sheet& open_tasks(Input& input, const Names& resources, const std::vector<std::string>& required,
                  const std::vector<std::string>& more) {
  input.reserve(resources);
  std::vector<std::string> columns = rule_columns(more);
  if (one_of(resources.all())("successors").empty()) columns.emplace_back("successors");
  // Dates in an instance that has no others would need a start_date.
  const auto is_time = [&](const std::string& text) {
    return read_date(text).status != TypedDate::Status::kNotDate ? input.has_setting("start_date")
                                                                 : looks_like_number(text);
  };
  if (is_objective_column(input, "tardiness", "tasks", "target", is_time)) {
    columns.emplace_back("target");
    if (is_objective_column(input, "tardiness", "tasks", "weight", looks_like_number)) columns.emplace_back("weight");
  }
  if (is_own_column(input, "tasks", "outline_level", looks_like_number)) columns.emplace_back("outline_level");
  if (is_own_column(input, "tasks", "variation", looks_like_share)) columns.emplace_back("variation");
  Sheet& tasks = input.expected_table("tasks", required, columns);
  if (!tasks.unread_columns().empty()) {
    tasks.read_matrix("area", one_of(input.survey().values_in("areas", "area")));
    tasks.read_matrix("predecessors", one_of(input.survey().values_in("tasks", "task")));
  }
  set_summaries_aside(tasks);
  return tasks;
}

void limit_seats(Input& input, const Sheet& tasks, std::int64_t seats) {
  if (seats <= limits::kSeats) return;
  input.error(
      fmt::format("{}: the crews add up to {}, beyond the limit of {}; a quantity that is not people goes in a "
                  "resource's own column",
                  tasks.source(), seats, limits::kSeats));
}

void add_area(const ScheduleRules& rules, const json::value& row, json::object& details) {
  const int task = has(row, "task") ? rules.ids.find(text_at(row, "task")) : -1;
  if (task >= 0 && !rules.tasks[task].areas.empty())
    details["area"] = join(rules.areas.of(rules.tasks[task].areas), ", ", 12);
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

}  // namespace takt
