// What takt says that it has proved.

#include "operators/line/seen_sets.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/instances.hpp"

namespace takt::test {
namespace {

TEST_CASE("A cost bound never passes the optimum, however many decimals the costs have") {
  Random random(GENERATE(range(0, 50)));
  const auto cost = [&] { return fmt::format("{}.{:06}", random.below(100'000), random.below(1'000'000)); };
  const std::string first = cost();
  const std::string second = cost();
  const Result result = solved({{"settings", "problem,leveling\ncycle_time,10\n"},
                                {"resources", fmt::format("resource,cost\nA,{}\nB,{}\n", first, second)},
                                {"tasks", "task,duration,A,B\nx,10,1,1\n"}});
  CHECK(result.status() == "optimal");
  CHECK(std::abs(result.bounds[0] - std::stod(first) - std::stod(second)) < 1e-9);
}

TEST_CASE("Two sets of tasks with one hash end the hope of a proof") {
  const std::vector<std::uint64_t> one = {1, 0};
  const std::vector<std::uint64_t> other = {1, 4};
  SeenSets seen;
  CHECK(seen.improve(7, one, 5));
  CHECK_FALSE(seen.improve(7, one, 5));
  CHECK(seen.improve(7, one, 4));
  CHECK(seen.is_certain());
  CHECK_FALSE(seen.improve(7, other, 4));
  CHECK_FALSE(seen.is_certain());
  seen.clear();
  CHECK(seen.improve(7, other, 9));
  CHECK(seen.is_certain());
}

TEST_CASE("Crews that seldom meet get their plan, and only those that never do are infeasible") {
  Random random(GENERATE(range(0, 60)));
  const int crew = random.between(2, 3);
  const int duration = random.between(1, 40);
  Files files = {{"settings", "problem,assignment\n"},
                 {"operators", "operator,calendar\n"},
                 {"calendars", "calendar,start,end,every\n"},
                 {"tasks", fmt::format("task,duration,operators\na,{},{}\n", duration, crew)}};
  std::vector<std::array<int, 3>> shifts;
  for (int person = 0; person < crew; ++person) {
    const auto [start, length, every] = shifts.emplace_back(
        std::array{random.below(24), random.between(1, 9), random.pick(std::array{24, 24, 25, 36})});
    files["operators"] += fmt::format("op{0},c{0}\n", person);
    files["calendars"] += fmt::format("c{},{},{},{}\n", person, start, start + length, every);
  }
  INFO(describe(files));
  int end = 0;
  int left = duration;
  // The periods have 1800 as a multiple.
  for (; left > 0 && end < 1800 * (duration + 1); ++end) {
    left -=
        std::ranges::all_of(shifts, [&](const auto& own) { return end >= own[0] && (end - own[0]) % own[2] < own[1]; })
            ? 1
            : 0;
  }
  const Result result = solved(files, 20);
  REQUIRE(result.plans.empty() == (left > 0));
  if (left > 0) {
    CHECK(result.status() == "infeasible");
  } else {
    CHECK(result.plans[0].values[0] == end);
    CHECK(result.bounds[0] <= end);
  }
}

TEST_CASE("A horizon between two ticks leaves room for one more window of exposure") {
  const Result result = solved({{"settings", "problem,assignment\nhorizon,8.5\n"},
                                {"operators", "operator\nA\n"},
                                {"tasks", "task,duration,ergo:lift\na,1,1\nb,1,1\n"},
                                {"limits", "method,limit,window\nlift,1.5,8\n"}});
  CHECK(result.status() != "infeasible");  // With b from 7.5, every window of 8 holds 1.5.
}

/// A problem with one plan, whose search and checker give the values that they are told to.
class Scripted final : public Problem {
 public:
  Scripted(int objectives, double searched, double checked, double bound)
      : Problem({std::vector<Objective>(objectives, {"x"}), {objectives - 1}}),
        searched_(searched),
        checked_(checked),
        bound_(bound) {}

  Analysis analyse(const Config& /*config*/, const Budget& /*budget*/) override { return {all_of(bound_)}; }
  std::unique_ptr<State> make_state(const Config& /*config*/) const override {
    return std::make_unique<Still>(searched_, checked_);
  }
  std::optional<TieBreak> tie_break() const override { return tie; }
  Plan to_plan(const Solution& /*solution*/) const override { return {}; }
  Verdict check(const Plan& /*plan*/) const override { return {.values = all_of(checked_)}; }
  std::vector<PlanColumn> plan_columns() const override { return {}; }

  std::optional<TieBreak> tie;

 private:
  /// It finds the true value only when it loads a solution.
  struct Still final : State {
    Still(double own, double loaded) : value(own), true_value(loaded) {}
    void begin(const Episode& episode, Random& /*random*/) override {
      if (episode.from != nullptr) value = true_value;
    }
    double energy() const override { return 0; }
    int size() const override { return 1; }
    void accept() override {}
    void reject() override {}
    std::optional<Values> values() override { return all_of(value); }
    std::shared_ptr<Solution> snapshot() const override { return std::make_shared<Solution>(); }
    double value;
    double true_value;
  };

  double searched_;
  double checked_;
  double bound_;
};

Result scripted(int objectives, double searched, double checked, double bound) {
  Job job = load({{"tasks", "task,duration\na,1\n"}});
  job.problem = std::make_unique<Scripted>(objectives, searched, checked, bound);
  return solve(job, iterations(5));
}

TEST_CASE("A search that disagrees with the checker, or a plan beyond a bound, proves nothing") {
  CHECK(scripted(1, 5, 5, 5).status() == "optimal");
  const Result miscounted = scripted(1, 5, 6, 5);
  CHECK(miscounted.status() == "feasible");
  CHECK(miscounted.plans.at(0).values[0] == 6);
  CHECK_THAT(text_of(miscounted.notes), mentions("the search took x for 5, and the checker finds 6"));
  const Result overbounded = scripted(1, 4, 4, 5);
  CHECK(overbounded.status() == "feasible");
  CHECK(overbounded.bounds[0] == -kInfinity);
}

TEST_CASE("A tie-break that counts a plan anew does not hide that the search has miscounted it") {
  Job job = load({{"tasks", "task,duration\na,1\n"}});
  auto problem = std::make_unique<Scripted>(2, 5, 6, 5);
  problem->tie = TieBreak{0, 1, 0.5};
  job.problem = std::move(problem);
  const Result result = solve(job, iterations(5));
  CHECK(result.status() == "feasible");
  CHECK_THAT(text_of(result.notes), mentions("the search took x for 5, and the checker finds 6"));
}

TEST_CASE("A problem may have seven objectives, and one with too many is refused") {
  CHECK(scripted(7, 5, 5, 5).status() == "optimal");
  CHECK_THROWS_WITH(scripted(kMostObjectives + 1, 5, 5, 5), mentions("at most 12 objectives"));
}

}  // namespace
}  // namespace takt::test
