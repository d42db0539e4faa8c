#include "runners/answers.hpp"

#include <algorithm>

#include "framework/core/error.hpp"
#include "framework/search/subproblem.hpp"
#include "runners/results/document.hpp"
#include "runners/solver.hpp"

namespace takt {
namespace {

/// Beyond this many rows of a plan, by task and by person, only `--answers` pays for searches, or for any answer.
constexpr std::int64_t kMostRowsToSearch = 4'000;
constexpr std::int64_t kMostRowsToAnswer = 60'000;

/// How far a plan is proved to be the best in the goal's first objective.
struct Optimality {
  bool outright = false;
  /// The scope of the narrowing within which it is, if it is only there.
  std::string within;
};

Optimality optimality_of(const json::value& document, const Plan& plan, const Goal& goal) {
  const std::string& first = goal.objectives[goal.order[0]].name;
  const auto is_at_bound = [&](const json::value& proof) {
    return has(proof.at("bounds"), first) && has(plan.at("objectives"), first) &&
           number_at(proof.at("bounds"), first) == number_at(plan.at("objectives"), first);
  };
  if (is_at_bound(document)) return {true};
  if (!has(document, "narrowed") || !is_at_bound(document.at("narrowed"))) return {};
  return {false, text_at(document.at("narrowed"), "scope")};
}

/// A trial that has run, with its best plan checked.
Trial to_trial(const Problem& changed, const Config& config, const SearchResult& found) {
  Claims claims = claims_of(changed, config, found);
  Trial trial{.was_run = true,
              .bounds = changed.goal().oriented(claims.outright.bounds),
              .proved = claims.outright.is_complete,
              .reasons = std::move(claims.outright.reasons),
              .narrowed = std::move(claims.narrowed)};
  if (found.archive.empty()) return trial;
  CheckedPlan checked = certify(changed, found.archive[0]);
  trial.values = changed.goal().oriented(checked.values);
  trial.plan = std::move(checked.plan);
  return trial;
}

/// Runs each trial with the problem's default config, whatever method made the plan.
class ShortSearches final : public Inquiry {
 public:
  ShortSearches(const Catalog& catalog, const Job& job, SearchOptions options, const AnswerBudget& budget,
                Optimality optimality)
      : catalog_(catalog),
        job_(job),
        options_(within_run(std::move(options))),
        optimality_(std::move(optimality)),
        moves_(budget.moves),
        until_(std::min(budget.until, options_.budget.elapsed() + budget.seconds)),
        set_up_(kSetUpOfRow * static_cast<double>(job.problem->plan_rows())) {
    options_.seconds_after = {};
    options_.first_start = 0;
    options_.starts = options_.budget.timed() ? options_.threads : 2;
  }

  bool is_optimal() const override { return optimality_.outright; }
  std::string optimal_within() const override { return optimality_.within; }
  const std::string& time_unit() const override { return job_.input->time_unit(); }
  std::uint64_t seed() const override { return options_.seed; }
  void expect_searches(int count) override { expected_ = count; }

  bool has_time() const override {
    return !options_.budget.interrupted() && (options_.budget.timed() ? seconds_left() > set_up_ : moves_ > 0);
  }

  Trial analyse(Problem& changed) override { return run(changed, nullptr, false); }
  Trial search(Problem& changed, const Plan* start) override { return run(changed, start, true); }

 private:
  static constexpr double kSetUpOfRow = 1e-5;

  double seconds_left() const { return until_ - options_.budget.elapsed(); }

