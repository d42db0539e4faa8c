// Tasks that are done in parts, by the crews of several shifts.

#include "problems/assignment/objectives.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/small_cases.hpp"

namespace takt::test {
namespace {

std::string plan_in_parts(const std::string& parts, int end = 12) {
  return fmt::format(R"({{"tasks": [{{"task": "long", "start": 0, "end": {}, "operators": ["ann"], "parts": [{}]}}]}})",
                     end, parts);
}

std::string part_of(int start, int end, const std::string& who) {
  return fmt::format(R"({{"start": {}, "end": {}, "operators": ["{}"]}})", start, end, who);
}

TEST_CASE("The late shift goes on with what the early shift leaves") {
  CHECK(first_value(kTwoShifts) == 12);
  CHECK(first_value(kTwoShifts, {"instance.handover_time=0.5"}) == 12.5);
  CHECK(first_value(kTwoShifts, {"instance.handover=false"}) == 28);
  const std::string column =
      GENERATE("handover\nlong,12,fit,false", "crew\nlong,12,fit,ann", "same_crew\nlong,12,fit,x");
  CHECK(first_value(with(kTwoShifts, {{"tasks", "task,duration,skill," + column + "\n"}})) == 28);
}

TEST_CASE("A task is handed over when one of its crew falls absent") {
  const Files files = with(kTwoShifts, {{"operators", "operator,skill\nann,fit\nbo,fit\n"},
                                        {"absences", "who,start,end\nann,5,40\nbo,0,4\n"}});
  CHECK(first_value(files) == 12);
  CHECK(first_value(files, {"instance.handover=false"}) == 16);
}

TEST_CASE("No task is handed over that gains nothing by it") {
  const Files files = with(kTwoShifts, {{"tasks", "task,duration,skill,release\nlong,12,fit,\nlast,1,fit,50\n"}});
  const Result result = solved(files, 1000);
  CHECK(result.plans.at(0).values[kCrewMakespan] == 51);
  CHECK(result.plans.at(0).values[assignment::kHandovers] == 0);
}

TEST_CASE("The checker holds each part to the rules") {
  const std::string early = part_of(0, 8, "ann");
  CHECK(broken_by(kTwoShifts, plan_in_parts(early + "," + part_of(8, 12, "bo"))).empty());
  CHECK_THAT(broken_by(kTwoShifts, plan_in_parts(early + "," + part_of(8, 11, "bo"), 11)), mentions("but takes 12"));
  CHECK_THAT(broken_by(kTwoShifts, plan_in_parts(part_of(0, 6, "ann") + "," + part_of(8, 14, "bo"), 14)),
             mentions("handed over at 6"));
  CHECK_THAT(broken_by(with(kTwoShifts, {{"operators", "operator,skill,calendar\nann,fit,early\nbo,weld,late\n"}}),
                       plan_in_parts(early + "," + part_of(8, 12, "bo"))),
             mentions("'bo' lacks the skill"));
  CHECK_FALSE(broken_by(with(kTwoShifts, {{"settings", "problem,assignment\n"}}),
                        plan_in_parts(early + "," + part_of(8, 12, "bo")))
                  .empty());
}

}  // namespace
}  // namespace takt::test
