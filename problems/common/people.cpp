#include "problems/common/people.hpp"

#include <algorithm>
#include <queue>
#include <utility>

#include <boost/dynamic_bitset.hpp>

#include "framework/core/lists.hpp"

namespace takt {
namespace {

/// Each job's place as its rank among the places, from 1.
std::vector<int> number_places(const std::vector<Engagement>& jobs) {
  std::vector<int> order = numbers_below(jobs.size());
  const auto place = [&](int j) { return jobs[j].place; };
  if (!std::ranges::is_sorted(order, {}, place)) std::ranges::sort(order, {}, place);
  std::vector<int> ranks(jobs.size());
  for (int i = 0, rank = 0; i < count_of(order); ++i) {
    ranks[order[i]] = rank += i == 0 || place(order[i]) != place(order[i - 1]) ? 1 : 0;
  }
  return ranks;
}

}  // namespace

int peak_people(const std::vector<Engagement>& jobs) {
  std::vector<std::pair<Time, int>> changes;
  for (const Engagement& job : jobs) {
    if (job.span.start < job.span.end) {
      changes.insert(changes.end(), {{job.span.start, job.crew}, {job.span.end, -job.crew}});
    }
  }
  std::ranges::sort(changes);
  int load = 0;
  int peak = 0;
  for (const auto& [time, change] : changes) peak = std::max(peak, load += change);
  return peak;
}

Roster name_people(const std::vector<Engagement>& jobs) {
  constexpr int kNowhere = 0;
  constexpr int kMostPlacesCompared = 32;
  Roster roster{std::vector<std::vector<int>>(jobs.size()), peak_people(jobs), 0};
  std::vector<int> order = numbers_where(count_of(jobs), [&](int j) { return jobs[j].span.start < jobs[j].span.end; });
  std::ranges::stable_sort(order, {}, [&](int j) { return jobs[j].span.start; });
  const std::vector<int> place_of = number_places(jobs);
  // When each place next needs someone; and for each job, when its place does after it. Those who have not worked yet
  // go first, then those whose place needs them last.
  const std::size_t places = 1 + (jobs.empty() ? 0 : std::ranges::max(place_of));
  std::vector<Time> next_need(places, kUnlimited);
  next_need[kNowhere] = 2 * kUnlimited;
  std::vector<Time> need_after(jobs.size());
  for (auto j = order.rbegin(); j != order.rend(); ++j) {
    need_after[*j] = std::exchange(next_need[place_of[*j]], jobs[*j].span.start);
  }

  std::vector<std::vector<int>> idle(places);  // By the place of their last job.
  boost::dynamic_bitset<> has_idle(places);
  has_idle[kNowhere] = roster.people > 0;
  for (int person = roster.people - 1; person >= 0; --person) idle[kNowhere].push_back(person);
  std::priority_queue<std::pair<Time, int>, std::vector<std::pair<Time, int>>, std::greater<>> running;
  const auto take = [&](int place, int j) {
    for (auto& people = idle[place]; !people.empty() && count_of(roster.crews[j]) < jobs[j].crew; people.pop_back()) {
      roster.crews[j].push_back(people.back());
      roster.moves += place != kNowhere && place != place_of[j] ? 1 : 0;
    }
    has_idle[place] = !idle[place].empty();
  };
  for (auto first = order.begin(); first != order.end();) {
    const Time now = jobs[*first].span.start;
    const auto last = std::find_if(first, order.end(), [&](int j) { return jobs[j].span.start > now; });
    for (; !running.empty() && running.top().first <= now; running.pop()) {
      const int j = running.top().second;
      append(idle[place_of[j]], roster.crews[j]);
      has_idle[place_of[j]] = !idle[place_of[j]].empty();
    }
    for (const int j : std::span(first, last)) {
      take(place_of[j], j);
      next_need[place_of[j]] = need_after[j];
    }
    for (const int j : std::span(first, last)) {
      while (count_of(roster.crews[j]) < jobs[j].crew) {
        std::size_t best = has_idle.find_first();
        int left = kMostPlacesCompared;
        for (auto own = best; own < places && left-- > 0 && next_need[best] < kUnlimited;
             own = has_idle.find_next(own)) {
          if (next_need[own] > next_need[best]) best = own;
        }
        take(static_cast<int>(best), j);
      }
      std::ranges::sort(roster.crews[j]);
      running.emplace(jobs[j].span.end, j);
    }
    first = last;
  }
  return roster;
}

}  // namespace takt
