#include "framework/exact/trail.hpp"

#include "framework/core/lists.hpp"

namespace takt::lcg {

Term Trail::add_variable(Value least, Value most) {
  assert(-kLargest <= least && least <= most && most <= kLargest && views() < (1 << Literal::kViewBits));
  for (const Value low : {least, -most}) {
    low_.push_back(low);
    root_.push_back(low);
    last_.push_back(-1);
  }
  return {views() - 2};
}

bool Trail::imply(Literal literal, std::span<const Literal> reason) {
  if (holds(literal)) return true;
  const int first = count_of(stored_);
  append(stored_, reason);
  stored_.push_back(kFalse);
  return set(literal, this, first);
}

void Trail::explain(Literal /*needed*/, std::int64_t note, int /*position*/, std::vector<Literal>& reason) {
  for (auto next = stored_.begin() + note; *next != kFalse; ++next) reason.push_back(*next);
}

void Trail::backtrack(int level) {
  if (level >= this->level()) return;
  const Level kept = levels_[level];
  for (; size() > kept.events; events_.pop_back()) {
    const Event& event = events_.back();
    low_[event.literal.view()] = event.before;
    last_[event.literal.view()] = event.previous;
  }
  for (; count_of(undoers_) > kept.undoers; undoers_.pop_back()) undoers_.back()->undo();
  stored_.resize(kept.stored);
  levels_.resize(level);
}

}  // namespace takt::lcg
