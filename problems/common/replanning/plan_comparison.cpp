#include "problems/common/replanning/plan_comparison.hpp"

#include <fmt/format.h>

#include "framework/core/lists.hpp"
#include "framework/core/text.hpp"
#include "framework/plugin/views.hpp"
#include "problems/common/answers/conclusion.hpp"
#include "problems/common/rules/rule_checker.hpp"

namespace takt {
namespace {

struct Change {
  int task = 0;
  const json::value* entry = nullptr;
  Interval times;
};

/// The tasks that have moved or are new, in order of start.
std::vector<Change> list_changes(const Baseline& baseline, const Plan& plan) {
  std::vector<Change> changes;
  for (const json::value& entry : array_at(plan, "tasks")) {
    const int task = baseline.rules().ids.find(text_at(entry, "task"));
    if (task < 0 || (baseline[task].is_listed && baseline.moves_of(task, entry).all == 0)) continue;
    changes.push_back({task, &entry, {number_at(entry, "start"), number_at(entry, "end")}});
  }
  std::ranges::stable_sort(changes, {}, [](const Change& own) { return own.times.start; });
  return changes;
}

std::string crew_words(const Baseline::Crew& crew) { return crew.empty() ? "nobody" : join(crew, " and ", 6); }

std::string change_text(const Baseline& baseline, const Change& change) {
  const ScheduleRules& rules = baseline.rules();
  const Baseline::Task& was = baseline[change.task];
  const Baseline::Crew staff = baseline.staff_of(*change.entry);
  const bool is_under_way = rules.tasks[change.task].is_under_way;
  if (!was.is_listed) return "new";
  std::string text = (is_under_way ? "goes on " : "starts ") + std::string(rules.timeline ? "" : "at ") +
                     rules.when_text(change.times.start);
  if (!is_under_way && was.planned.known()) {
    const bool is_same = std::abs(change.times.start - was.planned.start) <= slack_at(change.times.start);
    text += is_same ? " as before" : " instead of " + rules.when_text(was.planned.start);
  }
  if (!staff.empty()) text += ", with " + crew_words(staff);
  if (!was.crew.empty() && staff != was.crew) text += " instead of " + crew_words(was.crew);
  const double mode = has(*change.entry, "mode") ? number_at(*change.entry, "mode") : 1;
  if (was.mode >= 0 && was.mode + 1 != mode)
    text += fmt::format(", in mode {} instead of {}", show(mode), was.mode + 1);
  return was.is_frozen ? text + "; it was frozen" : text;
}

/// Nothing unless every task of the plan has an end.
std::optional<double> finish_of(const Plan& plan) {
  std::optional<double> last;
  for (const json::value& entry : array_at(plan, "tasks")) {
    if (is_done(entry)) continue;
    if (!has(entry, "end") && !has(entry, "edited")) return {};
    if (has(entry, "end")) last = std::max(last.value_or(0), number_at(entry, "end"));
  }
  return last;
}

}  // namespace

Table changes_from(const Baseline& baseline, const Plan& plan) {
  const ScheduleRules& rules = baseline.rules();
  Table table("What moved", {"task", "change", "name"});
  for (const Change& change : list_changes(baseline, plan))
    table.add({rules.ids[change.task], change_text(baseline, change), rules.tasks[change.task].name});
  for (const json::value& entry : array_at(baseline.plan(), "tasks")) {
    const std::string id = text_at(entry, "task");
    if (rules.ids.find(id) < 0 && rules.done_ids.find(id) < 0)
      table.add({id, "gone", has(entry, "name") ? text_at(entry, "name") : ""});
  }
  return table;
}

std::string comparison_with(const Baseline& baseline, const Plan& plan) {
  const ScheduleRules& rules = baseline.rules();
  const int moved = baseline.moves_of(plan).all;
  std::string count = moved == 0 ? " No task has moved."
                                 : fmt::format(" {} moved.", counted(moved, "task") + (moved == 1 ? " has" : " have"));
  const std::optional<double> was = finish_of(baseline.plan());
  const std::optional<double> is = finish_of(plan);
  if (!was || !is) return count;
  if (std::abs(*is - *was) <= slack_at(*is)) return " The earlier plan finished then too." + count;
  const Timeline* timeline = rules.timeline.get();
  const double difference = std::abs(*is - *was);
  return fmt::format(
      " That is {}{} {} than the earlier plan, which finished {}.{}",
      rules.time_unit.empty() ? plain_number(difference) : span_phrase(difference, rules.time_unit, timeline),
      timeline != nullptr && !timeline->is_elapsed() ? " of working time" : "", *is > *was ? "later" : "sooner",
      finish_phrase(*was, rules.time_unit, timeline), count);
}

void add_comparison_chart(const Baseline& baseline, const Plan& plan, json::array& charts) {
  constexpr std::size_t kMostDrawn = 200;
  const ScheduleRules& rules = baseline.rules();
  std::vector<Change> changes = list_changes(baseline, plan);
  std::erase_if(changes, [&](const Change& own) { return !baseline[own.task].planned.known(); });
  if (changes.empty()) return;
  GanttView chart(changes.size() > kMostDrawn
                      ? fmt::format("The earlier plan and the new one: the first {} tasks that moved", kMostDrawn)
                      : "The earlier plan and the new one: the tasks that moved");
  for (const Change& change : std::span(changes).first(std::min(kMostDrawn, changes.size()))) {
    const Baseline::Task& was = baseline[change.task];
    Interval before = was.planned;
    if (before.end < before.start) before.end = before.start + change.times.end - change.times.start;
    const std::string& id = rules.ids[change.task];
    const auto label = [&](const Baseline::Crew& crew) { return crew.empty() ? id : join(crew, ", ", 6); };
    chart.add(rules.title(change.task), change.times, label(baseline.staff_of(*change.entry)), "new plan");
    if (before.start >= 0) chart.add(id + " was", before, label(was.crew), "earlier plan");
  }
  if (rules.status_date > 0) chart.mark(to_double(rules.status_date), "now");
  const std::optional<double> was = finish_of(baseline.plan());
  const std::optional<double> is = finish_of(plan);
  if (was && was != is) chart.mark(*was, "earlier finish");
  if (is) chart.mark(*is, "finish");
  charts.insert(charts.begin() + (charts.empty() ? 0 : 1), chart.to_json());
}

}  // namespace takt
