// What is proved of a narrowed instance is never told of the user's.

#include "runners/results/document.hpp"
#include "runners/results/summary.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/instances.hpp"

namespace takt::test {
namespace {

/// In the order A B C, the first station holds C while the second holds B, and both take three workers. In the order
/// A C B these two heavy jobs never meet, and four workers do.
const Files kTwoOrders = {{"settings", "problem,sizing\ntakt_time,10\nobjective,workers\n"},
                          {"variants", "variant,share\nA,1\nB,1\nC,1\n"},
                          {"tasks", "task,station,A,B,C\nfirst,s1,10,10,30\nsecond,s2,10,30,10\n"}};

TEST_CASE("The best plan for one order of the variants is optimal only if no order needs fewer") {
  const Result even = solved(kTwoOrders);
  CHECK(even.plans.at(0).values[0] == 6);
  CHECK(even.status() == "feasible");
  CHECK(even.bounds[0] == 4);
  CHECK((even.narrowed && even.narrowed->is_complete && even.narrowed->bounds[0] == 6));

  const Result chosen = solved(kTwoOrders, 3000, {"sizing.sequence=shortlist"});
  CHECK(chosen.plans.at(0).values[0] == 4);
  CHECK(chosen.status() == "optimal");
  CHECK_FALSE(chosen.narrowed);
}

TEST_CASE("A narrowed proof keeps its scope in the summary, and through a document") {
  Job job = load(kTwoOrders);
  const json::value document = to_document(solve(job, iterations(1000)), *job.problem, job.config);
  CHECK_THAT(summarize(document, *job.problem), mentions("No plan is better in this sequence of the variants."));
  Result merged = from_document(document, *job.problem);
  merged.merge(from_document(document, *job.problem), job.problem->goal());
  CHECK(merged.status() == "feasible");
  CHECK(to_document(merged, *job.problem, job.config).at("narrowed") == document.at("narrowed"));
}

TEST_CASE("Glue that dries over a weekend does not make a short cycle infeasible") {
  // The first task ends on Friday at 16:00, so the second can start on Monday at 08:00, and end after 12 worked hours.
  const Files files = {{"settings", "time_unit,h\nstart_date,2027-03-05\nobjective,makespan\n"},
                       {"calendars", "days,start,end\nMon-Fri,8:00,16:00\n"},
                       {"resources", "resource,capacity\nfitter,1\n"},
                       {"tasks", "task,duration,profile,predecessors\n1,8,fitter,\n2,4,fitter,1FS+60 ehrs\n"}};
  const Result free = solved(files);
  CHECK(free.bounds[1] <= 12);
  CHECK((free.status() != "optimal" || free.plans.at(0).values[1] == 12));
  CHECK(solved(files, 3000, {"instance.cycle_time=12"}).status() != "infeasible");
  CHECK(solved(files, 3000, {"instance.cycle_time=11"}).status() == "infeasible");
}

TEST_CASE("A start-to-start link from a summary row proves nothing about which task starts it") {
  // Were `short` to start the summary at 0, `after` would end at 10. takt ties the link to `late`, and ends at 15.
  const Result result = solved({{"settings", "problem,leveling\nobjective,makespan\n"},
                                {"tasks",
                                 "task,outline level,duration,release,predecessors\n"
                                 "group,1,,,\nlate,2,1,5,\nshort,2,1,,\nafter,1,10,,groupSS\n"}});
  CHECK(result.plans.at(0).values[1] == 15);
  CHECK(result.status() == "feasible");
  CHECK(result.bounds[1] == 10);
}

}  // namespace
}  // namespace takt::test
