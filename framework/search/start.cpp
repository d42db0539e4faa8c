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

std::optional<Evolution> evolution_for(State& state, const OperatorSet& operators, const Config& config,
                                       const Goal& goal) {
  if (!Evolution::applies(state, operators, config, goal)) return {};
  const double methods = operators.total_weight(Role::kMethod);
  const double others = operators.total_weight(Role::kMove) + operators.total_weight(Role::kDestroy);
  // With no move to take the place of, the recombinations have their own weights.
  const double rest = others > 0 ? others : operators.total_weight(Role::kRecombination);
  return std::make_optional<Evolution>(state, config, methods / (methods + rest));
}

std::vector<Role> roles_of_moves(const std::optional<Evolution>& evolution) {
  if (evolution && !evolution->educates()) return {Role::kMethod};
  return {Role::kMove, Role::kDestroy, Role::kMethod};
}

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
      tasks_(std::max(1, state_->size())),
      has_parts_(dynamic_cast<const PartedState*>(state_.get()) != nullptr),
      operators_(operators, config, *state_),
      setup_(*state_, operators_, Section(config, "search")),
      evolution_(evolution_for(*state_, operators_, config, goal_)),
      recombinations_(operators_, Section(config, "search"), options.policies, {Role::kRecombination}),
      moves_(operators_, Section(config, "search"), options.policies, roles_of_moves(evolution_)),
      acceptance_(options.policies.acceptance(Section(config, "search"))),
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
  while (!done_ && iterations_ < round.until_iteration && schedules() < round.until_schedule &&
         checkpoint_.seconds < round_end && !stop.load(std::memory_order_relaxed) && !budget.interrupted()) {
    if (episode_.over) {
      begin_episode();
    } else if (std::exchange(episode_.unrecorded, false)) {
      record();
    } else if (evolution_) {
      evolve();
    } else {
      move();
    }
    if (iterations_ >= checkpoint_.next_iteration || state_->effort() >= checkpoint_.next_effort) pass_checkpoint();
  }
  if (!budget.timed() && now().progress >= 1) done_ = true;
  return done_ && director_.is_settled(archive_, proofs_);
}

void Start::welcome(const std::vector<SolutionPtr>& immigrants) {
  if (!evolution_) return;
  for (const SolutionPtr& immigrant : immigrants) evolution_->welcome(immigrant);
}

std::vector<SolutionPtr> Start::emigrants() {
  return evolution_ ? evolution_->emigrants(random_) : std::vector<SolutionPtr>();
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
  const bool fresh =
      !evolution_ && restarts_.draw_fresh(random_) && (goal_.pareto || orders->aim.objective == goal_.order[0]);
  const bool given = restarts_.episodes() == 0 && options_.initial;
  const SolutionPtr from = given ? options_.initial : fresh ? nullptr : orders->near;
  if (!goal_.pareto && orders->aim.objective != episode_.aim.objective) restarts_.begin_stage();
  const std::int64_t effort_before = state_->effort();
  episode_.aim = orders->aim;
  episode_.near = orders->near;
  setup_.begin({episode_.aim, from.get(), orders->near.get(), number_, restarts_.episodes()}, random_);
  state_->spend(state_->size());
  operators_.begin_episode();

  const int sweep = state_->episodes_in_sweep();
  const double until =
      sweep > 1 ? std::min(orders->until, progress + 1.0 / sweep / std::max(1, archive_.size())) : orders->until;
  count_iteration(state_->effort() - effort_before);
  restarts_.begin({iterations_, progress}, until, state_->episode_size(), archive_.size(), from && !evolution_);
  if (evolution_) {
    // A front's population lives through all its episodes. Any other goal has one episode for each objective.
    if (!goal_.pareto) {
      restarts_.take_all_its_share();
      evolution_->begin_stage();
    }
    evolution_->note_new_aim();
    evolution_->report_child(state_->effort() - effort_before);
  }
  acceptance_->begin(state_->energy(), state_->energy_scale());
  acceptance_->advance(cooling());
  episode_.over = moves_.empty() && !evolution_;
  if (!from && count_of(pool_) < pool_size_) {
    state_->consolidate();
    if (const std::optional<Values> values = state_->values()) pool_.push_back(*values);
  }
  record();
  take_proof();
  done_ = state_->exhausted();
  checkpoint_.seconds = options_.budget.elapsed();
}

