#pragma once

#include <functional>
#include <string>
#include <vector>

#include "framework/core/lists.hpp"
#include "framework/exact/conflict_set.hpp"
#include "framework/schedule/encoding/encoding.hpp"
#include "framework/search/budget.hpp"
#include "problems/common/rules/rules.hpp"

/// Why an instance has no plan: a minimal set of its own tasks and rules. Each trial is an instance of its own, with
/// fewer of them, so whatever proves that one has no plan can be used, and no encoding needs to know the user's terms.
namespace takt {

/// A rule in the user's words, with a function that removes it from an instance. Rules are removed from the last to the
/// first, so that removing one does not shift the places of those before it.
template <class Instance>
struct LiftableRule {
  std::string text;
  std::function<void(Instance&)> lift;
};

/// The shared rules that bear on some task.
std::vector<LiftableRule<ScheduleRules>> liftable_rules(const ScheduleRules& rules);
/// A copy of the rules without the tasks that are not `kept`.
ScheduleRules with_tasks(const ScheduleRules& rules, const std::vector<char>& kept);
/// "task 'T1'", with its name if it has one.
std::string task_words(const ScheduleRules& rules, int task);

/// The effort of all the trials for one reason. It is counted, so a reason repeats unless the time runs out.
class TrialBudget {
 public:
  explicit TrialBudget(const Budget& budget) : budget_(budget) {}
  bool is_spent() const { return left_ <= 0 || budget_.exhausted(); }
  /// Counts the effort of compiling and bounding an instance of this size.
  void charge(std::int64_t size) { left_ -= kEffortForEachTask * (size + 10); }
  /// `has_all_rules` says whether a solution of the encoding is a plan.
  lcg::Answer search(lcg::Encoding& encoding, bool has_all_rules);

 private:
  static constexpr std::int64_t kEffortForEachTask = 200;

  const Budget& budget_;
  /// The effort that is left. It starts at that of a few seconds.
  std::int64_t left_ = 40'000'000;
};

/// The lines of a reason, or none if too much is left to be of help.
std::vector<std::string> reason_lines(std::vector<std::string> requirements, bool is_minimal);

/// For an instance that has no plan. `Trials` has the static functions `with_tasks(instance, kept)`,
/// `task_text(instance, task)`, `own_rules(instance)` and `answer(instance, trial_budget)`.
template <class Trials, class Instance>
std::vector<std::string> minimal_reason(const Instance& whole, const Budget& budget) {
  TrialBudget trials(budget);
  const lcg::ConflictSet tasks = lcg::shrink_conflict(whole.rules.size(), [&](const std::vector<char>& kept) {
    if (trials.is_spent()) return lcg::Answer::kUnknown;
    return std::ranges::count(kept, 1) == 0 ? lcg::Answer::kPlan
                                            : Trials::answer(Trials::with_tasks(whole, kept), trials);
  });
  const Instance few = Trials::with_tasks(whole, tasks.kept);
  std::vector<LiftableRule<Instance>> all;
  for (LiftableRule<ScheduleRules>& rule : liftable_rules(few.rules)) {
    all.push_back({std::move(rule.text), [lift = std::move(rule.lift)](Instance& instance) { lift(instance.rules); }});
  }
  std::ranges::move(Trials::own_rules(few), std::back_inserter(all));
  const lcg::ConflictSet rules = lcg::shrink_conflict(count_of(all), [&](const std::vector<char>& kept) {
    if (trials.is_spent()) return lcg::Answer::kUnknown;
    Instance trial = few;
    for (int index = count_of(all) - 1; index >= 0; --index) {
      if (kept[index] == 0) all[index].lift(trial);
    }
    return Trials::answer(std::move(trial), trials);
  });

  std::vector<std::string> lines;
  lines.reserve(few.rules.size() + all.size());
  for (int task = 0; task < few.rules.size(); ++task) lines.push_back(Trials::task_text(few, task));
  keep_only(all, rules.kept);
  for (LiftableRule<Instance>& rule : all) lines.push_back(std::move(rule.text));
  return reason_lines(std::move(lines), tasks.is_minimal && rules.is_minimal);
}

}  // namespace takt
