#include "framework/core/error.hpp"
#include "framework/core/text.hpp"
#include "runners/planned_job.hpp"
#include "runners/results/plan_files.hpp"
#include "runners/results/result.hpp"
#include "runners/results/summary.hpp"

namespace takt {
namespace {

/// A result that states other objectives than its plan has is wrong too.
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

int run_check(const Arguments& arguments, const Catalog& catalog) {
  const Path file = plan_file(arguments.operands[1]);
  const std::string source = file.string();
  const std::string bytes = read_file(file);
  const Job job = load_as_planned(catalog, arguments, file, bytes);
  std::vector<Note> notes;
  const std::vector<Plan> plans = read_plans_from(*job.problem, bytes, source, *job.input, &notes);
  print_notes(notes);
  if (plans.empty()) fmt::print("{} holds no plan\n", printable(source));
  bool passed = !plans.empty();
  for (std::size_t i = 0; i < plans.size(); ++i) {
    Verdict verdict;
    json::object values;
    try {
      verdict = job.problem->check(plans[i]);
      values = named_values(job.problem->goal(), verdict.values);
      check_stated_objectives(plans[i], values, verdict);
    } catch (const InputError& error) {
      refuse("{}, solution {}: {}", source, i + 1, error.what());
    }
    passed &= verdict.broken_count == 0;
    const std::string outcome = verdict.broken_count == 0 ? "meets every rule"
                                                          : fmt::format("breaks {} rule{}", verdict.broken_count,
                                                                        verdict.broken_count > 1 ? "s" : "");
    fmt::print("{} {}: {}\n", plans.size() > 1 ? fmt::format("Solution {}", i + 1) : "The plan", outcome,
               list_values(values));
    for (const std::string& rule : verdict.broken) fmt::print("  - {}\n", printable(rule));
    if (!verdict.wants_more()) fmt::print("  ... and more\n");
  }
  return passed ? kSuccess : kCheckFailed;
}

}  // namespace

Command check_command() {
  return {"check",
          {"INSTANCE", "RESULT"},
          "checks a plan: lists every rule that it breaks, and prints its objectives",
          {config_option(), set_option()},
          run_check};
}

}  // namespace takt
