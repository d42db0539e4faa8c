#include "framework/core/lists.hpp"
#include "framework/io/sheets/sheet_editor.hpp"
#include "problems/common/sheets/problem_sheets.hpp"
#include "problems/common/sheets/replanning_sheets.hpp"
#include "problems/common/sheets/resource_sheets.hpp"
#include "problems/common/sheets/schedule_sheets.hpp"
#include "problems/common/sheets/shift_sheet.hpp"
#include "problems/common/sheets/task_order.hpp"
#include "problems/common/sheets/task_times.hpp"
#include "problems/common/sheets/working_days.hpp"

namespace takt {
namespace {

/// Planners say "crew" for its trade as well as for its size.
void find_trades(Sheet& modes, const ResourceSheets& resources) {
  const auto trade_of = one_of(resources.others_than_tools());
  if (modes.has("profile")) {
    // Beside a task's trade, a mark is something that it takes as well.
    const auto marks_beside = [&](const SheetEditor::Column& column) {
      return !trade_of(column.header).empty() && std::ranges::any_of(modes, [&](const Row& row) {
        return is_tick(row.record().text(column.place)) && !row["profile"].empty();
      });
    };
    if (std::ranges::none_of(SheetEditor(modes).all_unread(), marks_beside)) modes.read_matrix("profile", trade_of);
    return;
  }
  const auto has_word = [](const Row& row) {
    return !row["operators"].empty() && !is_quantity(row["operators"].text());
  };
  const auto has_digit = [](const Row& row) { return row["operators"].text().find_first_of("0123456789") == 0; };
  if (spells_one_of(modes.typed_header("operators"), "crew|crews") && std::ranges::any_of(modes, has_word) &&
      std::ranges::none_of(modes, has_digit)) {
    return modes.rename("operators", "profile");
  }
  SheetEditor editor(modes);
  const std::optional<SheetEditor::Column> column = editor.find("crew|team");
  const auto is_listed = [&](const Row& row) { return resources.names().find(row.record().text(column->place)) >= 0; };
  if (column && std::ranges::any_of(modes, is_listed)) return editor.adopt(*column, "profile");
  modes.read_matrix("profile", trade_of);
}

/// Where no table lists the people, the profiles do.
void derive_people(Input& input, Sheet& modes, bool priced, ResourceSheets& resources) {
  for (const Row& row : modes) {
    if (const Field profile = row["profile"]; profile.text().find_first_of("|;,+&/[") != std::string_view::npos) {
      profile.warn(
          "is read as one profile; for a mixed crew, list the profiles in a table resources and give each a column");
    }
  }
  const bool has_crews = modes.has("operators") || modes.has("max_operators") || modes.has("crew_factors");
  if (priced && has_crews && !modes.has("profile")) {
    modes.fill("profile", "operator");
    input.note(Note::Kind::kAssumed, "the tasks name no profile, so any operator can do any of them");
    return resources.add_people(names_in(modes, "profile"));
  }
  const Names trades = names_in(modes, "profile");
  const std::string table = resources.names().size() == 0 ? "resources" : "of trades";
  if (trades.size() > 0) tell_of_derived(input, table, "profile", trades);
  resources.add_people(trades);
}

bool has_dates(Input& input, const Sheet& tasks) {
  const auto is_date = [](const std::string& text) { return read_date(text).status != TypedDate::Status::kNotDate; };
  const auto is_dated = [](const Row& row) {
    return row["release"].holds_date() || row["due"].holds_date() || row["start"].holds_date() ||
           row["target"].holds_date();
  };
  return !input.setting("start_date").empty() || input.setting("cycle_time").holds_date() ||
         input.setting("status_date").holds_date() || std::ranges::any_of(tasks, is_dated) ||
         input.survey().has_column("calendars", "date") ||
         std::ranges::any_of(input.survey().values_in("calendars", "start"), is_date);
}

}  // namespace

void open_plant_calendar(Input& input, const Sheet& tasks) {
  const bool has_days = needs_day_length(input, "cycle_time");
  if (has_dates(input, tasks)) {
    const CalendarSheets calendars(input);
    find_personal_holidays(input, calendars.holidays, names_in(input.sheet("resources"), "resource").all());
    assume_start_date(input, tasks, input.setting("cycle_time"), calendars.date_columns());
  } else if (has_days) {
    open_shifts(input);
    input.note(Note::Kind::kAssumed, "without a start_date, the shifts give only the length of a day, and no dates");
  } else if (input.has_table("calendars")) {
    input.warn(input.source() +
               ": time is working time here, and calendars only gives it dates; add --set instance.start_date=DATE");
  }
  if (has_days) assume_day_length(input);
}

std::vector<std::string> crew_range_columns(const Input& input, const std::string& table) {
  if (!input.has_setting("crew_factors") && !is_own_column(input, table, "crew_factors")) return {};
  return {"min_operators", "max_operators", "crew_factors"};
}

std::optional<std::string> sign_of_leveling(const Input& input) {
  if (names_operators(input) || has_line_equipment(input) || input.has_table("sequence") || input.has_table("variants"))
    return {};
  if (const auto sign = sign_of_schedule(input)) return *sign + " and no operators are named";
  if (input.survey().has_column("tasks", "station") || sign_of_line_design(input)) return {};
  return "the tasks have no crews, and there is no takt time";
}

void clean_leveling_sheets(Input& input, bool priced) {
  for (const char* key : {"cycle_time", "stations"}) input.setting(key);
  ResourceSheets resources(input, ResourceSheets::Use::kToolsAndCrews);

  // Without a table of modes, each task has one mode, whose columns stand in the table of tasks.
  const bool has_modes = input.has_table("modes");
  std::vector<std::string> mode_columns = {"duration", "profile", "operators"};
  append(mode_columns, crew_range_columns(input, has_modes ? "modes" : "tasks"));
  Sheet& modes = has_modes ? input.expected_table("modes", {"task", "duration"}, mode_columns)
                           : open_tasks(input, resources.names(), {"task", "duration"}, mode_columns);
  if (has_modes && !input.has_table("tasks")) derive_table(input, "tasks", "task", modes, "task");
  Sheet& tasks = has_modes ? open_tasks(input, resources.names(), {"task"}, {}) : modes;
  find_trades(modes, resources);
  resources.read_demands(modes);
  if (resources.lacks_people(modes)) derive_people(input, modes, priced, resources);
  resources.make_tools_free(modes);
  modes.claim_all(resources.names());

  settle_order(input, tasks, ListKind::kSchedule);
  open_rule_tables(input, tasks);
  open_replanning_tables(input, tasks, Names("operator"));
  input.table("project_tasks", {"task"},
              {"uid", "milestone", "actual_start", "actual_finish", "remaining", "resume", "expected_finish",
               "may_start_early", "split", "stored_start", "stored_finish"});
  input.table("project_resources", {"resource", "uid"});
  input.table("project_assignments", {"task", "resource"}, {"uid", "units", "work", "actual_work"});
  input.table("project_constraints", {"task", "type", "date"});
  open_plant_calendar(input, tasks);
  complete_durations(input, tasks, true);
  let_unmanned_steps_elapse(input, modes);
  input.report_unread();
}

}  // namespace takt
