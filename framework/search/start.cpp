#include "framework/search/start.hpp"

#include <algorithm>

#include "framework/search/parts.hpp"

namespace takt {
namespace {

constexpr std::int64_t kMovesBetweenCheckpoints = 64;
/// About half a millisecond.
constexpr std::int64_t kEffortBetweenCheckpoints = 20'000;
/// The engine's own work for a move, so that no operator seems free.
constexpr std::int64_t kEffortOfChoosing = 2;

}  // namespace

Parameters Start::parameters() {
  return {Parameter::whole("pool", 0, 0, 100'000,
                           "how many of each start's first constructions the result lists under first_pool")};
}

Start::Start(const Searchable& problem, const std::vector<OperatorSpec>& operators, const Config& config,
             const SearchOptions& options, int index)
    : goal_(problem.goal()),
      options_(options),
      number_(options.first_start + index),
      random_(options.seed, number_),
      state_(problem.make_state(config)),
      has_parts_(dynamic_cast<const PartedState*>(state_.get()) != nullptr),
      operators_(operators, config, *state_),
      setup_(*state_, operators_, Section(config, "search")),
      moves_(operators_, Section(config, "search")),
      acceptance_(make_acceptance(Section(config, "search"))),
      restarts_(Section(config, "search"), goal_.pareto),
      director_(goal_, Section(config, "search")),
      archive_(goal_),
      pool_size_(config.whole("search.pool")) {}

bool Start::run(const Round& round, const SearchResult& shared, const std::atomic<bool>& stop) {
  const Budget& budget = options_.budget;
  archive_ = shared.archive;
  proofs_ = shared.proofs;
  checkpoint_.seconds = budget.elapsed();
  const double round_end = budget.timed() ? std::min(checkpoint_.seconds + round.seconds, budget.seconds) : kInfinity;
  if (restarts_.episodes() == 0) begin_first_episode();
  follow_archive();
  while (!done_ && iterations_ < round.until_iteration && checkpoint_.seconds < round_end &&
         !stop.load(std::memory_order_relaxed) && !budget.interrupted()) {
    if (episode_.over) {
      begin_episode();
    } else if (std::exchange(episode_.unrecorded, false)) {
      record();
    } else {
      move();
    }
    if (iterations_ >= checkpoint_.next_iteration || state_->effort() >= checkpoint_.next_effort) pass_checkpoint();
  }
  if (!budget.timed() && iterations_ >= budget.iterations) done_ = true;
  return done_ && director_.is_settled(archive_, proofs_);
}

void Start::begin_first_episode() {
  Budget longer = options_.budget;
  longer.seconds += longer.overtime;
  state_->set_budget(longer);
  begin_episode();
  state_->set_budget(options_.budget);
}

void Start::begin_episode() {
  checkpoint_.seconds = options_.budget.elapsed();
  const double progress = now().progress;
  const auto orders = director_.next(archive_, proofs_, progress, random_);
  done_ = !orders || !restarts_.may_restart();
  if (done_ || !orders) return;

  // A later stage must hold what the earlier ones have reached, which a new construction would not.
  const bool fresh = restarts_.draw_fresh(random_) && (goal_.pareto || orders->aim.objective == goal_.order[0]);
  const bool given = restarts_.episodes() == 0 && options_.initial;
  const SolutionPtr from = given ? options_.initial : fresh ? nullptr : orders->near;
  if (!goal_.pareto && orders->aim.objective != episode_.aim.objective) restarts_.begin_stage();
  episode_.aim = orders->aim;
  episode_.near = orders->near;
  setup_.begin({episode_.aim, from.get(), orders->near.get(), number_, restarts_.episodes()}, random_);
  state_->spend(state_->size());
  operators_.begin_episode();

  const int sweep = state_->episodes_in_sweep();
  const double until =
      sweep > 1 ? std::min(orders->until, progress + 1.0 / sweep / std::max(1, archive_.size())) : orders->until;
  restarts_.begin({++iterations_, progress}, until, state_->episode_size(), archive_.size(), from != nullptr);
  acceptance_->begin(state_->energy(), state_->energy_scale());
  acceptance_->advance(restarts_.cooling());
  episode_.over = moves_.empty();
  if (!from && count_of(pool_) < pool_size_) {
    state_->consolidate();
    if (const std::optional<Values> values = state_->values()) pool_.push_back(*values);
  }
  record();
  take_proof();
  done_ = state_->exhausted();
  checkpoint_.seconds = options_.budget.elapsed();
}

void Start::move() {
  const int choice = moves_.pick(random_);
  const std::int64_t effort_before = state_->effort();
  Step step{random_, acceptance_->threshold(episode_.energy, random_), 1, restarts_.cooling()};
  step.start = number_;
  if (!has_parts_) {
    step.best = goal_.pareto || archive_.empty() ? episode_.near.get() : &archive_[0];
    step.proofs = &proofs_;
  }
  const bool made = moves_.apply(choice, *state_, step);
  if (made && moves_.spec(choice).role == Role::kMethod) step.threshold = kInfinity;
  const double candidate = made ? state_->energy() : kInfinity;
  ++iterations_;

  MoveMix::Outcome outcome;
  outcome.accepted = acceptance_->accepts(episode_.energy, candidate, step.threshold) && made;
  if (outcome.accepted) {
    outcome.gain = std::max(0.0, episode_.energy - candidate);
    state_->accept();
  } else {
    state_->reject();
  }
  assert_consistent(*state_, moves_.spec(choice));
  outcome.new_best = outcome.accepted && record();
  take_proof();

  state_->spend(kEffortOfChoosing);
  outcome.effort = state_->effort() - effort_before;
  outcome.passed = state_->take_passes();
  moves_.report(choice, outcome);
}

void Start::take_proof() {
  while (const std::optional<Aim> proof = state_->take_proof()) {
    proofs_.add(*proof);
    follow_archive();
    episode_.over |= state_->finished();
  }
}

/// Offers the accepted solution to the archive, and returns whether it was kept.
bool Start::record() {
  state_->consolidate();
  const std::optional<Values> values = state_->values();
  episode_.energy = state_->energy();
  if (!values) {
    if (archive_.empty() && state_->violation() < closest_.violation) {
      closest_ = {state_->snapshot(), state_->violation()};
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
  episode_.over |= state_->finished();
  return better;
}

/// Tightens the aim past the archive, and ends the episode if nothing is left within it.
void Start::follow_archive() {
  if (episode_.over) return;
  const Aim tighter = Director::tightened(episode_.aim, archive_);
  if (proofs_.rules_out(tighter) || director_.is_near_enough(tighter, proofs_)) {
    episode_.over = true;
  } else if (tighter != episode_.aim) {
    episode_.aim = tighter;
    setup_.tighten(tighter, random_);
    reread_energy();
    episode_.unrecorded = true;
  }
}

/// Reads the clock, cools, and lets the state tune its penalty weights.
void Start::pass_checkpoint() {
  checkpoint_ = {options_.budget.elapsed(), iterations_ + kMovesBetweenCheckpoints,
                 state_->effort() + kEffortBetweenCheckpoints};
  if (episode_.over) return;
  episode_.over = restarts_.advance(now());
  acceptance_->advance(restarts_.cooling());
  state_->adapt();
  reread_energy();
}

/// After a change of energy that was no move.
void Start::reread_energy() {
  const double energy = state_->energy();
  acceptance_->shift(energy - std::exchange(episode_.energy, energy));
}

RestartPolicy::Moment Start::now() const {
  const Budget& budget = options_.budget;
  const auto most_iterations = static_cast<double>(std::max<std::int64_t>(1, budget.iterations));
  return {iterations_, budget.timed() ? checkpoint_.seconds / std::max(budget.seconds, 1e-9)
                                      : static_cast<double>(iterations_) / most_iterations};
}

void Start::add_records(std::vector<OperatorRecord>& records) const {
  setup_.add_records(records);
  moves_.add_records(records);
}

}  // namespace takt
