#include "framework/crew/crew_matcher.hpp"

namespace takt {

bool CrewMatcher::begin(int task, std::span<const int> members, int absent) {
  task_ = task;
  const CrewModel::Task& own = model_->tasks[task];
  const auto all = own.same_crew >= 0 ? std::span(model_->shared_crews[own.same_crew].needs)
                                      : std::span(&own.needs, own.needs.empty() ? 0 : 1);
  mixed_ = count_of(all);
  if (mixed_ > count_of(matchings_)) matchings_.resize(mixed_);
  members_.clear();
  for (int k = 0; k < mixed_; ++k) {
    matchings_[k].needs = all[k];
    matchings_[k].need_of.clear();
    matchings_[k].free_seats.clear();
    for (const CrewModel::Need& need : all[k]) matchings_[k].free_seats.push_back(need.seats);
  }
  bool seated = true;
  for (const int person : members) seated &= person < 0 || person == absent || add(person);
  return seated;
}

bool CrewMatcher::add_to_mixed(int person) {
  members_.push_back(person);
  for (int k = 0; k < mixed_; ++k) {
    Matching& matching = matchings_[k];
    visited_.assign(matching.needs.size(), 0);
    matching.need_of.push_back(-1);
    if (find_seat(matching, count_of(members_) - 1)) continue;
    matching.need_of.pop_back();
    drop_last_from(k);
    return false;
  }
  return true;
}

/// Gives the member a free seat, or the seat of one who can move on. The member's former seat stays taken.
bool CrewMatcher::find_seat(Matching& matching, int member) {
  const std::vector<char>& has_skill = model_->staff[members_[member]].has_skill;
  for (int need = 0; need < count_of(matching.needs); ++need) {
    if (matching.free_seats[need] == 0 || has_skill[matching.needs[need].skill] == 0) continue;
    --matching.free_seats[need];
    matching.need_of[member] = need;
    return true;
  }
  for (int need = 0; need < count_of(matching.needs); ++need) {
    if (has_skill[matching.needs[need].skill] == 0 || std::exchange(visited_[need], 1) != 0) continue;
    for (int other = 0; other < count_of(matching.need_of); ++other) {
      if (matching.need_of[other] != need || !find_seat(matching, other)) continue;
      matching.need_of[member] = need;
      return true;
    }
  }
  return false;
}

void CrewMatcher::remove_last() {
  if (mixed_ > 0) drop_last_from(mixed_);
}

void CrewMatcher::drop_last_from(int matchings) {
  for (Matching& matching : std::span(matchings_).first(matchings)) {
    ++matching.free_seats[matching.need_of.back()];
    matching.need_of.pop_back();
  }
  members_.pop_back();
}

}  // namespace takt
