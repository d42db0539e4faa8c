#pragma once

#include <cassert>
#include <span>
#include <utility>
#include <vector>

#include "framework/core/numbers.hpp"
#include "framework/exact/propagator.hpp"

namespace takt::lcg {

/// The variables' bounds, and the history of how they came about.
class Trail final : private Cause {
 public:
  /// One rise of a view.
  struct Event {
    Literal literal;
    Value before = 0;
    /// Null for a decision.
    Cause* cause = nullptr;
    std::int64_t note = 0;
    /// The same view's event before this one, or -1.
    int previous = -1;
    int level = 0;
  };

  Trail() { add_variable(0, 0); }
  Term add_variable(Value least, Value most);
  int views() const { return count_of(low_); }

  Value low(int view) const { return low_[view]; }
  Value low(Term term) const { return low_[term.view] + term.offset; }
  Value high(Term term) const { return term.offset - low_[term.view ^ 1]; }
  bool holds(Literal literal) const { return low_[literal.view()] >= literal.value(); }
  bool fails(Literal literal) const { return -low_[literal.view() ^ 1] < literal.value(); }
  bool is_open(Literal literal) const { return !holds(literal) && !fails(literal); }

  /// The term's lower bound at decision level 0.
  Value root_low(Term term) const { return root_[term.view] + term.offset; }
  bool always_holds(Literal literal) const { return root_[literal.view()] >= literal.value(); }

  /// The term's lower bound just before this position of the trail.
  Value low_at(Term term, int position) const {
    Value value = low_[term.view];
    for (int at = last_[term.view]; at >= position; at = events_[at].previous) value = events_[at].before;
    return value + term.offset;
  }
  bool held_at(Literal literal, int position) const { return low_at({literal.view()}, position) >= literal.value(); }
  /// The position of the event that made a literal true. The literal must hold now, and must not hold at decision level
  /// 0.
  int event_of(Literal literal) const {
    assert(holds(literal));
    int at = last_[literal.view()];
    while (events_[at].before >= literal.value()) at = events_[at].previous;
    return at;
  }

  /// Makes a literal true. If it is false, returns false and keeps the attempt as `conflict`.
  bool set(Literal literal, Cause* cause, std::int64_t note = 0) {
    const int view = literal.view();
    if (holds(literal)) return true;
    if (fails(literal)) {
      conflict_ = {literal, 0, cause, note};
      return false;
    }
    events_.push_back({literal, low_[view], cause, note, last_[view], level()});
    last_[view] = size() - 1;
    low_[view] = literal.value();
    if (levels_.empty()) root_[view] = literal.value();
    return true;
  }
  /// The same, with a reason that is known now.
  bool imply(Literal literal, std::span<const Literal> reason);
  const Event& conflict() const { return conflict_; }

  int size() const { return count_of(events_); }
  const Event& operator[](int position) const { return events_[position]; }
  int level() const { return count_of(levels_); }
  void open_level() { levels_.push_back({size(), count_of(stored_), count_of(undoers_)}); }
  void backtrack(int level);
  /// Has the propagator's `undo` called once when the present level is left.
  void remember(Propagator& propagator) { undoers_.push_back(&propagator); }

  /// Counts work, in steps that are each about one read and comparison.
  void spend(std::int64_t steps) { steps_ += steps; }
  std::int64_t steps() const { return steps_; }

 private:
  struct Level {
    int events, stored, undoers;
  };

  void explain(Literal needed, std::int64_t note, int position, std::vector<Literal>& reason) override;

  /// By view.
  std::vector<Value> low_, root_;
  std::vector<int> last_;
  std::vector<Event> events_;
  std::vector<Level> levels_;
  /// The reasons given to `imply`, each followed by kFalse.
  std::vector<Literal> stored_;
  std::vector<Propagator*> undoers_;
  Event conflict_;
  std::int64_t steps_ = 0;
};

}  // namespace takt::lcg
