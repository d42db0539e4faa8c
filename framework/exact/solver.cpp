#include "framework/exact/solver.hpp"

#include <algorithm>
#include <bit>

namespace takt::lcg {
namespace {

/// The sequence 1, 1, 2, 1, 1, 2, 4, ... of Luby, Sinclair and Zuckerman (1993), counted from 1.
std::int64_t luby(std::uint64_t index) {
  while (!std::has_single_bit(index + 1)) index -= std::bit_floor(index) - 1;
  return static_cast<std::int64_t>((index + 1) / 2);
}

}  // namespace

Term Solver::add_variable(Value least, Value most, int most_cells) {
  refuted_ |= least > most;
  if (least >= most) return Term::constant(std::clamp(least, -kLargest, kLargest));
  cells_.add_view(least, most, most_cells);
  cells_.add_view(-most, -least, most_cells);
  watchers_.resize(watchers_.size() + 2);
  const Term term = trail_.add_variable(least, most);
  clauses_.make_room();
  branching_.make_room();
  trail_.spend(30 + 2 * std::min<Value>(most - least, most_cells));
  return term;
}

void Solver::add_clause(std::span<const Literal> literals) {
  scratch_.clear();
  for (const Literal literal : literals) {
    if (trail_.holds(literal)) return;
    if (!trail_.fails(literal)) scratch_.push_back(literal);
  }
  // Of two literals of one view, the weaker is enough.
  std::ranges::sort(scratch_, {}, [](Literal literal) { return std::pair(literal.view(), literal.value()); });
  const auto same_view = [](Literal a, Literal b) { return a.view() == b.view(); };
  scratch_.erase(std::unique(scratch_.begin(), scratch_.end(), same_view), scratch_.end());
  if (scratch_.empty()) {
    refuted_ = true;
  } else if (scratch_.size() == 1) {
    trail_.set(scratch_[0], nullptr);
  } else {
    clauses_.add(scratch_, 0);
  }
}

void Solver::enqueue(int propagator) {
  if (!std::exchange(propagators_[propagator].queued, true)) queue_.push_back(propagator);
}

bool Solver::announce(int position) {
  const Literal risen = trail_[position].literal;
  if (!clauses_.propagate(risen, trail_[position].before)) return false;
  trail_.spend(6);
  if (trail_.low(risen.view()) > risen.value()) return true;  // A later event will tell them.
  for (const Watcher watcher : watchers_[risen.view()]) {
    const Propagator::Reply reply = propagators_[watcher.propagator].rule->notify(watcher.tag);
    if (reply == Propagator::Reply::kConflict) return false;
    if (reply == Propagator::Reply::kLater) enqueue(watcher.propagator);
  }
  trail_.spend(count_of(watchers_[risen.view()]));
  return true;
}

bool Solver::propagate() {
  constexpr int kMostEvents = 500'000;
  bool consistent = true;
  while (consistent && !(stuck_ = trail_.size() > kMostEvents + 4 * trail_.views())) {
    if (announced_ < trail_.size()) {
      consistent = announce(announced_++);
    } else if (queue_head_ < count_of(queue_)) {
      Entry& entry = propagators_[queue_[queue_head_]];
      consistent = entry.rule->propagate();
      entry.queued = !consistent;
      queue_head_ += consistent ? 1 : 0;
    } else {
      break;
    }
  }
  for (const int index : std::span(queue_).subspan(queue_head_)) {
    propagators_[index].queued = false;
    propagators_[index].rule->cancel();
  }
  queue_.clear();
  queue_head_ = 0;
  return consistent;
}

void Solver::backtrack(int level) {
  trail_.backtrack(level);
  branching_.backtrack(level);
  announced_ = std::min(announced_, trail_.size());
}

void Solver::decide(Literal literal) {
  trail_.open_level();
  trail_.set(literal, nullptr);
}

void Solver::learn() {
  ++conflicts_;
  const ConflictAnalysis::Lesson& lesson = analysis_.analyse();
  witness_.check_clause(lesson.clause);
  refuted_ = lesson.clause.empty();
  if (refuted_) return;
  backtrack(lesson.level);
  trail_.set(lesson.clause[0], &clauses_, lesson.clause.size() > 1 ? clauses_.add(lesson.clause, lesson.glue) : 0);
  branching_.decay();
}

bool Solver::restart() {
  backtrack(0);
  conflicts_at_restart_ = conflicts_;
  refuted_ = refuted_ || (!stuck_ && !propagate());
  if (refuted_) witness_.check_clause({});
  if (!refuted_ && !stuck_ && clauses_.learnt() > most_learnt_) {
    constexpr int kMoreEachTime = 200;
    clauses_.forget();
    most_learnt_ = std::max(most_learnt_, clauses_.learnt() * 3 / 2) + kMoreEachTime;
  }
  return !refuted_;
}

bool Solver::restart_is_due() const {
  constexpr int kConflictsInShortestRun = 100;
  return conflicts_ - conflicts_at_restart_ >= kConflictsInShortestRun * luby(restarts_ + 1);
}

bool Solver::imitate(std::span<const Literal> literals) {
  if (!restart() || stuck_) return false;
  trail_.open_level();
  const bool consistent =
      std::ranges::all_of(literals, [&](Literal literal) { return trail_.set(literal, nullptr); }) && propagate();
  for (int view = 2; view < trail_.views() && consistent; view += 2) branching_.guide({view}, trail_.low(view));
  backtrack(0);
  return consistent && !stuck_;
}

Solver::Outcome Solver::solve(Literal assumption, Allowance allowance) {
  if (std::exchange(assumption_, assumption) != assumption) restart();
  const std::int64_t last_conflict = conflicts_ + allowance.conflicts;
  const std::int64_t last_effort = effort() + allowance.effort;
  while (!refuted_ && !stuck_) {
    if (!propagate()) {
      learn();
    } else if (trail_.fails(assumption)) {
      return Outcome::kRefuted;
    } else if (stuck_ || conflicts_ >= last_conflict || effort() >= last_effort) {
      break;
    } else if (restart_is_due()) {
      ++restarts_;
      restart();
    } else if (!trail_.holds(assumption)) {
      decide(assumption);
    } else if (const std::optional<Literal> decision = branching_.next()) {
      decide(*decision);
    } else {
      return Outcome::kSolved;
    }
  }
  return refuted_ ? Outcome::kRefuted : Outcome::kOpen;
}

}  // namespace takt::lcg
