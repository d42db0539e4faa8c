// Any bytes as a plan for each problem's template, with dates where it can have them: checked, and used as a start.
// Only an InputError may come out.

#include "runners/results/plan_files.hpp"
#include "tests/fuzz/harness.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const takt::Catalog& catalog = takt::fuzz::catalog();
  static std::vector<takt::Job> jobs;
  const auto load = [&](std::size_t index) {
    const std::vector<std::string> dated(index < 2 ? 1 : 0, "instance.start_date=2027-01-11");
    return takt::load_job(catalog, catalog.plugins()[index]->example(), "template", "", dated);
  };
  for (std::size_t index = 0; index < catalog.plugins().size(); ++index) {
    if (jobs.size() == index) jobs.push_back(load(index));
    try {
      const takt::Job& job = jobs[index];
      for (const takt::Plan& plan :
           takt::read_plans_from(*job.problem, {reinterpret_cast<const char*>(data), size}, "f", *job.input)) {
        job.problem->check(plan);
        takt::Job fresh = load(index);
        takt::SearchOptions options;
        options.budget.iterations = 3;
        takt::solve(fresh, options, {plan, {}});
      }
    } catch (const takt::InputError&) {
      continue;
    }
  }
  return 0;
}