  Trial run(Problem& changed, const Plan* start, bool searches) try {
    const int sharing = searches ? std::max(1, expected_--) : 1;
    if (!has_time()) return {};
    SearchOptions options = options_;
    options.budget = {.seconds = (seconds_left() - set_up_) / sharing,
                      .iterations = options_.budget.timed() ? -1 : moves_,
                      .interrupt = options_.budget.interrupt};
    const Config config = catalog_.default_config(*job_.plugin, changed.kind());
    const Analysis analysis = changed.analyse(config, options.budget);
    set_up_ = std::max(set_up_, options.budget.elapsed());
    if (!analysis.obstacles.empty() || !searches) return to_trial(changed, config, before_search(changed, analysis));

    options.bounds = analysis.bounds;
    options.initial = start != nullptr ? changed.nearest_solution(*start) : analysis.first_solution;
    if (SolutionPtr better = changed.warm_up(config, options)) options.initial = std::move(better);
    Trial trial = to_trial(changed, config, takt::search(changed, job_.operators, config, options));
    if (trial.has_no_plan()) trial.reasons = changed.reason(options.budget);
    return trial;
  } catch (const InputError&) {
    return {};  // With the change, its numbers could overflow.
  }

  const Catalog& catalog_;
  const Job& job_;
  SearchOptions options_;
  Optimality optimality_;
  std::int64_t moves_;
  double until_;
  /// The longest that a trial has taken before its search.
  double set_up_;
  int expected_ = 1;
};

}  // namespace

Option answers_option() {
  return {"answers", "SECONDS",
          "the time for answering 'why this many' and 'what if' (up to 0.5), or for the ways to recover (up to 2); 0 "
          "for no answers"};
}

AnswerBudget AnswerBudget::set_aside(const Arguments& arguments, const Problem& problem, SearchOptions& options) {
  // The ways to recover take more searches than the other answers, and matter more.
  const bool is_replan = problem.is_replan();
  const double usual_seconds = is_replan ? 2 : problem.plan_rows() <= kMostRowsToSearch ? 0.5 : 0;
  const double usual_share = is_replan ? 0.15 : 0.05;
  constexpr double kShortestSharedRun = 0.9;
  constexpr double kMostShareOfLooking = 0.15;
  constexpr double kMovesInSecond = 4000;
  // To replay the plan, find its slack and day sheets, and write them.
  const double looking = 0.03 + 2.5e-5 * static_cast<double>(problem.plan_rows());
  const bool is_asked = arguments.has("answers");
  const double seconds = arguments.real("answers", usual_seconds, 0, 1e9);
  if (is_asked ? seconds == 0 : problem.plan_rows() > kMostRowsToAnswer) return {.is_off = true};
  Budget& search = options.budget;
  const double limit = search.seconds;
  AnswerBudget budget{.seconds = seconds, .until = limit - looking, .moves = std::llround(kMovesInSecond * seconds)};
  if (is_asked) {
    search.seconds -= std::min(seconds + looking, limit / 2);
    return budget;
  }
  budget.moves = std::min(budget.moves,
                          ceil_div<std::int64_t>(std::max<std::int64_t>({0, search.iterations, search.schedules}), 10));
  budget.needs_spare_time = search.timed() && (limit < kShortestSharedRun || looking > kMostShareOfLooking * limit);
  if (!budget.needs_spare_time) search.seconds -= looking + std::min(seconds, usual_share * limit);
  return budget;
}

void add_answers(const Catalog& catalog, const Job& job, const SearchOptions& options, const AnswerBudget& budget,
                 json::value& document) {
  if (budget.is_off || array_at(document, "solutions").empty()) return;
  const double before = options.budget.elapsed();
  if (budget.needs_spare_time && before > budget.until) return;
  const std::size_t chosen = chosen_plan(document);
  const Plan& plan = array_at(document, "solutions")[chosen].as_object();
  ShortSearches searches(catalog, job, options, budget, optimality_of(document, plan, job.problem->goal()));
  json::object answers{{"solution", chosen + 1}};
  for (auto& member : job.problem->answer(plan, searches)) {
    if (!member.value().is_array() || !member.value().as_array().empty())
      answers[member.key()] = std::move(member.value());
  }
  if (answers.size() > 1) document.as_object()["answers"] = std::move(answers);
  document.as_object()["run"].as_object()["answer_seconds"] =
      std::round((options.budget.elapsed() - before) * 1e4) / 1e4;
}

}  // namespace takt
