// The checker's first step: a plan's entries become a Reading, and each is checked by itself.

#include <algorithm>

#include <fmt/format.h>

#include "framework/core/lists.hpp"
#include "framework/core/text.hpp"
#include "problems/assignment/crew_checker.hpp"
#include "problems/assignment/replan_reader.hpp"

namespace takt::assignment {
namespace {

double length_of(const std::vector<Interval>& stretches) {
  double total = 0;
  for (const Interval own : stretches) total += own.end - own.start;
  return total;
}

class EntryReader {
 public:
  EntryReader(const Instance& instance, int task, Reading& reading, Verdict& verdict)
      : instance_(instance), task_(task), reading_(reading), verdict_(verdict) {}

  void read(const json::value& entry) {
    reading_.modes[task_] = read_mode(instance_, task_, entry, verdict_);
    const Instance::Mode mode = instance_.tasks[task_].modes[reading_.modes[task_]];
    const std::span<const json::value> given = items_at(entry, "parts");
    reading_.has_crew[task_] = items_at(entry, "operators").empty() ? 0 : 1;
    std::vector<Reading::Part> parts;
    double left = to_double(mode.duration);
    for (const json::value& own : given.size() > 1 ? given : std::span(&entry, 1)) {
      const std::vector<int> crew = read_crew(instance_, task_, mode.operators, own, verdict_);
      if (parts.empty()) reading_.crews[task_] = crew;
      if (!has(own, "start")) return fail("has no start");
      const double start = number_at(own, "start");
      left += parts.empty() ? 0 : to_double(instance_.handover_time);
      parts.push_back(
          {{start, has(own, "end") ? number_at(own, "end") : implied_end(instance_, crew, start, left)}, crew});
      // Without all of the crew, their working time is not known.
      knows_hours_ &= crew.size() == items_at(own, "operators").size() && (!crew.empty() || mode.operators == 0);
      left -= mode.duration > 0 ? read_work(parts.back()) : parts.back().times.end - start;
    }
    reading_.times[task_] = {parts.front().times.start, parts.back().times.end};
    check_times(left, to_double(mode.duration + instance_.handover_time * (count_of(parts) - 1)));
    if (parts.size() == 1) return;
    check_handovers(entry, parts);
    reading_.parts[task_] = std::move(parts);
  }

 private:
  void fail(const std::string& what) {
    verdict_.add(fmt::format("task {} {}", quote(instance_.rules.ids[task_]), what));
  }
  std::string from_to(Interval times) const {
    return fmt::format("from {} to {}", verdict_.when(times.start), verdict_.when(times.end, Timeline::Side::kEnd));
  }

  /// Returns the part's worked time.
  double read_work(const Reading::Part& part) {
    const std::vector<Interval> worked = worked_parts(instance_, part.crew, part.times);
    append(reading_.worked[task_], worked);
    const double slack = slack_at(part.times.end);
    if (!fault_.empty()) return length_of(worked);
    if (worked.empty()) {
      fault_ = "is not worked on at all " + from_to(part.times);
    } else if (worked.front().start > part.times.start + slack_at(part.times.start) ||
               worked.back().end < part.times.end - slack) {
      fault_ = "starts or ends while its crew is not at work: it is worked " +
               from_to({worked.front().start, worked.back().end});
    } else if (!instance_.tasks[task_].may_pause && part.times.end - part.times.start > length_of(worked) + slack) {
      fault_ = fmt::format("may not pause, but runs over a break of its crew between {} and {}",
                           verdict_.when(part.times.start), verdict_.when(part.times.end, Timeline::Side::kEnd));
    }
    return length_of(worked);
  }

  void check_times(double left, double work) {
    const ScheduleRules& rules = instance_.rules;
    const Interval span = reading_.times[task_];
    if (std::abs(left) > slack_at(span.end)) {
      fault_ = fmt::format("gets {} of worked time {}, but takes {}", length_text(rules, work - left), from_to(span),
                           length_text(rules, work));
    }
    if (!fault_.empty() && knows_hours_ && !rules.repeats_the_past(task_, span.start)) fail(fault_);
    const double horizon = to_double(instance_.horizon);
    if (span.end <= horizon + slack_at(span.end)) return;
    fail(fmt::format("ends at {}, {} after the horizon of {}", verdict_.when(span.end, Timeline::Side::kEnd),
                     length_text(rules, span.end - horizon), verdict_.when(horizon, Timeline::Side::kEnd)));
  }

  void check_handovers(const json::value& entry, const std::vector<Reading::Part>& parts) {
    if (!instance_.tasks[task_].may_hand_over) fail("is in parts, but may not be handed over");
    for (const bool at_end : {false, true}) {
      const char* edge = at_end ? "end" : "start";
      const double time = reading_.times[task_].at(at_end);
      if (has(entry, edge) && std::abs(number_at(entry, edge) - time) > slack_at(time))
        fail(fmt::format("has another {} than its parts", edge));
    }
    if (has(entry, "operators") &&
        !std::ranges::is_permutation(names_at(entry, "operators"), names_at(entry.at("parts").at(0), "operators")))
      fail("has other operators than its first part");
    for (std::size_t next = 1; next < parts.size(); ++next) {
      const auto& [times, crew] = parts[next - 1];
      const Interval soon{times.end, times.end + 4 * slack_at(times.end)};
      const bool goes_off = worked_parts(instance_, crew, soon).empty() ||
                            std::ranges::any_of(crew, [&](int person) { return is_absent(instance_, person, soon); });
      const std::string when = verdict_.when(times.end, Timeline::Side::kEnd);
      if (!goes_off && knows_hours_) fail("is handed over at " + when + ", when none of its crew goes off work");
      if (parts[next].times.start < times.end - slack_at(times.end))
        fail("has a part that begins before the one before it ends, at " + when);
    }
  }

