#include "framework/relay/relay_builder.hpp"

#include "framework/core/lists.hpp"

namespace takt {

/// By the calendar alone: the work from its first time until it is done, or until the break after so many others.
Relay::Part RelayBuilder::cut(const Rest& rest, const Calendar& calendar, int breaks) const {
  if (breaks == kToTheEnd || rest.work == 0)
    return {model_.place(rest.task, rest.work, calendar, rest.earliest), rest.work};
  for (Time from = rest.earliest.start;; from = calendar.place(rest.earliest, rest.work).start) {
    const Span whole = calendar.place({from, 0}, rest.work);
    const Time absent_from = calendar.absence_after(whole.start).start;
    Time off = calendar.shift_at(whole.start).end;
    int taken = 0;
    for (; taken < breaks && off < whole.end && model_.tasks[rest.task].may_pause; ++taken) {
      if (calendar.shift_at(off).start > absent_from) break;
      off = calendar.shift_at(off).end;
    }
    if (off < whole.end)
      return {{whole.start, off}, calendar.worked_before(off) - calendar.worked_before(whole.start), taken};
    if (whole.end >= rest.earliest.end) return {whole, rest.work, taken};
  }
}

/// The same, at the first time at which the whole crew is free for it.
Relay::Part RelayBuilder::first_part(Rest rest, std::span<const int> crew, int breaks) {
  constexpr int kMostRests = 8;
  const Calendar& calendar = routes_.calendar_of(crew);
  for (int rests = 0;;) {
    const Relay::Part part = cut(rest, calendar, breaks);
    if (rest.work == 0) return part;
    effort_ += 1 + count_of(crew);
    Time start = part.span.start;
    for (const int person : crew) start = std::max(start, routes_.free_from(person, rest.task, part.span));
    for (const int person : start == part.span.start && rests < kMostRests ? crew : crew.first(0)) {
      if (model_.staff[person].limits.empty()) continue;
      effort_ += 8;
      const double over = routes_.overexposure(person, {{part.span, part.worked, rest.task, &calendar}});
      if (over == 0) continue;
      start += 1 + static_cast<Time>(std::min(over, static_cast<double>(model_.horizon)));
      ++rests;
      break;
    }
    if (start == part.span.start) return part;
    rest.earliest.start = start;
  }
}

RelayBuilder::Rest RelayBuilder::after(const Rest& rest, const Relay::Part& part) const {
  return {rest.task, {part.span.end, rest.earliest.end}, rest.work - part.worked + model_.handover_time};
}

void RelayBuilder::follow(int task, const Relay& given, Span earliest, bool waits, Relay& built) {
  built.mode = given.mode;
  built.parts.clear();
  built.seats.clear();
  Rest rest{task, earliest, model_.mode(task, given.mode).duration};
  for (int index = 0;; ++index) {
    const int breaks = index + 1 == count_of(given.parts) ? kToTheEnd : given.parts[index].breaks;
    if (waits) rest.earliest.start = std::max(rest.earliest.start, given.parts[index].span.start);
    const Relay::Part& part = built.parts.emplace_back(first_part(rest, given.crew(index), breaks));
    append(built.seats, given.crew(index));
    if (part.worked == rest.work) return;
    rest = after(rest, part);
  }
}

double RelayBuilder::reluctance(int task, int person, bool is_first, const Preferences& preferences) const {
  double total = routes_.of(person).empty() ? preferences.hiring : 0;
  if (model_.earlier.tasks.empty()) return total;
  const EarlierPlan::Task& own = model_.earlier.tasks[task];
  if (!own.crew.empty() && !contains(own.crew, person)) total += preferences.stranger;
  return is_first && contains(own.stayers, person) ? total - preferences.stranger : total;
}

void RelayBuilder::choose_crew(const Rest& rest, int size, int breaks, bool is_first, const Preferences& preferences,
                               Random& random) {
  // Of those who can go on at once, one who can also finish, or else stays longest, is a little better.
  constexpr double kWeightOfWorkLeft = 0.1;
  const CrewModel::Task& own = model_.tasks[rest.task];
  crew_.assign(model_.pinned.begin() + own.first_seat, model_.pinned.begin() + own.first_seat + own.pinned_seats);
  matcher_.begin(rest.task, crew_);
  while (count_of(crew_) < size) {
    double least = kInfinity;
    int best = -1;
    for (const int person : model_.skilled[own.skill]) {
      if (contains(crew_, person) || !matcher_.admits(person)) continue;
      crew_.push_back(person);
      const Relay::Part part = first_part(rest, crew_, breaks);
      crew_.pop_back();
      const double score = static_cast<double>(part.span.at(breaks == kToTheEnd)) +
                           kWeightOfWorkLeft * static_cast<double>(rest.work - part.worked) +
                           reluctance(rest.task, person, is_first, preferences) + preferences.noise * random.unit();
      if (score < least) std::tie(least, best) = std::pair(score, person);
    }
    if (best < 0) {
      crew_ = model_.shared_crews[own.same_crew].valid_crew;
      return;
    }
    matcher_.add(crew_.emplace_back(best));
  }
}

void RelayBuilder::dispatch(int task, int mode, Span earliest, const Preferences& preferences, Random& random,
                            Relay& built) {
  // After so many breaks, a crew does all the rest. That also ends a relay whose parts gain less than a hand-over
  // costs.
  constexpr int kMostBreaks = 200;
  const int size = model_.mode(task, mode).crew;
  const bool may_cut = model_.tasks[task].may_hand_over && preferences.patience < kInfinity;
  Rest rest{task, earliest, model_.mode(task, mode).duration};
  choose_crew(rest, size, may_cut ? 0 : kToTheEnd, true, preferences, random);
  built.mode = mode;
  built.parts.assign(1, first_part(rest, crew_, may_cut ? 0 : kToTheEnd));
  built.seats = crew_;
  for (int step = 0; built.parts.back().worked < rest.work; ++step) {
    const Relay::Part last = built.parts.back();
    const std::span<const int> crew = built.crew(count_of(built.parts) - 1);
    const Relay::Part longer = first_part({task, {last.span.start, earliest.end}, rest.work}, crew, last.breaks + 1);
    const bool can_go_on = step < kMostBreaks && longer.span.start == last.span.start && longer.worked > last.worked;
    const int breaks = step < kMostBreaks ? 0 : kToTheEnd;
    choose_crew(after(rest, last), size, breaks, false, preferences, random);
    const Relay::Part next = first_part(after(rest, last), crew_, breaks);
    const Time gain = routes_.calendar_of(crew).shift_at(last.span.end).start - next.span.start - model_.handover_time;
    if (can_go_on && static_cast<double>(gain) <= preferences.patience) {
      built.parts.back() = longer;
      continue;
    }
    rest = after(rest, last);
    built.parts.push_back(next);
    append(built.seats, crew_);
  }
}

}  // namespace takt
