#include "runners/results/result.hpp"

#include <algorithm>
#include <stdexcept>

#include <fmt/format.h>

#include "framework/core/lists.hpp"
#include "framework/core/text.hpp"

namespace takt {
namespace {

/// The checker adds up decimals where the search adds up whole numbers.
bool nearly_equal(double a, double b) { return std::abs(a - b) <= 1e-9 * (1 + std::abs(a)); }

void merge_narrowed(std::optional<NarrowedProof>& own, NarrowedProof other) {
  if (own) {
    for (int k = 0; k < kMostObjectives; ++k) other.bounds[k] = std::max(own->bounds[k], other.bounds[k]);
    if (own->is_complete) other = {{other.bounds, true, own->reasons}, own->scope};
  }
  own = std::move(other);
}

}  // namespace

std::string Result::status() const { return status_of({.is_complete = proved}); }

std::string Result::status_of(const Proof& proof) const {
  return plans.empty() ? (proof.is_complete ? "infeasible" : "unknown") : (proof.is_complete ? "optimal" : "feasible");
}

void Result::merge(Result other, const Goal& goal) {
  for (CheckedPlan& plan : other.plans) keep_best(plans, std::move(plan), goal);
  for (Note& note : other.notes)
    if (!contains(notes, note.text, &Note::text)) notes.push_back(std::move(note));
  std::ranges::stable_sort(plans, {}, [&](const CheckedPlan& plan) { return plan.values[goal.order[0]]; });
  if (!plans.empty() || (other.proved && !proved)) reasons = plans.empty() ? other.reasons : std::vector<std::string>();
  proved |= other.proved;
  for (int k = 0; k < kMostObjectives; ++k) bounds[k] = std::max(bounds[k], other.bounds[k]);
  if (other.narrowed) merge_narrowed(narrowed, std::move(*other.narrowed));
  if (proved) narrowed.reset();
  iterations += other.iterations;
  schedules += other.schedules;
  if (const auto* rule = other.run.if_contains("stopped_by")) run.emplace("stopped_by", *rule);
  append(trace, other.trace);
  append(pool, other.pool);
  for (const OperatorRecord& record : other.operators) {
    const auto own = std::ranges::find(operators, record.name, &OperatorRecord::name);
    if (own == operators.end()) {
      operators.push_back(record);
    } else {
      *own += record;
    }
  }
}

void Result::audit(const Goal& goal) {
  std::string fault;
  for (const CheckedPlan& plan : plans) {
    if (!plan.disagreement.empty()) fault = plan.disagreement;
    for (const int k : goal.order) {
      if (!(plan.values[k] < bounds[k]) || nearly_equal(plan.values[k], bounds[k])) continue;
      fault = fmt::format("a valid plan has {} {}, which is better than the bound of {}", goal.objectives[k].name,
                          exact(goal.oriented(k, plan.values[k])), exact(goal.oriented(k, bounds[k])));
    }
  }
  if (fault.empty()) return;
  proved = false;
  narrowed.reset();
  bounds = all_of(-kInfinity);
  for (CheckedPlan& plan : plans) plan.disagreement.clear();
  notes.insert(notes.begin(),
               {Note::Kind::kWarning, "a fault in the solver; please report it: " + fault +
                                          ". The plan meets every rule, but nothing about it is proved"});
}

double best_value(const Result& result, int objective) {
  const auto value = [objective](const CheckedPlan& plan) { return plan.values[objective]; };
  return value(*std::ranges::min_element(result.plans, {}, value));
}

json::object pursued_values(const Goal& goal, const Values& values) {
  json::object named;
  for (const int k : goal.order) {
    if (std::isfinite(values[k])) named[goal.objectives[k].name] = goal.oriented(k, values[k]);
  }
  return named;
}

json::object named_values(const Goal& goal, const Values& shown) {
  json::object named = pursued_values(goal, goal.oriented(shown));
  for (int k = 0; k < count_of(goal.objectives); ++k) {
    if (std::isfinite(shown[k])) named[goal.objectives[k].name] = shown[k];
  }
  return named;
}

CheckedPlan certify(const Problem& problem, Plan plan) {
  const Verdict verdict = problem.check(plan);
  if (verdict.broken_count > 0) {
    throw std::logic_error("the search made a plan that fails its check: " + join(verdict.broken, "; ", 3));
  }
  CheckedPlan checked{{{"objectives", named_values(problem.goal(), verdict.values)}},
                      problem.goal().oriented(verdict.values)};
  for (auto& member : plan) checked.plan.emplace(member.key(), std::move(member.value()));
  return checked;
}

CheckedPlan certify(const Problem& problem, const Solution& solution) {
  const Goal& goal = problem.goal();
  CheckedPlan checked = certify(problem, problem.to_plan(solution));
  for (const int k : goal.order) {
    if (std::isnan(checked.values[k]) || nearly_equal(checked.values[k], solution.values[k])) continue;
    checked.disagreement =
        fmt::format("the search took {} for {}, and the checker finds {}", goal.objectives[k].name,
                    exact(goal.oriented(k, solution.values[k])), exact(goal.oriented(k, checked.values[k])));
  }
  return checked;
}

}  // namespace takt
