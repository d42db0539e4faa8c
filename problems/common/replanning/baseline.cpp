#include "problems/common/replanning/baseline.hpp"

#include <fmt/format.h>

#include "framework/core/limits.hpp"
#include "framework/core/lists.hpp"
#include "framework/core/text.hpp"
#include "problems/common/rules/rule_checker.hpp"

namespace takt {
namespace {

/// A start that no plan can have counts as moved whatever the tolerance is.
bool is_out_of_range(double start) { return start < 0 || (start > limits::kNumber && start < kInfinity); }

}  // namespace

Baseline::Baseline(const ScheduleRules& rules, const ReplanTerms& terms, Plan plan, People people)
    : rules_(rules),
      plan_(std::move(plan)),
      people_(std::move(people)),
      tolerance_(terms.tolerance),
      has_own_goal_(terms.has_own_goal),
      is_from_table_(terms.previous.has_value()),
      tasks_(rules.size()) {
  for (const json::value& entry : array_at(plan_, "tasks")) {
    const int task = rules.ids.find(text_at(entry, "task"));
    if (task >= 0 && !is_done(entry)) read_task(task, entry, terms.freeze);
  }
}

void Baseline::read_task(int task, const json::value& entry, Fixed freeze) {
  const double now = to_double(std::max<Fixed>(0, rules_.status_date));
  Task& own = tasks_[task] = {.is_listed = true, .crew = staff_of(entry)};
  if (has(entry, "start")) own.start = own.planned.start = number_at(entry, "start");
  if (has(entry, "end")) own.planned.end = number_at(entry, "end");
  if (has(entry, "mode")) own.mode = static_cast<int>(std::clamp(number_at(entry, "mode"), 1.0, 1e9)) - 1;
  if (!rules_.tasks[task].is_under_way) {
    const bool is_edited = has(entry, "edited") && own.planned.known();
    is_edited_ |= is_edited;
    own.is_frozen = is_edited || (freeze > 0 && own.start >= now - slack_at(now) &&
                                  own.start <= now + to_double(freeze) + slack_at(now));
    return;
  }
  own.start = now;
  if (!people_.first_at_work) return;
  // Of a task in parts, the crew that has it now is that of the last part to have begun.
  Crew crew = names_at(entry, "operators");
  Crew to_come;
  for (const json::value& part : items_at(entry, "parts")) {
    if (has(part, "start") && number_at(part, "start") <= now) {
      crew = names_at(part, "operators");
      to_come.clear();
    }
    append(to_come, names_at(part, "operators"));
  }
  sort_unique(to_come);
  if (!to_come.empty()) own.crew = to_come;
  own.goes_on_with_any = crew.empty();
  own.start = crew.empty() ? kInfinity : std::min(people_.first_at_work(crew), 2.0 * limits::kNumber);
  own.stayers = people_.stayers(task, crew);
}

Baseline::Crew Baseline::staff_of(const json::value& entry) const {
  if (!people_.first_at_work) return {};
  Crew staff = names_at(entry, "operators");
  for (const json::value& part : items_at(entry, "parts")) append(staff, names_at(part, "operators"));
  sort_unique(staff);
  return staff;
}

void Baseline::tell_of_overdue(CleanTables& notes) const {
  std::vector<std::string> overdue;
  for (int task = 0; task < rules_.size() && rules_.status_date > 0; ++task) {
    const Interval planned = tasks_[task].planned;
    if (!rules_.tasks[task].is_under_way && planned.start <= planned.end &&
        planned.end <= to_double(rules_.status_date))
      overdue.push_back(rules_.title(task));
  }
  if (overdue.empty()) return;
  notes.warn(
      fmt::format("no progress is given for {} that should have ended by now ({}); that work is planned again in full",
                  counted(overdue.size(), "task"), join(overdue, ", ", 3)));
}

Moves Baseline::moves_of(int task, const json::value& entry) const {
  const Task& own = tasks_[task];
  if (!own.is_listed) return {};
  const Crew first_crew = people_.first_at_work ? names_at(entry, "operators") : Crew();
  const double start = has(entry, "start") ? number_at(entry, "start") : -kInfinity;
  const auto is_near = [&](double time) { return std::abs(start - time) <= to_double(tolerance_) + slack_at(start); };
  const bool has_start = own.goes_on_with_any
                             ? is_near(people_.first_at_work(first_crew))
                             : own.start == kInfinity || (is_near(own.start) && !is_out_of_range(own.start));
  const bool has_mode = own.mode < 0 || own.mode + 1 == (has(entry, "mode") ? number_at(entry, "mode") : 1);
  const bool moved = !has_start || !has_mode || (!own.crew.empty() && own.crew != staff_of(entry));
  const auto is_there = [&](const std::string& name) { return contains(first_crew, name); };
  return {moved ? 1 : 0, (own.is_frozen ? moved : !std::ranges::all_of(own.stayers, is_there)) ? 1 : 0};
}

Moves Baseline::moves_of(const Plan& plan) const {
  Moves moves;
  for (const json::value& entry : array_at(plan, "tasks")) {
    if (const int task = rules_.ids.find(text_at(entry, "task")); task >= 0) moves += moves_of(task, entry);
  }
  return moves;
}

void Baseline::add_values(const Plan& plan, const Goal& goal, Objectives places, Values& values) const {
  const Moves moves = moves_of(plan);
  values[places.moved] = moves.all;
  if (goal.pursues(places.frozen)) values[places.frozen] = moves.frozen;
}

std::vector<int> Baseline::order_for(const Goal& goal, Objectives places, bool keeps_near, int kept_first) const {
  std::vector<int> order = goal.order;
  if (goal.pareto) return order;
  if (keeps_near && !goal.pursues(places.moved)) {
    if (rules_.has_targets()) std::erase(order, places.tardiness);
    order.insert(order.begin() + kept_first, places.moved);
    if (rules_.has_targets()) order.insert(order.begin() + kept_first, places.tardiness);
  }
  const auto is_firm = [](const Task& task) { return task.is_frozen || !task.stayers.empty(); };
  if (std::ranges::none_of(tasks_, is_firm) || goal.pursues(places.frozen)) return order;
  const bool is_last = is_from_table_ && has_own_goal_ && std::ranges::none_of(tasks_, &Task::is_frozen);
  order.insert(is_last ? order.end() : order.begin(), places.frozen);
  return order;
}

std::vector<Fixed> Baseline::times() const {
  std::vector<Fixed> times = {tolerance_, std::max<Fixed>(0, rules_.status_date)};
  for (const Task& task : tasks_) {
    if (task.start < kInfinity && !is_out_of_range(task.start)) times.push_back(nearest_fixed(task.start));
  }
  return times;
}

EarlierPlan Baseline::in_ticks(const Grid& grid, const std::function<int(int, int)>& mode_of,
                               const Names* operators) const {
  EarlierPlan earlier{{}, grid.ticks(tolerance_), grid.ticks(std::max<Fixed>(0, rules_.status_date))};
  const auto numbers_of = [&](const Crew& crew) {
    std::vector<int> people = mapped(crew, [&](const std::string& name) { return operators->find(name); });
    std::erase(people, -1);
    std::ranges::sort(people);
    return people;
  };
  for (int task = 0; task < rules_.size(); ++task) {
    const Task& given = tasks_[task];
    EarlierPlan::Task own{
        .crew = numbers_of(given.crew), .is_frozen = given.is_frozen, .stayers = numbers_of(given.stayers)};
    if (given.mode >= 0) own.mode = mode_of(task, given.mode);
    own.is_lost =
        is_out_of_range(given.start) || own.crew.size() < given.crew.size() || (given.mode >= 0 && own.mode < 0);
    if (given.start < kInfinity && !is_out_of_range(given.start)) own.start = grid.nearest(given.start);
    if (given.goes_on_with_any) own.start = EarlierPlan::kOnceAtWork;
    earlier.tasks.push_back(std::move(own));
  }
  return earlier;
}

}  // namespace takt
