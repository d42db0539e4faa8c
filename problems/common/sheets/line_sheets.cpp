#include "framework/core/lists.hpp"
#include "framework/core/text.hpp"
#include "framework/io/tables/cell_text.hpp"
#include "problems/common/rules/allowances.hpp"
#include "problems/common/sheets/guesses.hpp"
#include "problems/common/sheets/line_columns.hpp"
#include "problems/common/sheets/line_demand.hpp"
#include "problems/common/sheets/problem_sheets.hpp"
#include "problems/common/sheets/resource_sheets.hpp"
#include "problems/common/sheets/summary_rows.hpp"
#include "problems/common/sheets/task_order.hpp"
#include "problems/common/sheets/time_study.hpp"

namespace takt {
namespace {

/// Opens `sequence`, or else `variants`, and returns the variants' names.
Names open_variants(Input& input) {
  const bool by_shares = !input.has_table("sequence") && input.has_table("variants");
  return names_in(by_shares ? input.expected_table("variants", {"variant", "share"})
                            : input.expected_table("sequence", {"variant"}),
                  "variant");
}

void open_equipment(Input& input, const Sheet& options) {
  if (!input.has_table("equipment")) {
    derive_table(input, "equipment", "equipment", options, "equipment", ", each at a cost of 1");
    return input.table("equipment", {"equipment"}).fill("cost", "1");
  }
  std::vector<std::string> optional;
  if (is_own_column(input, "equipment", "available", looks_like_number)) optional.emplace_back("available");
  input.expected_table("equipment", {"equipment", "cost"}, optional);
}

/// Whether the tables speak of crews that walk from station to station.
bool has_sizing_details(const Input& input) {
  const Survey survey = input.survey();
  return survey.has_column("tasks", "min_workers") || survey.has_column("tasks", "max_workers") ||
         input.has_setting("max_workers") || input.has_table("times") || survey.has_column("stations", "feeds");
}

/// Whether the tables speak of where tasks may go.
bool has_balancing_details(const Input& input) {
  const Survey survey = input.survey();
  const auto has_column = [&](const char* column) { return survey.has_column("tasks", column); };
  const auto has_setting = [&](const char* key) { return input.has_setting(key); };
  return std::ranges::any_of(std::array{"predecessors", "successors", "fixed"}, has_column) ||
         input.has_table("links") || input.has_table("zoning") ||
         std::ranges::any_of(std::array{"overload", "parallel", "machine_kinds"}, has_setting);
}

/// Opens `variants` for a line, unless the table of times has a single time and no column for any of them.
const Sheet& open_line_variants(Input& input, const std::string& table_of_times) {
  const Survey survey = input.survey();
  const int table = survey.find_table(table_of_times);
  if (!input.has_table("variants") || table < 0) return input.sheet("variants");
  const auto variant_named = one_of(survey.values_in("variants", "variant"));
  const auto is_variant = [&](const std::string& header) {
    return !variant_named(header).empty() || !variant_named(Heading(header).name).empty();
  };
  if (survey.has_column(table_of_times, "time") &&
      std::ranges::none_of(survey.header_of(input.tables()[table]).columns, is_variant)) {
    return input.sheet("variants");
  }
  return input.expected_table("variants", {"variant", "share"});
}

/// The optional columns of a line's tasks.
std::vector<std::string> line_task_columns(const Input& input) {
  std::vector<std::string> columns = {"name", "predecessors", "successors", "station", "machine", "machine_time"};
  const auto is_flag = [](const std::string& text) {
    return is_tick(text) || is_blank_mark(text) || text == "0" || text == "1";
  };
  if (is_own_column(input, "tasks", "fixed", is_flag)) columns.emplace_back("fixed");
  if (is_own_column(input, "tasks", "variation", looks_like_share)) columns.emplace_back("variation");
  // `takt convert` writes these, and nobody needs to be told of them.
  for (const char* column : {"station_name", "sheet_people", "sheet_machines"}) {
    if (input.survey().typed_header("tasks", column) == column) columns.emplace_back(column);
  }
  return columns;
}

Sheet& open_line_tasks(Input& input, bool plain, const Names& variants) {
  std::vector<std::string> required = {"task"};
  std::vector<std::string> columns = line_task_columns(input);
  if (plain) {
    (variants.size() == 0 ? required : columns).emplace_back("time");
    columns.emplace_back("load");
    ask_for_outline_level(input, columns);
  }
  Sheet& tasks = input.expected_table("tasks", required, columns);
  if (plain) tasks.claim_all(variants);
  if (!tasks.unread_columns().empty()) tasks.read_matrix("predecessors", one_of(names_in(tasks, "task").all()));
  if (plain) guess_outline(input, tasks);
  set_summaries_aside(tasks);
  return tasks;
}

}  // namespace

std::optional<std::string> sign_of_sizing(const Input& input) {
  if (input.has_table("sequence")) return "there is a mix of variants";
  const Survey survey = input.survey();
  if (!survey.has_column("tasks", "station") || has_line_equipment(input)) return {};
  const bool has_details = has_sizing_details(input);
  if (input.has_table("variants") &&
      (has_details || !(survey.has_column("tasks", "time") || has_balancing_details(input)))) {
    return "there is a mix of variants";
  }
  if (!has_details || survey.has_column("tasks", "predecessors") || sign_of_schedule(input) || names_operators(input))
    return {};
  return "each task has its station and its range of workers";
}

void clean_sizing_sheets(Input& input) {
  input.setting("takt_time");
  std::vector<std::string> columns = {"name", "min_workers", "max_workers"};
  ask_for_outline_level(input, columns);
  Names variants("variant");
  if (!input.has_table("sequence") && !input.has_table("variants") && input.survey().has_column("tasks", "time")) {
    columns.emplace_back("time");
    input.note(Note::Kind::kAssumed, "there is no table sequence, so the line builds one model");
  } else {
    variants = open_variants(input);
  }
  input.reserve(variants);
  Sheet& tasks = input.expected_table("tasks", {"task", "station"}, columns).claim_all(variants);
  guess_outline(input, tasks);
  set_summaries_aside(tasks);
  if (!input.has_table("stations")) derive_table(input, "stations", "station", tasks, "station", ", in this order");
  // If the tasks lack their column of stations, that is the error to report.
  if (tasks.has("station")) {
    input.expected_table("stations", {"station"}, {"feeds"});
  } else {
    input.table("stations", {"station"}, {"feeds"});
  }
  input.table("times", {"task", "variant", "workers", "time"});
  input.report_unread();
}

bool has_line_equipment(const Input& input) {
  return input.has_table("options") || (input.has_table("equipment") && !input.has_table("tool_list"));
}

std::optional<std::string> sign_of_line_design(const Input& input) {
  if (has_line_equipment(input)) return "the tasks have options of equipment";
  if (sign_of_schedule(input) || names_operators(input) || sign_of_sizing(input)) return {};
  if (input.survey().has_column("tasks", "station"))
    return "tasks with their stations are today's line, to be balanced anew (sizing would keep them there)";
  if (input.has_table("variants")) return "a list of tasks with variants is a mixed-model line to balance";
  if (input.has_setting("takt_time") || input.has_setting("stations") || gives_demand(input)) {
    return "a list of tasks without crews is a line to balance";
  }
  return is_time_study(input) ? std::optional("a time study is of a line to balance") : std::nullopt;
}

void clean_line_design_sheets(Input& input) {
  // A plain list has each task's time in the table of tasks, and no equipment.
  const bool plain = !has_line_equipment(input);
  const Sheet& mix = open_line_variants(input, plain ? "tasks" : "options");
  const Names variants = names_in(mix, "variant");
  input.reserve(variants);
  settle_takt_time(input, mix);
  if (!plain) {
    std::vector<std::string> required = {"task", "equipment"};
    if (variants.size() == 0) required.emplace_back("time");
    const Sheet& options = input.expected_table("options", required, {"load"}).claim_all(variants);
    if (!input.has_table("tasks")) derive_table(input, "tasks", "task", options, "task");
  }
  Sheet& tasks = open_line_tasks(input, plain, variants);
  if (plain) work_out_times(input, tasks, variants);
  settle_order(input, tasks, ListKind::kLine);
  input.table("links", {"from", "to"});
  number_stations(input, tasks);
  clean_machines(input, tasks);
  gather_zoning(input, tasks);
  set_results_aside(input, tasks);
  if (!plain) open_equipment(input, input.sheet("options"));
  input.report_unread();
}

}  // namespace takt
