// The solver and its propagators, against enumeration.

#include "framework/exact/conflict_set.hpp"
#include "framework/exact/lags.hpp"
#include "framework/exact/measure.hpp"
#include "framework/exact/sum.hpp"
#include "framework/exact/time_table.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/instances.hpp"

namespace takt::test {
namespace {

using lcg::Term;
using Outcome = lcg::Solver::Outcome;

/// Random rules on four starts, a demand and a Boolean, both in a solver and as plain tests. Times are multiplied by a
/// scale, which must change nothing but how they are held.
class RandomRules {
 public:
  static constexpr int kValues = 6;
  using Point = std::array<int, 6>;

  RandomRules(int seed, lcg::Value scale) : random_(seed), scale_(scale), lags_(solver.add<lcg::Lags>()) {
    for (int index = 0; index < 4; ++index) terms.push_back(solver.add_variable(0, (kValues - 1) * scale, 4));
    terms.push_back(solver.add_variable(0, kValues - 1));
    terms.push_back(solver.add_variable(0, 1));
    add_resource();
    add_lag(false);
    add_lag(true);
    add_sum();
  }

  /// The solutions whose starts are multiples of the scale.
  std::vector<Point> solutions() const {
    std::vector<Point> all;
    for (int code = 0; code < 2 * 6 * 6 * 6 * 6 * 6; ++code) {
      Point point{};
      for (int index = 0, rest = code; index < 6; ++index, rest /= kValues) point[index] = rest % kValues;
      if (std::ranges::all_of(tests_, [&](const auto& test) { return test(point); })) all.push_back(point);
    }
    return all;
  }

  lcg::Solver solver;
  std::vector<Term> terms;

 private:
  void add_resource() {
    std::vector<lcg::TimeTable::Item> items;
    std::array<int, 4> lengths{};
    std::array<int, 4> demands{};
    for (int task = 0; task < 4; ++task) {
      lengths[task] = random_.between(1, 4);
      demands[task] = random_.between(1, 3);
      items.push_back(
          {terms[task], terms[task] + lengths[task] * scale_, task == 0 ? terms[4] : Term::constant(demands[task])});
    }
    solver.add<lcg::TimeTable>(items, 4);
    tests_.emplace_back([=](const Point& point) {
      return std::ranges::all_of(std::span(point).first(4), [&](int time) {
        int load = 0;
        for (int task = 0; task < 4; ++task) {
          if (point[task] <= time && time < point[task] + lengths[task]) load += task == 0 ? point[4] : demands[task];
        }
        return load <= 4;
      });
    });
  }

  void add_lag(bool conditional) {
    const int from = random_.below(4);
    const int to = random_.below(4);
    const int lag = random_.between(-2, 2);
    lags_.add_if(conditional ? terms[5].at_least(1) : lcg::kTrue, terms[from] + lag * scale_, terms[to]);
    tests_.emplace_back(
        [=](const Point& point) { return (conditional && point[5] == 0) || point[from] + lag <= point[to]; });
  }

  void add_sum() {
    const int weight = random_.between(1, 3);
    const int penalty = random_.between(1, 9);
    const int limit = random_.between(-8, 2);
    lcg::Sum::at_most(solver, {{-weight, terms[4]}}, limit,
                      {{{terms[5].at_most(0), penalty}, {terms[5].at_least(1), 0}}});
    tests_.emplace_back([=](const Point& point) { return (1 - point[5]) * penalty - weight * point[4] <= limit; });
  }

