#pragma once

#include <algorithm>
#include <memory>
#include <optional>
#include <vector>

#include "framework/core/interval.hpp"
#include "framework/core/json.hpp"
#include "framework/core/numbers.hpp"
#include "framework/io/sheets/input.hpp"
#include "framework/io/sheets/instants.hpp"

namespace takt {

struct Outline;

/// The rules of time and place that leveling and assignment share, as the user gave them.
struct ScheduleRules {
  /// A maximum lag from an actual time. It is only reported, as a plan cannot undo what has happened.
  struct Lapse {
    std::string from;
    bool to_finish = false;
    Fixed latest = 0;
  };

  struct Task {
    /// Raises the release, or lowers the due time, and keeps the date.
    void hold_until(const Event& event);
    void make_due_by(const Event& event);

    std::string name;
    Fixed release = 0;
    Fixed due = kUnlimited;
    /// The start that the task is pinned to, or a negative number if it is not pinned.
    Fixed pinned = -1;
    std::vector<int> areas;
    std::vector<int> blocks;
    /// A soft due time, and what each unit of time beyond it counts for.
    Fixed target = kUnlimited;
    double weight = 1;
    /// The share by which its duration may turn out longer or shorter.
    double variation = 0;
    /// For a milestone that falls between two shifts: whether it marks the end of the first or the start of the second,
    /// if the instance says so.
    std::optional<Timeline::Side> marks;
    /// What a link to its finish demands, if that link counts from an actual time.
    Fixed earliest_end = 0;
    /// True if the task stands for what is left of work that has begun.
    bool is_under_way = false;
    std::vector<Lapse> lapses;
    /// The dates of the release or pin, and of the due time, if they were given as dates. In working time, all moments
    /// of a break are the same, but for a cure or a milestone they differ. A date is void once its time has changed.
    std::optional<Moment> release_at;
    std::optional<Moment> due_at;
    /// The dates of work that is pinned where it was begun. They may lie outside the shifts.
    std::optional<Span> fixed_at;
  };

  /// A stretch of time in which an operator, a resource or an area is not there.
  struct Absence {
    enum class Kind { kOperator, kResource, kArea };

    Interval interval() const { return {to_double(start), to_double(end)}; }

    Kind kind = Kind::kOperator;
    /// The number among those of its kind, and the name.
    int who = 0;
    std::string name;
    Fixed start = 0;
    Fixed end = kUnlimited;
    /// How much of a resource is out, or 0 for all of it.
    Fixed units = 0;
  };

  /// A task that is done, and so is not among `tasks`.
  struct DoneTask {
    /// Its place among all tasks of the user's table.
    int place = 0;
    /// Its entry in every plan.
    json::object entry;
  };

  /// A link as the user gave it. The checkers read this form; the search and the answers take its arcs.
  struct Link {
    int from = 0;
    int to = 0;
    bool from_finish = true;
    bool to_finish = false;
    Fixed min_lag = 0;
    Fixed max_lag = kUnlimited;
    /// True if `min_lag` is elapsed time, which also runs while nobody works.
    bool elapsed = false;
    /// If not 0, `min_lag` is this percentage of the duration of `from`.
    Fixed percent = 0;
    /// Present if takt has made the link stricter than the user's. It is then the lag that the user's link demands in
    /// every case, or -kUnlimited if that link need not bind these two tasks at all.
    std::optional<Fixed> least_lag;
    /// In leveling, the seconds of an elapsed lag. `min_lag` is then the least working time that they can hold.
    std::optional<Moment> clock_lag;

    /// The arc of the minimum lag, and the arc of the maximum lag if there is one. `convert` turns a lag into the unit
    /// that the caller counts in.
    template <class Convert>
    auto arc(const Convert& convert) const {
      return BasicArc<decltype(convert(min_lag))>{from, to, from_finish, to_finish, convert(min_lag)};
    }
    template <class Convert>
    auto back_arc(const Convert& convert) const {
      return BasicArc<decltype(convert(max_lag))>{to, from, to_finish, from_finish, -convert(max_lag)};
    }
  };

  int size() const { return ids.size(); }
  bool has_targets() const {
    return std::ranges::any_of(tasks, [](const Task& task) { return task.target < kUnlimited; });
  }
  /// The task's id, and its name if it has one.
  std::string title(int task) const {
    return tasks[task].name.empty() ? ids[task] : ids[task] + " " + tasks[task].name;
  }
  /// A time with its unit, for a message.
  std::string time_text(double time) const;
  /// A point in time for a message: its date if there are dates.
  std::string when_text(double time, Timeline::Side side = Timeline::Side::kStart) const;
  /// Whether work has begun, or someone or something is absent.
  bool is_disturbed() const { return status_date >= 0 || !absences.empty(); }
  /// Whether a plan's entry with this start is that of a task under way from before its progress was known.
  bool repeats_the_past(int task, double start) const {
    return tasks[task].is_under_way && start < to_double(status_date) - slack_at(start);
  }

  Names ids{"task"};
  std::vector<Task> tasks;
  std::vector<Link> links;
  std::vector<std::pair<int, int>> non_parallel;
  Names areas{"area"};
  /// The most operators in each area; negative for one that takes one task at a time.
  std::vector<int> area_capacity;
  /// Null if there are no summary rows.
  std::shared_ptr<const Outline> outline;
  /// The `scope` of each Narrowing that reading has made. They are kept here so that every changed copy of the instance
  /// has them too.
  std::vector<std::string> narrowings;
  /// Empty if the instance names none.
  std::string time_unit;
  /// Null if the instance has no dates.
  std::shared_ptr<const Timeline> timeline;
  /// Negative if there is none.
  Fixed status_date = -1;
  std::vector<DoneTask> done;
  Names done_ids{"task"};
  std::vector<Absence> absences;
};

/// The rules with each narrowed link relaxed to its `least_lag`, and without narrowings. A bound under these rules also
/// holds for the user's.
ScheduleRules loosened(ScheduleRules rules);

/// "48 h by the clock"
std::string clock_length_text(Moment seconds);

/// Reads `tasks`, `links`, `non_parallel` and `areas`. Task i is row i of `tasks`, provided that there is no error.
ScheduleRules read_schedule_rules(CleanTables& tables, const Sheet& tasks);

/// Reports an error if the crews of all tasks together have more seats than takt's limit.
void limit_seats(CleanTables& tables, const Sheet& tasks, std::int64_t seats);

/// Tells the user which rows of a table have no effect, after words such as "no task takes". If that is all of them,
/// the table counts as ignored.
void tell_of_unused(CleanTables& tables, const Names& names, const std::vector<char>& used, const std::string& why);

/// For Problem::row_details: adds the areas of a plan's row, if its task has any.
void add_area(const ScheduleRules& rules, const json::value& row, json::object& details);

/// The links into a task from its `predecessors` cell: "A;B", "A,B" or "12SS+2".
std::vector<ScheduleRules::Link> read_predecessors(const Field& cell, const Names& ids, int task);

}  // namespace takt
