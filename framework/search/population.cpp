#include "framework/search/population.hpp"

#include "framework/core/lists.hpp"

namespace takt {
namespace {

using Member = Population::Member;

std::vector<Member> survivors_of(std::vector<Member>& candidates, int capacity, std::int64_t radius) {
  std::vector<Member> survivors;
  survivors.reserve(capacity);
  std::vector<int> crowded;
  // The survivors that have not kept this radius before. Only they can be too close to one that has.
  std::vector<int> untested;
  for (const int index : numbers_by(candidates.size(), [&](int other) { return candidates[other].energy; })) {
    if (count_of(survivors) == capacity) break;
    Member& candidate = candidates[index];
    const auto is_close = [&](const Member& better) { return distance(better.traits, candidate.traits) < radius; };
    const bool tested = candidate.clearance >= radius;
    if (tested ? std::ranges::any_of(untested, [&](int place) { return is_close(survivors[place]); })
               : std::ranges::any_of(survivors, is_close)) {
      crowded.push_back(index);
      continue;
    }
    if (!tested) untested.push_back(count_of(survivors));
    survivors.emplace_back(std::move(candidate)).clearance = radius;
  }
  // The worst of the crowded ones are the least like the best survivors.
  for (; count_of(survivors) < capacity && !crowded.empty(); crowded.pop_back()) {
    survivors.emplace_back(std::move(candidates[crowded.back()])).clearance = 0;
  }
  return survivors;
}

}  // namespace

void Population::select(int capacity, std::int64_t radius) {
  assert(capacity > 0 && radius > 0);
  for (const int side : {0, 1}) {
    // Newcomers go first and so win ties, which lets the population drift across a plateau.
    std::vector<Member>& candidates = newcomers_[side];
    if (candidates.empty()) continue;
    std::ranges::move(members_[side], std::back_inserter(candidates));
    members_[side] = survivors_of(candidates, capacity, radius);
    candidates.clear();
  }
  worst_energy_ = -kInfinity;
  for (const std::vector<Member>& side : members_) {
    for (const Member& member : side) worst_energy_ = std::max(worst_energy_, member.energy);
  }
}

const Population::Member& Population::by_tournament(int side, Random& random) const {
  const int one = random.below(count_of(members_[side]));
  return members_[side][std::min(one, random.below(count_of(members_[side])))];
}

Population::Parents Population::parents(int side, int mates, Random& random) const {
  const std::vector<Member>& all = members_[side];
  assert(count_of(all) >= 2 && mates > 0);
  Parents pair{&by_tournament(side, random), nullptr};
  const auto first = static_cast<int>(pair[0] - all.data());
  std::int64_t nearest = INT64_MAX;
  for (int left = mates; left > 0; --left) {
    const int drawn = random.below(count_of(all) - 1);
    const Member& mate = all[drawn + (drawn >= first ? 1 : 0)];
    if (const std::int64_t apart = distance(pair[0]->traits, mate.traits); apart < nearest) {
      nearest = apart;
      pair[1] = &mate;
    }
  }
  if (random.chance(0.5)) std::swap(pair[0], pair[1]);
  return pair;
}

double Population::spread_of_newcomers() const {
  double total = 0;
  int pairs = 0;
  for (const std::vector<Member>& side : newcomers_) {
    for (int index = 1; index < count_of(side); ++index, ++pairs) {
      total += static_cast<double>(distance(side[index - 1].traits, side[index].traits));
    }
  }
  return total / std::max(1, pairs);
}

}  // namespace takt
