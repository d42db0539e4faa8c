#pragma once

#include "tests/support/instances.hpp"

/// Instances that can be worked by hand, each with a poor plan to start from, for the tests of the operators.
namespace takt::test {

/// Two fitters. The long task beside the two short ones ends at 4; after them, at 6.
inline const Files kShortAndLong = {{"settings", "problem,leveling\n"},
                                    {"resources", "resource,capacity\nr,2\n"},
                                    {"tasks", "task,duration,r\na,2,1\nb,2,1\nlong,4,1\n"}};
inline const std::string kLongLast =
    R"({"tasks": [{"task": "a", "start": 0}, {"task": "b", "start": 0}, {"task": "long", "start": 2}]})";

/// Two fitters. Each task takes 4 with one, or 3 with both: so 4 side by side, or 6 in turn.
inline const Files kLeanOrFast = {{"settings", "problem,leveling\n"},
                                  {"resources", "resource,capacity\nr,2\n"},
                                  {"tasks", "task\na\nb\n"},
                                  {"modes", "task,duration,r\na,4,1\na,3,2\nb,4,1\nb,3,2\n"}};
inline const std::string kBothFast =
    R"({"tasks": [{"task": "a", "start": 0, "mode": 2}, {"task": "b", "start": 3, "mode": 2}]})";

/// Six tasks of 2 in a cycle of 4 need three fitters, and four of 2 need two painters.
inline const Files kTwoTrades = {{"settings", "problem,leveling\ncycle_time,4\n"},
                                 {"resources", "resource\nfitter\npainter\n"},
                                 {"tasks",
                                  "task,duration,fitter,painter\na,2,1,\nb,2,1,\nc,2,1,\nd,2,1,\ne,2,1,\nf,2,1,\n"
                                  "g,2,,1\nh,2,,1\ni,2,,1\nj,2,,1\n"}};
inline const std::string kAllAtOnce =
    R"({"tasks": [{"task": "a", "start": 0}, {"task": "b", "start": 0}, {"task": "c", "start": 0},
                  {"task": "d", "start": 0}, {"task": "e", "start": 0}, {"task": "f", "start": 0},
                  {"task": "g", "start": 0}, {"task": "h", "start": 0}, {"task": "i", "start": 0},
                  {"task": "j", "start": 0}]})";

/// Two operators, and two groups of two tasks. The left ones are the harder.
inline const Files kTwoGroups = {
    {"settings", "problem,assignment\nhorizon,8\nobjective,makespan|switches|sum_max|mdi\n"},
    {"operators", "operator,skills\np,s\nq,s\n"},
    {"tasks", "task,duration,skill,group,rula\nl1,2,s,left,3\nl2,2,s,left,3\nr1,2,s,right,1\nr2,2,s,right,1\n"}};

/// The operators of l1, l2, r1 and r2, a letter each. Each does their tasks in that order, without a pause.
inline std::string crews_plan(const std::string& operators) {
  std::map<char, int> busy;
  std::vector<std::string> entries;
  for (const char* task : {"l1", "l2", "r1", "r2"}) {
    const char who = operators[entries.size()];
    entries.push_back(fmt::format(R"({{"task": "{}", "start": {}, "operators": ["{}"]}})", task, 2 * busy[who]++, who));
  }
  return R"({"tasks": [)" + join(entries, ",") + "]}";
}

/// A task of 12 ends at 28 with one person, and at 12 if the early shift hands it to the late one.
inline const Files kTwoShifts = {{"settings", "problem,assignment\nhandover,true\n"},
                                 {"operators", "operator,skill,calendar\nann,fit,early\nbo,fit,late\n"},
                                 {"calendars", "calendar,start,end,every\nearly,0,8,24\nlate,8,16,24\n"},
                                 {"tasks", "task,duration,skill\nlong,12,fit\n"}};

/// p is out for the first of three tasks in a row. If q stands in, one task moves; if p does it later, all three do.
inline const Files kLateStart = {{"settings", "problem,assignment\nobjective,moved\n"},
                                 {"operators", "operator,skill\np,s\nq,s\n"},
                                 {"absences", "who,start,end\np,0,2\n"},
                                 {"previous", "task,start,operators\na,0,p\nb,2,p\nc,4,p\n"},
                                 {"tasks", "task,duration,skill\na,2,s\nb,2,s\nc,2,s\n"}};
inline const std::string kAllLater = R"({"tasks": [{"task": "a", "start": 2, "operators": ["p"]},
    {"task": "b", "start": 4, "operators": ["p"]}, {"task": "c", "start": 6, "operators": ["p"]}]})";

/// Two stations of 10 hold 6 + 4 each. A cobot halves every time, and costs three times as much.
inline const Files kFourOnALine = {{"settings", "problem,caldp\ntakt_time,10\nobjective,cost|stations|cycle_time\n"},
                                   {"tasks", "task\na\nb\nc\nd\n"},
                                   {"equipment", "equipment,cost\nhand,1\ncobot,3\n"},
                                   {"options",
                                    "task,equipment,time,load\na,hand,6,0.5\nb,hand,6,0.5\nc,hand,4,0.5\nd,hand,4,0.5\n"
                                    "a,cobot,3,0.1\nb,cobot,3,0.1\nc,cobot,2,0.1\nd,cobot,2,0.1\n"}};

/// Each station's tasks, a letter each, all with one equipment.
inline std::string line_plan(const std::vector<std::string>& stations, const std::string& equipment = "hand") {
  std::vector<std::string> entries;
  for (const std::string& station : stations) {
    std::vector<std::string> tasks;
    for (const char task : station) tasks.push_back(fmt::format(R"("{}")", task));
    entries.push_back(fmt::format(R"({{"equipment": "{}", "tasks": [{}]}})", equipment, join(tasks, ",")));
  }
  return R"({"stations": [)" + join(entries, ",") + "]}";
}

}  // namespace takt::test