  Random random_;
  lcg::Value scale_;
  lcg::Lags& lags_;
  std::vector<std::function<bool(const Point&)>> tests_;
};

TEST_CASE("The solver answers each assumption as enumeration does, and keeps what it learns valid") {
  int refuted = 0;
  for (int seed = 0; seed < brute_force_seeds(80); ++seed) {
    const lcg::Value scale = seed % 2 == 0 ? 1 : 1000;
    RandomRules rules(seed, scale);
    const std::vector<RandomRules::Point> all = rules.solutions();
    if (!all.empty()) {
      const RandomRules::Point& known = all[seed % all.size()];
      rules.solver.witness().set(
          {0, known[0] * scale, known[1] * scale, known[2] * scale, known[3] * scale, known[4], known[5]});
    }
    for (int index = 0; index < 4; ++index) {
      for (int most = 0; most < RandomRules::kValues; ++most) {
        CAPTURE(seed, index, most);
        const bool exists = std::ranges::any_of(all, [&](const auto& point) { return point[index] <= most; });
        REQUIRE(rules.solver.solve(rules.terms[index].at_most(most * scale), {}) ==
                (exists ? Outcome::kSolved : Outcome::kRefuted));
        refuted += exists ? 0 : 1;
      }
    }
  }
  CHECK(refuted > 20);
}

TEST_CASE("A search that is cut into slices, and forgets clauses, still refutes the pigeons") {
  constexpr int kHoles = 7;
  lcg::Solver solver;
  std::vector<std::vector<lcg::Literal>> sits(kHoles + 1);
  for (int pigeon = 0; pigeon <= kHoles; ++pigeon) {
    for (int hole = 0; hole < kHoles; ++hole) {
      sits[pigeon].push_back(solver.add_boolean());
      for (int other = 0; other < pigeon; ++other) solver.add_clause({~sits[pigeon][hole], ~sits[other][hole]});
    }
    solver.add_clause(sits[pigeon]);
  }
  int slices = 0;
  while (solver.solve(lcg::kTrue, {.conflicts = 100}) == Outcome::kOpen) ++slices;
  CHECK(solver.is_refuted());
  CHECK(slices > 1);
}

TEST_CASE("Real weights count in their common step, or round down if they have none") {
  const auto least_value = [](double a, double b) {
    lcg::Solver solver;
    const lcg::Measure measure = measure_of(solver, {{{a, solver.add_variable(3, 9)}, {b, solver.add_variable(1, 9)}}});
    REQUIRE(solver.restart());
    return measure.value(solver.trail().low(measure.term));
  };
  CHECK(least_value(0.1, 0.7) == 1);
  CHECK(least_value(1500, 2500) == 7000);
  CHECK(least_value(0, 0) == 0);
  CHECK(least_value(1, std::sqrt(2.0)) <= 3 + std::sqrt(2.0));
  CHECK(least_value(1, std::sqrt(2.0)) == Approx(3 + std::sqrt(2.0)));
}

#ifndef NDEBUG
TEST_CASE("A build with assertions catches a propagator that explains too little") {
  struct Careless final : lcg::Propagator {
    Careless(lcg::Solver::Subscription subscription, lcg::Literal own) : trail(subscription.trail()), banned(own) {
      subscription.watch({banned.view()});
    }
    bool propagate() override { return !trail.holds(banned) || trail.imply(lcg::kFalse, {}); }
    lcg::Trail& trail;
    lcg::Literal banned;
  };
  lcg::Solver solver;
  const lcg::Literal banned = solver.add_boolean();
  solver.add<Careless>(banned);
  solver.witness().set({0, 0});
  CHECK_THROWS_WITH(solver.solve(banned, {}), mentions("excludes a known plan"));
}
#endif

TEST_CASE("A conflict shrinks to its few members in few trials, and an open trial keeps its member") {
  int trials = 0;
  const auto ask = [&](const std::vector<char>& kept) {
    ++trials;
    return kept[7] != 0 && kept[512] != 0 && kept[999] != 0 ? lcg::Answer::kNoPlan : lcg::Answer::kPlan;
  };
  const lcg::ConflictSet set = lcg::shrink_conflict(1000, ask);
  CHECK(trials < 80);
  CHECK(set.is_minimal);
  CHECK(std::ranges::count(set.kept, 1) == 3);
  CHECK(ask(set.kept) == lcg::Answer::kNoPlan);
  const lcg::ConflictSet open = lcg::shrink_conflict(2, [](const auto& /*kept*/) { return lcg::Answer::kUnknown; });
  CHECK(open.kept == std::vector<char>{1, 1});
  CHECK_FALSE(open.is_minimal);
}

}  // namespace
}  // namespace takt::test
