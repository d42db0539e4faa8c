#include "framework/output/result.hpp"

#include <algorithm>
#include <stdexcept>

#include "framework/core/text.hpp"

namespace takt {

std::string Result::status() const {
  return plans.empty() ? (proved ? "infeasible" : "unknown") : (proved ? "optimal" : "feasible");
}

void Result::merge(const Result& other, const Goal& goal) {
  for (const CheckedPlan& plan : other.plans) keep_best(plans, plan, goal);
  std::ranges::stable_sort(plans, {}, [&](const CheckedPlan& plan) { return plan.values[goal.order[0]]; });
  if (!plans.empty() || (other.proved && !proved)) reasons = plans.empty() ? other.reasons : std::vector<std::string>();
  proved |= other.proved;
  for (const int k : goal.order) bounds[k] = std::max(bounds[k], other.bounds[k]);
  iterations += other.iterations;
  trace.insert(trace.end(), other.trace.begin(), other.trace.end());
  for (const OperatorRecord& record : other.operators) {
    const auto own = std::ranges::find(operators, record.name, &OperatorRecord::name);
    if (own == operators.end()) {
      operators.push_back(record);
    } else {
      *own += record;
    }
  }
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

}  // namespace takt
