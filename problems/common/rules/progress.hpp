#pragma once

#include <array>
#include <optional>
#include <vector>

#include "problems/common/rules/rules.hpp"

/// How far the work has come. Sheets, plan.xlsx and project files all give their progress in this form.
namespace takt {

/// The progress of one task.
struct Progress {
  bool has_started() const { return actual_start >= 0; }
  bool is_done() const { return actual_finish >= 0; }
  /// What is left of a duration.
  Fixed left_of(Fixed duration) const;

  /// Negative for what has not happened, or is not given.
  Fixed actual_start = -1;
  Fixed actual_finish = -1;
  Fixed remaining = -1;
  /// The share of the work that is done.
  double share = 0;
  /// The actual times as they were typed, if they were dates. They may be before time 0, or outside the shifts.
  std::optional<Moment> started_at;
  std::optional<Moment> finished_at;
  /// True where the status date stands in for an actual time that is not given.
  bool lacks_start = false;
  bool lacks_finish = false;
  /// The time before which the work is on hold.
  Fixed held_until = 0;
};

/// The date of a task's actual start or finish. A day without a clock time begins with its first shift, and ends with
/// its last.
Moment actual_moment(const Progress& progress, bool finish, const Timeline& timeline);

/// The tables that may hold progress besides `tasks`: the user's own, and the one that a plan.xlsx brings back.
inline constexpr std::array kProgressTables = {"progress", "plan_progress"};

/// Whether a cell's text is a word for a task's status, such as "Done" or "On hold until 5 March".
bool is_status_word(std::string_view text);

/// Reads the setting `status_date`.
std::optional<Event> read_status_date(CleanTables& tables);

/// Reads a row's `actual_start`, `remaining` and the column of its actual end. An actual end alone means done.
Progress read_actual_times(const Row& row, const char* end_column, std::optional<Moment> today = {});

/// By task: its progress, from the columns of `tasks` and from `kProgressTables`. A later table overrules an earlier
/// one, except that it cannot undo a task that is done. It also gives the rules their status date, without which any
/// progress is an error.
std::vector<Progress> read_progress(CleanTables& tables, const Sheet& tasks, ScheduleRules& rules);

}  // namespace takt
