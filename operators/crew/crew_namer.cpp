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

/// -1 if nobody is at work for the whole seat.
int CrewNamer::choose_operator(const Seat& seat, bool may_hire, Random& random) {
  // Below any ejection, so that nobody is hired while one who works is free.
  constexpr double kHiring = 0.5;
  int best = -1;
  double least = kInfinity;
  for (const int person : candidates_[seat.skill]) {
    const auto [first, last] = clashes(person, seat.span);
    double cost = routes_[person].empty() ? (may_hire ? kHiring : kInfinity) : 0;
    for (int place = first; place < last; ++place) cost += 1 + seats_[routes_[person][place]].ejections;
    if (first < last) cost += 2 * random.unit();
    const Calendar& calendar = model_.calendars[model_.staff[person].calendar];
    if (cost >= least || calendar.place({seat.span.start, 0}, seat.span.end - seat.span.start) != seat.span) continue;
    best = person;
    least = cost;
    if (cost == 0 || (cost == kHiring && !spares_heads_)) break;
  }
  effort_ += 1 + count_of(candidates_[seat.skill]) / 4;
  return best;
}

bool CrewNamer::name(CrewSolution& solution, int most_heads, Random& random) {
  constexpr int kEjectionsForOneSeat = 300;
  list_seats(solution);
  for (std::vector<int>& route : routes_) route.clear();
  spares_heads_ = most_heads < model_.people();
  heads_ = 0;
  for (int next = 0; next < count_of(seats_); ++next) {
    waiting_.assign(1, next);
    for (int left = kEjectionsForOneSeat; !waiting_.empty(); --left) {
      const int index = waiting_.back();
      waiting_.pop_back();
      const int person = choose_operator(seats_[index], heads_ < most_heads, random);
      if (person < 0 || left == 0) return false;
      std::vector<int>& route = routes_[person];
      heads_ += route.empty() ? 1 : 0;
      const auto [first, last] = clashes(person, seats_[index].span);
      seats_[index].ejections += first < last ? 1 : 0;
      waiting_.insert(waiting_.end(), route.begin() + first, route.begin() + last);
      route.insert(route.erase(route.begin() + first, route.begin() + last), index);
    }
  }
  solution.seats = model_.pinned;
  for (int person = 0; person < model_.people(); ++person) {
    for (const int index : routes_[person]) solution.seats[seats_[index].number] = person;
  }
  return true;
}

}  // namespace takt
