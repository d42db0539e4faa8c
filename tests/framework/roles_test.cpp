#include "framework/search/subproblem.hpp"
#include "tests/support/rig.hpp"

namespace takt::test {
namespace {

/// Searches nothing; its operators note when they are called.
class Scribe final : public State {
 public:
  explicit Scribe(std::string& log) : log_(log) {}
  void begin(const Episode& episode, Random& /*random*/) override {
    note(episode.construction_follows ? "begin" : "begin-alone");
  }
  double energy() const override { return trial; }
  double energy_scale() const override { return 1e-9; }
  int size() const override { return 1; }
  void accept() override { kept_ = trial; }
  void reject() override { trial = kept_; }
  std::optional<Values> values() override { return Values{100 - kept_}; }
  std::shared_ptr<Solution> snapshot() const override { return std::make_shared<Solution>(); }
  std::string inconsistency() const override { return kept_ > 50 ? "too high" : ""; }
  void note(const std::string& word) { log_ += word + " "; }

  double trial = 0;

 private:
  std::string& log_;
  double kept_ = 0;
};

/// An operator that raises the energy by `rise`, or fails if that is negative.
OperatorSpec scribe_operator(const std::string& name, Role role, double rise = 0) {
  struct Noting final : Operator {
    Noting(Scribe& own, std::string word, double by) : state(own), name(std::move(word)), rise(by) {}
    bool apply(Step& /*step*/) override {
      state.note(name);
      state.trial += rise;
      return rise >= 0;
    }
    Scribe& state;
    std::string name;
    double rise;
  };
  return {name, "", role, {}, [=](State& state, const Section& /*section*/) {
            return std::make_unique<Noting>(dynamic_cast<Scribe&>(state), name, rise);
          }};
}

std::string calls_of(const std::vector<OperatorSpec>& operators, const std::vector<Setting>& settings = {},
                     int seed = 1) {
  std::string log;
  Config config(search_parameters(operators));
  config.apply(settings);
  SearchOptions options = iterations(3);
  options.seed = seed;
  const Subproblem problem({{{"value"}}, {0}}, [&](const Config& /*config*/) { return std::make_unique<Scribe>(log); });
  search(problem, operators, config, options);
  return log;
}

TEST_CASE("An episode is constructed, adjusted and perturbed, and is adjusted again when its aim tightens") {
  const std::vector<OperatorSpec> operators = {
      scribe_operator("move", Role::kMove), scribe_operator("kick", Role::kPerturbation),
      scribe_operator("fit", Role::kAdjustment), scribe_operator("build", Role::kConstruction)};
  CHECK(calls_of(operators) == "begin build fit kick fit move move ");
  CHECK(calls_of(operators, {{"search.operators", "move", ""}}) == "begin build fit kick fit move move ");
  CHECK(calls_of(operators, {{"operator.build.weight", "0", ""}, {"operator.fit.weight", "0", ""}}) ==
        "begin-alone kick move move ");
}

TEST_CASE("Constructions are drawn by weight, and stand in for one that fails") {
  const std::vector<OperatorSpec> two = {scribe_operator("a", Role::kConstruction),
                                         scribe_operator("b", Role::kConstruction),
                                         scribe_operator("move", Role::kMove)};
  int first = 0;
  for (int seed = 0; seed < 200; ++seed) {
    first += calls_of(two, {{"operator.a.weight", "3", ""}}, seed).starts_with("begin a ") ? 1 : 0;
    CHECK(calls_of(two, {{"search.operators", "b|move", ""}}, seed) == "begin b move move ");
  }
  CHECK(first == Approx(150).margin(20));
  const OperatorSpec failing = scribe_operator("failing", Role::kConstruction, -1);
  CHECK(calls_of({failing, two[1], two[2]}, {{"operator.failing.weight", "1e6", ""}}) == "begin failing b move move ");
  CHECK(calls_of({failing, two[2]}) == "begin failing begin-alone move move ");
}

TEST_CASE("A method's solution is kept though its energy is higher, and a move's is not") {
  const OperatorSpec fit = scribe_operator("fit", Role::kAdjustment);
  CHECK(calls_of({fit, scribe_operator("up", Role::kMove, 1)}) == "begin-alone fit fit up up ");
  CHECK(calls_of({fit, scribe_operator("up", Role::kMethod, 1)}) == "begin-alone fit fit up fit up fit ");
}

TEST_CASE("Builds with assertions name the operator that leaves a state inconsistent") {
  const std::vector<OperatorSpec> operators = {scribe_operator("spoil", Role::kMethod, 60)};
#ifdef NDEBUG
  CHECK_NOTHROW(calls_of(operators));
#else
  CHECK_THROWS_WITH(calls_of(operators), "after the operator spoil: too high");
#endif
}

TEST_CASE("A destroy that is registered in another role is refused, on every representation") {
  const auto [problem, destroy] = GENERATE(table<std::string, std::string>({{"leveling", "window_destroy"},
                                                                            {"sizing", "window_destroy"},
                                                                            {"assignment", "string_destroy"},
                                                                            {"caldp", "critical_destroy"}}));
  Job job = generated(problem, 60, 1, {"search.operators=" + destroy});
  const auto spec = std::ranges::find(job.operators, destroy, &OperatorSpec::name);
  REQUIRE(spec != job.operators.end());
  spec->role = GENERATE(Role::kMove, Role::kMethod);
  INFO(problem);
  CHECK_THROWS_WITH(solve(job, iterations(200)), mentions(destroy) && mentions("Role::kDestroy"));
}

TEST_CASE("Repairs that are registered as moves find nothing freed, and do no harm") {
  const std::string problem = GENERATE("leveling", "sizing", "assignment", "caldp");
  Job job = generated(problem, 20, 1);
  for (OperatorSpec& spec : job.operators) {
    if (spec.role == Role::kRepair) spec.role = Role::kMove;
  }
  INFO(problem);
  const Result result = solve(job, iterations(200));
  CHECK_FALSE(result.plans.empty());
  CHECK(std::isfinite(result.bounds[job.problem->goal().order[0]]));  // A fault in the search withdraws all bounds.
}

TEST_CASE("An operator that search.operators names runs, though the preset for the instance's kind has it off") {
  const Files project = {{"settings", "problem,leveling\nobjective,makespan\n"},
                         {"resources", "resource,capacity\nfitter,3\n"},
                         {"tasks", "task,duration,fitter\na,2,2\nb,3,2\nc,4,1\nd,5,2\ne,1,3\n"}};
  const std::string lns = "search.operators=window_destroy|greedy_repair";
  REQUIRE(load(project).config.real("operator.greedy_repair.weight") == 0);
  CHECK(load(project, {lns}).config.real("operator.greedy_repair.weight") == 1);
  CHECK(load(project, {lns, "operator.greedy_repair.weight=3"}).config.real("operator.greedy_repair.weight") == 3);
  CHECK(text_of(solved(project, 50, {lns}).notes).find("never run") == std::string::npos);
  CHECK_THAT(text_of(solved(project, 50, {lns, "operator.greedy_repair.weight=0"}).notes),
             mentions("greedy_repair, which will never run: its weight is 0"));
}

TEST_CASE("A shorthand sets the weights of the constructions, and a later weight beats it") {
  const auto weights = [](const std::vector<std::string>& sets, const std::string& preset = "") {
    const Config config = generated("leveling", 5, 1, sets, preset).config;
    return std::pair(config.whole("operator.priority_rule.weight"), config.whole("operator.serial_heuristic.weight"));
  };
  CHECK(weights({}) == std::pair(1, 0));
  CHECK(weights({}, "serial") == std::pair(0, 1));
  CHECK(weights({"schedule.construction=fitted"}, "serial") == std::pair(1, 0));
  CHECK(weights({"schedule.construction=serial", "operator.priority_rule.weight=2"}) == std::pair(2, 1));
  // As in a file that was begun from `takt list`, which repeats the default.
  CHECK(weights({"operator.serial_heuristic.weight=3", "schedule.construction=fitted"}) == std::pair(1, 3));
}

}  // namespace
}  // namespace takt::test
