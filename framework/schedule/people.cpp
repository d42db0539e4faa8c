#include "framework/schedule/people.hpp"

#include <algorithm>
#include <map>
#include <numeric>
#include <queue>

namespace takt {
namespace {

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

}  // namespace

Roster name_people(const std::vector<Engagement>& jobs) {
  constexpr int kNowhere = -2;
  constexpr int kMostPlacesCompared = 32;
  Roster roster{std::vector<std::vector<int>>(jobs.size()), peak_people(jobs), 0};
  std::vector<int> order;
  for (int j = 0; j < count_of(jobs); ++j) {
    if (jobs[j].span.start < jobs[j].span.end) order.push_back(j);
  }
  std::ranges::stable_sort(order, {}, [&](int j) { return jobs[j].span.start; });
  std::map<int, std::queue<Time>> starts_at;  // By place: the starts still to come.
  for (const int j : order) starts_at[jobs[j].place].push(jobs[j].span.start);

  std::map<int, std::vector<int>> idle;  // By the place of their last job.
  for (int person = roster.people - 1; person >= 0; --person) idle[kNowhere].push_back(person);
  std::priority_queue<std::pair<Time, int>, std::vector<std::pair<Time, int>>, std::greater<>> running;
  const auto take = [&](int place, int j) {
    const auto there = idle.find(place);
    if (there == idle.end()) return;
    for (auto& people = there->second; !people.empty() && count_of(roster.crews[j]) < jobs[j].crew; people.pop_back()) {
      roster.crews[j].push_back(people.back());
      roster.moves += place != kNowhere && place != jobs[j].place ? 1 : 0;
    }
    if (there->second.empty()) idle.erase(there);
  };
  // Those who have not worked yet go first, then those whose place needs them last.
  const auto next_need = [&](const auto& entry) {
    return entry.first == kNowhere          ? 2 * kUnlimited
           : starts_at[entry.first].empty() ? kUnlimited
                                            : starts_at[entry.first].front();
  };
  for (auto first = order.begin(); first != order.end();) {
    const Time now = jobs[*first].span.start;
    const auto last = std::find_if(first, order.end(), [&](int j) { return jobs[j].span.start > now; });
    for (; !running.empty() && running.top().first <= now; running.pop()) {
      const int j = running.top().second;
      std::ranges::copy(roster.crews[j], std::back_inserter(idle[jobs[j].place]));
    }
    for (const int j : std::span(first, last)) {
      take(jobs[j].place, j);
      starts_at[jobs[j].place].pop();
    }
    for (const int j : std::span(first, last)) {
      while (count_of(roster.crews[j]) < jobs[j].crew) {
        const auto end = std::next(idle.begin(), std::min(count_of(idle), kMostPlacesCompared));
        take(std::ranges::max_element(idle.begin(), end, {}, next_need)->first, j);
      }
      std::ranges::sort(roster.crews[j]);
      running.emplace(jobs[j].span.end, j);
    }
    first = last;
  }
  return roster;
}

}  // namespace takt
