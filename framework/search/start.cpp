#include "framework/search/start.hpp"

#include <algorithm>

#include "framework/core/error.hpp"
#include "framework/core/text.hpp"

namespace takt {
namespace {

constexpr std::int64_t kMovesBetweenStocks = 64;
constexpr std::int64_t kEffortBetweenStocks = 20'000;

}  // namespace

Parameters Start::parameters() {
  return {
      Parameter::text("operators", "all",
                      "the only operators to use, with | between them; or all; or none, to construct and stop"),
      Parameter::real("episode_moves", 20, 0.001, 1e12, "the length of the first episode, in moves for each task")
          .tuned(5, 500),
      Parameter::real("episode_power", 1, 0, 4, "the power of the number of tasks that episode_moves is multiplied by"),
      Parameter::real("episode_growth", 2, 1, 100,
                      "how many times longer each episode is than the last; on a front, than the last sweep")
          .tuned(1, 4),
      Parameter::real("fresh_share", 0.5, 0, 1,
                      "the share of restarts that construct anew; the others go on from the best")
          .tuned(0, 1),
      Parameter::real("warm_start", 0.2, 0, 1,
                      "how far into the cooling an episode begins when it goes on from a solution")
          .tuned(0, 0.8),
      Parameter::whole("restarts", -1, -1, 1'000'000'000,
                       "the most restarts of each start; -1 for as many as the budget allows")};
}

Start::Start(const Searchable& problem, const std::vector<OperatorSpec>& operators, const Config& config,
             const SearchOptions& options, int index)
    : problem_(problem),
      options_(options),
      section_(config, "search"),
      number_(options.first_start + index),
      random_(options.seed, number_),
      state_(problem.make_state(config)),
      selection_(choose_operators(operators, config), section_),
      acceptance_(make_acceptance(section_)),
      director_(problem.goal(), section_),
      archive_(problem.goal()) {
  state_->set_budget(options.budget);
}

std::vector<double> Start::choose_operators(const std::vector<OperatorSpec>& specs, const Config& config) {
  std::vector<std::string> known = {"all", "none"};
  for (const OperatorSpec& spec : specs) known.push_back(spec.name);
  std::vector<std::string> allowed = split(section_.text("operators"), "|,");
  for (std::string& name : allowed) {
    name = fold(name);
    if (std::ranges::count(known, name) == 0) {
      refuse("search.operators: unknown operator {}{}", quote(name), suggest(name, known));
    }
  }
  std::vector<double> own;
  double repair_total = 0;
  for (const OperatorSpec& spec : specs) {
    const Section section(config, "operator." + spec.name);
    const bool wanted = std::ranges::count(allowed, "all") + std::ranges::count(allowed, spec.name) > 0;
    operators_.push_back(wanted && section.real("weight") > 0 ? spec.make(*state_, section) : nullptr);
    own.push_back(operators_.back() ? section.real("weight") : 0);
    if (spec.role == Role::kRepair) repair_total += own.back();
  }
  std::vector<double> weights;
  for (int first = 0; first < count_of(specs); ++first) {
    for (int second = -1; second < count_of(specs) && own[first] > 0; ++second) {
      const bool alone = second < 0 && specs[first].role == Role::kMove;
      const bool pair =
          second >= 0 && specs[first].role == Role::kDestroy && specs[second].role == Role::kRepair && own[second] > 0;
      if (!alone && !pair) continue;
      choices_.push_back({first, second, Reach(section_), {}});
      weights.push_back(own[first] * (pair ? own[second] / repair_total : 1));
    }
  }
  return weights;
}

bool Start::run(const Round& round, const SearchResult& shared, const std::atomic<bool>& stop) {
  const Budget& budget = options_.budget;
  archive_ = shared.archive;
  proofs_ = shared.proofs;
  now_ = budget.elapsed();
  const double round_end = budget.timed() ? std::min(now_ + round.seconds, budget.seconds) : kInfinity;
  if (episodes_ == 0) begin_episode();
  follow_archive();
  while (!done_ && iterations_ < round.until_iteration && now_ < round_end && !stop.load(std::memory_order_relaxed) &&
         !budget.interrupted()) {
    if (episode_over_) {
      begin_episode();
    } else if (std::exchange(unrecorded_, false)) {
      record();
    } else {
      move();
    }
    if (iterations_ >= next_stock_ || state_->effort() >= next_stock_effort_) take_stock();
  }
  if (!budget.timed() && iterations_ >= budget.iterations) done_ = true;
  return done_ && director_.is_settled(archive_, proofs_);
}

void Start::move() {
  const int chosen = selection_.pick(random_);
  Choice& choice = choices_[chosen];
  const std::int64_t effort_before = state_->effort();
  Step step{random_, acceptance_->threshold(energy_, random_), choice.reach.factor(), cooling_};
  const bool made =
      operators_[choice.first]->apply(step) && (choice.second < 0 || operators_[choice.second]->apply(step));
  const double candidate = made ? state_->energy() : kInfinity;
  const bool accepted = acceptance_->accepts(energy_, candidate, step.threshold) && made;
  const double gain = accepted ? std::max(0.0, energy_ - candidate) : 0;
  ++iterations_;
  if (accepted) {
    state_->accept();
    if (record()) ++choice.record.new_bests;
  } else {
    state_->reject();
  }
  if (const auto proof = state_->take_proof()) {
    proofs_.add(*proof);
    follow_archive();
  }

  state_->spend(2);
  const std::int64_t effort = state_->effort() - effort_before;
  const std::int64_t passed = state_->take_passes();
  selection_.report(chosen, gain, static_cast<double>(effort + passed));
  if (passed > 0) return;
  choice.reach.report(gain > 0);
  ++choice.record.calls;
  choice.record.accepted += accepted ? 1 : 0;
  choice.record.improvements += gain > 0 ? 1 : 0;
  choice.record.effort += effort;
}

/// Offers the accepted solution to the archive, and returns whether it was kept.
bool Start::record() {
  const std::optional<Values> values = state_->values();
  energy_ = state_->energy();
  if (!values) {
    if (archive_.empty() && state_->violation() < least_violation_) {
      least_violation_ = state_->violation();
      closest_ = state_->snapshot();
    }
    return false;
  }
  const bool better = archive_.would_take(*values);
  if (better) {
    const std::shared_ptr<Solution> solution = state_->snapshot();
    solution->values = *values;
    archive_.add({solution, options_.budget.elapsed()});
    follow_archive();
  }
  episode_over_ |= state_->finished();
  return better;
}

/// Tightens the aim past the archive, and ends the episode if nothing is left within it.
void Start::follow_archive() {
  if (episode_over_) return;
  const Aim tighter = Director::tightened(aim_, archive_);
  if (proofs_.rules_out(tighter) || director_.is_near_enough(tighter, proofs_)) {
    episode_over_ = true;
  } else if (tighter != aim_) {
    aim_ = tighter;
    state_->aim_at(aim_, random_);
    acceptance_->shift(state_->energy() - energy_);
    energy_ = state_->energy();
    unrecorded_ = true;
  }
}

void Start::begin_episode() {
  now_ = options_.budget.elapsed();
  first_progress_ = budget_progress();
  const auto orders = director_.next(archive_, proofs_, first_progress_, random_);
  const int restarts = section_.whole("restarts");
  done_ = !orders || (restarts >= 0 && episodes_ > restarts);
  if (done_ || !orders) return;

  const bool new_stage = orders->aim.objective != aim_.objective;
  const bool fresh = random_.chance(section_.real("fresh_share")) &&
                     (problem_.goal().pareto || orders->aim.objective == problem_.goal().order[0]);
  const SolutionPtr from = episodes_ == 0 && options_.initial ? options_.initial : fresh ? nullptr : orders->near;
  if (new_stage && !problem_.goal().pareto) growth_ = 1;
  if (episodes_ > 0 && cooled_) {
    growth_ = std::min(1e9, growth_ * std::pow(section_.real("episode_growth"), 1.0 / std::max(1, archive_.size())));
  }
  aim_ = orders->aim;
  state_->begin({aim_, from.get(), orders->near.get(), number_, episodes_++}, random_);
  state_->spend(state_->size());
  for (const std::unique_ptr<Operator>& each : operators_) {
    if (each) each->begin_episode();
  }
  ++iterations_;

  length_ =
      section_.real("episode_moves") * std::pow(std::max(1, state_->size()), section_.real("episode_power")) * growth_;
  first_iteration_ = iterations_;
  last_progress_ = orders->until;
  first_cooling_ = from ? section_.real("warm_start") : 0;
  episode_over_ = cooled_ = false;
  acceptance_->begin(state_->energy(), state_->energy_scale());
  acceptance_->advance(cooling_ = first_cooling_);
  if (choices_.empty()) episode_over_ = true;
  record();
  done_ = state_->exhausted();
  now_ = options_.budget.elapsed();
}

double Start::budget_progress() const {
  const Budget& budget = options_.budget;
  return budget.timed()
             ? now_ / std::max(budget.seconds, 1e-9)
             : static_cast<double>(iterations_) / static_cast<double>(std::max<std::int64_t>(1, budget.iterations));
}

/// Reads the clock, cools, and lets the state tune its prices.
void Start::take_stock() {
  now_ = options_.budget.elapsed();
  next_stock_ = iterations_ + kMovesBetweenStocks;
  next_stock_effort_ = state_->effort() + kEffortBetweenStocks;
  if (episode_over_) return;
  const double by_moves = static_cast<double>(iterations_ - first_iteration_) / length_;
  const double by_budget = (budget_progress() - first_progress_) / std::max(last_progress_ - first_progress_, 1e-9);
  // An episode that would leave too little for a longer one after it takes all that is left.
  const bool last = !problem_.goal().pareto && by_budget * (1 + section_.real("episode_growth")) > by_moves;
  const double progress = last ? by_budget : std::max(by_moves, by_budget);
  episode_over_ = cooled_ = progress >= 1;
  acceptance_->advance(cooling_ = first_cooling_ + (1 - first_cooling_) * std::min(progress, 1.0));
  state_->adapt();
  acceptance_->shift(state_->energy() - energy_);
  energy_ = state_->energy();
}

void Start::add_records(std::vector<OperatorRecord>& records) const {
  for (const Choice& choice : choices_) {
    OperatorRecord own = choice.record;
    if (choice.second >= 0) {
      own.effort /= 2;
      records[choice.second] += own;
    }
    records[choice.first] += own;
  }
}

}  // namespace takt
