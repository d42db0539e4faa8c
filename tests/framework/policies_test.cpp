// What a program of its own can add to the engine, and the rules that stop a search.

#include "runners/cli.hpp"
#include "tests/support/rig.hpp"

namespace takt::test {
namespace {

struct PolicyCalls {
  int thresholds = 0;
  int picks = 0;
  int children = 0;
};

class WithinMargin final : public Acceptance {
 public:
  WithinMargin(double margin, PolicyCalls& calls) : margin_(margin), calls_(calls) {}
  double threshold(double current, Random& /*random*/) override {
    ++calls_.thresholds;
    return current + margin_;
  }

 private:
  double margin_;
  PolicyCalls& calls_;
};

class AlwaysFirst final : public SelectionPolicy {
 public:
  explicit AlwaysFirst(PolicyCalls& calls) : calls_(calls) {}
  int pick(Random& /*random*/) const override {
    ++calls_.picks;
    return 0;
  }
  void report(int /*choice*/, double /*gain*/, double /*effort*/) override {}

 private:
  PolicyCalls& calls_;
};

/// Each task starts halfway between its starts in the two parents.
class Halfway final : public OperatorOn<ScheduleState> {
 public:
  using OperatorOn::OperatorOn;
  bool apply(Step& step) override {
    auto child = dynamic_cast<const ScheduleSolution&>(*step.parents[0]);
    const auto& other = dynamic_cast<const ScheduleSolution&>(*step.parents[1]);
    for (int task = 0; task < state_.size(); ++task) child.times[task].start += other.times[task].start;
    state_.take(child, false);
    return true;
  }
};

Result with_own_policies(const std::string& problem, const std::vector<std::string>& sets, PolicyCalls& calls,
                         const std::string& config = "") {
  Catalog own = standard_catalog();
  own.add_acceptance(
      {"margin", {Parameter::real("margin", 1, 0, 9, "how much worse a move may be")}, [&](const Section& section) {
         return std::make_unique<WithinMargin>(section.real("margin"), calls);
       }});
  own.add_selection({"first", {}, [&](const std::vector<double>& /*weights*/, const Section& /*section*/) {
                       return std::make_unique<AlwaysFirst>(calls);
                     }});
  own.add_stopping_rule({"moves", {Parameter::whole("most", 1, 1, 1000, "the moves")}, [](const Section& section) {
                           return [most = section.whole("most")](const SearchResult& found, const Budget& /*budget*/) {
                             return found.iterations >= most;
                           };
                         }});
  own.add_operator("leveling", describe<Halfway>("halfway", "the mean of two schedules", {}, Role::kRecombination));
  Random random(1);
  Job job = load_job(own, own.plugin(problem).generate(60, random), "generated", config, sets);
  Result result = solve(job, iterations(1000));
  const auto record = std::ranges::find(result.operators, "halfway", &OperatorRecord::name);
  if (record != result.operators.end()) calls.children = static_cast<int>(record->accepted);
  return result;
}

TEST_CASE("A program's own acceptance, selection and stopping rule run when the config names them, and only then") {
  PolicyCalls calls;
  const Result plain = with_own_policies("leveling", {"instance.pareto=cost|makespan"}, calls);
  CHECK(calls.thresholds + calls.picks + calls.children == 0);
  CHECK(plain.iterations == 1000);
  const Result own =
      with_own_policies("leveling",
                        {"instance.pareto=cost|makespan", "search.acceptance=margin", "acceptance.margin.margin=2",
                         "search.selection=first", "search.stop=moves", "stop.moves.most=300"},
                        calls);
  CHECK(own.run.at("stopped_by") == "moves");
  CHECK(own.iterations == 300);
  CHECK(calls.thresholds > 200);
  CHECK(calls.picks == calls.thresholds);
}

TEST_CASE("A search within the run does without a policy that its config does not know") {
  PolicyCalls calls;
  CHECK_FALSE(with_own_policies("assignment", {"search.acceptance=margin"}, calls, "two-phase").plans.empty());
}

TEST_CASE("A program's own recombination breeds the population") {
  PolicyCalls calls;
  const std::vector<std::string> sets = {"instance.pareto=cost|makespan", "search.population=on",
                                         "search.operators=halfway"};
  CHECK_FALSE(with_own_policies("leveling", sets, calls).plans.empty());
  CHECK(calls.children > 500);
}

TEST_CASE("A program's own move is not left idle by the population of a default preset") {
  Catalog own = standard_catalog();
  const auto choice = [&] { return own.default_config(own.plugin("leveling"), "project").text("search.population"); };
  own.add_operator("leveling", describe<Halfway>("halfway", "", {}, Role::kRecombination));
  CHECK(choice() == "auto");
  own.add_operator("leveling", describe<Halfway>("move", "", {}, Role::kMove));
  CHECK(choice() == "off");
}

TEST_CASE("A policy cannot take the name of one of the engine's") {
  Catalog own = standard_catalog();
  own.add_acceptance({"descent", {}, {}});
  CHECK_THROWS_WITH(own.default_config(own.plugin("leveling")), mentions("has a choice called 'descent' already"));
}

}  // namespace
}  // namespace takt::test
