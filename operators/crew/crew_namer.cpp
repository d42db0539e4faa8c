#include "operators/crew/crew_namer.hpp"

#include <algorithm>

namespace takt {

CrewNamer::CrewNamer(const CrewModel& model) : model_(model), candidates_(model.skilled), routes_(model.people()) {
  std::vector<double> work(model.skilled.size());
  for (const CrewModel::Task& task : model.tasks) {
    if (task.needs.empty()) work[task.skill] += static_cast<double>(task.duration) * task.crew;
    for (const CrewModel::Need& need : task.needs) work[need.skill] += static_cast<double>(task.duration) * need.seats;
  }
  std::vector<double> wanted(model.people());
  for (int skill = 0; skill < count_of(work); ++skill) {
    for (const int person : model.skilled[skill]) wanted[person] += work[skill] / count_of(model.skilled[skill]);
  }
  for (std::vector<int>& people : candidates_)
    std::ranges::stable_sort(people, {}, [&](int person) { return wanted[person]; });
}

/// In order of start, and of those that start together the scarcest skill first.
void CrewNamer::list_seats(const CrewSolution& solution) {
  seats_.clear();
  for (int task = 0; task < model_.size(); ++task) {
    const CrewModel::Task& own = model_.tasks[task];
    const Span span = solution.times[task];
    if (span.start == span.end) continue;
    int number = own.first_seat;
    const auto add = [&](const CrewModel::Need& need) {
      for (int left = need.seats; left > 0; --left) seats_.push_back({span, need.skill, number++});
    };
    if (own.needs.empty()) add({own.skill, model_.mode(task, solution.mode(task)).crew});
    std::ranges::for_each(own.needs, add);
  }
  std::ranges::sort(seats_, {}, [&](const Seat& seat) {
    return std::tuple(seat.span.start, candidates_[seat.skill].size(), seat.number);
  });
  effort_ += 2L * count_of(seats_);
}

std::pair<int, int> CrewNamer::clashes(int person, Span span) const {
  const std::vector<int>& route = routes_[person];
  int first = count_of(route);
  while (first > 0 && seats_[route[first - 1]].span.end > span.start) --first;
  int last = first;
  while (last < count_of(route) && seats_[route[last]].span.start < span.end) ++last;
  return {first, last};
}

inline Time CrewNamer::spare_time(int person, const Seat& seat) const {
  const Calendar& calendar = model_.calendars[model_.staff[person].calendar];
  if (!calendar.has_breaks()) return kUnlimited;
  const Span shift = *std::ranges::upper_bound(calendar.shifts(), seat.span.start, {}, &Span::end);
  return shift.start <= seat.span.start ? std::min(kUnlimited, shift.end - seat.span.end) : -1;
}

/// One who works already, if that counts; then one whose break is near, as others can take longer tasks. -1 if nobody
/// is.
int CrewNamer::free_operator(const Seat& seat, bool may_hire) {
  const auto near = static_cast<Time>(kNearInDurations * model_.pooled.mean_duration);
  int best = -1;
  std::pair least(true, kUnlimited);
  for (const int person : candidates_[seat.skill]) {
    const bool is_new = routes_[person].empty();
    if (const auto [first, last] = clashes(person, seat.span); first < last || (is_new && !may_hire)) continue;
    const Time spare = spare_time(person, seat);
    const std::pair rank(is_new && spares_heads_, std::min(spare, near));
    if (spare < 0 || rank >= least) continue;
    std::tie(least, best) = std::pair(rank, person);
    if (!rank.first && model_.calendars.size() == 1) break;
  }
  effort_ += 1 + count_of(candidates_[seat.skill]) / 4;
  return best;
}

/// Exchanges the parts of two routes that overlap each other around the seat, if that frees `person` for it.
bool CrewNamer::exchange(int person, int other, const Seat& seat) {
  std::pair own = clashes(person, seat.span);
  std::pair theirs = clashes(other, seat.span);
  const auto can_take = [&](int taker, int giver, std::pair<int, int> part) {
    return std::ranges::all_of(std::span(routes_[giver]).subspan(part.first, part.second - part.first), [&](int index) {
      return model_.staff[taker].has_skill[seats_[index].skill] != 0 && spare_time(taker, seats_[index]) >= 0;
    });
  };
  if (theirs.first < theirs.second || own.first == own.second) return false;
  for (Span hull{kUnlimited, 0};;) {
    ++effort_;
    if (!can_take(other, person, own) || !can_take(person, other, theirs)) return false;
    const Span former = hull;
    for (const auto& [route, part] : {std::pair(&routes_[person], own), std::pair(&routes_[other], theirs)}) {
      if (part.first == part.second) continue;
      hull = {std::min(hull.start, seats_[(*route)[part.first]].span.start),
              std::max(hull.end, seats_[(*route)[part.second - 1]].span.end)};
    }
    if (hull == former) break;
    own = clashes(person, hull);
    theirs = clashes(other, hull);
  }
  std::vector<int>& mine = routes_[person];
  std::vector<int>& yours = routes_[other];
  part_.assign(mine.begin() + own.first, mine.begin() + own.second);
  mine.insert(mine.erase(mine.begin() + own.first, mine.begin() + own.second), yours.begin() + theirs.first,
              yours.begin() + theirs.second);
  yours.insert(yours.erase(yours.begin() + theirs.first, yours.begin() + theirs.second), part_.begin(), part_.end());
  return true;
}

/// An operator whom an exchange frees, or else the one whose seats are easiest to give up. -1 if nobody is at work.
int CrewNamer::make_room(const Seat& seat, Random& random) {
  idle_.clear();
  for (int person = 0; person < model_.people(); ++person) {
    const auto [first, last] = clashes(person, seat.span);
    if (first == last && !(spares_heads_ && routes_[person].empty())) idle_.push_back(person);
  }
  int best = -1;
  double least = kInfinity;
  for (const int person : candidates_[seat.skill]) {
    const auto [first, last] = clashes(person, seat.span);
    if (first == last || spare_time(person, seat) < 0) continue;
    if (std::ranges::any_of(idle_, [&](int other) { return exchange(person, other, seat); })) return person;
    double cost = 2 * random.unit();
    for (int place = first; place < last; ++place) cost += 1 + seats_[routes_[person][place]].ejections;
    if (cost < least) std::tie(least, best) = std::pair(cost, person);
  }
  effort_ += model_.people() / 2;
  return best;
}

bool CrewNamer::name(CrewSolution& solution, int most_heads, int most_open, Random& random) {
  constexpr int kEjectionsForOneSeat = 60;
  list_seats(solution);
  for (std::vector<int>& route : routes_) route.clear();
  spares_heads_ = most_heads < model_.people();
  heads_ = 0;
  for (int next = 0; next < count_of(seats_); ++next) {
    waiting_.assign(1, next);
    for (int left = kEjectionsForOneSeat; !waiting_.empty(); --left) {
      const int index = waiting_.back();
      waiting_.pop_back();
      int person = free_operator(seats_[index], heads_ < most_heads);
      heads_ += person >= 0 && routes_[person].empty() ? 1 : 0;
      if (person < 0 && left > 0) person = make_room(seats_[index], random);
      if (person < 0 && --most_open < 0) return false;
      if (person < 0) continue;
      std::vector<int>& route = routes_[person];
      const auto [first, last] = clashes(person, seats_[index].span);
      seats_[index].ejections += first < last ? 1 : 0;
      waiting_.insert(waiting_.end(), route.begin() + first, route.begin() + last);
      route.insert(route.erase(route.begin() + first, route.begin() + last), index);
    }
  }
  heads_ = model_.people() - static_cast<int>(std::ranges::count(routes_, std::vector<int>()));
  solution.seats = model_.pinned;
  for (int person = 0; person < model_.people(); ++person) {
    for (const int index : routes_[person]) solution.seats[seats_[index].number] = person;
  }
  return true;
}

}  // namespace takt
