#include "tests/support/catch.hpp"
#include "tests/support/instances.hpp"

namespace takt::test {
namespace {

Config configured(const std::string& text) {
  Config config = catalog().default_config(catalog().plugin("leveling"));
  config.apply(read_ini(text, "my.ini"));
  return config;
}

TEST_CASE("INI files take comments, any letter case and a decimal comma") {
  const Config config =
      configured("# mine\n[Search]\n Acceptance = \"Late\"\n[operator.shift]\nweight = 0,5   ; half\n");
  CHECK(config.text("search.acceptance") == "late");
  CHECK(config.real("operator.shift.weight") == 0.5);
}

TEST_CASE("A bad key or value names the file, the line and the nearest key") {
  CHECK_THROWS_WITH(configured("[search]\n\nacceptence = late\n"),
                    "my.ini, line 3: unknown key 'search.acceptence'; the nearest known one is 'search.acceptance'");
  CHECK_THROWS_WITH(configured("[operator.shift]\nfocus = 2\n"),
                    mentions("line 2: operator.shift.focus is '2', and must be a number from 0 to 1"));
  CHECK_THROWS_WITH(configured("[search]\nhistory = 2.5\n"), mentions("whole number"));
  CHECK_THROWS_WITH(configured("[search]\nhistory\n"), mentions("line 2"));
  CHECK_THROWS_WITH(configured("[search]\nhistory=1\nhistory=2\n"), mentions("already set on line 2"));
}

TEST_CASE("The command line beats the preset, which beats the default") {
  CHECK(generated("leveling", 5, 1).config.text("search.acceptance") == "annealing");
  CHECK(generated("leveling", 5, 1, {}, "peak-lns").config.text("search.acceptance") == "descent");
  CHECK(generated("leveling", 5, 1, {"search.acceptance=late"}, "peak-lns").config.text("search.acceptance") == "late");
}

TEST_CASE("A config that names a retired operator loads, with a warning") {
  const Job job =
      generated("leveling", 5, 1, {"operator.random_destroy.tasks=3", "search.operators=shift|open_station"});
  CHECK(job.config.text("search.operators") == "shift");
  CHECK(job.input->warnings() ==
        std::vector<std::string>{"--set: the operator random_destroy is retired, and is ignored",
                                 "--set: the operator open_station is retired, and is ignored"});
}

TEST_CASE("Naming the default preset keeps the values for the instance's kind") {
  CHECK(generated("caldp", 5, 1).config.real("operator.line_search.weight") == 2.7);
  CHECK(generated("caldp", 5, 1, {}, "default").config.real("operator.line_search.weight") == 2.7);
}

TEST_CASE("The kind of an instance does not depend on its size") {
  for (const int tasks : {10, 2500}) {
    CHECK(generated("leveling", tasks, 1).problem->kind() == "station");
    CHECK(generated("leveling", tasks, 1, {"instance.objective=makespan"}).problem->kind() == "staffed-station");
    CHECK(generated("caldp", tasks, 1).problem->kind() == "front");
  }
}

TEST_CASE("Every preset finds a plan") {
  for (const auto& plugin : catalog().plugins()) {
    for (const Preset& preset : plugin->presets()) {
      CAPTURE(plugin->name(), preset.name);
      Job job = generated(plugin->name(), 12, 2, {}, preset.name);
      CHECK_FALSE(solve(job, iterations(300)).plans.empty());
    }
  }
}

}  // namespace
}  // namespace takt::test
