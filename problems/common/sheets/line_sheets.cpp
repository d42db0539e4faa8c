#include "problems/common/sheets/guesses.hpp"
#include "problems/common/sheets/problem_sheets.hpp"
#include "problems/common/sheets/resource_sheets.hpp"
#include "problems/common/sheets/summary_rows.hpp"
#include "problems/common/sheets/task_order.hpp"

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

}  // namespace

std::optional<std::string> sign_of_sizing(const Input& input) {
  if (input.has_table("sequence") || input.has_table("variants")) return "there is a mix of variants";
  const Survey survey = input.survey();
  if (!survey.has_column("tasks", "station") || survey.has_column("tasks", "predecessors") || sign_of_schedule(input) ||
      names_operators(input) || input.has_table("options")) {
    return {};
  }
  return "each task has its station";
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
  const Survey survey = input.survey();
  const bool placed = survey.has_column("tasks", "station") && !survey.has_column("tasks", "predecessors");
  if (placed || sign_of_schedule(input) || names_operators(input) || input.has_table("sequence") ||
      input.has_table("variants") || !(input.has_setting("takt_time") || input.has_setting("stations"))) {
    return {};
  }
  return "a list of tasks without crews is a line to balance";
}

void clean_line_design_sheets(Input& input) {
  for (const char* key : {"takt_time", "stations"}) input.setting(key);
  // A plain list has each task's time in the table of tasks, and no equipment.
  const bool plain = !has_line_equipment(input);
  if (!plain) {
    const Sheet& options = input.expected_table("options", {"task", "equipment", "time"}, {"load"});
    if (!input.has_table("tasks")) derive_table(input, "tasks", "task", options, "task");
  }
  std::vector<std::string> columns = {"name", "predecessors", "successors"};
  if (plain) {
    columns.emplace_back("load");
    ask_for_outline_level(input, columns);
  }
  Sheet& tasks = plain ? input.expected_table("tasks", {"task", "time"}, columns)
                       : input.expected_table("tasks", {"task"}, columns);
  if (!tasks.unread_columns().empty()) tasks.read_matrix("predecessors", one_of(names_in(tasks, "task").all()));
  if (plain) guess_outline(input, tasks);
  set_summaries_aside(tasks);
  settle_order(input, tasks, ListKind::kLine);
  input.table("links", {"from", "to"});
  if (!plain) open_equipment(input, input.sheet("options"));
  input.report_unread();
}

}  // namespace takt
