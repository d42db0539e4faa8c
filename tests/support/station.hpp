#pragma once

#include "tests/support/instances.hpp"
#include "tests/support/maybe.hpp"

namespace takt::test {

/// A leveling instance with every rule, drawn at random, whose front of cost and makespan is wanted.
inline Files random_station(int seed, int tasks = 4) {
  Random random(seed);
  const Maybe maybe(random);
  const bool line = random.chance(0.25);
  Files files{{"settings", fmt::format("problem,leveling\ncycle_time,{}\nstations,{}\npareto,cost|makespan\n",
                                       (line ? 3 : 6) * tasks / 4, line ? 2 : 1)},
              {"resources", "resource,kind,cost,capacity\nr,,2," + maybe(0.3, 2, 3) + "\ns,,3,\nn,consumable," +
                                maybe(0.5, 0, 0) + "," + maybe(0.3, tasks / 2, tasks + 1) + "\n"},
              {"areas", "area,capacity\nx," + maybe(0.6, 2, 3) + "\n"},
              {"tasks", "task,release,due,start,area,blocks\n"},
              {"modes", "task,duration,profile,operators,n\n"},
              {"links", "from,to,type,min_lag,max_lag\n"},
              {"non_parallel", random.chance(0.3) ? "task_a,task_b\n0,2\n" : ""}};
  const auto area = [&](double chance) { return random.chance(chance) ? "x" : ""; };
  for (int task = 0; task < tasks; ++task) {
    files["tasks"] += join({std::to_string(task), maybe(0.15, 1, 2), maybe(0.15, tasks - 1, tasks + 1),
                            maybe(0.08, 0, 3), area(0.4), area(0.15)},
                           ",") +
                      "\n";
    for (int left = task < tasks / 2 ? 2 : 1; left > 0; --left) {
      files["modes"] += join({std::to_string(task), maybe(1, random.chance(0.1) ? 0 : 1, 3),
                              random.chance(0.6) ? "r" : "s", maybe(1, 1, 2), maybe(0.5, 1, 2)},
                             ",") +
                        "\n";
    }
    files["links"] += maybe.link_to(task);
  }
  return files;
}

}  // namespace takt::test
