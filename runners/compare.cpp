#include <algorithm>

#include <fmt/format.h>

#include "framework/core/text.hpp"
#include "runners/solver.hpp"

namespace takt {
namespace {

/// Appends a table's last column to another with the same rows.
void append_column(Table& whole, const Table& part, const std::string& title) {
  for (std::size_t row = 0; row < std::min(whole.records.size(), part.records.size()); ++row) {
    Cell cell = part.records[row].cells.back();
    cell.column = count_of(whole.columns);
    whole.records[row].cells.push_back(std::move(cell));
  }
  whole.columns.push_back(title);
}

/// Each value's excess over its row's bound, for a table of a name, a bound and values.
Table gaps_of(const Table& values) {
  Table gaps("Gap to the bound, in percent", values.columns);
  for (const Record& record : values.records) {
    const auto number = [&](int column) { return std::strtod(std::string(record.text(column)).c_str(), nullptr); };
    std::vector<Entry> row = {record.text(0), number(1)};
    for (int column = 2; column < count_of(values.columns); ++column) {
      row.emplace_back(std::round(1000 * (number(column) / number(1) - 1)) / 10);
    }
    gaps.add(row);
  }
  return gaps;
}

int run_compare(const Arguments& arguments, const Catalog& catalog) {
  catch_signals();
  SearchOptions options = read_search_options(arguments, available_cores());
  const Job first = load_job(catalog, arguments);
  std::vector<std::string> presets;
  for (const Preset& preset : first.plugin->presets()) {
    if (!preset.name.starts_with("default-")) presets.push_back(preset.name);
  }
  std::stable_partition(presets.begin(), presets.end(), [](const std::string& name) { return name != "default"; });

  const Goal& goal = first.problem->goal();
  Table methods("", {"", "preset", "status", "plans", "seconds"});
  for (const int k : goal.order) methods.columns.push_back(goal.objectives[k].name);
  std::optional<Table> parts;
  bool any_plan = false;
  for (const std::string& preset : presets) {
    Job job = load_job(catalog, arguments.operands[0], preset, arguments.all("set"));
    options.budget.origin = Clock::now();
    const Result result = solve(job, options);
    const std::string mark =
        preset == "default" ? "default" : std::string(1, static_cast<char>('A' + methods.records.size() % 26));
    std::vector<Entry> row = {preset == "default" ? "" : mark, preset, result.status(), count_of(result.plans),
                              std::round(100 * options.budget.elapsed()) / 100};
    for (const int k : goal.order)
      row.emplace_back(result.plans.empty() ? kInfinity : goal.oriented(k, best_value(result, k)));
    methods.add(row);
    any_plan |= !result.plans.empty();
    const std::optional<Table> own = result.plans.empty() ? std::nullopt : job.problem->breakdown(result.plans[0].plan);
    if (own && parts) append_column(*parts, *own, mark);
    if (own && !parts) parts.emplace(*own).columns.back() = mark;
  }
  fmt::print("{} ({})\n\n{}", printable(first.name), first.plugin->name(), to_aligned_text(methods));
  const auto print = [](const Table& table) {
    fmt::print("\n{}\n{}", table.name, to_aligned_text(table, SIZE_MAX - 1));
  };
  if (parts) print(*parts);
  if (parts && parts->columns.size() > 2 && parts->columns[1] == "bound") print(gaps_of(*parts));
  return any_plan ? kSuccess : kNoPlan;
}

}  // namespace

Command compare_command() {
  std::vector<Option> options = budget_options();
  options.insert(options.end(), {{"seed", "N", "the random seed (1)"}, set_option()});
  return {
      "compare", {"INSTANCE"}, "solves with every preset, and prints the results side by side", options, run_compare};
}

}  // namespace takt
