#include "operators/exact/neighbourhood_search.hpp"

#include <algorithm>

namespace takt {

Time start_from_zero(lcg::Draft& draft) {
  const Time early = std::max<Time>(0, -std::ranges::min(draft.times, {}, &Span::start).start);
  for (Span& span : draft.times) span = {span.start + early, span.end + early};
  return last_end_of(draft.times);
}

Parameters NeighbourhoodSearch::parameters() {
  return {Parameter::whole("nodes", 40, 1, 1'000'000'000, "the most conflicts in one repair").tuned(10, 400),
          Parameter::whole("tasks", 20, 1, 100'000, "how many tasks it frees at first").tuned(5, 60),
          Parameter::real("pace", 1.1, 1, 10,
                          "the factor by which it frees more tasks after a repair that finishes, and fewer after one "
                          "that does not; with 1, the limit on conflicts grows after a failure instead"),
          Parameter::real("lateness", 0.1, 0, 1e9,
                          "it skips a schedule that is late by more than one tick plus this many mean durations")
              .tuned(0, 1),
          Parameter::choice("others", {"slide", "stay"},
                            "whether the tasks that are not freed keep only their order, or their times too")};
}

std::unique_ptr<ExactSubject> NeighbourhoodSearch::subject_of(State& state) {
  std::unique_ptr<ExactSubject> subject = ExactSubject::of(state);
  return subject && subject->has_all_rules() ? std::move(subject) : nullptr;
}

NeighbourhoodSearch::NeighbourhoodSearch(std::unique_ptr<ExactSubject> subject, const Section& section)
    : subject_(std::move(subject)),
      state_(subject_->state()),
      conflicts_(section.whole("nodes")),
      size_(section.whole("tasks")),
      pace_(section.real("pace")),
      lateness_(section.real("lateness")),
      slides_(section.text("others") == "slide") {}

bool NeighbourhoodSearch::stands_aside(Random& random) {
  constexpr double kManyTasks = 125;
  if (pace_ <= 1 || random.chance(std::pow(kManyTasks / state_.size(), 2))) return false;
  state_.pass(last_effort_);
  return true;
}

bool NeighbourhoodSearch::improve(const Freeing& freeing, const lcg::Draft* guide, const Step& step) {
  std::optional<lcg::Draft> draft = subject_->draft_of(*state_.snapshot());
  if (!draft) return false;
  const std::optional<Values> values = state_.values();
  const Time last_end = start_from_zero(*draft);
  state_.spend(state_.size() / 4);
  if (is_far_too_late(*draft, last_end)) return state_.pass(last_effort_);
  const lcg::Neighbourhood near{*draft, freeing(*draft, static_cast<int>(size_)), slides_ || !values};
  const lcg::Scope scope =
      values ? lcg::Scope{aim_from(*values), &near}
             : lcg::Scope{subject_->aim_while_late(), &near, std::max<Time>({last_end, subject_->deadline(), 1})};
  if (scope.last_end >= lcg::kLargest || (values && unmeasured_[scope.aim.objective])) return state_.pass(last_effort_);

  const std::unique_ptr<lcg::Encoding> encoding = subject_->encode(scope);
  lcg::Solver& solver = encoding->solver();
  const std::optional<lcg::Measure>& measure = encoding->measure(scope.aim.objective);
  if (!solver.is_refuted()) unmeasured_[scope.aim.objective] = !measure;
  const lcg::Draft& first_try = guide != nullptr ? *guide : *draft;
  std::optional<lcg::Draft> better;
  if (!values) {
    better = descend(*encoding, first_try, encoding->tasks().makespan(), std::max(last_end - 1, subject_->deadline()),
                     subject_->deadline(), step);
  } else if (measure) {
    const lcg::Value most = lcg::most_below(solver, *measure, (*values)[scope.aim.objective]);
    better = descend(*encoding, first_try, measure->term, most, -lcg::kLargest, step);
  }
  state_.spend(last_effort_ = solver.effort() + 12L * state_.size());
  state_.count_placements(last_effort_);
  if (!better) return false;
  subject_->take(*better, false);
  if (state_.energy() <= step.threshold) return true;
  state_.reject();
  subject_->take(*better, true);
  return state_.energy() <= step.threshold;
}

bool NeighbourhoodSearch::is_far_too_late(const lcg::Draft& draft, Time last_end) const {
  double total = 0;
  for (const Span& span : draft.times) total += static_cast<double>(span.end - span.start);
  return static_cast<double>(last_end - subject_->deadline() - 1) > lateness_ * total / state_.size();
}

/// For a valid solution: pursues an objective that is over its limit, and lets none get worse that is.
Aim NeighbourhoodSearch::aim_from(const Values& values) const {
  Aim aim = subject_->aim();
  const int pursued = aim.objective;
  for (int k = 0; k < kMostObjectives; ++k) {
    if (is_below(values[k], aim.below[k])) continue;
    aim.below[k] = just_above(values[k]);
    if (k != pursued) aim.objective = k;
  }
  return aim;
}

/// The solution with the least term that it finds, from `most` down to `enough`.
std::optional<lcg::Draft> NeighbourhoodSearch::descend(lcg::Encoding& encoding, const lcg::Draft& draft, lcg::Term term,
                                                       lcg::Value most, lcg::Value enough, const Step& step) {
  using enum lcg::Solver::Outcome;
  constexpr std::int64_t kEffortBetweenClocks = 200'000;
  lcg::Solver& solver = encoding.solver();
  const auto conflicts = static_cast<std::int64_t>(conflicts_ * (pace_ > 1 ? 1 : step.reach));
  std::optional<lcg::Draft> best;
  encoding.guide(&draft);
  solver.add_clause({term.at_most(most)});
  bool finished = false;
  for (std::int64_t left = conflicts; !finished && left > 0 && !solver.is_stuck() && !state_.out_of_time();) {
    const std::int64_t before = solver.conflicts();
    const lcg::Solver::Outcome outcome = solver.solve(lcg::kTrue, {left, kEffortBetweenClocks});
    left -= solver.conflicts() - before;
    finished = outcome == kRefuted;
    if (outcome != kSolved) continue;
    best = encoding.solution();
    const lcg::Value reached = solver.trail().low(term);
    finished = reached <= enough;
    if (finished) break;
    // A term with many values could otherwise fall by one at a time, for ever and without a conflict.
    left -= 1 + conflicts / 16;
    encoding.guide(&*best);
    solver.add_clause({term.at_most(reached - 1)});
  }
  size_ = std::clamp<double>(finished ? size_ * pace_ : size_ / pace_, 1, state_.size());
  return best;
}

}  // namespace takt
