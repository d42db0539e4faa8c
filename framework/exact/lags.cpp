#include "framework/exact/lags.hpp"

#include <algorithm>

namespace takt::lcg {

void Lags::add(Term earlier, Term lag, Term later) {
  if (lag.is_constant()) return add_if(kTrue, earlier + lag.offset, later);
  add_rule(earlier, lag, later, kTrue);
  add_rule(-later, lag, -earlier, kTrue);
  add_rule(-later, earlier, -lag, kTrue);
}

void Lags::add_if(Literal condition, Term earlier, Term later) {
  if (trail_.high(earlier) <= trail_.low(later) || trail_.fails(condition)) return;
  if (earlier.view == later.view || trail_.low(earlier) > trail_.high(later)) {
    if (earlier.view != later.view || earlier.offset > later.offset) subscription_.solver->add_clause({~condition});
    return;
  }
  add_rule(earlier, {}, later, condition);
  add_rule(-later, {}, -earlier, condition);
}

void Lags::add_rule(Term from, Term also, Term to, Literal condition) {
  const Rule& rule = rules_.emplace_back(
      Rule{from.view, also.view, to.view, count_of(rules_), from.offset + also.offset - to.offset, condition});
  readers_.resize(trail_.views());
  for (const int view : {from.view, also.view, condition.view()}) {
    if (Term{view}.is_constant()) continue;
    if (readers_[view].empty()) subscription_.watch({view}, view);
    readers_[view].push_back(rule);
  }
  trail_.spend(20);
}

inline bool Lags::apply(const Rule& rule) {
  const Literal implied(rule.to, trail_.low(rule.from) + trail_.low(rule.also) + rule.constant);
  if (trail_.holds(implied)) return true;
  if (trail_.holds(rule.condition)) return trail_.set(implied, this, 2L * rule.number);
  return !trail_.fails(implied) || trail_.set(~rule.condition, this, 2L * rule.number + 1);
}

Propagator::Reply Lags::notify(int view) {
  trail_.spend(count_of(readers_[view]));
  for (const Rule& rule : readers_[view]) {
    if (!apply(rule)) return Reply::kConflict;
  }
  return Reply::kDone;
}

bool Lags::propagate() {
  return std::ranges::all_of(rules_, [&](const Rule& rule) { return apply(rule); });
}

void Lags::explain(Literal needed, std::int64_t note, int position, std::vector<Literal>& reason) {
  const Rule& rule = rules_[note / 2];
  if (note % 2 == 1) {
    const Value from = trail_.low_at({rule.from}, position);
    const Value slack = from + rule.constant + trail_.low_at({rule.to ^ 1}, position) - 1;
    reason.emplace_back(rule.from, from - slack / 2);
    reason.push_back(~Literal(rule.to, from - slack / 2 + rule.constant));
    return;
  }
  const Value also = trail_.low_at({rule.also}, position);
  reason.emplace_back(rule.from, needed.value() - rule.constant - also);
  if (rule.also != 0) reason.emplace_back(rule.also, also);
  if (rule.condition != kTrue) reason.push_back(rule.condition);
}

}  // namespace takt::lcg
