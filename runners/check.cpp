#include "framework/core/text.hpp"
#include "runners/planned_job.hpp"
#include "runners/results/plan_files.hpp"
#include "runners/results/result.hpp"
#include "runners/results/summary.hpp"
#include "runners/results/verdicts.hpp"

namespace takt {
namespace {

int run_check(const Arguments& arguments, const Catalog& catalog) {
  const PlanFile file = read_plan_file(arguments.operands[1]);
  const std::string source = file.path.string();
  const Job job = load_as_planned(catalog, arguments, tables_on_disk(catalog, arguments), file);
  print_notes(job.input->notes());
  std::vector<Note> notes;
  const std::vector<Plan> plans = read_plans_from(*job.problem, file.bytes, source, *job.input, &notes);
  print_notes(notes);
  if (plans.empty()) fmt::print("{} holds no plan\n", printable(source));
  const std::vector<Verdict> verdicts = check_plans(*job.problem, plans, source);
  bool passed = !plans.empty();
  for (std::size_t i = 0; i < plans.size(); ++i) {
    const Verdict& verdict = verdicts[i];
    passed &= verdict.broken_count == 0;
    const std::string outcome = verdict.broken_count == 0 ? "meets every rule"
                                                          : fmt::format("breaks {} rule{}", verdict.broken_count,
                                                                        verdict.broken_count > 1 ? "s" : "");
    fmt::print("{} {}: {}\n", plans.size() > 1 ? fmt::format("Solution {}", i + 1) : "The plan", outcome,
               list_values(named_values(job.problem->goal(), verdict.values)));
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
