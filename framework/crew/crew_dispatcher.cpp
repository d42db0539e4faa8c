#include "framework/crew/crew_dispatcher.hpp"

#include <algorithm>

namespace takt {

/// What counts against an operator, whenever they could do the task.
inline double CrewDispatcher::reluctance(int task, int person, const Preferences& preferences) const {
  constexpr double kLastResort = 1e18;
  const CrewModel::Person& own = model_.staff[person];
  const Time duration = seating_.mode(task).duration;
  double total = preferences.load * seating_.loads()[person] +
                 preferences.worked * static_cast<double>(seating_.worked()[person]) +
                 preferences.cost * own.rate * static_cast<double>(duration);
  if (seating_.worked()[person] == 0 && (duration > 0 || model_.tasks[task].same_crew >= 0)) {
    total += seating_.heads() < preferences.most_heads ? preferences.hiring + preferences.cost * own.cost : kLastResort;
  }
  return person == preferences.barred ? total + 2 * kLastResort : total;
}

/// A guess, in ticks.
double CrewDispatcher::rest_before(int task, int person, Span span, const Calendar& calendar) {
  double rest = 0;
  for (ExposureTrack& track : tracks_[person]) {
    const double rate = model_.tasks[task].rates[track.rule().method];
    if (rate > 0)
      rest = std::max(rest, track.excess_with(span, calendar, seating_.mode(task).duration, rate) /
                                model_.typical_rates[track.rule().method]);
  }
  return rest;
}

std::int64_t CrewDispatcher::fill(int task, Span earliest, std::span<const Whereabouts> people,
                                  const Preferences& preferences, Random& random) {
  const CrewModel::Task& own = model_.tasks[task];
  const std::span<const int> crew = seating_.crew(task);
  const auto ready = [&](int person) { return model_.ready_for(people[person], own.group); };
  int calendar = 0;
  const auto join = [&](int person) {
    calendar = calendars_.common(calendar, model_.staff[person].calendar);
    earliest.start = std::max(earliest.start, ready(person));
  };
  matcher_.begin(task, crew);
  for (const int person : crew) {
    if (person >= 0) join(person);
  }
  std::int64_t effort = 0;
  for (int place = 0; place < count_of(crew); ++place) {
    if (crew[place] >= 0) continue;
    double least = kInfinity;
    int best = -1;
    for (const int person : model_.skilled[own.skill]) {
      const Whereabouts& where = people[person];
      const Time from = std::max(earliest.start, ready(person));
      double score = reluctance(task, person, preferences) +
                     (where.group >= 0 && where.group != own.group ? preferences.switching : 0);
      if (score + static_cast<double>(from) >= least || seating_.in_crew(task, person)) continue;
      const Calendar& shared = calendars_[calendars_.common(calendar, model_.staff[person].calendar)];
      const Span span = model_.place(task, seating_.mode(task).duration, shared, {from, earliest.end});
      score += static_cast<double>(span.end) + preferences.idle * static_cast<double>(span.start - where.free_from) +
               preferences.noise * random.unit();
      if (score < least && !tracks_[person].empty()) {
        score += rest_before(task, person, span, shared);
        effort += 2;
      }
      if (score >= least || !matcher_.admits(person)) continue;
      least = score;
      best = person;
    }
    effort += count_of(model_.skilled[own.skill]);
    if (best < 0) {
      const std::vector<int>& valid = model_.shared_crews[own.same_crew].valid_crew;
      for (int other = 0; other < count_of(crew); ++other) seating_.seat(task, other, valid[other]);
      break;
    }
    matcher_.add(best);
    seating_.seat(task, place, best);
    join(best);
  }
  return effort;
}

}  // namespace takt
