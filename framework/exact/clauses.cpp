#include "framework/exact/clauses.hpp"

#include <algorithm>
#include <cassert>

#include "framework/core/lists.hpp"

namespace takt::lcg {

std::int64_t Clauses::add(std::span<const Literal> literals, int glue) {
  assert(literals.size() >= 2);
  const int start = count_of(store_);
  store_.emplace_back(count_of(literals), count_of(records_));
  append(store_, literals);
  records_.push_back({start, glue, ++uses_});
  learnt_ += glue > 0 ? 1 : 0;
  watch(literals[0], literals[1], start);
  watch(literals[1], literals[0], start);
  trail_.spend(20 + count_of(literals));
  return start;
}

bool Clauses::propagate(Literal risen, Value before) {
  const int last = cells_.of(risen);
  for (int cell = cells_.of({risen.view(), before + 1}); cell <= last; ++cell) {
    std::vector<Watch>& list = watches_[cell];
    trail_.spend(1 + count_of(list));
    auto kept = list.begin();
    for (auto next = list.begin(); next != list.end(); ++next) {
      if (trail_.holds(next->blocker) || next->trigger.value() > risen.value()) {
        *kept++ = *next;
        continue;
      }
      const std::span<Literal> clause = at(next->start);
      if (clause[0] == ~next->trigger) std::swap(clause[0], clause[1]);
      next->blocker = clause[0];
      if (trail_.holds(clause[0])) {
        *kept++ = *next;
        continue;
      }
      const auto other = std::find_if(clause.begin() + 2, clause.end(), [&](Literal it) { return !trail_.fails(it); });
      trail_.spend(6 + (other - clause.begin()) / 4);
      if (other != clause.end()) {
        std::swap(clause[1], *other);
        watch(clause[1], clause[0], next->start);
        continue;
      }
      *kept++ = *next;
      if (!trail_.set(clause[0], this, next->start)) {
        list.erase(kept, next + 1);
        return false;
      }
    }
    list.erase(kept, list.end());
  }
  return true;
}

void Clauses::explain(Literal needed, std::int64_t note, int /*position*/, std::vector<Literal>& reason) {
  records_[store_[note].value()].last_use = ++uses_;
  for (const Literal literal : at(note)) {
    if (literal.view() != needed.view()) reason.push_back(~literal);
  }
}

void Clauses::forget() {
  assert(trail_.level() == 0);
  // Clauses over so few levels are worth keeping for good (Audemard and Simon 2009).
  constexpr int kLastingGlue = 3;
  std::vector<std::int64_t> ages = {0};
  for (const Record& record : records_) {
    if (record.glue > kLastingGlue) ages.push_back(record.last_use);
  }
  const auto median = ages.begin() + std::ssize(ages) / 2;
  std::ranges::nth_element(ages, median);

  const std::vector<Literal> store = std::exchange(store_, {});
  const std::vector<Record> records = std::exchange(records_, {});
  store_.reserve(store.size());
  for (std::vector<Watch>& list : watches_) list.clear();
  learnt_ = 0;
  std::vector<Literal> open;
  for (const Record& record : records) {
    const std::span<const Literal> clause(store.data() + record.start + 1, store[record.start].view());
    if (record.glue > kLastingGlue && record.last_use < *median) continue;
    if (std::ranges::any_of(clause, [&](Literal literal) { return trail_.holds(literal); })) continue;
    open.clear();
    std::ranges::copy_if(clause, std::back_inserter(open), [&](Literal literal) { return !trail_.fails(literal); });
    add(open, record.glue);
    records_.back().last_use = record.last_use;
  }
}

}  // namespace takt::lcg
