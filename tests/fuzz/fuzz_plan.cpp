// Any bytes as a plan for each problem's template: checked, and used as a start. Only an InputError may come out.

#include "framework/core/error.hpp"
#include "framework/output/plan_files.hpp"
#include "runners/cli.hpp"
#include "runners/solver.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const takt::Catalog kCatalog = takt::standard_catalog();
  static std::vector<takt::Job> jobs;
  const auto load = [](std::size_t index) {
    return takt::load_job(kCatalog, kCatalog.plugins()[index]->example(), "template", "", {});
  };
  for (std::size_t index = 0; index < kCatalog.plugins().size(); ++index) {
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
