#pragma once

#include "problems/common/sheets/guesses.hpp"
#include "problems/common/sheets/summary_rows.hpp"

/// The first step of reading for the tables that leveling and assignment share: tasks, links, areas and calendars.
namespace takt {

/// The optional columns of `tasks` that `read_schedule_rules` reads, followed by `more`.
std::vector<std::string> rule_columns(const std::vector<std::string>& more);

/// Opens the table `tasks` with those columns. A header that names one of the `resources` is not taken for anything
/// else. A matrix of areas or predecessors becomes a list, and summary rows are set aside. If other columns
/// stand in for a required `duration`, `complete_durations` is still to be called.
Sheet& open_tasks(Input& input, const Names& resources, const std::vector<std::string>& required,
                  const std::vector<std::string>& more);

/// Opens `areas`, `links` and `non_parallel`, and separates the tasks' lists of areas.
void open_rule_tables(Input& input, const Sheet& tasks);

/// The columns of a table that hold points in time.
struct DateColumns {
  const Sheet* sheet = nullptr;
  /// Those that say when work can begin, such as a release date, and the others, such as a due date.
  std::vector<std::string> openings;
  std::vector<std::string> others;
};

/// Opens the tables `calendars` and `holidays`.
struct CalendarSheets {
  explicit CalendarSheets(Input& input);
  std::vector<DateColumns> date_columns() const;

  const Sheet& shifts;
  Sheet& holidays;
};

/// If the instance has dates and no setting `start_date`, sets that to the earliest date in the tasks, the `deadline`
/// and `more`. Adding a setting ends the life of every Field of the settings, `deadline` included.
void assume_start_date(Input& input, const Sheet& tasks, const Field& deadline, std::vector<DateColumns> more);

}  // namespace takt