  const Instance& instance_;
  int task_;
  Reading& reading_;
  Verdict& verdict_;
  bool knows_hours_ = true;
  /// Of what is wrong with its worked time, only the plainest is told.
  std::string fault_;
};

/// Fills in all that is by operator.
void follow_routes(const Instance& instance, Reading& reading) {
  struct Stop {
    int task;
    Interval times;
    const std::vector<int>* crew;
    Fixed work;
  };
  std::vector<Stop> stops;
  for (int task = 0; task < instance.rules.size(); ++task) {
    const Fixed duration = instance.tasks[task].modes[reading.modes[task]].duration;
    if (duration == 0 || !reading.times[task].known()) continue;
    const auto parts = reading.parts.find(task);
    if (parts == reading.parts.end()) stops.push_back({task, reading.times[task], &reading.crews[task], duration});
    for (const Reading::Part& part : parts == reading.parts.end() ? std::span<Reading::Part>() : parts->second)
      stops.push_back(
          {task, part.times, &part.crew, nearest_fixed(length_of(worked_parts(instance, part.crew, part.times)))});
  }
  std::ranges::stable_sort(stops, {}, [](const Stop& stop) { return stop.times.start; });
  for (const Stop& stop : stops) {
    const Instance::Task& own = instance.tasks[stop.task];
    for (const int person : *stop.crew) {
      std::vector<int>& route = reading.routes[person];
      const int last_group = route.empty() || route.back() == stop.task ? -1 : instance.tasks[route.back()].group;
      reading.switches[person] += last_group >= 0 && last_group != own.group ? 1 : 0;
      reading.transitions[person].push_back(to_double(instance.setup(last_group, own.group)));
      route.push_back(stop.task);
      reading.held[person].push_back(stop.times);
      reading.loads[person] += own.difficulty(stop.work);
      reading.worked_time[person] = std::min(kUnlimited, reading.worked_time[person] + stop.work);
    }
  }
}

}  // namespace

std::vector<Interval> Reading::worked_at(int person, std::size_t place) const {
  const Interval own = held[person][place];
  std::vector<Interval> stretches = worked[routes[person][place]];
  std::erase_if(stretches, [&](Interval stretch) { return stretch.start < own.start || stretch.end > own.end; });
  return stretches;
}

double implied_end(const Instance& instance, const std::vector<int>& crew, double start, double duration) {
  for (int doublings = 0; doublings < 24; ++doublings) {
    double left = duration;
    for (const Interval part : worked_parts(instance, crew, {start, start + std::ldexp(duration, doublings)})) {
      if (left <= part.end - part.start + slack_at(part.end)) return part.start + left;
      left -= part.end - part.start;
    }
  }
  return start + duration;
}

std::vector<Interval> worked_parts(const Instance& instance, const std::vector<int>& crew, Interval span) {
  std::vector<Interval> parts = {span};
  for (const int person : crew) {
    std::vector<Interval> shared;
    for (const Interval part : parts) append(shared, working_times(instance, person, part));
    parts = std::move(shared);
  }
  return parts;
}

std::vector<Interval> working_times(const Instance& instance, int person, Interval within) {
  const int calendar = instance.operators[person].calendar;
  if (calendar < 0) return {within};
  std::vector<Interval> parts;
  for (const Shift& shift :
       instance.calendars.hours[calendar].within(nearest_fixed(within.start) - 1, nearest_fixed(within.end) + 1)) {
    const Interval part{std::max(to_double(shift.start), within.start), std::min(to_double(shift.end), within.end)};
    // Tighter than `overlap`, as a task may start in the last millionth of a shift.
    if (part.end - part.start > slack_at(part.end) / 4) parts.push_back(part);
  }
  return parts;
}

Reading read_plan(const Instance& instance, const Plan& plan, Verdict& verdict) {
  const int tasks = instance.rules.size();
  const int people = instance.operator_ids.size();
  Reading reading{std::vector<Interval>(tasks),
                  std::vector<std::vector<int>>(tasks),
                  std::vector<std::vector<Interval>>(tasks),
                  std::vector<std::vector<int>>(people),
                  std::vector<double>(people),
                  std::vector<int>(people),
                  std::vector<char>(tasks),
                  std::vector<int>(tasks),
                  std::vector<Fixed>(people),
                  std::vector<std::vector<double>>(people),
                  std::vector<std::vector<Interval>>(people)};
  const auto entries = entries_by_task(array_at(plan, "tasks"), instance.rules.ids, verdict, &instance.rules.done_ids);
  for (int task = 0; task < tasks; ++task) {
    if (entries[task] != nullptr) EntryReader(instance, task, reading, verdict).read(*entries[task]);
  }
  follow_routes(instance, reading);
  return reading;
}

}  // namespace takt::assignment