void Start::evolve() {
  switch (evolution_->next(goal_.pareto ? now().progress : restarts_.cooling())) {
    case Evolution::Job::kConstruct:
      return construct();
    case Evolution::Job::kRecombine:
      return recombine();
    case Evolution::Job::kMove:
      if (moves_.empty()) return evolution_->report_move(false, INT32_MAX);
      const MoveMix::Outcome outcome = move();
      return evolution_->report_move(outcome.accepted, outcome.effort + outcome.passed);
  }
}

void Start::construct() {
  const std::int64_t effort_before = state_->effort();
  setup_.begin({.aim = episode_.aim,
                .best = episode_.near.get(),
                .start = number_,
                .number = restarts_.episodes(),
                .founds_population = true},
               random_);
  state_->spend(state_->size());
  take_child(state_->effort() - effort_before);
  record();
}

void Start::recombine() {
  const Population::Parents parents = evolution_->parents(random_);
  const int choice = recombinations_.pick(random_);
  const std::int64_t effort_before = state_->effort();
  Step step{.random = random_,
            .threshold = evolution_->threshold(),
            .start = number_,
            .parents = {parents[0]->solution.get(), parents[1]->solution.get()}};
  MoveMix::Outcome outcome;
  outcome.accepted = recombinations_.apply(choice, *state_, step);
  outcome.passed = state_->take_passes();
  if (outcome.accepted) {
    state_->accept();
    setup_.adjust(random_);
    outcome.gain = std::max(0.0, std::min(parents[0]->energy, parents[1]->energy) - state_->energy());
  } else {
    state_->reject();
  }
  assert_consistent(*state_, recombinations_.spec(choice));
  state_->spend(kEffortOfChoosing);
  outcome.effort = state_->effort() - effort_before;
  if (outcome.accepted) {
    take_child(outcome.effort);
    outcome.new_best = record();
  } else {
    count_iteration(outcome.effort);
    evolution_->report_failure(outcome.effort);
  }
  recombinations_.report(choice, outcome);
}

/// The accepted solution is a new one, and its education begins.
void Start::take_child(std::int64_t effort) {
  count_iteration(effort);
  evolution_->report_child(effort);
  if (!evolution_->educates()) return;
  operators_.begin_episode();
  acceptance_->begin(state_->energy(), state_->energy_scale());
  acceptance_->advance(cooling());
}

MoveMix::Outcome Start::move() {
  const int choice = moves_.pick(random_);
  const std::int64_t effort_before = state_->effort();
  Step step{random_, acceptance_->threshold(episode_.energy, random_), 1, cooling()};
  step.start = number_;
  step.educates = evolution_ && evolution_->educates();
  if (!has_parts_) {
    step.best = goal_.pareto || archive_.empty() ? episode_.near.get() : &archive_[0];
    step.proofs = &proofs_;
  }
  const bool made = moves_.apply(choice, *state_, step);
  const bool is_method = moves_.spec(choice).role == Role::kMethod;
  if (made && is_method) step.threshold = kInfinity;
  const double candidate = made ? state_->energy() : kInfinity;
  count_iteration(state_->effort() - effort_before, is_method);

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
  return outcome;
}

/// Work that places no task is charged by its effort, so that a budget of schedules leaves nothing free.
void Start::count_iteration(std::int64_t effort, bool is_method) {
  ++iterations_;
  const std::int64_t placed = state_->take_placements();
  placements_ += placed > 0 && !is_method ? placed : std::max({placed, effort, std::int64_t{1}});
}

double Start::cooling() const {
  return evolution_ && evolution_->educates() ? evolution_->cooling() : restarts_.cooling();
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
    archive_.add({solution, options_.budget.elapsed(), iterations_, schedules()});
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
    if (evolution_) evolution_->note_new_aim();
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
  acceptance_->advance(cooling());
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
  if (budget.timed()) return {iterations_, checkpoint_.seconds / std::max(budget.seconds, 1e-9)};
  const auto share = [](double done, double all) { return all < 0 ? 0 : all == 0 ? 1 : done / all; };
  return {iterations_, std::max(share(static_cast<double>(iterations_), static_cast<double>(budget.iterations)),
                                share(schedules(), static_cast<double>(budget.schedules) / options_.starts))};
}

void Start::add_records(std::vector<OperatorRecord>& records) const {
  setup_.add_records(records);
  recombinations_.add_records(records);
  moves_.add_records(records);
}

}  // namespace takt
