#include "framework/exact/branching.hpp"

#include <algorithm>
#include <cassert>

namespace takt::lcg {

void Branching::make_room() {
  table_.resize(cells_.count());
  guide_.resize(trail_.views() / 2, -kLargest);
}

void Branching::set_order(std::vector<Preference> order) {
  assert(trail_.level() == 0);
  order_ = std::move(order);
  position_ = 0;
}

void Branching::bump(Literal literal) {
  if (literal.view() % 2 != 0) literal = ~literal;
  const int cell = cells_.of(literal);
  table_[cell].literal = literal;
  table_[cell].activity += increment_;
  table_[cell].place < 0 ? insert(cell) : sift_up(cell);
}

void Branching::decay() {
  constexpr double kMost = 1e100;
  increment_ /= memory_;
  if (increment_ < kMost) return;
  for (Cell& cell : table_) cell.activity /= kMost;
  increment_ /= kMost;
}

void Branching::insert(int cell) {
  table_[cell].place = count_of(heap_);
  heap_.push_back(cell);
  sift_up(cell);
}

void Branching::sift_up(int cell) {
  int place = table_[cell].place;
  for (; place > 0 && table_[heap_[(place - 1) / 2]].activity < table_[cell].activity; place = (place - 1) / 2) {
    table_[heap_[place] = heap_[(place - 1) / 2]].place = place;
  }
  table_[heap_[place] = cell].place = place;
}

void Branching::pop() {
  table_[heap_[0]].place = -1;
  const int cell = heap_.back();
  heap_.pop_back();
  if (heap_.empty()) return;
  int place = 0;
  for (int child = 1; child < count_of(heap_); child = 2 * place + 1) {
    if (child + 1 < count_of(heap_) && table_[heap_[child + 1]].activity > table_[heap_[child]].activity) ++child;
    if (table_[heap_[child]].activity <= table_[cell].activity) break;
    table_[heap_[place] = heap_[child]].place = place;
    place = child;
  }
  table_[heap_[place] = cell].place = place;
}

std::optional<Literal> Branching::most_active() {
  for (; !heap_.empty(); pop()) {
    const Literal literal = table_[heap_[0]].literal;
    if (trail_.is_open(literal)) return guide_[literal.view() / 2] >= literal.value() ? literal : ~literal;
    passed_.push_back(heap_[0]);
    trail_.spend(12);
  }
  return {};
}

std::optional<Literal> Branching::next_in_order() {
  const int listed = count_of(order_);
  for (; position_ < listed + trail_.views() / 2; ++position_) {
    const auto [term, wanted] = position_ < listed ? order_[position_] : Preference{{2 * (position_ - listed)}};
    const Value low = trail_.low(term);
    const Value high = trail_.high(term);
    trail_.spend(1);
    if (low == high) continue;
    const Value value = std::clamp(wanted, low, high);
    return value < high ? term.at_most(value) : term.at_least(value);
  }
  return {};
}

std::optional<Literal> Branching::next() {
  std::optional<Literal> decision = trail_.is_open(wish_) ? wish_ : most_active();
  if (!decision) decision = next_in_order();
  // Levels that were opened by others have passed over nothing.
  marks_.resize(trail_.level(), marks_.empty() ? Mark{} : marks_.back());
  marks_.push_back({count_of(passed_), position_});
  return decision;
}

void Branching::backtrack(int level) {
  if (level >= count_of(marks_)) return;
  for (; count_of(passed_) > marks_[level].passed; passed_.pop_back()) {
    if (table_[passed_.back()].place < 0) insert(passed_.back());
  }
  position_ = level == 0 ? 0 : marks_[level].position;
  marks_.resize(level);
}

}  // namespace takt::lcg
