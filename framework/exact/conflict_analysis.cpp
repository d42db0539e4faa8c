#include "framework/exact/conflict_analysis.hpp"

#include <algorithm>

namespace takt::lcg {

ConflictAnalysis::Mark& ConflictAnalysis::mark(int position) {
  marked_.push_back(position);
  return marks_[position];
}

void ConflictAnalysis::explain(const Trail::Event& event, Literal needed, int position) {
  const std::size_t first = reasons_.size();
  event.cause->explain(needed, event.note, position, reasons_);
  witness_.check_reason(trail_, needed, std::span(reasons_).subspan(first), position);
  trail_.spend(6 + 4 * static_cast<std::int64_t>(reasons_.size() - first));
}

void ConflictAnalysis::need(Literal literal) {
  if (trail_.always_holds(literal)) return;
  const int position = trail_.event_of(literal);
  Value& needed = mark(position).needed;
  if (needed == kUnneeded) {
    open_.push_back(position);
    std::ranges::push_heap(open_);
  }
  needed = std::max(needed, literal.value());
}

int ConflictAnalysis::pop_latest() {
  std::ranges::pop_heap(open_);
  const int position = open_.back();
  open_.pop_back();
  branching_.bump(needed_of(position));
  trail_.spend(8);
  return position;
}

const ConflictAnalysis::Lesson& ConflictAnalysis::analyse() {
  for (const int position : marked_) marks_[position] = {};
  marked_.clear();
  marks_.resize(std::max(count_of(marks_), trail_.size()));
  kept_of_view_.resize(trail_.views(), -1);
  lesson_.clause.clear();

  const int view = trail_.conflict().literal.view();
  const Literal beyond(view, trail_.high({view}) + 1);
  reasons_.assign(1, ~beyond);
  explain(trail_.conflict(), beyond, trail_.size());
  int latest = 0;
  while (true) {
    for (const Literal literal : reasons_) need(literal);
    reasons_.clear();
    if (open_.empty()) return lesson_;
    latest = pop_latest();
    if (open_.empty() || trail_[open_.front()].level < trail_[latest].level) break;
    explain(trail_[latest], needed_of(latest), latest);
  }

  kept_.clear();
  for (int position = latest; position >= 0; position = open_.empty() ? -1 : pop_latest()) {
    // A later event of the same view is the stronger.
    int& of_view = kept_of_view_[trail_[position].literal.view()];
    if (of_view < 0) kept_.push_back(of_view = position);
  }
  minimize();

  lesson_.glue = 0;
  int level = -1;
  for (const int position : kept_) {
    lesson_.clause.push_back(~needed_of(position));
    lesson_.glue += std::exchange(level, trail_[position].level) != trail_[position].level ? 1 : 0;
  }
  lesson_.level = kept_.size() > 1 ? trail_[kept_[1]].level : 0;
  return lesson_;
}

/// A literal is dropped only for the first one or for earlier ones, so no two can stand in for each other.
void ConflictAnalysis::minimize() {
  has_level_.assign(trail_.level() + 1, 0);
  for (const int position : kept_) has_level_[trail_[position].level] = 1;
  const auto drop = [&](int& position) { kept_of_view_[trail_[position].literal.view()] = -1; };
  std::vector<int>& shorter = open_;
  for (auto position = kept_.rbegin(); position + 1 != kept_.rend(); ++position) {
    if (!reason_is_implied(*position, needed_of(*position), *position, 0)) shorter.push_back(*position);
  }
  shorter.push_back(kept_.front());
  std::ranges::for_each(kept_, drop);
  kept_.assign(shorter.rbegin(), shorter.rend());
  shorter.clear();
}

bool ConflictAnalysis::reason_is_implied(int position, Literal literal, int before, int depth) {
  if (trail_[position].cause == nullptr) return false;
  const std::size_t first = reasons_.size();
  explain(trail_[position], literal, position);
  bool implied = true;
  for (std::size_t next = first; implied && next < reasons_.size(); ++next) {
    implied = is_implied(reasons_[next], before, depth);
  }
  reasons_.resize(first);
  return implied;
}

bool ConflictAnalysis::is_implied(Literal literal, int before, int depth) {
  constexpr int kDeepest = 12;
  if (trail_.always_holds(literal)) return true;
  const int kept = kept_of_view_[literal.view()];
  if (kept >= 0 && (kept < before || kept == kept_.front()) && marks_[kept].needed >= literal.value()) return true;
  const int position = trail_.event_of(literal);
  if (has_level_[trail_[position].level] == 0) return false;
  if (marks_[position].implied >= literal.value()) return true;
  if (marks_[position].not_implied <= literal.value() || depth == kDeepest) return false;
  const bool implied = reason_is_implied(position, literal, before, depth + 1);
  (implied ? mark(position).implied : mark(position).not_implied) = literal.value();
  return implied;
}

}  // namespace takt::lcg
