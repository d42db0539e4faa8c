#include "problems/common/task_sheet.hpp"

#include "framework/core/limits.hpp"
#include "framework/core/text.hpp"

namespace takt {
namespace {

/// Dates in an instance that has no others need a start_date, which only a run that minds the targets may ask for.
bool reads_targets(Input& input) {
  const auto is_date = [](const std::string& text) { return read_date(text).status != TypedDate::Status::kNotDate; };
  const auto names_tardiness = [&](const char* key) {
    return fold(input.setting(key).text()).find("tardiness") != std::string::npos;
  };
  const bool minded = names_tardiness("objective") || names_tardiness("pareto");
  return is_own_column(input, "tasks", "target", [](const std::string& /*text*/) { return true; }) &&
         (minded || std::ranges::all_of(input.survey().values_in("tasks", "target"), [&](const std::string& text) {
            return is_date(text) ? input.has_setting("start_date") : looks_like_number(text);
          }));
}

}  // namespace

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

Sheet& open_tasks(Input& input, const Names& resources, const std::vector<std::string>& required,
                  const std::vector<std::string>& more) {
  input.reserve(resources);
  std::vector<std::string> columns = rule_columns(more);
  if (one_of(resources.all())("successors").empty()) columns.emplace_back("successors");
  if (reads_targets(input)) {
    columns.emplace_back("target");
    if (is_own_column(input, "tasks", "weight", looks_like_number)) columns.emplace_back("weight");
  }
  Sheet& tasks = input.expected_table("tasks", required, columns);
  if (tasks.unread_columns().empty()) return tasks;
  tasks.read_matrix("area", one_of(input.survey().values_in("areas", "area")));
  tasks.read_matrix("predecessors", one_of(input.survey().values_in("tasks", "task")));
  return tasks;
}

void limit_seats(Input& input, const Sheet& tasks, std::int64_t seats) {
  if (seats <= limits::kSeats) return;
  input.error(
      fmt::format("{}: the crews add up to {}, beyond the limit of {}; a quantity that is not people goes in a "
                  "resource's own column",
                  tasks.source(), seats, limits::kSeats));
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
