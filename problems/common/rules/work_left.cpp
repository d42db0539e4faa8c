#include "problems/common/rules/work_left.hpp"

#include <fmt/format.h>

#include "framework/core/error.hpp"
#include "framework/core/lists.hpp"
#include "framework/core/text.hpp"
#include "problems/common/rules/reason.hpp"
#include "problems/common/rules/task_dates.hpp"

namespace takt {
namespace {

json::object entry_of_done(const ScheduleRules& rules, int task, const Progress& progress) {
  json::object entry{{"task", rules.ids[task]},
                     {"start", to_double(std::min(progress.actual_start, progress.actual_finish))},
                     {"end", to_double(progress.actual_finish)},
                     {"operators", json::array()},
                     {"done", true}};
  if (!rules.tasks[task].name.empty()) entry["name"] = rules.tasks[task].name;
  if (!rules.timeline) return entry;
  const auto moment = [&](std::optional<Moment> typed, Fixed time, Timeline::Side side) {
    return typed ? typed : rules.timeline->moment_at(to_double(time), side);
  };
  const std::optional<Moment> start = moment(progress.started_at, progress.actual_start, Timeline::Side::kStart);
  const std::optional<Moment> end = moment(progress.finished_at, progress.actual_finish, Timeline::Side::kEnd);
  if (!start || !end) return entry;
  entry["start_at"] = iso_text(std::min(*start, *end));
  entry["end_at"] = iso_text(*end);
  return entry;
}

/// When a lag after an actual time has run out.
Event after_lag(const CleanTables& tables, const ScheduleRules::Link& link, const Progress& from, Fixed lag) {
  const Fixed time = link.from_finish ? from.actual_finish : from.actual_start;
  const Timeline* timeline = tables.times().timeline.get();
  std::optional<Moment> moment = link.from_finish ? from.finished_at : from.started_at;
  if (timeline == nullptr) return {time + lag};
  if (timeline->is_elapsed()) return {(moment ? timeline->time_at(*moment) : time) + lag};
  if (!link.elapsed) return {time + lag, lag == 0 ? moment : std::nullopt};
  if (!moment)
    moment = timeline->moment_at(to_double(time), link.from_finish ? Timeline::Side::kEnd : Timeline::Side::kStart);
  if (!moment) return {time + lag};
  *moment += std::llround(to_double(lag) * tables.unit_seconds());
  return {timeline->time_at(*moment), moment};
}

/// Removes the links that are void or count from an actual time, and puts what those demand into their tasks.
void settle_links(CleanTables& tables, const std::vector<Progress>& progress, ScheduleRules& rules) {
  std::vector<int> guessed;
  std::erase_if(rules.links, [&](const ScheduleRules::Link& link) {
    const Progress& from = progress[link.from];
    const Progress& to = progress[link.to];
    if (to.is_done() || (to.has_started() && !link.to_finish)) return true;
    if (!from.is_done() && (!from.has_started() || link.from_finish)) return false;
    ScheduleRules::Task& task = rules.tasks[link.to];
    const Event floor = after_lag(tables, link, from, link.min_lag);
    if (link.to_finish) {
      task.earliest_end = std::max(task.earliest_end, floor.time);
    } else {
      task.hold_until(floor);
    }
    if (link.max_lag < kUnlimited)
      task.lapses.push_back({rules.title(link.from), link.to_finish, after_lag(tables, link, from, link.max_lag).time});
    if (link.min_lag > 0 && (link.from_finish ? from.lacks_finish : from.lacks_start)) guessed.push_back(link.from);
    return true;
  });
  sort_unique(guessed);
  if (guessed.empty()) return;
  tables.note(
      Note::Kind::kAssumed,
      fmt::format("{}: a lag counts from an actual time that is not given, so it counts from the status_date: {}",
                  tables.source(), quoted_list(rules.ids.of(guessed), 6)));
}

}  // namespace

bool has_progress(const ScheduleRules& rules, const std::vector<Progress>& progress) {
  return rules.status_date >= 0 ||
         std::ranges::any_of(progress, [](const Progress& own) { return own.held_until > 0; });
}

std::vector<char> keep_work_left(CleanTables& tables, const std::vector<Progress>& progress, ScheduleRules& rules) {
  tables.stop_on_errors();
  std::vector<char> is_left = mapped(progress, [](const Progress& own) -> char { return own.is_done() ? 0 : 1; });
  if (!contains(is_left, 1)) refuse("{}: every task is done, so there is nothing left to plan", tables.source());
  const Event now = read_status_date(tables).value_or(Event());
  for (int task = 0; task < rules.size(); ++task) {
    ScheduleRules::Task& own = rules.tasks[task];
    if ((own.is_under_way = progress[task].has_started()))
      std::tie(own.release, own.pinned, own.release_at) = std::tuple(0, -1, std::nullopt);
    own.hold_until(now);
    own.hold_until({progress[task].held_until});
    if (is_left[task] != 0) continue;
    rules.done.push_back({task, entry_of_done(rules, task, progress[task])});
    rules.done_ids.intern(rules.ids[task]);
  }
  if (std::ranges::none_of(progress, &Progress::has_started)) return is_left;
  settle_links(tables, progress, rules);
  ScheduleRules left = with_tasks(rules, is_left);
  rules.ids = std::move(left.ids);
  rules.tasks = std::move(left.tasks);
  rules.links = std::move(left.links);
  rules.non_parallel = std::move(left.non_parallel);
  rules.outline.reset();
  const auto under_way = std::ranges::count_if(rules.tasks, &ScheduleRules::Task::is_under_way);
  tables.note(Note::Kind::kAssumed,
              fmt::format("at the status_date, {}, {} done and {} under way; only the work that is left is planned",
                          rules.when_text(to_double(rules.status_date)),
                          counted(rules.done.size(), "task") + (rules.done.size() == 1 ? " is" : " are"), under_way));
  return is_left;
}

Plan plan_of_entries(json::array entries, const ScheduleRules& rules) {
  Plan plan;
  json::array& all = plan["tasks"].emplace_array();
  auto* next = entries.begin();
  for (const ScheduleRules::DoneTask& done : rules.done) {
    while (count_of(all) < done.place && next != entries.end()) all.push_back(std::move(*next++));
    all.push_back(done.entry);
  }
  while (next != entries.end()) all.push_back(std::move(*next++));
  add_dates(plan, rules, rules.timeline.get());
  return plan;
}

std::vector<std::string> concerns_of_lapses(const ScheduleRules& rules, const std::vector<Interval>& times) {
  constexpr std::size_t kMostTold = 5;
  std::vector<std::string> all;
  for (int task = 0; task < rules.size(); ++task) {
    for (const ScheduleRules::Lapse& lapse : rules.tasks[task].lapses) {
      const double late = times[task].at(lapse.to_finish) - to_double(lapse.latest);
      if (late <= slack_at(times[task].end) || all.size() == kMostTold) continue;
      all.push_back(fmt::format("Task {} {} {} later than the maximum lag after {} allows.", rules.title(task),
                                lapse.to_finish ? "ends" : "starts", rules.time_text(late), lapse.from));
    }
  }
  return all;
}

}  // namespace takt
