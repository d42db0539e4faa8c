#include "framework/exact/sum.hpp"

#include <algorithm>

namespace takt::lcg {
namespace {

/// A note is the place of a summand, or of a choice and one of its alternatives, or this.
constexpr std::int64_t kOverLimit = -1;
constexpr int kAlternativeShift = 32;

}  // namespace

void Sum::at_most(Solver& solver, std::vector<Summand> summands, Value limit, Choices choices) {
  const Trail& trail = solver.trail();
  Wide room = limit;
  Wide most = 0;
  Wide size = 0;
  for (Summand& summand : summands) {
    if (summand.weight < 0) summand = {-summand.weight, -summand.term};
    room -= Wide{summand.weight} * std::exchange(summand.term.offset, 0);
    most += Wide{summand.weight} * trail.high(summand.term);
    size += Wide{summand.weight} * (std::abs(trail.low(summand.term)) + std::abs(trail.high(summand.term)) + 1);
  }
  for (std::vector<Alternative>& choice : choices) {
    std::ranges::stable_sort(choice, {}, &Alternative::weight);
    most += choice.back().weight;
    size += std::abs(choice.front().weight) + std::abs(choice.back().weight);
  }
  if (most <= room || size > kUnlimited || room < -kUnlimited) return;

  std::erase_if(choices, [&](const std::vector<Alternative>& choice) {
    const bool is_constant = choice.front().weight == choice.back().weight;
    room -= is_constant ? choice.front().weight : 0;
    return is_constant;
  });
  std::ranges::stable_sort(summands, {}, [](const Summand& summand) { return summand.term.view; });
  std::vector<Summand> merged;
  for (const Summand& summand : summands) {
    if (summand.weight == 0 || summand.term.is_constant()) continue;
    if (merged.empty() || merged.back().term.view != summand.term.view) merged.push_back({0, summand.term});
    merged.back().weight += summand.weight;
  }
  solver.add<Sum>(std::move(merged), std::move(choices), static_cast<Value>(room));
}

Sum::Sum(Solver::Subscription subscription, std::vector<Summand> summands, Choices choices, Value limit)
    : trail_(subscription.trail()),
      summands_(std::move(summands)),
      choices_(std::move(choices)),
      limit_(limit),
      least_(choices_.size()) {
  for (const auto& [weight, term] : summands_) {
    subscription.watch(term);
    widest_ = std::max(widest_, weight * (trail_.high(term) - trail_.low(term)));
  }
  for (const std::vector<Alternative>& choice : choices_) {
    widest_ = std::max(widest_, choice.back().weight - choice.front().weight);
    for (const Alternative& alternative : choice) {
      if (alternative.weight < choice.back().weight) subscription.watch({(~alternative.literal).view()});
    }
  }
  trail_.spend(60 + 10 * count_of(summands_) + 40 * count_of(choices_));
}

bool Sum::propagate() {
  Value slack = limit_;
  for (const auto& [weight, term] : summands_) slack -= weight * trail_.low(term);
  for (int index = 0; index < count_of(choices_); ++index) {
    auto first = choices_[index].begin();
    while (trail_.fails(first->literal) && first + 1 != choices_[index].end()) ++first;
    slack -= least_[index] = first->weight;
  }
  trail_.spend(4 + count_of(summands_) / 2 + 2 * count_of(choices_));
  if (slack < 0) return trail_.set(kFalse, this, kOverLimit);
  if (slack >= widest_) return true;

  for (int index = 0; index < count_of(summands_); ++index) {
    const auto [weight, term] = summands_[index];
    const Value low = trail_.low(term);
    if (weight * (trail_.high(term) - low) > slack) trail_.set(term.at_most(low + slack / weight), this, index);
  }
  for (int index = 0; index < count_of(choices_); ++index) {
    const std::vector<Alternative>& choice = choices_[index];
    for (std::int64_t last = count_of(choice) - 1; choice[last].weight - least_[index] > slack; --last) {
      if (!trail_.set(~choice[last].literal, this, count_of(summands_) + index + (last << kAlternativeShift))) {
        return false;
      }
    }
  }
  return true;
}

void Sum::explain(Literal needed, std::int64_t note, int position, std::vector<Literal>& reason) {
  const int own = note == kOverLimit ? -1 : static_cast<int>(note & ((1L << kAlternativeShift) - 1));
  const int own_choice = own - count_of(summands_);
  // By how much the sum would pass the limit if `needed` were false, less the 1 that it must.
  Value slack = -limit_ - 1;
  for (int index = 0; index < count_of(summands_); ++index) {
    const auto [weight, term] = summands_[index];
    slack += weight * (index == own ? (~needed).value() : trail_.low_at(term, position));
  }
  for (int index = 0; index < count_of(choices_); ++index) {
    auto first = choices_[index].begin();
    while (first + 1 != choices_[index].end() && trail_.held_at(~first->literal, position)) ++first;
    slack += least_[index] = index == own_choice ? choices_[index][note >> kAlternativeShift].weight : first->weight;
  }
  trail_.spend(2 * count_of(summands_) + 4 * count_of(choices_));

  for (int index = 0; index < count_of(choices_); ++index) {
    if (index == own_choice) continue;
    for (const Alternative& alternative : choices_[index]) {
      const Value gain = least_[index] - alternative.weight;
      if (gain <= 0) break;
      if (trail_.always_holds(~alternative.literal)) continue;
      if (gain <= slack) {
        slack -= gain;
        break;
      }
      reason.push_back(~alternative.literal);
    }
  }
  for (int index = 0; index < count_of(summands_); ++index) {
    if (index == own) continue;
    const auto [weight, term] = summands_[index];
    const Value low = trail_.low_at(term, position);
    const Value spare = low - trail_.root_low(term);
    if (spare <= 0) continue;
    const Value given = std::min(spare, slack / weight);
    slack -= given * weight;
    if (given < spare) reason.push_back(term.at_least(low - given));
  }
}

}  // namespace takt::lcg
