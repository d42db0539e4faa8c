#pragma once

#include "tests/support/instances.hpp"
#include "tests/support/maybe.hpp"

namespace takt::test {

inline const std::vector<std::string> kShopFloorGoals = {"makespan",  "operators", "cost",    "spread",
                                                         "tardiness", "switches",  "sum_max", "mdi"};

/// An assignment instance with every rule of the shop floor, drawn at random. Its operators are p, q, r and so on.
inline Files random_shop_floor(int seed, int tasks, int people, int horizon) {
  Random random(seed);
  const Maybe maybe(random);
  const auto one_of = [&](const std::vector<std::string>& cells) { return random.pick(cells); };
  Files files{{"settings", fmt::format("problem,assignment\nhorizon,{}\nobjective,{}\n", horizon,
                                       kShopFloorGoals[seed % kShopFloorGoals.size()])},
              {"operators", "operator,skill,calendar,cost,rate\n"},
              {"calendars", "calendar,start,end,every\nc,0,3,4\nd,1,6,7\n"},
              {"limits", "method,limit,window,start,end\n" +
                             one_of({"m,7,4,,\n", "m,2,,2,5\n", "m,4,3,1,\n", fmt::format("m,{},,,\n", 3 * tasks)})},
              {"setups", "from,to,time\n" + one_of({"", "1,2,1\n", "1,2,2\n2,1,1\n", "1,1,1\n1,3,3\n"})},
              {"areas", "area,capacity\nbay,2\n"},
              {"needs", "task,skill,operators\n"},
              {"modes", "task,duration,operators\n"},
              {"links", "from,to,type,min_lag,max_lag\n"},
              {"tasks", "task,duration,skill,group,rula,ergo:m,area,pause,same_crew,target,weight,crew\n"}};
  for (int person = 0; person < people; ++person) {
    files["operators"] +=
        join({std::string(1, static_cast<char>('p' + person)), person % 3 == 0 ? "a|b" : one_of({"a", "b", "b|a"}),
              one_of({"", "", "c", "d"}), maybe(1, 0, 5), maybe(1, 1, 3)},
             ",") +
        "\n";
  }
  for (int task = 0; task < tasks; ++task) {
    const int kind = random.below(4);
    if (kind == 0) files["needs"] += fmt::format("{0},a,1\n{0},b,1\n", task);
    if (kind == 1) files["modes"] += fmt::format("{0},3,1\n{0},{1},2\n", task, maybe(1, 0, 2));
    const std::string label = random.chance(0.35) ? std::to_string(task / 4) : "";
    files["tasks"] += join({std::to_string(task), kind == 1 ? "" : maybe(1, kind == 2 ? 0 : 1, 2),
                            kind == 0 ? "" : one_of({"a", "b"}), maybe(1, 1, 3), maybe(1, 1, 3), maybe(0.8, 1, 2),
                            one_of({"", "", "bay"}), one_of({"", "false"}), label, maybe(0.7, 1, horizon / 2),
                            maybe(0.5, 0, 3), random.chance(0.08) ? "p" : ""},
                           ",") +
                      "\n";
    if (tasks < 5 || random.chance(0.4)) files["links"] += maybe.link_to(task);
  }
  return files;
}

/// The best value of such an instance with three people: over every mode, crew and whole start, by the plain
/// checker.
inline double best_floor_plan(const Job& job, int tasks, int horizon) {
  const std::vector<std::vector<std::string>> crews = {{"p"}, {"q"}, {"r"}, {"p", "q"}, {"p", "r"}, {"q", "r"}};
  std::vector<std::vector<json::value>> choices(tasks);
  for (int task = 0; task < tasks; ++task) {
    for (int choice = 0; choice < 2 * 6 * (horizon + 1); ++choice) {
      const json::value entry = {{"task", std::to_string(task)},
                                 {"mode", 1 + choice % 2},
                                 {"start", choice / 12},
                                 {"operators", to_array(crews[choice / 2 % 6])}};
      if (job.problem->check({{"tasks", json::array(1, entry)}}).broken_count == tasks - 1)
        choices[task].push_back(entry);
    }
  }
  double best = kInfinity;
  json::array plan;
  const std::function<void(int)> extend = [&](int task) {
    const Verdict verdict = job.problem->check({{"tasks", plan}});
    if (verdict.broken_count > tasks - task) return;
    if (task == tasks) best = std::min(best, verdict.values[job.problem->goal().order[0]]);
    for (const json::value& entry : task < tasks ? choices[task] : std::vector<json::value>()) {
      plan.push_back(entry);
      extend(task + 1);
      plan.pop_back();
    }
  };
  extend(0);
  return best;
}

/// The same kind of instance in mid-shift: its first task is under way, someone and the area are away for a time, and
/// there is an earlier plan.
inline Files random_replan(int seed, int tasks, int people, int horizon) {
  Files files = random_shop_floor(seed, tasks, people, horizon);
  Random random(seed + 1000);
  const auto person = [&] { return std::string(1, static_cast<char>('p' + random.below(people))); };
  files["settings"] = fmt::format("problem,assignment\nhorizon,{}\nstatus_date,1\ntolerance,{}\nobjective,{}\n",
                                  horizon, random.below(2), seed % 3 == 0 ? "makespan|moved" : "moved|makespan");
  files["progress"] = "task,progress,remaining\n0,Started,1\n";
  files["absences"] = "who,start,end\n";
  for (const std::string& who : {person(), std::string("bay")}) {
    const int start = random.below(horizon / 2);
    files["absences"] += fmt::format("{},{},{}\n", who, start, start + random.between(1, horizon / 4));
  }
  files["previous"] = "task,start,operators\n";
  for (int task = 0; task < tasks; ++task)
    files["previous"] += fmt::format("{},{},{}\n", task, random.below(horizon / 2), random.chance(0.7) ? person() : "");
  return files;
}

}  // namespace takt::test
