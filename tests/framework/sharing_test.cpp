// What the starts of one search learn from each other.

#include <mutex>
#include <set>

#include "framework/search/subproblem.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/instances.hpp"

namespace takt::test {
namespace {

/// Has no moves. The first start has the value 1 and all others 50, so only sharing can show those a 1.
class Listener final : public State {
 public:
  explicit Listener(std::function<void(int)> on_news) : on_news_(std::move(on_news)) {}
  void begin(const Episode& episode, Random& /*random*/) override {
    value_ = episode.start == 0 ? 1 : 50;
    if (episode.best != nullptr && episode.best->values[0] == 1) on_news_(episode.start);
  }
  double energy() const override { return value_; }
  int size() const override { return 1; }
  void accept() override {}
  void reject() override {}
  std::optional<Values> values() override { return Values{value_}; }
  std::shared_ptr<Solution> snapshot() const override { return std::make_shared<Solution>(); }

 private:
  std::function<void(int)> on_news_;
  double value_ = 0;
};

TEST_CASE("Every start hears of the best plan that another has found") {
  constexpr int kStarts = 4;
  SearchOptions options = iterations(200, kStarts, GENERATE(1, 3));
  std::atomic<bool> all_have_heard = false;
  if (GENERATE(false, true)) options.budget = {.seconds = 60, .interrupt = &all_have_heard};
  std::mutex mutex;
  std::set<int> hearers;
  const auto hear = [&](int start) {
    const std::scoped_lock lock(mutex);
    hearers.insert(start);
    all_have_heard = hearers.size() == kStarts;
  };
  const Subproblem problem({{{"value"}}, {0}},
                           [&](const Config& /*config*/) { return std::make_unique<Listener>(hear); });
  const SearchResult found = search(problem, {}, Config(search_parameters({})), options);
  CHECK(found.archive[0].values[0] == 1);
  CHECK(hearers.size() == kStarts);
}

/// The costs of two independent parts.
struct TwoParts : Solution {
  TwoParts(double a, double b) : first(a), second(b) { values[0] = a + b; }
  double first;
  double second;
};

/// The first start is good at the first part, and any other at the second.
class Specialists final : public Searchable {
 public:
  const Goal& goal() const override { return goal_; }
  std::unique_ptr<State> make_state(const Config& /*config*/) const override { return std::make_unique<Specialist>(); }
  SolutionPtr combine(const Solution& a, const Solution& b) const override {
    const auto& one = dynamic_cast<const TwoParts&>(a);
    const auto& other = dynamic_cast<const TwoParts&>(b);
    return std::make_shared<TwoParts>(std::min(one.first, other.first), std::min(one.second, other.second));
  }

 private:
  struct Specialist final : State {
    void begin(const Episode& episode, Random& /*random*/) override {
      own = episode.start == 0 ? TwoParts(1, 20) : TwoParts(30, 2);
    }
    double energy() const override { return own.values[0]; }
    int size() const override { return 1; }
    void accept() override {}
    void reject() override {}
    std::optional<Values> values() override { return own.values; }
    std::shared_ptr<Solution> snapshot() const override { return std::make_shared<TwoParts>(own); }

    TwoParts own{0, 0};
  };

  Goal goal_{{{"cost"}}, {0}};
};

TEST_CASE("The engine combines the parts that different starts have solved") {
  const auto best_with = [](int starts) {
    return search(Specialists(), {}, Config(search_parameters({})), iterations(5, starts)).archive[0].values[0];
  };
  CHECK(best_with(1) == 21);
  CHECK(best_with(2) == 3);
}

TEST_CASE("Sizing combines two plans into one with the better of each takt") {
  // One takt has 20 of work and the other 10. Each plan has one of them lean, and four workers in the other.
  Job job = load({{"settings", "problem,sizing\ntakt_time,10\n"},
                  {"sequence", "variant\nheavy\nlight\n"},
                  {"tasks", "task,station,heavy,light\na,s1,20,10\n"}});
  Problem& problem = *job.problem;
  problem.analyse(job.config, {});
  const auto with_crews = [&](const std::string& heavy, const std::string& light) {
    const std::string text = fmt::format(R"({{"takts": [{{"tasks": [{{"task": "a", "start": 0, "workers": {}}}]}},
                                                       {{"tasks": [{{"task": "a", "start": 0, "workers": {}}}]}}]}})",
                                         heavy, light);
    return problem.adopt(parse_json(text, "plan").as_object());
  };
  const SolutionPtr one = with_crews("[1, 2]", "[1, 2, 3, 4]");
  const SolutionPtr other = with_crews("[1, 2, 3, 4]", "[1]");
  CHECK(problem.combine(*one, *one)->values[0] == 4);
  CHECK(problem.combine(*other, *other)->values[0] == 4);
  const SolutionPtr both = problem.combine(*one, *other);
  const Verdict verdict = problem.check(problem.to_plan(*both));
  CHECK(verdict.broken.empty());
  CHECK(std::pair(verdict.values[0], verdict.values[1]) == std::pair(2.0, 3.0));
  CHECK(both->values[0] == 2);
}

}  // namespace
}  // namespace takt::test
