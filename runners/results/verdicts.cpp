#include "runners/results/verdicts.hpp"

#include "framework/core/error.hpp"
#include "framework/core/text.hpp"
#include "runners/results/result.hpp"

namespace takt {
namespace {

void check_stated_objectives(const Plan& plan, const json::object& actual, Verdict& verdict) {
  if (!plan.contains("objectives") || verdict.broken_count > 0) return;
  for (const auto& member : actual) {
    const std::string_view name = from_boost(member.key());
    if (!has(plan.at("objectives"), name)) continue;
    const double stated = number_at(plan.at("objectives"), name);
    const auto value = member.value().to_number<double>();
    if (std::abs(stated - value) > 1e-9 + 1e-6 * std::abs(value)) {
      verdict.add(fmt::format("the file states that {} is {}, but it is {}", name, show(stated), show(value)));
    }
  }
}

}  // namespace

std::vector<Verdict> check_plans(const Problem& problem, const std::vector<Plan>& plans, const std::string& source) {
  std::vector<Verdict> verdicts;
  for (const Plan& plan : plans) {
    try {
      Verdict verdict = problem.check(plan);
      check_stated_objectives(plan, named_values(problem.goal(), verdict.values), verdict);
      verdicts.push_back(std::move(verdict));
    } catch (const InputError& error) {
      refuse("{}, solution {}: {}", source, verdicts.size() + 1, error.what());
    }
  }
  return verdicts;
}

}  // namespace takt
