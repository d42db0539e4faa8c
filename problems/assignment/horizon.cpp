#include <algorithm>
#include <map>

#include "framework/core/lists.hpp"
#include "problems/assignment/compile_steps.hpp"

namespace takt::assignment {
namespace {

constexpr double kMostShifts = 200'000;
/// How many times the time that the work would take task by task.
constexpr double kMargin = 4;

/// How the calendars go on for ever: from a time on, all of them repeat with one period.
struct Rhythm {
  Time from = 0;
  /// 0 if none repeats; no limit if their periods have no common multiple within reach.
  Time period = 0;
};

Rhythm rhythm_of(const Instance& instance, const CrewModel& model) {
  Rhythm rhythm{model.timing.last_event};
  for (const WorkingHours& hours : instance.calendars.hours) {
    rhythm.from = std::max(rhythm.from, ceil_div(hours.steady_from(), model.grid.step()));
    for (const Shift& shift : hours.shifts()) {
      const Time every = model.grid.ticks(shift.every);
      if (every == 0 || rhythm.period == kUnlimited) continue;
      const Wide common = rhythm.period == 0 ? every : Wide{rhythm.period / std::gcd(rhythm.period, every)} * every;
      rhythm.period = static_cast<Time>(std::min<Wide>(common, kUnlimited));
    }
  }
  return rhythm;
}

/// Time enough for every task to wait out the longest window and a whole period, if each is done by one operator.
double generous_horizon(const Instance& instance, const CrewModel& model) {
  double stretch = 1;
  double wait = 0;
  for (const WorkingHours& hours : instance.calendars.hours) {
    double share = 0;
    for (const Shift& shift : hours.shifts()) {
      if (shift.every > 0) share += static_cast<double>(shift.end - shift.start) / static_cast<double>(shift.every);
      wait = std::max(wait, static_cast<double>(model.grid.ticks(shift.every)));
    }
    if (share > 0) stretch = std::max(stretch, kMargin / share);
  }
  Time last_limit = 0;
  for (const Instance::Limit& limit : instance.limits) {
    if (limit.window < kUnlimited) wait += static_cast<double>(model.grid.ticks(limit.window));
    if (limit.end < kUnlimited) last_limit = std::max(last_limit, model.grid.ticks(limit.end));
  }
  auto work = static_cast<double>(model.timing.safe_horizon());
  for (int task = 0; task < model.size(); ++task) {
    // Of a task that can pause, that horizon has only the shortest mode.
    if (model.timing.forward.length(task).most < kUnlimited) continue;
    work -= static_cast<double>(model.tasks[task].duration +
                                model.least(task, [](const CrewModel::Mode& mode) { return -mode.duration; }));
  }
  wait += static_cast<double>(model.longest_transition());
  return static_cast<double>(last_limit) + stretch * work + wait * (model.size() + 1);
}

/// How long the tasks of several operators take, one after another, if each gets the crew that meets most in a period.
double time_for_crews(const CrewModel& model, Span period) {
  std::map<std::vector<int>, Time> shared_by_need;
  double total = 0;
  for (int task = 0; task < model.size(); ++task) {
    const CrewModel::Task& own = model.tasks[task];
    if (own.crew < 2) continue;
    std::vector<int> need = {own.skill, own.crew};
    need.insert(need.end(), model.pinned.begin() + own.first_seat,
                model.pinned.begin() + own.first_seat + own.pinned_seats);
    const Time length = period.end - period.start;
    const auto [shared, fresh] = shared_by_need.try_emplace(std::move(need), 0);
    // A crew that meets for a tenth of the time is as good as any.
    if (fresh)
      shared->second = most_shared_time(model, task, own.crew, model.skilled[own.skill], period, length / 10 + 1);
    if (shared->second == 0) continue;
    total += static_cast<double>(own.duration) / static_cast<double>(shared->second) * static_cast<double>(length);
  }
  return total;
}

/// The furthest that memory and the range of numbers allow.
Time furthest_horizon(const Instance& instance, const CrewModel& model) {
  Time furthest = kUnlimited / 64 / model.size();
  for (const WorkingHours& hours : instance.calendars.hours) {
    furthest = std::min(furthest, std::min(hours.time_of_repeats(kMostShifts), kUnlimited - 1) / model.grid.step());
  }
  return furthest;
}

void unroll_to(const Instance& instance, Time horizon, CrewModel& model) {
  model.horizon = horizon;
  model.calendars.assign(1, {});
  for (const WorkingHours& hours : instance.calendars.hours) {
    std::vector<Span> spans;
    hours.for_each(0, horizon * model.grid.step(), [&](const Shift& shift) {
      spans.push_back({model.grid.ticks(std::max<Fixed>(0, shift.start)), model.grid.ticks(shift.end)});
    });
    model.calendars.emplace_back(std::move(spans), horizon);
  }
}

/// Gives each operator who has absences a calendar of their own.
void take_out_absences(const Instance& instance, CrewModel& model) {
  if (instance.rules.status_date >= 0) model.usual_calendars = model.calendars;
  std::map<int, std::vector<Span>> by_person;
  for (const ScheduleRules::Absence& own : instance.rules.absences) {
    if (own.kind == ScheduleRules::Absence::Kind::kOperator)
      by_person[own.who].push_back({model.grid.ticks(own.start), model.grid.ticks(own.end)});
  }
  for (auto& [person, absences] : by_person) {
    const int usual = std::exchange(model.staff[person].calendar, count_of(model.calendars));
    model.calendars.push_back(model.calendars[usual].without(std::move(absences), model.horizon));
  }
}

/// Plants often give each operator a calendar of their own. Crews are placed faster if equal ones are one.
void merge_equal_calendars(CrewModel& model) {
  const auto less = [](const std::vector<Span>& a, const std::vector<Span>& b) {
    return std::ranges::lexicographical_compare(
        a, b, [](Span x, Span y) { return std::pair(x.start, x.end) < std::pair(y.start, y.end); });
  };
  std::map<std::vector<Span>, int, decltype(less)> numbers(less);
  std::vector<Calendar> distinct(1);
  std::vector<int> number_of(model.calendars.size(), -1);
  for (CrewModel::Person& person : model.staff) {
    int& number = number_of[person.calendar];
    const Calendar& own = model.calendars[person.calendar];
    if (number < 0 && own.worked_before(model.horizon) == model.horizon) number = 0;
    if (number < 0) {
      std::vector<Span> key = own.shifts();
      append(key, own.absences());
      number = numbers.try_emplace(std::move(key), count_of(distinct)).first->second;
    }
    if (number == count_of(distinct)) distinct.push_back(own);
    person.calendar = number;
  }
  model.calendars = std::move(distinct);
}

}  // namespace

void unroll_calendars(const Instance& instance, Time last_start, Compiled& compiled) {
  CrewModel& model = compiled.model;
  const Time given = model.grid.ticks(instance.horizon);
  const Time furthest = std::min(given, furthest_horizon(instance, model));
  const Rhythm rhythm = rhythm_of(instance, model);
  auto wanted = static_cast<double>(last_start + rhythm.from) + generous_horizon(instance, model);
  if (rhythm.period > 0 && rhythm.from + rhythm.period <= furthest && instance.calendars.hours.size() > 1) {
    // Operators on different shifts may meet only for a little of each period.
    const Span period{rhythm.from, rhythm.from + rhythm.period};
    unroll_to(instance, period.end, model);
    const double lead = static_cast<double>(last_start + model.timing.safe_horizon()) + static_cast<double>(period.end);
    wanted = std::max(wanted, lead + kMargin * (time_for_crews(model, period) + static_cast<double>(rhythm.period)));
  }
  unroll_to(instance, wanted < static_cast<double>(furthest) ? static_cast<Time>(wanted) : furthest, model);
  take_out_absences(instance, model);
  merge_equal_calendars(model);
  compiled.steady_from = rhythm.from;
  compiled.firm_horizon = model.horizon == given;
  // Once the last shift is over, any idle time beyond the longest lag, window and set-up can be cut out of a plan.
  model.firm_horizon = compiled.firm_horizon || (rhythm.period == 0 && model.horizon < furthest);
  // At least a tick long, as those without a calendar work on when no shift repeats.
  const Time last = std::max<Time>(1, rhythm.period);
  if (rhythm.from + last <= model.horizon) compiled.last_period = {model.horizon - last, model.horizon};
  if (!instance.counts_working_days) return;
  for (const Fixed start : working_day_starts(instance, model.horizon * model.grid.step())) {
    model.day_starts.push_back(model.grid.ticks(start));
  }
  if (model.day_starts.empty()) model.day_starts.push_back(0);
}

}  // namespace takt::assignment
