#include "problems/leveling/project_notes.hpp"

#include <map>

#include "framework/core/lists.hpp"
#include "framework/core/text.hpp"

namespace takt::leveling {
namespace {

/// A stored date without a clock time stands for any time of its day.
bool is_stored_time(const Timeline& timeline, const std::optional<Event>& stored, bool is_finish, Fixed time) {
  if (!stored || !stored->moment) return true;
  const Moment moment = *stored->moment;
  const Moment day = moment == midnight_before(moment) ? kSecondsInDay : 0;
  const Fixed minute = timeline.to_time(60);
  return time + minute >= timeline.time_at(is_finish ? moment - day : moment) &&
         time - minute <= std::max<Fixed>(0, timeline.time_at(is_finish ? moment : moment + day));
}

}  // namespace

void compare_with_stored_dates(CleanTables& tables, const Instance& instance, const ProjectRules& project,
                               const std::vector<int>& order, const std::vector<Span>& earliest,
                               const std::optional<ClockPass>& clock) {
  std::size_t compared = 0;
  std::size_t differing = 0;
  std::string first;
  for (const int task : order) {
    const ProjectRules::Task& own = project.tasks[task];
    if (!instance.timeline || own.is_done() || (!own.stored_start && !own.stored_finish)) continue;
    ++compared;
    const bool starts_alike =
        own.has_started() || is_stored_time(*instance.timeline, own.stored_start, false, earliest[task].start);
    if (starts_alike && is_stored_time(*instance.timeline, own.stored_finish, true, earliest[task].end)) continue;
    if (differing++ > 0) continue;
    const Moment stored = (starts_alike ? own.stored_finish : own.stored_start).value_or(Event()).moment.value_or(0);
    const bool is_day = stored == midnight_before(stored);
    const bool waits_for_now = !starts_alike && earliest[task].start == project.status &&
                               own.stored_start.value_or(Event()).time < project.status;
    const std::string here =
        clock ? readable(clock->moments(task).at(starts_alike))
              : instance.rules.when_text(to_double(earliest[task].at(starts_alike)),
                                         starts_alike ? Timeline::Side::kEnd : Timeline::Side::kStart);
    first = fmt::format("{}, which {} on {} in the file and on {} here{}", quote(instance.rules.title(task)),
                        starts_alike ? "ends" : "starts",
                        is_day ? iso_text(stored - (starts_alike ? kSecondsInDay : 0), false) : readable(stored), here,
                        waits_for_now ? ", as no open work is planned before the status date" : "");
  }
  if (differing > 0) {
    tables.warn(
        fmt::format("{}: before any levelling, takt's dates differ from the file's own for {} of {}. The first is {}",
                    tables.source(), differing, counted(compared, "open task"), first));
  } else if (compared > 0) {
    tables.note(Note::Kind::kAssumed,
                fmt::format("{}: before any levelling, takt's dates are the file's own for its {}", tables.source(),
                            counted(compared, "open task")));
  }
}

void find_partial_assignments(CleanTables& tables, const ProjectRules& project, bool priced, Instance& instance) {
  // Project rounds units to whole percent.
  constexpr double kRounding = 0.02;
  ScheduleRules& rules = instance.rules;
  std::map<std::pair<int, int>, double> work_left;
  for (const ProjectRules::Assignment& own : project.assignments) {
    if (own.row >= rules.size() || own.work < 0) continue;
    const Fixed pin = rules.tasks[own.row].pinned;
    const bool counts_the_past = pin >= project.status && project.tasks[own.row].has_started();
    work_left[{own.row, own.resource}] +=
        to_double(own.work - (counts_the_past ? 0 : std::max<Fixed>(0, own.actual_work)));
  }
  std::vector<std::string> partial;
  for (const auto& [key, work] : work_left) {
    const auto [task, k] = key;
    Instance::Mode& mode = instance.modes[task][0];
    const Instance::Resource& resource = instance.resources[k];
    const auto demand = std::ranges::find(mode.demands, k, &Instance::Demand::resource);
    if (demand == mode.demands.end() || resource.consumable || mode.elapsed) continue;
    const Fixed past =
        rules.tasks[task].pinned >= 0 ? std::max<Fixed>(0, project.status - rules.tasks[task].pinned) : 0;
    const bool matters = resource.capacity < kUnlimited || (priced && resource.cost > 0);
    if (!matters ||
        work >= (to_double(demand->amount) - kRounding / 2) * to_double(mode.duration - past) * (1 - kRounding))
      continue;
    mode.partly_needed.push_back(k);
    partial.push_back(quote(instance.resource_ids[k]) + " on " + quote(rules.title(task)));
  }
  if (partial.empty()) return;
  rules.narrowings.emplace_back("with each resource held for the whole of its task");
  tables.warn(
      fmt::format("{}: in {}, the resource works for only a part of the task's time. takt holds it from the task's "
                  "start to its end, so a better plan may exist: {}",
                  tables.source(), counted(partial.size(), "assignment"), join(partial, ", ", 3)));
}

}  // namespace takt::leveling
