// The planner's questions, on cases worked by hand.

#include "runners/answers.hpp"

#include "runners/results/document.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/instances.hpp"

namespace takt::test {
namespace {

json::value answered(const Files& files, const std::vector<std::string>& sets = {}) {
  Job job = load(files, sets);
  const SearchOptions options = iterations(2000);
  json::value document = to_document(solve(job, options), *job.problem, job.config);
  add_answers(catalog(), job, options, {.moves = 500}, document);
  return document;
}

json::value answer_in(const json::value& document, const std::string& question) {
  return document.at("answers").at(question);
}

std::map<std::string, double> slacks_in(const json::value& document) {
  std::map<std::string, double> slacks;
  const json::value critical = answer_in(document, "critical");
  for (const json::value& task : array_at(critical, "tasks")) slacks[text_at(task, "task")] = number_at(task, "slack");
  return slacks;
}

/// "a link b fitter-1 c"
std::string chain_in(const json::value& document) {
  std::vector<std::string> words;
  const json::value critical = answer_in(document, "critical");
  for (const json::value& step : array_at(critical, "chain")) {
    if (has(step, "after")) words.push_back(text_at(step.at("after"), "through"));
    words.push_back(text_at(step, "task"));
  }
  return join(words, " ");
}

/// "fitter-1 2: a 8-10 b 10-12", a sheet to a line.
std::string sheets_in(const json::value& document) {
  std::string text;
  for (const json::value& sheet : array_at(document.at("answers"), "days")) {
    const bool dated = has(sheet, "date");
    text += text_at(sheet, "operator") + " " + as_text(sheet.at(dated ? "date" : "day")) + ":";
    for (const json::value& line : array_at(sheet, "tasks")) {
      const auto time = [&](const std::string& edge) {
        return dated ? text_at(line, edge + "_at").substr(11) : as_text(line.at(edge));
      };
      text += fmt::format(" {} {}-{}", text_at(line, "task"), time("start"), time("end"));
    }
    text += "\n";
  }
  return text;
}

Files three_equal_tasks(int cycle) {
  return {{"settings", fmt::format("cycle_time,{}\ntime_unit,h\n", cycle)},
          {"tasks", "task,duration,profile\na,50,fitter\nb,50,fitter\nc,50,fitter\n"}};
}

TEST_CASE("Why this many: too much work, or tasks that do not pack") {
  const json::value by_work = answer_in(answered(three_equal_tasks(100)), "why").at(0);
  CHECK(number_at(by_work, "level") == 2);
  CHECK(by_work.at("proved").as_bool());
  CHECK_THAT(names_at(by_work, "reasons").at(0), mentions("need at least 150 h, and its capacity of 1 gives 100 h"));
  const json::value by_packing = answer_in(answered(three_equal_tasks(99)), "why").at(0);
  CHECK(number_at(by_packing, "level") == 3);
  CHECK(by_packing.at("proved").as_bool());
}

TEST_CASE("What if: a third fitter halves the plan, and a shorter cycle takes one") {
  const json::value replies = answer_in(answered(three_equal_tasks(106)), "what_if");
  std::vector<std::string> texts;
  for (const json::value& reply : replies.as_array())
    texts.push_back(text_at(reply, "change") + ". " + text_at(reply, "text"));
  CHECK(texts == std::vector<std::string>{
                     "One more fitter. Length of the plan: 50 h, 50 h less. That is proved to be the best possible.",
                     "A cycle of 100 h, 5% shorter. Crew: 2 operators, as now. That is proved to be the best possible.",
                     "A cycle of 95 h, 10% shorter. Crew: 3 operators, 1 operator more (fitter 3 for 2). That is "
                     "proved to be the best possible."});
}

TEST_CASE("Slack follows links, hand-overs, due times and maximum lags") {
  Files files = {
      {"settings", "problem,leveling\n"},
      {"resources", "resource,capacity\ncrane,1\n"},
      {"tasks", "task,duration,crane,predecessors,due\na,4,1,,\nb,3,,a,\nc,6,1,,\nd,2,,,\ne,1,,,3\nf,1,,e,\n"}};
  const json::value document = answered(files);
  CHECK(chain_in(document) == "a crane c");
  CHECK(slacks_in(document) ==
        std::map<std::string, double>{{"a", 0}, {"b", 3}, {"c", 0}, {"d", 8}, {"e", 2}, {"f", 8}});
  files["links"] = "from,to,max_lag\ne,f,2\n";
  CHECK(slacks_in(answered(files))["f"] == 4);
}

TEST_CASE("With every task started later by its slack, a plan still passes its check and ends no later") {
  for (int seed = 1; seed <= 4; ++seed) {
    Job job = generated(seed % 2 == 0 ? "leveling" : "assignment", 30, seed);
    json::value document = to_document(solve(job, iterations(100)), *job.problem, job.config);
    add_answers(catalog(), job, iterations(0), {}, document);
    const std::map<std::string, double> slacks = slacks_in(document);
    Plan plan = document.at("solutions").at(0).as_object();
    for (json::value& task : plan["tasks"].as_array()) {
      task.at("start") = number_at(task, "start") + slacks.at(text_at(task, "task"));
      task.as_object().erase("end");
    }
    Verdict verdict = job.problem->check(plan);
    std::erase_if(verdict.broken, [](const std::string& rule) { return rule.find("exposure") != std::string::npos; });
    CHECK(join(verdict.broken, "; ").empty());
    CHECK(named_values(job.problem->goal(), verdict.values).at("makespan") == plan.at("objectives").at("makespan"));
    CHECK(std::ranges::any_of(slacks, [](const auto& slack) { return slack.second > 0; }));
  }
}

TEST_CASE("An older instance's own margin or variation is ignored, and still opens") {
  const Files files = {{"settings", "problem,leveling\ncycle_time,9\nmargin,good\nvariation,A320\n"},
                       {"tasks", "task,duration,variation\na,1,left\n"}};
  CHECK_THAT(notes_of(files), mentions("'margin': is ignored") && mentions("'variation': is ignored") &&
                                  mentions("the column 'variation' is ignored"));
}

TEST_CASE("A task that may not pause has slack only within its crew's shifts") {
  const Files files = {{"settings", "problem,assignment\n"},
                       {"operators", "operator,skill,calendar\nann,fit,split\nbo,paint,\n"},
                       {"calendars", "calendar,start,end\nsplit,0,5\nsplit,8,30\n"},
                       {"tasks", "task,duration,skill,pause\na,4,fit,false\nb,10,paint,\n"}};
  CHECK(slacks_in(answered(files))["a"] == 1);
  CHECK(slacks_in(answered(files, {"instance.ignore=pause"}))["a"] == 3);
}

TEST_CASE("The replay finds the chances of a triangle") {
  // One task of 100 +- 20 ends by 110 with a chance of 1 - (10 / 20)^2 / 2; two side by side, with its square.
  Files files = {{"settings", "problem,leveling\ncycle_time,110\nobjective,makespan\nvariation,20%\n"},
                 {"tasks", "task,duration,variation\na,100,\nb,100,0%\n"}};
  json::value risk = answer_in(answered(files), "risk");
  CHECK(number_at(risk, "spare") == 10);
  CHECK(number_at(risk, "chance") == Approx(0.875).margin(0.02));
  CHECK(array_at(risk, "tasks").size() == 1);
  CHECK(number_at(risk.at("tasks").at(0), "critical_share") == Approx(0.5).margin(0.03));
  files["tasks"] = "task,duration\na,100\nb,100\n";
  risk = answer_in(answered(files), "risk");
  CHECK(number_at(risk, "chance") == Approx(0.875 * 0.875).margin(0.02));
  CHECK(number_at(risk, "likely_end") == Approx(120 - 20 * std::sqrt(2 * (1 - std::sqrt(0.5)))).margin(0.5));
  CHECK(number_at(answer_in(answered(files, {"instance.variation=0"}), "risk"), "chance") == 1);
  CHECK_THAT(refusal(files, {"instance.variation=20"}), mentions("a percentage such as 20%"));
}

TEST_CASE("A replay that misses a pinned start is not in time") {
  const json::value risk =
      answer_in(answered({{"settings", "problem,leveling\ncycle_time,40\n"},
                          {"tasks", "task,duration,predecessors,start\nprime,6,,\npaint,2,prime,6\n"}}),
                "risk");
  CHECK(number_at(risk, "chance") == Approx(0.5).margin(0.03));
  CHECK_THAT(text_at(risk, "text"), mentions("every pinned start is met"));
  CHECK(text_at(risk.at("tasks").at(0), "task") == "prime");
}

TEST_CASE("The chain crosses a night between shifts, but stops at a task that waits for its shift") {
  Files files = {{"settings", "problem,assignment\n"},
                 {"operators", "operator,skill,calendar\nann,fit,early\nbo,paint,late\n"},
                 {"calendars", "calendar,start,end,every\nearly,0,8,24\nlate,12,20,24\n"},
                 {"tasks", "task,duration,skill,predecessors\na,3,fit,\nb,2,paint,a\n"}};
  const json::value waiting = answered(files);
  CHECK(chain_in(waiting) == "b");
  CHECK(number_at(answer_in(waiting, "critical").at("chain").at(0), "shift") == 12);
  files["tasks"] = "task,duration,skill,predecessors\na,8,fit,\nb,2,paint,a\n";
  CHECK(chain_in(answered(files)) == "a link b");
}

TEST_CASE("A person with two skills counts only in those that they use") {
  const json::value why = answer_in(answered({{"settings", "objective,operators\nhorizon,8\n"},
                                              {"operators", "operator,skill\nboth,rivet|seal\nriveter,rivet\n"},
                                              {"tasks", "task,duration,skill\nskin,8,rivet\nseam,8,seal\n"}}),
                                    "why");
  CHECK(number_at(why.at(0), "level") == 1);
  CHECK(number_at(why.at(1), "level") == 1);
}

TEST_CASE("Without variation, a replay of any plan ends in time, and no later than the plan") {
  for (const std::string problem : {"leveling", "assignment", "caldp"}) {
    Job job = generated(problem, 40, 3, {"instance.variation=0"});
    json::value document = to_document(solve(job, iterations(100)), *job.problem, job.config);
    add_answers(catalog(), job, iterations(0), {}, document);
    const json::value risk = answer_in(document, "risk");
    const json::value& objectives = document.at("solutions").at(chosen_plan(document)).at("objectives");
    CHECK(number_at(risk, "safe_end") <= number_at(objectives, problem == "caldp" ? "cycle_time" : "makespan") + 1e-4);
    CHECK((!has(risk, "chance") || number_at(risk, "chance") == 1));
  }
}

TEST_CASE("A margin is kept free, and of equally cheap plans the one that ends first is taken") {
  const json::value document = answered(three_equal_tasks(160), {"instance.margin=10%"});
  CHECK(number_at(document.at("solutions").at(0).at("objectives"), "cost") == 2);
  CHECK(number_at(answer_in(document, "risk"), "spare") == 60);
  CHECK_THAT(refusal(three_equal_tasks(160), {"instance.margin=160"}), mentions("leaves no time"));
  const Files modes = {{"settings", "problem,leveling\ncycle_time,100\n"},
                       {"modes", "task,duration,profile,operators\na,10,fitter,2\nb,60,fitter,1\nb,35,fitter,2\n"}};
  CHECK(solved(modes).plans.at(0).values[1] == 45);
}

TEST_CASE("A task that spans two days is on both sheets, and a night shift on one") {
  CHECK(sheets_in(answered({{"settings", "day_length,8\n"},
                            {"tasks", "task,duration,profile,predecessors\na,10,fitter,\nb,3,fitter,a\n"},
                            {"resources", "resource,capacity\nfitter,1\n"}})) ==
        "fitter-1 1: a 0-8\nfitter-1 2: a 8-10 b 10-13\n");
  CHECK(sheets_in(answered({{"settings", "time_unit,h\nstart_date,2027-01-15 12:00\n"},
                            {"operators", "operator\nann\n"},
                            {"calendars", "days,start,end\nMon-Fri,22:00,6:00\n"},
                            {"tasks", "task,duration,predecessors\na,5,\nb,6,a\n"}})) ==
        "ann 2027-01-15: a 22:00-03:00 b 03:00-06:00\nann 2027-01-18: b 22:00-01:00\n");
}

TEST_CASE("Named staff and lines are explained by their work") {
  const auto why = [](const Files& files) { return text_at(answer_in(answered(files), "why").at(0), "text"); };
  CHECK(why({{"settings", "horizon,10\nobjective,operators\n"},
             {"operators", "operator,skill\nann,fit\nbo,fit\ncy,fit\n"},
             {"tasks", "task,duration,skill\na,6,fit\nb,6,fit\n"}}) ==
        "Its tasks are at least 12 of work, and any 1 of these people have at most 10 before the horizon.");
  CHECK(why({{"settings", "takt_time,10\n"}, {"tasks", "task,time\na,6\nb,6\nc,6\n"}}) ==
        "The tasks are 18 of work, which is 1.8 takt times. It is proved that their order and sizes fit no fewer "
        "stations.");
  CHECK_THAT(why({{"settings", "problem,sizing\ntakt_time,10\n"}, {"tasks", "task,station,time\na,1,16\nb,2,8\n"}}),
             mentions("24 of work, which is 2.4 takt times, so one fewer cannot do it"));
}

TEST_CASE("Headlines have units and few digits, and only the whole is 100%") {
  CHECK(plain_number(0.04092967) == "0.04093");
  CHECK(plain_number(-1234567.8) == "-1,234,568");
  CHECK(Caption{"", Caption::Kind::kTime}.phrase(1675.5, "min") == "27 h 55 min 30 s");
  CHECK(time_phrase(5185, "min") == "86 h 25 min");
  CHECK(time_phrase(90, "min") == "90 min");
  CHECK(time_phrase(14.5, "h") == "14.5 h");
  CHECK(time_phrase(3.583333, "h") == "3 h 35 min");
  CHECK(time_phrase(3600, "s") == "1 h");
  CHECK(Caption{"", Caption::Kind::kNumber, "switch"}.phrase(2, "") == "2 switches");
  CHECK(Caption{"", Caption::Kind::kShare}.phrase(0.99996, "") == "99.996%");
}

}  // namespace
}  // namespace takt::test
