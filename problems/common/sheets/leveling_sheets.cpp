#include "framework/core/lists.hpp"
#include "problems/common/sheets/problem_sheets.hpp"
#include "problems/common/sheets/schedule_sheets.hpp"

namespace takt {
namespace {

/// Returns the resources' names.
Names open_resources(Input& input) {
  return names_in(input.table("resources", {"resource"}, {"kind", "cost", "capacity"}), "resource");
}

/// Without a table `resources`, the profiles are the resources.
Names derive_resources(Input& input, Sheet& modes, bool priced) {
  for (const Row& row : modes) {
    if (const Field profile = row["profile"]; profile.text().find_first_of("|;,+&/[") != std::string_view::npos) {
      profile.warn(
          "is read as one profile; for a mixed crew, list the profiles in a table resources and give each a column");
    }
  }
  const bool has_crews = modes.has("operators") || modes.has("max_operators") || modes.has("crew_factors");
  if (priced && has_crews && !modes.has("profile")) {
    modes.fill("profile", "operator");
    input.add_table("resources", "resource", {"operator"});
    input.note(Note::Kind::kAssumed, "the tasks name no profile, so any operator can do any of them");
  } else {
    derive_table(input, "resources", "resource", modes, "profile");
  }
  return open_resources(input);
}

bool has_dates(Input& input, const Sheet& tasks) {
  const auto is_date = [](const std::string& text) { return read_date(text).status != TypedDate::Status::kNotDate; };
  const auto is_dated = [](const Row& row) {
    return row["release"].holds_date() || row["due"].holds_date() || row["start"].holds_date() ||
           row["target"].holds_date();
  };
  return !input.setting("start_date").empty() || input.setting("cycle_time").holds_date() ||
         std::ranges::any_of(tasks, is_dated) || input.survey().has_column("calendars", "date") ||
         std::ranges::any_of(input.survey().values_in("calendars", "start"), is_date);
}

}  // namespace

void open_plant_calendar(Input& input, const Sheet& tasks) {
  if (has_dates(input, tasks)) {
    const CalendarSheets calendars(input);
    assume_start_date(input, tasks, input.setting("cycle_time"), calendars.date_columns());
  } else if (input.has_table("calendars")) {
    input.warn(input.source() +
               ": time is working time here, and calendars only gives it dates; add --set instance.start_date=DATE");
  }
}

std::vector<std::string> crew_range_columns(const Input& input, const std::string& table) {
  if (!input.has_setting("crew_factors") && !is_own_column(input, table, "crew_factors")) return {};
  return {"min_operators", "max_operators", "crew_factors"};
}

std::optional<std::string> sign_of_leveling(const Input& input) {
  for (const char* table : {"operators", "options", "equipment", "sequence", "variants"}) {
    if (input.has_table(table)) return {};
  }
  if (const auto sign = sign_of_schedule(input)) return *sign + " and no operators are named";
  if (input.has_setting("cycle_time") || input.has_setting("stations") ||
      input.survey().has_column("tasks", "station")) {
    return {};
  }
  return "the tasks have no crews, and there is no takt time";
}

void clean_leveling_sheets(Input& input, bool priced) {
  for (const char* key : {"cycle_time", "stations"}) input.setting(key);
  const bool has_resources = input.has_table("resources");
  Names resources = has_resources ? open_resources(input) : Names("resource");
  input.reserve(resources);

  // Without a table of modes, each task has one mode, whose columns stand in the table of tasks.
  const bool has_modes = input.has_table("modes");
  std::vector<std::string> mode_columns = {"duration", "profile", "operators"};
  append(mode_columns, crew_range_columns(input, has_modes ? "modes" : "tasks"));
  Sheet& modes = has_modes ? input.expected_table("modes", {"task", "duration"}, mode_columns)
                           : open_tasks(input, resources, {"task", "duration"}, mode_columns);
  if (has_modes && !input.has_table("tasks")) derive_table(input, "tasks", "task", modes, "task");
  const Sheet& tasks = has_modes ? open_tasks(input, resources, {"task"}, {}) : modes;
  modes.read_matrix("profile", one_of(resources.all()));
  if (!has_resources) resources = derive_resources(input, modes, priced);
  modes.claim_all(resources);

  open_plant_calendar(input, tasks);
  open_rule_tables(input, tasks);
  input.table("project_tasks", {"task"}, {"uid", "milestone", "actual_start", "actual_finish", "remaining"});
  input.table("project_constraints", {"task", "type", "date"});
  input.report_unread();
}

}  // namespace takt
