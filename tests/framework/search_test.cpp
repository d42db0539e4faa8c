#include "framework/search/acceptance.hpp"
#include "framework/search/director.hpp"
#include "framework/search/selection.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/instances.hpp"

namespace takt::test {
namespace {

Archive archive_of(const Goal& goal, const std::vector<Values>& points) {
  Archive archive(goal);
  for (const Values& values : points) {
    auto solution = std::make_shared<Solution>();
    solution->values = values;
    archive.add({solution});
  }
  return archive;
}

Config search_config(const std::vector<Setting>& settings = {}) {
  Config config(search_parameters({}));
  config.apply(settings);
  return config;
}

TEST_CASE("An archive keeps the lexicographic best, or the front in order") {
  const std::vector<Values> points = {{3, 3}, {1, 9}, {5, 1}, {4, 4}, {3, 2}, {1, 9}};
  const Goal ordered{{{"a"}, {"b"}}, {1, 0}};
  CHECK(archive_of(ordered, points).size() == 1);
  CHECK(archive_of(ordered, points)[0].values == Values{5, 1});
  const Goal front{{{"a"}, {"b"}}, {0, 1}, true};
  const Archive archive = archive_of(front, points);
  REQUIRE(archive.size() == 3);
  CHECK(archive[1].values == Values{3, 2});
}

TEST_CASE("Hypervolume, worked by hand") {
  CHECK(hypervolume({{1, 9}, {3, 2}, {5, 1}, {11, 0}}, {10, 10}, {0, 1}) == 2 * 1 + 2 * 8 + 5 * 9);
  CHECK(hypervolume({{0, 1, 1}, {1, 0, 0}}, {2, 2, 2}, {0, 1, 2}) == 2 + 4 - 1);
}

TEST_CASE("A front is settled only when every gap is proved empty") {
  const Goal goal{{{"a"}, {"b"}}, {0, 1}, true};
  const Config config = search_config();
  const Director director(goal, Section(config, "search"));
  const Archive archive = archive_of(goal, {{1, 5}, {4, 2}});
  Proofs proofs(Values{1, 2});
  Random random(1);
  const auto orders = director.next(archive, proofs, 0, random);
  REQUIRE(orders);
  CHECK(orders->aim.below[0] == 4);
  CHECK(orders->aim.below[1] == 5);
  CHECK_FALSE(director.is_settled(archive, proofs));
  proofs.add(orders->aim);
  CHECK(director.is_settled(archive, proofs));
}

TEST_CASE("A front first gives each objective its turn alone, until its best is proved") {
  const Goal goal{{{"a"}, {"b"}}, {0, 1}, true};
  const Config config = search_config({{"search.end_share", "0.2"}});
  const Director director(goal, Section(config, "search"));
  const Archive archive = archive_of(goal, {{3, 9}, {5, 6}, {8, 4}});
  Random random(1);
  const auto limits = [&](const Values& bounds, double progress) {
    const Aim aim = director.next(archive, Proofs(bounds), progress, random).value_or(Director::Orders{}).aim;
    return std::pair(aim.below[0], aim.below[1]);
  };
  CHECK(limits({0, 0}, 0.1) == std::pair(3.0, kInfinity));
  CHECK(limits({0, 0}, 0.3) == std::pair(kInfinity, 4.0));
  CHECK(limits({3, 0}, 0.1) == std::pair(kInfinity, 4.0));
}

TEST_CASE("A cluster of points does not draw the search away from a hole in the front") {
  const Goal goal{{{"a"}, {"b"}}, {0, 1}, true};
  const Config config = search_config();
  const Director director(goal, Section(config, "search"));
  std::vector<Values> points = {{0, 1000}};
  for (int i = 0; i < 30; ++i) points.push_back({1000.0 + i, 30.0 - i});
  const Archive archive = archive_of(goal, points);
  const Proofs proofs(Values{0, 1});
  Random random(1);
  int in_hole = 0;
  for (int draw = 0; draw < 1000; ++draw) {
    const auto orders = director.next(archive, proofs, 0, random);
    in_hole += orders && orders->aim.admits({500, 500}) ? 1 : 0;
  }
  CHECK(in_hole > 500);  // Even chances would give one draw in 30.
}

TEST_CASE("Each objective of a lexicographic goal gets its turn, also when the first is never proved") {
  Job job = generated("assignment", 60, 1, {"instance.objective=switches|sum_max", "search.episode_moves=1e9"});
  const Result result = solve(job, iterations(1500));
  CHECK(std::ranges::count(result.operators, "rebalance", &OperatorRecord::name) == 1);
}

TEST_CASE("Selection shares out effort, not calls, and follows gain") {
  const Config config = search_config();
  Selection selection({1, 1, 1}, Section(config, "search"));
  Random random(1);
  std::array<double, 3> effort{};
  for (int move = 0; move < 100'000; ++move) {
    const int choice = selection.pick(random);
    const double cost = choice == 1 ? 50 : 1;
    effort[choice] += cost;
    selection.report(choice, choice == 2 ? 1 : 0, cost);
  }
  CHECK(effort[1] / effort[0] == Approx(1).margin(0.15));
  CHECK(effort[2] / effort[0] > 2.5);
}

TEST_CASE("A neighbourhood grows on failure and shrinks on success") {
  const Config config = search_config();
  Reach reach(Section(config, "search"));
  reach.report(false);
  reach.report(false);
  CHECK(reach.factor() == Approx(1.21));
  reach.report(true);
  CHECK(reach.factor() == 1);
}

TEST_CASE("Acceptance policies") {
  Random random(1);
  SECTION("annealing fits its temperature to sampled rises, and cools") {
    const Config config = search_config();
    const auto annealing = make_acceptance(Section(config, "search"));
    annealing->begin(0, 0);
    while (annealing->threshold(0, random) == kInfinity) CHECK_FALSE(annealing->accepts(0, 1000, kInfinity));
    for (const auto& [progress, expected] : {std::pair{0.0, 500.0}, {1.0, 50.0}}) {
      annealing->advance(progress);
      double sum = 0;
      for (int draw = 0; draw < 10'000; ++draw) sum += annealing->threshold(0, random);
      CHECK(sum / 10'000 == Approx(expected).epsilon(0.05));
    }
  }
  SECTION("late acceptance compares with the past") {
    const Config config = search_config({{"search.acceptance", "late", ""}, {"search.history", "2", ""}});
    const auto late = make_acceptance(Section(config, "search"));
    late->begin(10, 0);
    CHECK(late->accepts(10, 4, late->threshold(10, random)));
    CHECK(late->accepts(4, 7, late->threshold(4, random)));
    CHECK_FALSE(late->accepts(7, 8, late->threshold(7, random)));
  }
}

TEST_CASE("A budget of iterations gives the same plans on any number of threads") {
  for (const std::string& problem : catalog().names()) {
    const auto plans = [&](int threads) {
      Job job = generated(problem, 24, 3);
      std::string text;
      for (const CheckedPlan& plan : solve(job, iterations(300, 3, threads)).plans) text += to_text(plan.plan);
      return text;
    };
    CAPTURE(problem);
    const std::string alone = plans(1);
    CHECK_FALSE(alone.empty());
    CHECK(plans(3) == alone);
  }
}

TEST_CASE("A run that starts from a plan never ends worse") {
  for (const std::string& problem : catalog().names()) {
    Job first = generated(problem, 20, 4);
    const CheckedPlan start = solve(first, iterations(1500)).plans.at(0);
    Job second = generated(problem, 20, 4);
    const Result result = solve(second, iterations(0), {start.plan, {}});
    CAPTURE(problem);
    CHECK(second.problem->goal().covers(result.plans.at(0).values, start.values));
  }
}

}  // namespace
}  // namespace takt::test
